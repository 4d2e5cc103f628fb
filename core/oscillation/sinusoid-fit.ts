// Least-squares fits of one sinusoid per segment: the paper's model of the mean at one frequency.
import { newDoubles } from '../scratch.ts';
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

/** Near ω = 0 or π, one of a segment's cosine and sine nearly vanishes. Below this share of the whole it is left out. */
const SMALLEST_SHARE = 0.02;

export function fitSinusoid({ omega, re, im }: FourierSums, start: number, end: number): Sinusoid {
  // Measured from the segment's middle, the cosine and the sine are orthogonal.
  const length = end - start;
  const angle = (omega * (start + end - 1)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const onCos = (re[end] - re[start]) * cos + (im[end] - im[start]) * sin;
  const onSin = (im[end] - im[start]) * cos - (re[end] - re[start]) * sin;
  const cosShare = (1 + mirrorSum(omega, length) / length) / 2;
  const a = cosShare > SMALLEST_SHARE ? onCos / (length * cosShare) : 0;
  const b = 1 - cosShare > SMALLEST_SHARE ? onSin / (length * (1 - cosShare)) : 0;
  const phase = wrapPhase(-Math.atan2(b, a) - angle);
  return { start, end, amplitude: Math.sqrt(a * a + b * b), phase, energy: a * onCos + b * onSin };
}

/** sin(ωL) / sin ω, written so that it holds at ω = π too. */
function mirrorSum(omega: number, length: number): number {
  const toNyquist = Math.PI - omega;
  return (length % 2 === 1 ? 1 : -1) * (toNyquist === 0 ? length : Math.sin(toNyquist * length) / Math.sin(toNyquist));
}

/** The same angle, from −π to π. */
export function wrapPhase(angle: number): number {
  return angle - 2 * Math.PI * Math.round(angle / (2 * Math.PI));
}

export function sumOfSquares(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i] * values[i];
  return total;
}

/** One sinusoid for each stretch between `breaks`, which may come in any order. */
export function fitSegments(series: ArrayLike<number>, omega: number, breaks: readonly number[]): Sinusoid[] {
  return fitBetween(fourierSums(series, omega), breaks);
}

export function fitBetween(sums: FourierSums, breaks: readonly number[]): Sinusoid[] {
  const edges = [0, ...breaks.toSorted((a, b) => a - b), sums.re.length - 1];
  return edges.slice(1).map((end, i) => fitSinusoid(sums, edges[i], end));
}

export function subtractSegments(
  series: ArrayLike<number>,
  omega: number,
  segments: readonly Sinusoid[],
): Float64Array {
  const residuals = newDoubles(series.length);
  residuals.set(series);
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
