import { STAGES, type Stage } from '../../model/stages.ts';
import type { SleepStatistics } from '../../scoring/sleep-statistics.ts';
import { numeric, type DefinedColumn } from '../../spindles/tables/spindle-table.ts';
import type { StudyFigures } from '../cohort.ts';
import { buildTable, textual, type Table } from './table.ts';

const COLUMNS: DefinedColumn<StudyFigures>[] = [
  textual('study', 'The name of the study.', (night) => night.study),
  minutes(
    'time_in_bed',
    'timeInBed',
    'Lights off to lights on; without those marks, the whole recording. Gaps do not count.',
  ),
  minutes('total_sleep', 'totalSleep', 'N1, N2, N3 and R in that time.'),
  numeric('efficiency', '%', 2, 'Total sleep over time in bed.', (night) => night.sleep?.efficiency),
  minutes('sleep_latency', 'sleepLatency', 'Lights off to the first epoch of any sleep stage.'),
  minutes('rem_latency', 'remLatency', 'The first sleep epoch to the first R epoch.'),
  minutes('wake_after_sleep_onset', 'wakeAfterSleepOnset', 'Wake between the first and the last sleep epoch.'),
  ...STAGES.map((stage) =>
    numeric(`${stage}_minutes`, 'min', 2, `Time in ${stage}.`, (night: StudyFigures) => inStage(night, stage)?.minutes),
  ),
  ...STAGES.filter((stage) => stage !== 'W').map((stage) =>
    numeric(
      `${stage}_percent`,
      '%',
      2,
      `${stage}'s share of total sleep.`,
      (night: StudyFigures) => inStage(night, stage)?.percent,
    ),
  ),
  minutes('unscored', 'unscored', 'Time in bed with no stage.'),
  textual('note', 'Why cells of the row are empty.', noteOn),
];

export function sleepTable(nights: readonly StudyFigures[]): Table {
  return buildTable('Sleep', COLUMNS, nights);
}

function minutes(
  name: string,
  key: Exclude<keyof SleepStatistics, 'stages'>,
  definition: string,
): DefinedColumn<StudyFigures> {
  return numeric(name, 'min', 2, definition, (night) => night.sleep?.[key]);
}

function inStage({ sleep }: StudyFigures, stage: Stage): SleepStatistics['stages'][number] | undefined {
  return sleep?.stages.find((row) => row.stage === stage);
}

function noteOn({ sleep }: StudyFigures): string | null {
  if (sleep === null) return 'No sleep stages';
  if (sleep.totalSleep === 0) return 'No sleep';
  return sleep.remLatency === null ? 'No REM sleep' : null;
}
