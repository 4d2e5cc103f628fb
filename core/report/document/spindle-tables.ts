import { titleStage } from '../../model/staging.ts';
import { LATER_SECTIONS } from '../../model/report-choices.ts';
import { markup, type Content, type Markup } from '../../plot/markup.ts';
import { formatList } from '../../text/lists.ts';
import { formatNumber } from '../../text/numbers.ts';
import { FIRST_PAGE_CHANNELS } from '../figures/layout.ts';
import { pickLeadingChannels } from '../leading-channels.ts';
import type { ChannelReport, Report, Sides } from '../model.ts';
import { SHOWN_MEASURES, type SpindleSummary } from '../../measures/table.ts';
import {
  missing,
  note,
  paragraph,
  section,
  table,
  typed,
  measureCell,
  measureColumn,
  type Fact,
  type PrintedColumn,
  type PrintedRow,
} from './parts.ts';

export const CHANNEL: PrintedColumn = { title: 'Channel', words: true };
export const SLOW_AND_FAST: PrintedColumn = { title: 'Slow / fast', unit: 'count' };

export function spindleColumns(twoPeaks: boolean): PrintedColumn[] {
  return [...SHOWN_MEASURES.map((measure) => measureColumn(measure)), ...(twoPeaks ? [SLOW_AND_FAST] : [])];
}

export function byStageSection({ channels, twoPeaks }: Report): Content {
  return section(LATER_SECTIONS.stages, byStageTable(pickLeadingChannels(channels), twoPeaks));
}

function byStageTable(channels: readonly ChannelReport[], twoPeaks: boolean): Markup {
  const groups = channels.map(({ channel, stages, overall }) => {
    const rows = stages.map(({ stage, ...summary }, i) =>
      summaryRow([i === 0 && typed(channel), titleStage(stage)], summary, twoPeaks),
    );
    if (stages.length === 0) return [summaryRow([typed(channel), 'All'], overall, twoPeaks)];
    return stages.length === 1 ? rows : [...rows, { ...summaryRow([null, 'All'], overall, twoPeaks), total: true }];
  });
  return table([CHANNEL, { title: 'Stage', words: true }, ...spindleColumns(twoPeaks)], groups);
}

function listLeadingSides({ channels, sides }: Report): Sides[] {
  const leading = pickLeadingChannels(channels).map(({ channel }) => channel);
  const ofLeading = sides.filter(
    ({ left, right }) => leading.includes(left.channel) || leading.includes(right.channel),
  );
  return ofLeading.length > 0 ? ofLeading : sides;
}

/** For page 1. It gives counts, since a density over the shared time would differ from the table's. */
export function sideFacts(report: Report): Fact[] {
  const sides = listLeadingSides(report).slice(0, FIRST_PAGE_CHANNELS / 2);
  const ratios = sides.map(({ left, right, obstacles, automaticOnly }, i) => {
    const ratio = right.count > 0 ? markup`<b>${formatNumber(left.count / right.count, 2)}</b>` : 'no ratio';
    const counts = `${formatNumber(left.count)} ÷ ${formatNumber(right.count)}${automaticOnly ? ' as found' : ''}`;
    const finding =
      obstacles.length > 0 ? `withheld, as they differ in ${formatList(obstacles)}` : [ratio, ` (${counts})`];
    return [i > 0 && '; ', typed(left.channel), ' ÷ ', typed(right.channel), ': ', finding];
  });
  const given = sides.filter(({ obstacles }) => obstacles.length === 0);
  const remarks = [
    given.length > 0 && ' Over the time counted on both sides',
    given.some(({ automaticOnly }) => automaticOnly) && ', and before review where a side is not fully reviewed',
    given.length > 0 && '.',
  ];
  return sides.length > 0 ? [['Left ÷ right', [ratios, '.', remarks]]] : [];
}

export function sidesSection(report: Report): Content {
  const sides = listLeadingSides(report);
  if (sides.length === 0) return null;
  const columns = [
    CHANNEL,
    { title: 'Side', words: true },
    ...spindleColumns(false),
    { title: 'Left ÷ right', unit: 'density' },
  ];
  return section(LATER_SECTIONS.sides, [
    table(columns, sides.map(sideRows)),
    note('Each pair counts only the time that was searched on both sides.'),
    sides.some(({ automaticOnly, obstacles }) => automaticOnly && obstacles.length === 0) &&
      paragraph("* The two sides have not both been reviewed in full, so these are the detector's own counts."),
  ]);
}

function sideRows({ left, right, obstacles, automaticOnly }: Sides): PrintedRow[] {
  if (obstacles.length > 0) {
    return [
      { cells: [typed(left.channel), 'Left'], reason: `Withheld: the sides differ in ${formatList(obstacles)}.` },
      { cells: [typed(right.channel), 'Right'], reason: 'Search both alike in order to compare them.' },
    ];
  }
  const ratio = right.count > 0 ? formatNumber(left.count / right.count, 2) : missing('None on the right');
  return [
    summaryRow([typed(left.channel), 'Left'], left, false, [ratio, automaticOnly && ' *']),
    summaryRow([typed(right.channel), 'Right'], right, false, ''),
  ];
}

export function summaryRow(
  names: Content[],
  summary: SpindleSummary,
  twoPeaks: boolean,
  last: Content = twoPeaks ? slowAndFast(summary) : null,
): PrintedRow {
  if (summary.density === null) return { cells: names, reason: 'No time to search' };
  const measures =
    summary.count > 0
      ? SHOWN_MEASURES
      : SHOWN_MEASURES.slice(
          0,
          SHOWN_MEASURES.findIndex(({ sd }) => sd),
        );
  const cells = [...names, ...measures.map((measure) => measureCell(measure, summary))];
  return summary.count > 0
    ? { cells: last === null ? cells : [...cells, last] }
    : { cells, reason: 'No spindles to measure' };
}

export function slowAndFast({ slow, fast, frequencyHz }: SpindleSummary): Content {
  return frequencyHz ? `${formatNumber(slow)} / ${formatNumber(fast)}` : missing('Not measurable');
}
