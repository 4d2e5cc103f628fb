import { formatMeasure } from '../../measures/measure.ts';
import { MEASURES, SHOWN_MEASURES } from '../../measures/table.ts';
import { markup, type Content } from '../../plot/markup.ts';
import { formatNumber, formatPercent } from '../../text/numbers.ts';
import { hasManyChannels } from '../leading-channels.ts';
import type { ChannelReport, Report } from '../model.ts';
import { measureColumn, note, section, table, typed, type PrintedColumn, type PrintedRow } from './parts.ts';
import { CHANNEL } from './spindle-tables.ts';

const listColumns = (twoPeaks: boolean): PrintedColumn[] => [
  CHANNEL,
  { title: 'Artifact', unit: 'share' },
  ...SHOWN_MEASURES.map((measure) => measureColumn(measure, false)),
  ...[...(twoPeaks ? ['Slow', 'Fast'] : []), 'Slow osc.'].map((title) => ({ title, unit: 'per min' })),
];

/** It stands in for a section on each channel. */
export function allChannelsSection({ channels, twoPeaks }: Report): Content {
  if (!hasManyChannels(channels)) return null;
  const rows = channels.map((channel) => [channelRow(channel, twoPeaks)]);
  return section(`All ${channels.length} channels`, [
    markup`<div class="dense">${table(listColumns(twoPeaks), rows)}</div>`,
    note(
      'Duration, frequency and amplitude are means. Any sections below keep to the channels of the first page. ' +
        'The exported tables have every channel by stage and by cycle.',
    ),
  ]);
}

function channelRow({ channel, overall, lost, slowOscillations }: ChannelReport, twoPeaks: boolean): PrintedRow {
  const { minutes, density, slow, fast } = overall;
  const names = [typed(channel), formatPercent(lost.share, 1)];
  if (density === null) return { cells: names, reason: 'No time to search' };
  const densities = [...(twoPeaks ? [slow / minutes, fast / minutes] : []), slowOscillations.overall.density];
  return {
    cells: [
      ...names,
      ...SHOWN_MEASURES.map((measure) => formatMeasure(measure, overall)),
      ...densities.map((value) => formatNumber(value, MEASURES.density.decimals)),
    ],
  };
}
