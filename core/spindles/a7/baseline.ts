import { bisectLeft } from 'd3-array';
import { quantiles } from '../../signal/statistics.ts';

/** 30 s of windows. */
export const BASELINE_WINDOWS = 298;
const WINDOWS_BEFORE = 148;

/** One feature over the valid windows near a chunk, and the night's limits on the values that count. */
export interface Baseline {
  /** Positions on the time line, in steps, rising. */
  windows: Int32Array;
  values: Float32Array;
  limits: number[];
}

/** The 10th and 90th percentiles, with sorted value i (from 1) of n at (i − 0.5) / n. */
export function trimmingLimits(values: Float32Array): number[] {
  const n = values.length;
  return quantiles(
    values,
    [0.1, 0.9].map((fraction) => Math.min(Math.max((fraction * n - 0.5) / (n - 1 || 1), 0), 1)),
  );
}

/** Each window's value against the trimmed baseline around it. NaN where that baseline is empty or constant. */
export function zScores(feature: Float32Array, firstWindow: number, baseline: Baseline): Float32Array {
  const { windows, values, limits } = baseline;
  const [counts, sums, squares] = [0, 1, 2].map(() => new Float64Array(values.length + 1));
  values.forEach((value, i) => {
    const kept = value >= limits[0] && value <= limits[1] ? 1 : 0;
    counts[i + 1] = counts[i] + kept;
    sums[i + 1] = sums[i] + kept * value;
    squares[i + 1] = squares[i] + kept * value * value;
  });
  return feature.map((value, k) => {
    const entry = bisectLeft(windows, firstWindow + k);
    const from = Math.max(Math.min(entry - WINDOWS_BEFORE, values.length - BASELINE_WINDOWS), 0);
    const to = Math.min(from + BASELINE_WINDOWS, values.length);
    const count = counts[to] - counts[from];
    const centre = (sums[to] - sums[from]) / count;
    const variance = (squares[to] - squares[from] - count * centre * centre) / (count - 1);
    return variance > 0 ? (value - centre) / Math.sqrt(variance) : NaN;
  });
}
