import { listColumns } from '../../measures/measure.ts';
import { SLEEP_MEASURES } from '../../measures/sleep.ts';
import { SCORED_KIND_NAMES, SCORED_KINDS } from '../../model/scored-events.ts';
import type { EventCount } from '../../review/event-summary.ts';
import { numeric, type DefinedColumn } from '../../spindles/tables/spindle-table.ts';
import type { StudyFigures } from '../study-figures.ts';
import { buildTable, textual, withLeadingColumns, type Table } from './table.ts';

/** Programs may read these by their places, so any later column follows them. */
const RELEASED_COLUMNS = `study time_in_bed total_sleep efficiency sleep_latency rem_latency wake_after_sleep_onset W_minutes
  N1_minutes N2_minutes N3_minutes R_minutes N1_percent N2_percent N3_percent R_percent unscored note`;

const COLUMNS: DefinedColumn<StudyFigures>[] = [
  textual('study', 'The name of the study.', (night) => night.study),
  ...SLEEP_MEASURES.flatMap((measure) => listColumns(measure, (night: StudyFigures) => night.sleep)),
  ...SCORED_KINDS.filter((kind) => kind !== 'note').flatMap((kind) => {
    const { many } = SCORED_KIND_NAMES[kind];
    const find = (night: StudyFigures): EventCount | undefined => night.scoredEvents?.find((one) => one.kind === kind);
    return [
      numeric(
        `${kind}_count`,
        '',
        0,
        `Scored ${many} with the lights off. Empty if the study has none.`,
        (night: StudyFigures) => find(night)?.count,
      ),
      numeric(
        `${kind}_index`,
        'per h',
        2,
        `Scored ${many} for each hour of sleep.`,
        (night: StudyFigures) => find(night)?.index,
      ),
    ];
  }),
  textual('note', 'Why cells of the row are empty.', noteOn),
  textual('warning', "What to know before using the row's figures.", (night) => night.cautions?.join(' ') || null),
];

export function sleepTable(nights: readonly StudyFigures[]): Table {
  return buildTable('Sleep', withLeadingColumns(RELEASED_COLUMNS, COLUMNS), nights);
}

function noteOn({ sleep, naps }: StudyFigures): string | null {
  if (sleep === null) return 'No sleep stages';
  if (naps) return 'Several naps, each with its own latencies';
  if (sleep.totalSleep === 0) return 'No sleep';
  return sleep.remLatency === null ? 'No REM sleep' : null;
}
