import { timeInBed } from '../model/counted-time.ts';
import { totalSeconds, type Span } from '../model/spans.ts';
import type { Lights } from '../model/staging.ts';
import { clipRuns, stageSeconds, STAGES, type Hypnogram, type Stage } from '../model/stages.ts';

/** Minutes, between lights off and lights on. A figure is null where the night has no sleep, or no REM sleep. */
export interface SleepStatistics {
  /** As far as it was recorded: nothing is known of a gap. */
  timeInBed: number;
  totalSleep: number;
  /** Percent of the time in bed. */
  efficiency: number;
  sleepLatency: number | null;
  /** From the first sleep epoch. */
  remLatency: number | null;
  /** Between the first and the last sleep epoch, so the final waking is left out. */
  wakeAfterSleepOnset: number | null;
  /** Wake from the last sleep epoch to lights on. The AASM's wake after sleep onset includes it. */
  finalWake: number | null;
  unscored: number;
  /** `percent` is of the total sleep, and null for wake. */
  stages: { stage: Stage; minutes: number; percent: number | null }[];
}

/** Without lights, the whole recording counts. Null if no time in bed has a stage. */
export function sleepStatistics(
  hypnogram: Hypnogram,
  lights: Lights,
  segments: readonly Span[],
): SleepStatistics | null {
  const [off, on] = [lights.off ?? 0, lights.on ?? Infinity];
  const inBed = totalSeconds(timeInBed({ segments, lights }));
  const runs = clipRuns(hypnogram, off, on);
  if (runs.length === 0) return null;
  const seconds = stageSeconds(runs);
  const asleep = seconds.N1 + seconds.N2 + seconds.N3 + seconds.R;
  const sleep = runs.filter((run) => run.stage !== 'W');
  const [first, last] = [sleep.at(0), sleep.at(-1)];
  const firstRem = runs.find((run) => run.stage === 'R');
  return {
    timeInBed: inBed / 60,
    totalSleep: asleep / 60,
    efficiency: (100 * asleep) / inBed,
    sleepLatency: first ? (first.start - off) / 60 : null,
    remLatency: first && firstRem ? (firstRem.start - first.start) / 60 : null,
    wakeAfterSleepOnset: first && last ? stageSeconds(clipRuns(runs, first.start, last.end)).W / 60 : null,
    finalWake: last ? stageSeconds(clipRuns(runs, last.end, on)).W / 60 : null,
    unscored: Math.max(0, inBed - asleep - seconds.W) / 60,
    stages: STAGES.map((stage) => ({
      stage,
      minutes: seconds[stage] / 60,
      percent: stage === 'W' || asleep === 0 ? null : (100 * seconds[stage]) / asleep,
    })),
  };
}
