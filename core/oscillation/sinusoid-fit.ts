// Least-squares fits of one sinusoid per segment: the paper's model of the mean at one frequency.
import { fourierSums, type FourierSums } from './fourier-sums.ts';

/** x(t) ≈ amplitude × cos(ωt + phase) for start ≤ t < end, with t = 0 at the series' first sample. */
export interface Sinusoid {
  start: number;
  end: number;
  amplitude: number;
  phase: number;
  /** The sum of squares that it explains. */
  energy: number;
}

/** Keeps the fit finite where cosine and sine cannot be told apart: at ω = π, or on a single sample. */
const RIDGE = 1e-9;

export function fitSinusoid({ omega, re, im }: FourierSums, start: number, end: number): Sinusoid {
  const length = end - start;
  const mirror = Math.sin(omega * length) / Math.sin(omega);
  const angle = omega * (start + end - 1);
  const cosCos = (length * (1 + RIDGE) + mirror * Math.cos(angle)) / 2;
  const sinSin = length * (1 + RIDGE) - cosCos;
  const cosSin = (mirror * Math.sin(angle)) / 2;
  const onCos = re[end] - re[start];
  const onSin = im[end] - im[start];
  const determinant = cosCos * sinSin - cosSin * cosSin;
  const a = (onCos * sinSin - onSin * cosSin) / determinant;
  const b = (onSin * cosCos - onCos * cosSin) / determinant;
  return { start, end, amplitude: Math.sqrt(a * a + b * b), phase: Math.atan2(-b, a), energy: a * onCos + b * onSin };
}

/** One sinusoid for each stretch between `breaks`, which may come in any order. */
export function fitSegments(series: ArrayLike<number>, omega: number, breaks: readonly number[]): Sinusoid[] {
  const sums = fourierSums(series, omega);
  const edges = [0, ...breaks.toSorted((a, b) => a - b), series.length];
  return edges.slice(1).map((end, i) => fitSinusoid(sums, edges[i], end));
}

export function subtractSegments(
  series: ArrayLike<number>,
  omega: number,
  segments: readonly Sinusoid[],
): Float64Array {
  const residuals = new Float64Array(series);
  const twiceCos = 2 * Math.cos(omega);
  for (const { start, end, amplitude, phase } of segments) {
    let previous = amplitude * Math.cos(omega * (start - 1) + phase);
    let current = amplitude * Math.cos(omega * start + phase);
    for (let t = start; t < end; t++) {
      residuals[t] -= current;
      const next = twiceCos * current - previous;
      previous = current;
      current = next;
    }
  }
  return residuals;
}

export function fitResiduals(series: ArrayLike<number>, omega: number, breaks: readonly number[]): Float64Array {
  return subtractSegments(series, omega, fitSegments(series, omega, breaks));
}

/** The position from `first` to `last` that best splits the samples from `start` to `end` into two sinusoids. */
export function bestSplit(sums: FourierSums, start: number, end: number, first: number, last: number): number {
  let best = first;
  let most = -Infinity;
  for (let position = first; position <= last; position++) {
    const energy = fitSinusoid(sums, start, position).energy + fitSinusoid(sums, position, end).energy;
    if (energy > most) [best, most] = [position, energy];
  }
  return best;
}
