import { LATER_SECTIONS } from '../../model/report-choices.ts';
import { titleStage } from '../../model/staging.ts';
import { markup, type Content } from '../../plot/markup.ts';
import { formatPValue } from '../../text/numbers.ts';
import { pickLeadingChannels } from '../leading-channels.ts';
import type { ChannelReport, Report } from '../model.ts';
import { SLOW_OSCILLATION_MEASURES } from '../../measures/slow-oscillations.ts';
import type { Figures } from '../../measures/table.ts';
import { findFigures } from '../study-figures.ts';
import {
  measureCell,
  measureColumn,
  note,
  section,
  table,
  typed,
  type PrintedColumn,
  type PrintedRow,
} from './parts.ts';
import { CHANNEL } from './spindle-tables.ts';

const COLUMNS: PrintedColumn[] = [
  CHANNEL,
  { title: 'Stage', words: true },
  ...SLOW_OSCILLATION_MEASURES.flatMap((measure) => [
    measureColumn(measure),
    ...(measure.chance ? [{ title: 'p' }] : []),
  ]),
];

export function slowOscillationsSection(report: Report): Content {
  const channels = pickLeadingChannels(report.channels).filter(({ overall }) => overall.minutes > 0);
  if (channels.length === 0) return null;
  const remark = note(
    'A small p means that more spindles lie on a slow oscillation, or keep closer to one phase of it, than by chance. ' +
      'The phase is 0° at the positive peak and −90° on the rise to it.',
  );
  return section(
    LATER_SECTIONS.slowOscillations,
    markup`<div class="unbroken">${table(COLUMNS, channels.map(channelRows))}${remark}</div>`,
  );
}

function channelRows(result: ChannelReport): PrintedRow[] {
  const rows = result.stages
    .filter(({ minutes }) => minutes > 0)
    .map(({ stage }, i) => fillRow([i === 0 && typed(result.channel), titleStage(stage)], findFigures(result, stage)));
  return rows.length > 1 ? [...rows, { ...fillRow([null, 'All'], findFigures(result, null)), total: true }] : rows;
}

/** Each measure needs those before it, so the row ends at the first that is missing. */
function fillRow(names: Content[], figures: Figures | undefined): PrintedRow {
  const cells = [...names];
  for (const measure of SLOW_OSCILLATION_MEASURES) {
    const test = figures && measure.chance?.(figures);
    if (!figures || typeof measure.value(figures) !== 'number' || (measure.chance && !test)) {
      const forLack = figures?.count === 0 ? 'No spindles to measure' : 'Too few for a phase';
      return { cells, reason: figures?.waves?.count ? forLack : 'No slow oscillations' };
    }
    cells.push(measureCell(measure, figures), ...(test ? [formatPValue(test.pValue)] : []));
  }
  return { cells };
}
