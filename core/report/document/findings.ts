// Page 1's figures: one headline, a row for each channel, and the cautions.
import { formatMeasure } from '../../measures/measure.ts';
import { MEASURES, TRAITS } from '../../measures/table.ts';
import { titleStage } from '../../model/staging.ts';
import { markup, type Content, type Markup } from '../../plot/markup.ts';
import { formatCount, formatNumber, NO_VALUE } from '../../text/numbers.ts';
import { withoutFlags } from '../../text/without-flags.ts';
import { FIRST_PAGE_CHANNELS } from '../figures/layout.ts';
import { hasManyChannels, pickHeadlineChannel, pickLeadingChannels } from '../leading-channels.ts';
import type { ChannelReport, Report } from '../model.ts';
import { readStage } from '../study-figures.ts';
import { nameCountedStages } from './basis.ts';
import { facts, measureColumn, missing, note, paragraph, section, table, typed, type PrintedRow } from './parts.ts';
import { CHANNEL, SLOW_AND_FAST, slowAndFast } from './spindle-tables.ts';

const [DENSITY, ...MEANS] = TRAITS;

export function headlineSection(report: Report): Markup {
  const channel = pickHeadlineChannel(report.channels);
  if (!channel) return section('Spindles', paragraph(missing('Detection has not been run on this study.')));
  const stages = nameCountedStages(channel, report);
  return section(['Spindles', stages && ` in ${stages}`, ' on ', typed(channel.channel)], keyFigures(channel));
}

function keyFigures({ overall }: ChannelReport): Content {
  if (overall.density === null) return null;
  return facts(
    'key',
    [DENSITY, MEASURES.count, ...MEANS].map((measure) => [
      measure.sd ? `Mean ${measure.name.toLowerCase()}` : measure.name,
      typeof measure.value(overall) === 'number'
        ? markup`<b>${formatMeasure(measure, overall)}</b> ${measure.unit}`
        : missing(overall.count === 0 ? 'No spindles to measure' : 'Not measurable'),
    ]),
  );
}

/** A lone channel's density and means are the headline, and are not repeated. */
export function channelTable({ channels, twoPeaks }: Report): Content {
  if (channels.length === 0) return null;
  const shown = pickLeadingChannels(channels);
  const counted = new Set(shown.flatMap(({ stages }) => stages.flatMap((one) => (one.minutes > 0 ? one.stage : []))));
  const stages = counted.size > 1 ? [...counted] : [];
  const [densities, means] = shown.length > 1 ? [[DENSITY], MEANS] : [[], []];
  const columns = [
    CHANNEL,
    { title: 'Time', unit: 'min' },
    { title: 'Count', unit: 'found − removed + added' },
    ...densities.map((measure) => measureColumn(measure, false)),
    ...stages.map((stage) => ({ title: titleStage(stage), unit: DENSITY.unit })),
    ...means.map((measure) => measureColumn(measure, false)),
    ...(twoPeaks ? [SLOW_AND_FAST] : []),
  ];
  const row = (result: ChannelReport): PrintedRow => {
    const { channel, overall, balance } = result;
    if (overall.density === null) return { cells: [typed(channel)], reason: 'No time to search' };
    const [found, removed, added] = [balance.found, balance.removed, balance.added].map((count) => formatNumber(count));
    const cells = [
      typed(channel),
      formatNumber(overall.minutes, 1),
      markup`${found} − ${removed} + ${added} = <b>${formatNumber(overall.count)}</b>`,
      ...densities.map((measure) => markup`<b>${formatMeasure(measure, overall)}</b>`),
      ...stages.map((stage) => {
        const figures = readStage(result, stage, false);
        return figures ? formatMeasure(DENSITY, figures) : NO_VALUE;
      }),
    ];
    if (overall.count === 0 && means.length > 0) return { cells, reason: 'No spindles to measure' };
    const rest = [
      ...means.map((measure) => formatMeasure(measure, overall)),
      ...(twoPeaks ? [slowAndFast(overall)] : []),
    ];
    return { cells: [...cells, ...rest] };
  };
  return [
    markup`<div class="channels">${table(
      columns,
      shown.map((channel) => [row(channel)]),
    )}</div>`,
    hasManyChannels(channels) &&
      note(`This page shows ${FIRST_PAGE_CHANNELS} of the ${channels.length} channels. A table of them all follows.`),
  ];
}

export function cautionNotice({ cautions, warnings }: Report): Content {
  const items = cautions.map((caution) => markup`<li><b>Caution.</b> ${typed(withoutFlags(caution))}</li>`);
  return [
    cautions.length > 0 && markup`<ul class="notice cautions">${items}</ul>`,
    warnings.length > 0 &&
      note(`Data quality, after this page, has ${formatCount(warnings.length, 'warning')} about the recording.`),
  ];
}
