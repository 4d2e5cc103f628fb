// The kernel's two bootstraps in plain TypeScript, with the same algorithms, as the benchmark's baseline.
import { blockDifference, fourierSums } from '../../core/oscillation/fourier-sums.ts';
import type { ContrastTuning } from '../../core/oscillation/local-contrast.ts';

/** `multipliers` has one array for each replicate. */
export function plainStageOne(
  series: Float64Array,
  omegas: Float64Array,
  blockSize: number,
  multipliers: Float64Array[],
) {
  const steps = series.length - blockSize;
  const [blocksRe, blocksIm] = [new Float64Array(steps), new Float64Array(steps)];
  const maxima = new Float64Array(multipliers.length);
  let sums = fourierSums(series, 0);
  for (const omega of omegas) {
    sums = fourierSums(series, omega, sums);
    for (let j = 0; j < steps; j++) {
      blocksRe[j] = sums.re[j + blockSize] - sums.re[j];
      blocksIm[j] = sums.im[j + blockSize] - sums.im[j];
    }
    for (let l = 0; l < multipliers.length; l++) raiseMaximum(blocksRe, blocksIm, multipliers[l], maxima, l);
  }
  return maxima.map((square) => Math.sqrt(square / (blockSize * steps)));
}

function raiseMaximum(
  blocksRe: Float64Array,
  blocksIm: Float64Array,
  g: Float64Array,
  maxima: Float64Array,
  l: number,
) {
  let largest = maxima[l];
  for (let j = 0, steps = blocksRe.length, re = 0, im = 0; j < steps; j++) {
    const multiplier = g[j];
    re += blocksRe[j] * multiplier;
    im += blocksIm[j] * multiplier;
    const square = re * re + im * im;
    if (square > largest) largest = square;
  }
  maxima[l] = largest;
}

export function plainStageTwo(
  series: Float64Array,
  omega: number,
  { halfWidth, blockSize }: ContrastTuning,
  positions: number[],
  multipliers: Float64Array[],
) {
  const { re, im } = fourierSums(series, omega);
  const count = series.length - 2 * blockSize - 1;
  const [termsRe, termsIm] = [re, im].map((sums) =>
    new Float64Array(count).map((_, i) => blockDifference(sums, i + blockSize + 1, blockSize + 1)),
  );
  const [walkRe, walkIm] = [new Float64Array(count + 1), new Float64Array(count + 1)];
  const centres = Int32Array.from(positions, (position) => position - blockSize);
  return Float64Array.from(multipliers, (g) => {
    accumulate(termsRe, termsIm, g, walkRe, walkIm);
    return Math.sqrt(largestContrast(walkRe, walkIm, centres, halfWidth + 1) / (4 * blockSize * halfWidth));
  });
}

function accumulate(
  termsRe: Float64Array,
  termsIm: Float64Array,
  g: Float64Array,
  walkRe: Float64Array,
  walkIm: Float64Array,
) {
  for (let i = 0, re = 0, im = 0; i < termsRe.length; i++) {
    walkRe[i + 1] = re += termsRe[i] * g[i];
    walkIm[i + 1] = im += termsIm[i] * g[i];
  }
}

function largestContrast(walkRe: Float64Array, walkIm: Float64Array, centres: Int32Array, width: number): number {
  let largest = 0;
  for (let c = 0; c < centres.length; c++) {
    const re = blockDifference(walkRe, centres[c], width);
    const im = blockDifference(walkIm, centres[c], width);
    if (re * re + im * im > largest) largest = re * re + im * im;
  }
  return largest;
}
