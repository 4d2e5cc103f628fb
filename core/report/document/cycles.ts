import { LATER_SECTIONS } from '../../model/report-choices.ts';
import { markup, type Content, type Markup } from '../../plot/markup.ts';
import { LEAST_NON_REM_MINUTES, LEAST_REM_MINUTES, type SleepCycle } from '../../spindles/measures/sleep-cycles.ts';
import { formatNumber } from '../../text/numbers.ts';
import { formatClock } from '../../text/times.ts';
import { pickLeadingChannels } from '../leading-channels.ts';
import type { ChannelReport, Report } from '../model.ts';
import { missing, note, section, table, type PrintedColumn } from './parts.ts';
import { spindleColumns, summaryRow } from './spindle-tables.ts';

const COLUMNS: PrintedColumn[] = ['Cycle', 'Time'].map((title) => ({ title, words: true }));

const DEFINITION =
  `A cycle is at least ${LEAST_NON_REM_MINUTES} min of non-REM sleep and the REM period after it, which but for the ` +
  `first holds at least ${LEAST_REM_MINUTES} min of REM sleep.`;

/** A night without one whole cycle, such as a nap, has nothing to add to its overall figures. */
export function cyclesSection(report: Report): Content {
  const channels = pickLeadingChannels(report.channels);
  const cycles = channels.at(0)?.cycles ?? [];
  if (!cycles.some(({ complete }) => complete)) return null;
  const names = cycles.map((cycle) => nameCycle(cycle, report));
  const remarks = [
    DEFINITION,
    cycles.some(({ complete }) => !complete) && '* No REM period ends it.',
    cycles.some(mayHideRem) &&
      `† At least ${LEAST_REM_MINUTES} min of it have no stage, so it may be more than one cycle.`,
  ];
  const figures =
    channels.length > 1
      ? densityTable(channels, names)
      : table(
          [...COLUMNS, ...spindleColumns(report.twoPeaks)],
          cycles.map((cycle, i) => [summaryRow(names[i], cycle, report.twoPeaks)]),
        );
  return section(
    LATER_SECTIONS.cycles,
    markup`<div class="unbroken">${figures}${note(remarks.filter(Boolean).join(' '))}</div>`,
  );
}

function densityTable(channels: readonly ChannelReport[], names: Content[][]): Markup {
  const describe = ({ cycles }: ChannelReport, i: number): Content => {
    const { density, count } = cycles[i];
    if (density === null) return missing('No time');
    return markup`${formatNumber(density, 2)} <small>(${formatNumber(count)})</small>`;
  };
  return table(
    [...COLUMNS, ...channels.map(({ channel }) => ({ title: channel, unit: 'per min (count)' }))],
    names.map((name, i) => [{ cells: [...name, ...channels.map((channel) => describe(channel, i))] }]),
  );
}

function nameCycle(cycle: SleepCycle, { info }: Report): Content[] {
  const times = [cycle.start, cycle.end].map((time) => formatClock(info.start, time).slice(0, -3));
  return [
    `${cycle.cycle}${cycle.complete ? '' : ' *'}${mayHideRem(cycle) ? ' †' : ''}`,
    markup`<span class="whole">${times.join('–')}</span>`,
  ];
}

function mayHideRem({ unstagedMinutes }: SleepCycle): boolean {
  return unstagedMinutes >= LEAST_REM_MINUTES;
}
