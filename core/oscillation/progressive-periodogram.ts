// Stage 1's statistic and its overlapping-block multiplier bootstrap (the paper's section 3.1).
import { newDoubles } from '../scratch.ts';
import type { Bootstrap } from './bootstrap-test.ts';
import { fourierSums, type FourierSums } from './fourier-sums.ts';
import { largestBlockWalks, largestFourierSums } from './kernel.ts';

/** In radians per sample, both ends included. */
export interface Band {
  low: number;
  high: number;
}

export interface Peak {
  omega: number;
  statistic: number;
}

/** At four points per Fourier frequency, the grid misses at most 2.6% of a peak's height. */
const OVERSAMPLING = 4;
/** On average it misses (π / 4)² / 72 of it. */
const MEAN_GRID_LOSS = (Math.PI / OVERSAMPLING) ** 2 / 72;
const HIDDEN_PEAK_RATIO = 0.97;
const MOST_PEAKS_REFINED = 4;
const ZOOM = 4;

/** Evenly spaced frequencies, `oversampling` or more in every 2π / n. */
export function frequencyGrid(n: number, { low, high }: Band, oversampling = OVERSAMPLING): Float64Array {
  const steps = Math.max(1, Math.ceil(((high - low) * n * oversampling) / (2 * Math.PI)));
  const grid = newDoubles(steps + 1);
  for (let step = 0; step <= steps; step++) grid[step] = low + ((high - low) * step) / steps;
  return grid;
}

/** F̄(ω) = max over k of |L(k, ω)| / √n, at each frequency. */
export function progressivePeriodogram(series: ArrayLike<number>, omegas: ArrayLike<number>): Float64Array {
  return largestFourierSums(series, omegas, 1 / Math.sqrt(series.length));
}

/** The highest point of the curve on its grid; the lowest frequency if several tie. */
export function gridPeak(omegas: ArrayLike<number>, curve: ArrayLike<number>): Peak {
  let best = 0;
  for (let i = 1; i < curve.length; i++) if (curve[i] > curve[best]) best = i;
  return { omega: omegas[best], statistic: curve[best] };
}

/** F(W) and its frequency, to the paper's mesh of 1 / (n^1.5 log n). It stays out of any holes in the grid. */
export function densePeak(series: ArrayLike<number>, omegas: ArrayLike<number>, curve: ArrayLike<number>): Peak {
  const threshold = HIDDEN_PEAK_RATIO * gridPeak(omegas, curve).statistic;
  const contenders: number[] = [];
  let spacing = Infinity;
  for (let i = 0; i < curve.length; i++) {
    if (curve[i] >= threshold) contenders.push(i);
    if (i > 0) spacing = Math.min(spacing, omegas[i] - omegas[i - 1]);
  }
  const neighbour = (i: number, j: number): number =>
    Math.abs(omegas[j] - omegas[i]) < 1.5 * spacing ? omegas[j] : omegas[i];
  return contenders
    .sort((a, b) => curve[b] - curve[a])
    .slice(0, MOST_PEAKS_REFINED)
    .map((i) => zoomIn(series, omegas[i], { low: neighbour(i, i - 1), high: neighbour(i, i + 1) }))
    .reduce((best, peak) => (peak.statistic > best.statistic ? peak : best));
}

function zoomIn(series: ArrayLike<number>, start: number, { low, high }: Band): Peak {
  const n = series.length;
  const mesh = 1 / (n ** 1.5 * Math.log(n));
  const sums = fourierSums(series, start);
  let best = { omega: start, statistic: exactHeight(sums) };
  for (let reach = Math.max(high - start, start - low); reach > mesh; reach /= ZOOM) {
    const centre = best.omega;
    for (let step = 1 - ZOOM; step < ZOOM; step++) {
      const omega = centre + (reach * step) / ZOOM;
      if (step === 0 || omega < low || omega > high) continue;
      const statistic = exactHeight(fourierSums(series, omega, sums));
      if (statistic > best.statistic) best = { omega, statistic };
    }
  }
  return best;
}

/** F̄(ω) in double precision: single precision cannot tell neighbours on the paper's mesh apart. */
function exactHeight({ re, im }: FourierSums): number {
  let largest = 0;
  for (let k = 1; k < re.length; k++) largest = Math.max(largest, re[k] * re[k] + im[k] * im[k]);
  return Math.sqrt(largest / (re.length - 1));
}

/**
 * F̃(W) with blocks of `blockSize` (m). The paper starts a block at every sample. Neighbouring blocks are nearly the
 * same, so a `stride` of up to m / 2 gives nearly the same distribution in a fraction of the time.
 */
export function periodogramBootstrap(
  series: ArrayLike<number>,
  omegas: ArrayLike<number>,
  { blockSize, stride = 1 }: { blockSize: number; stride?: number },
): Bootstrap {
  const steps = Math.ceil((series.length - blockSize) / stride);
  const blocks = { blockSize, stride, steps, factor: 1 / Math.sqrt(blockSize * steps) };
  return (range) => largestBlockWalks(series, omegas, blocks, range);
}

/** F̃(W) on the paper's mesh, from its replicates on the default grid. Use it to test a `densePeak`. */
export function onDenseMesh(bootstrap: Bootstrap): Bootstrap {
  return (range) => bootstrap(range).map((replicate) => replicate / (1 - MEAN_GRID_LOSS));
}
