import { sum } from 'd3-array';
import { intersectSpans, subtractSpans, totalSeconds, type Span } from '../model/spans.ts';
import type { Lights } from '../model/staging.ts';
import { clipRuns, restage, stageSeconds, STAGES, type Hypnogram, type Stage } from '../model/stages.ts';

/** Minutes, between lights off and lights on. A figure is null where the night has no sleep, or no REM sleep. */
export interface SleepStatistics {
  /** Gaps and visits with the lights on are part of it, and count as wake, as the AASM has it. */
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
  /** The part of the wake that lies in gaps of the recording. Absent where there is none. */
  unrecorded?: number;
  /** `percent` is of the total sleep, and null for wake. */
  stages: { stage: Stage; minutes: number; percent: number | null }[];
}

/**
 * Without lights, the whole recording counts. Null if no time in bed has a stage. The figures of several naps are their
 * sums, and have no latencies.
 */
export function sleepStatistics(
  hypnogram: Hypnogram,
  lights: Lights,
  segments: readonly Span[],
): SleepStatistics | null {
  const { periods, awake, gaps } = layOutSleeps(hypnogram, lights, segments);
  if (periods.every(({ start, end }) => clipRuns(hypnogram, start, end).length === 0)) return null;
  const measured = periods.map((period) => measurePeriod(awake, period, gaps));
  if (!lights.naps) return measured[0];
  const addUp = (key: 'wakeAfterSleepOnset' | 'finalWake'): number | null =>
    measured.every((nap) => nap[key] === null) ? null : sum(measured, (nap) => nap[key]);
  return {
    ...measureTotals(awake, periods, gaps),
    sleepLatency: null,
    remLatency: null,
    wakeAfterSleepOnset: addUp('wakeAfterSleepOnset'),
    finalWake: addUp('finalWake'),
  };
}

/** Each nap's own figures, with its time in the dark. Empty for one night. */
export function napStatistics(
  hypnogram: Hypnogram,
  lights: Lights,
  segments: readonly Span[],
): (Span & SleepStatistics)[] {
  const { periods, awake, gaps } = layOutSleeps(hypnogram, lights, segments);
  return lights.naps ? periods.map((period) => ({ ...period, ...measurePeriod(awake, period, gaps) })) : [];
}

/** `awake` is the hypnogram with the gaps, and the time with the lights on, as wake. */
function layOutSleeps(
  hypnogram: Hypnogram,
  { off, on, breaks = [], naps }: Lights,
  segments: readonly Span[],
): { periods: Span[]; awake: Hypnogram; gaps: Span[] } {
  const whole = { start: 0, end: segments.at(-1)?.end ?? 0 };
  const bounds = intersectSpans([whole], [{ start: off ?? 0, end: on ?? Infinity }]);
  const gaps = subtractSpans([whole], segments);
  const awake = [...gaps, ...breaks].reduce((runs, span) => restage(runs, span, 'W'), hypnogram);
  return { periods: naps ? subtractSpans(bounds, breaks) : bounds, awake, gaps };
}

function measurePeriod(hypnogram: Hypnogram, period: Span, gaps: readonly Span[]): SleepStatistics {
  const runs = clipRuns(hypnogram, period.start, period.end);
  const sleep = runs.filter((run) => run.stage !== 'W');
  const [first, last] = [sleep.at(0), sleep.at(-1)];
  const firstRem = runs.find((run) => run.stage === 'R');
  return {
    ...measureTotals(runs, [period], gaps),
    sleepLatency: first ? (first.start - period.start) / 60 : null,
    remLatency: first && firstRem ? (firstRem.start - first.start) / 60 : null,
    wakeAfterSleepOnset: first && last ? stageSeconds(clipRuns(runs, first.start, last.end)).W / 60 : null,
    finalWake: last ? stageSeconds(clipRuns(runs, last.end, period.end)).W / 60 : null,
  };
}

type Totals = Omit<SleepStatistics, 'sleepLatency' | 'remLatency' | 'wakeAfterSleepOnset' | 'finalWake'>;

function measureTotals(hypnogram: Hypnogram, periods: readonly Span[], gaps: readonly Span[]): Totals {
  const seconds = stageSeconds(periods.flatMap(({ start, end }) => clipRuns(hypnogram, start, end)));
  const asleep = seconds.N1 + seconds.N2 + seconds.N3 + seconds.R;
  const [inBed, unrecorded] = [periods, intersectSpans(gaps, periods)].map(totalSeconds);
  return {
    timeInBed: inBed / 60,
    totalSleep: asleep / 60,
    efficiency: (100 * asleep) / inBed,
    unscored: Math.max(0, inBed - asleep - seconds.W) / 60,
    ...(unrecorded > 0 && { unrecorded: unrecorded / 60 }),
    stages: STAGES.map((stage) => ({
      stage,
      minutes: seconds[stage] / 60,
      percent: stage === 'W' || asleep === 0 ? null : (100 * seconds[stage]) / asleep,
    })),
  };
}
