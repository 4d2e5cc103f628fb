import { newDoubles } from '../scratch.ts';
import { selectRank } from '../signal/statistics.ts';
import type { ReplicateRange } from './kernel.ts';
import type { Multipliers } from './multipliers.ts';

export const VARIANTS = ['calibrated', 'paper'] as const;

/** `paper` follows the text to the letter; `calibrated` makes the departures that test/validation/paper.md lists. */
export type Variant = (typeof VARIANTS)[number];

/** Computes a range of a statistic's bootstrap replicates. Making one is cheap; calling it is the work. */
export type Bootstrap = (range: ReplicateRange) => Float64Array;

export interface TestSettings {
  /** α or β. */
  level: number;
  /** K. The smallest p-value is 1 / (K + 1). */
  replicates: number;
  multipliers: Multipliers;
  /** Stop once the test can no longer reject (Besag and Clifford). The decision is that of all K replicates. */
  stopEarly?: boolean;
}

export interface TestResult {
  statistic: number;
  criticalValue: number;
  pValue: number;
  /** The statistic exceeds the critical value; equally, the p-value is at most the level. */
  significant: boolean;
  /** How many were drawn. */
  replicates: number;
}

const SMALLEST_BATCH = 32;
/** Keeps a batch's multipliers in the processor's cache. */
const LARGEST_BATCH = 256;

export function bootstrapTest(statistic: number, bootstrap: Bootstrap, settings: TestSettings): TestResult {
  const { level, replicates, multipliers, stopEarly = false } = settings;
  const tooMany = rankFromTop(level, replicates);
  const values = newDoubles(replicates);
  let drawn = 0;
  let exceeding = 0;
  const isDecided = (): boolean => stopEarly && drawn > 0 && exceeding >= tooMany;
  while (drawn < replicates && !isDecided()) {
    const batch = stopEarly ? drawsToDecide(tooMany - exceeding, drawn === 0 ? 1 : exceeding / drawn) : LARGEST_BATCH;
    const drawing = bootstrap({ multipliers, first: drawn, count: Math.min(batch, replicates - drawn) });
    values.set(drawing, drawn);
    drawn += drawing.length;
    exceeding += countFrom(statistic, drawing);
  }
  return {
    statistic,
    criticalValue: selectRank(values.subarray(0, drawn), drawn - Math.max(1, rankFromTop(level, drawn))),
    pValue: (exceeding + 1) / (drawn + 1),
    significant: exceeding < tooMany,
    replicates: drawn,
  };
}

function countFrom(least: number, values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (values[i] >= least) count++;
  return count;
}

/** As many replicates as should bring the `missing` exceedances, at their rate so far. */
function drawsToDecide(missing: number, rate: number): number {
  return Math.min(Math.ceil(Math.max(missing, 1) / rate / SMALLEST_BATCH) * SMALLEST_BATCH, LARGEST_BATCH);
}

/** The critical value's place among the replicates, counted from the largest. */
function rankFromTop(level: number, replicates: number): number {
  return Math.floor(level * (replicates + 1) + 1e-9);
}
