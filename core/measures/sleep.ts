import { STAGES } from '../model/stages.ts';
import type { SleepStatistics } from '../scoring/sleep-statistics.ts';
import type { Measure } from './measure.ts';

type SleepMeasure = Measure<SleepStatistics>;

const IN_MINUTES = { unit: 'min', decimals: 1, digits: 2 };

/** Page 1 gives those that are shown, and then the stages. */
export const SLEEP_MEASURES: SleepMeasure[] = [
  shown(
    'time_in_bed',
    'Time in bed',
    'Lights off to lights on; without those marks, the whole recording. Gaps count as wake. Of several naps, their sum.',
    (sleep) => sleep.timeInBed,
  ),
  shown('total_sleep', 'Total sleep time', 'N1, N2, N3 and R in that time.', (sleep) => sleep.totalSleep),
  {
    ...shown('efficiency', 'Sleep efficiency', 'Total sleep over time in bed.', (sleep) => sleep.efficiency),
    unit: '%',
  },
  shown(
    'sleep_latency',
    'Sleep latency',
    'Lights off to the first epoch of any sleep stage.',
    (sleep) => sleep.sleepLatency,
  ),
  shown('rem_latency', 'REM latency', 'The first sleep epoch to the first R epoch.', (sleep) => sleep.remLatency),
  exported(
    'wake_after_sleep_onset',
    'Wake between the first and the last sleep epoch.',
    (sleep) => sleep.wakeAfterSleepOnset,
  ),
  ...STAGES.map((stage, i) => exported(`${stage}_minutes`, `Time in ${stage}.`, (sleep) => sleep.stages[i].minutes)),
  ...STAGES.flatMap((stage, i) =>
    stage === 'W'
      ? []
      : {
          ...exported(`${stage}_percent`, `${stage}'s share of total sleep.`, (sleep) => sleep.stages[i].percent),
          unit: '%',
        },
  ),
  exported('unscored', 'Time in bed with no stage.', (sleep) => sleep.unscored),
  exported('final_wake', 'Wake from the last sleep epoch to lights on.', (sleep) => sleep.finalWake),
  shown(
    'waso_aasm',
    'Wake after onset',
    'Wake after sleep onset as the AASM defines it, with the final waking.',
    // An export of an earlier release lacks the final waking, and then gives no sum.
    ({ wakeAfterSleepOnset: within, finalWake }) => (within === null ? null : within + (finalWake ?? NaN)),
  ),
];

function exported(key: string, definition: string, value: SleepMeasure['value']): SleepMeasure {
  return { key, name: key, ...IN_MINUTES, definition, value };
}

function shown(key: string, name: string, definition: string, value: SleepMeasure['value']): SleepMeasure {
  return { ...exported(key, definition, value), name, shown: 'amount' };
}
