import { titleStage } from '../../model/staging.ts';
import { LATER_SECTIONS } from '../../model/report-choices.ts';
import type { Content, Markup } from '../../plot/markup.ts';
import { formatList } from '../../text/lists.ts';
import { formatNumber } from '../../text/numbers.ts';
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
  type PrintedColumn,
  type PrintedRow,
} from './parts.ts';

export const CHANNEL: PrintedColumn = { title: 'Channel', words: true };
export const SPINDLE_FIGURES: PrintedColumn[] = [
  ...SHOWN_MEASURES.map((measure) => measureColumn(measure)),
  { title: 'Slow / fast', unit: 'count' },
];

export function overallTable(channels: readonly ChannelReport[]): Markup {
  return table(
    [CHANNEL, ...SPINDLE_FIGURES],
    channels.map(({ channel, overall }) => [summaryRow([typed(channel)], overall)]),
  );
}

export function byStageSection({ channels }: Report): Content {
  return section(LATER_SECTIONS.stages, byStageTable(pickLeadingChannels(channels)));
}

export function byStageTable(channels: readonly ChannelReport[]): Markup {
  const groups = channels.map(({ channel, stages, overall }) => {
    const rows = stages.map(({ stage, ...summary }, i) =>
      summaryRow([i === 0 && typed(channel), titleStage(stage)], summary),
    );
    if (stages.length === 0) return [summaryRow([typed(channel), 'All'], overall)];
    return stages.length === 1 ? rows : [...rows, { ...summaryRow([null, 'All'], overall), total: true }];
  });
  return table([CHANNEL, { title: 'Stage', words: true }, ...SPINDLE_FIGURES], groups);
}

export function sidesSection({ channels, sides: pairs }: Report): Content {
  if (channels.length < 2) return null;
  const leading = pickLeadingChannels(channels).map(({ channel }) => channel);
  const ofLeading = pairs.filter(
    ({ left, right }) => leading.includes(left.channel) || leading.includes(right.channel),
  );
  const sides = ofLeading.length > 0 ? ofLeading : pairs;
  if (sides.length === 0) {
    return section(LATER_SECTIONS.sides, paragraph(missing('No two channels mirror each other, as C3 and C4 do.')));
  }
  const columns = [
    CHANNEL,
    { title: 'Side', words: true },
    ...SPINDLE_FIGURES.slice(0, -1),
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
    summaryRow([typed(left.channel), 'Left'], left, [ratio, automaticOnly && ' *']),
    summaryRow([typed(right.channel), 'Right'], right, ''),
  ];
}

export function summaryRow(
  names: Content[],
  summary: SpindleSummary,
  last: Content = slowAndFast(summary),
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
  return summary.count > 0 ? { cells: [...cells, last] } : { cells, reason: 'No spindles to measure' };
}

function slowAndFast({ slow, fast, frequencyHz }: SpindleSummary): Content {
  return frequencyHz ? `${formatNumber(slow)} / ${formatNumber(fast)}` : missing('Not measurable');
}
