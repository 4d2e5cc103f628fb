// The laboratory's scored events, by their kinds alone: their own words may name people or drugs.
import { formatMeasure } from '../../measures/measure.ts';
import { SLEEP_MEASURES } from '../../measures/sleep.ts';
import { LATER_SECTIONS } from '../../model/report-choices.ts';
import { SCORED_KIND_NAMES } from '../../model/scored-events.ts';
import type { Content } from '../../plot/markup.ts';
import { describeEventEffects, nameKinds } from '../../review/event-summary.ts';
import { formatCount, formatNumber } from '../../text/numbers.ts';
import { formatClock } from '../../text/times.ts';
import { pickLeadingChannels } from '../leading-channels.ts';
import type { Report } from '../model.ts';
import { note, section, table, typed, type Fact, type PrintedColumn } from './parts.ts';

const COUNT_COLUMNS: PrintedColumn[] = [
  { title: 'As scored', words: true },
  { title: 'Count' },
  { title: 'Index', unit: 'per hour of sleep' },
  { title: 'Time', unit: 'min' },
];

const EFFECT_COLUMNS: PrintedColumn[] = [
  { title: 'Channel', words: true },
  { title: 'Time', words: true },
  { title: 'Searched', unit: 'min' },
  { title: 'Spindles' },
  { title: 'Density', unit: 'per min' },
];

/** For page 1: how many there are, and what they do to the first channel's density. */
export function scoredEventFacts({ night: { scoredEvents = [] }, channels }: Report): Fact[] {
  const counts = scoredEvents.map(({ kind, count, index }) => {
    const { one, many } = SCORED_KIND_NAMES[kind];
    return (
      formatCount(count, one, many) + (index === null || kind === 'artifact' ? '' : ` (${formatNumber(index, 1)}/h)`)
    );
  });
  const first = pickLeadingChannels(channels).find(({ eventEffects }) => eventEffects) ?? null;
  const effect = first && describeEventEffects(first.eventEffects ?? []);
  const where = first && channels.length > 1 && ['On ', typed(first.channel), ', '];
  return counts.length > 0 ? [['As scored', [`${counts.join(', ')}. `, where, effect]]] : [];
}

export function scoredEventsSection({ night: { scoredEvents = [] }, channels, editedEvents }: Report): Content {
  if (scoredEvents.length === 0) return null;
  const counts = scoredEvents.map(({ kind, count, index, minutes }) => ({
    cells: [SCORED_KIND_NAMES[kind].title, formatNumber(count), formatNumber(index, 1), formatNumber(minutes, 1)],
  }));
  const effects = pickLeadingChannels(channels).flatMap(({ channel, eventEffects: all = [] }) => {
    const times = [
      ...all
        .slice(0, 1)
        .map((effect) => ({ name: 'With the events', ...effect.with, counted: effect.counted === 'with' })),
      ...all.map(({ kinds, without, counted }) => ({
        name: `Without ${nameKinds(kinds, 'and')}`,
        ...without,
        counted: counted === 'without',
      })),
    ];
    const rows = times.map(({ name, minutes, count, density, counted }, i) => ({
      cells: [
        i === 0 && typed(channel),
        counted ? `${name} (as reported)` : name,
        formatNumber(minutes, 1),
        formatNumber(count),
        formatNumber(density, 2),
      ],
    }));
    return rows.length > 0 ? [rows] : [];
  });
  const edited =
    editedEvents > 0 ? ` A person has drawn, changed or deleted ${formatCount(editedEvents, 'event')}.` : '';
  return section(LATER_SECTIONS.events, [
    table(COUNT_COLUMNS, [counts]),
    effects.length > 0 && table(EFFECT_COLUMNS, effects),
    note(
      'These are the laboratory’s own marks in the time with the lights off, on any signal. Spindlescope does not ' +
        `score them. A spindle lies in an event if its midpoint does.${edited}`,
    ),
  ]);
}

export function napsSection({ night: { naps = [] }, info }: Report): Content {
  const measures = SLEEP_MEASURES.filter(({ shown }) => shown);
  const columns = [
    { title: 'Nap', words: true },
    { title: 'Lights off', words: true },
    ...measures.map(({ name, unit }) => ({ title: name, unit })),
  ];
  const rows = naps.map((nap, i) => ({
    cells: [
      String(i + 1),
      formatClock(info.start, nap.start),
      ...measures.map((measure) => formatMeasure(measure, nap)),
    ],
  }));
  return naps.length > 0 && section('Nap by nap', table(columns, [rows]));
}
