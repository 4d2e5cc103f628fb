import { markup, type Content, type Markup } from '../../plot/markup.ts';
import { formatMeasure } from '../../measures/measure.ts';
import { MEASURES, TRAITS } from '../../measures/table.ts';
import { FIRST_PAGE_CHANNELS } from '../figures/layout.ts';
import { hasManyChannels, pickLeadingChannels } from '../leading-channels.ts';
import type { ChannelReport, Report } from '../model.ts';
import { basisList, describeStaging, nameCountedStages } from './basis.ts';
import { facts, missing, note, paragraph, section, typed } from './parts.ts';
import { byStageTable, overallTable } from './spindle-tables.ts';

export function findingsSection(report: Report): Markup {
  const { channels } = report;
  if (channels.length === 0) {
    return section('Spindles', [
      paragraph(missing('Detection has not been run on this study.')),
      cautionNotice(report),
      facts('entries basis', [['Stages', describeStaging(report)]]),
    ]);
  }
  const stages = new Set(channels.map((channel) => nameCountedStages(channel, report)).filter(Boolean));
  return section(stages.size === 1 ? `Spindles in ${[...stages][0]}` : 'Spindles', [
    channels.length === 1
      ? [keyFigures(channels[0]), byStageTable(channels)]
      : overallTable(pickLeadingChannels(channels)),
    hasManyChannels(channels) &&
      note(`This page shows ${FIRST_PAGE_CHANNELS} of the ${channels.length} channels. A table of them all follows.`),
    cautionNotice(report),
    basisList(report),
  ]);
}

function keyFigures({ overall }: ChannelReport): Content {
  if (overall.density === null) return null;
  const [density, ...others] = TRAITS;
  return facts(
    'key',
    [density, MEASURES.count, ...others].map((measure) => [
      measure.sd ? `Mean ${measure.name.toLowerCase()}` : measure.name,
      typeof measure.value(overall) === 'number'
        ? markup`<b>${formatMeasure(measure, overall)}</b> ${measure.unit}`
        : missing(overall.count === 0 ? 'No spindles to measure' : 'Not measurable'),
    ]),
  );
}

function cautionNotice({ cautions, warnings }: Report): Content {
  const pointer = warnings.length > 0 && 'See Data quality for warnings about this recording.';
  if (cautions.length === 0) return pointer && note(pointer);
  return markup`<p class="notice"><b>Caution.</b> ${typed(cautions.join(' '))} ${pointer}</p>`;
}
