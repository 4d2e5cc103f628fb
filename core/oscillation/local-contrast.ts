// Stage 2's phase-adjusted local statistic and its bootstrap (the paper's section 3.2).
// A position counts the samples before it, so it is also the paper's index i.
import { newDoubles } from '../scratch.ts';
import type { Bootstrap, Variant } from './bootstrap-test.ts';
import { blockDifference, fourierSums } from './fourier-sums.ts';
import { largestContrasts } from './kernel.ts';

export interface ContrastTuning {
  /** m̃. Each side of the contrast has m̃ + 1 samples. */
  halfWidth: number;
  /** m′. */
  blockSize: number;
}

/** T(i) for i = 0, …, n, and 0 where a side would pass the end of the series. */
export function localContrast(series: ArrayLike<number>, omega: number, halfWidth: number): Float64Array {
  const { re, im } = fourierSums(series, omega);
  const curve = newDoubles(series.length + 1);
  const width = halfWidth + 1;
  for (let i = width; i <= series.length - width; i++) {
    curve[i] = Math.sqrt((blockDifference(re, i, width) ** 2 + blockDifference(im, i, width) ** 2) / (2 * halfWidth));
  }
  return curve;
}

/** B₁, less the points at which the paper's formulas read past the ends, and less m̃ either side of each of `found`. */
export function candidatePositions(n: number, tuning: ContrastTuning, found: readonly number[] = []): number[] {
  const positions: number[] = [];
  const margin = tuning.halfWidth + tuning.blockSize;
  let next = margin + 1;
  for (const point of [...found.toSorted((a, b) => a - b), Infinity]) {
    while (next < point - tuning.halfWidth && next <= n - margin - 2) positions.push(next++);
    next = Math.max(next, point + tuning.halfWidth + 1);
  }
  return positions;
}

/** The first of `positions` at which the curve is highest. */
export function highestPosition(curve: Float64Array, positions: readonly number[]): number {
  return positions.reduce((best, position) => (curve[position] > curve[best] ? position : best));
}

/** T̂(B) over `positions`, which are some or all of `candidatePositions`. */
export function contrastBootstrap(
  series: ArrayLike<number>,
  omega: number,
  { halfWidth, blockSize, variant }: ContrastTuning & { variant: Variant },
  positions: readonly number[],
): Bootstrap {
  // Υ(i, j) is a term that depends on i alone, times a phase that depends on j alone and drops out of the modulus.
  const { re, im } = fourierSums(series, omega);
  const block = blockSize + 1;
  const terms = newDoubles(2 * (series.length - 2 * block + 1));
  for (let i = block, at = 0; at < terms.length; i++) {
    terms[at++] = blockDifference(re, i, block);
    terms[at++] = blockDifference(im, i, block);
  }
  const centres = new Int32Array(positions.length);
  for (let i = 0; i < centres.length; i++) centres[i] = positions[i] - blockSize;
  // The paper divides 2(m′ + 1) terms by √(2m′), which inflates the variance by 1 / m′.
  const divisor = variant === 'paper' ? blockSize : block;
  const windows = { centres, width: halfWidth + 1, factor: 1 / Math.sqrt(2 * divisor * 2 * halfWidth) };
  return (range) => largestContrasts(terms, windows, range);
}
