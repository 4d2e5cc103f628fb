import type { Sinusoid } from './sinusoid-fit.ts';

export const TRENDS = ['smooth', 'difference', 'none'] as const;

/** How the trend f is removed: by a polynomial fit, by first differences, or not at all. The mean always goes. */
export type Trend = (typeof TRENDS)[number];

const SMOOTH_DEGREE = 3;

/** Slower than this many cycles in the series, an oscillation cannot be told from the smooth trend. */
const FEWEST_CYCLES = 3;

/** The result keeps the series' length and positions; the first difference is 0. */
export function removeTrend(series: ArrayLike<number>, trend: Trend): Float64Array {
  const values = Float64Array.from(series);
  if (trend !== 'difference') return subtractPolynomial(values, trend === 'smooth' ? SMOOTH_DEGREE : 0);
  const differences = values.map((value, t) => (t === 0 ? 0 : value - values[t - 1]));
  subtractPolynomial(differences.subarray(1), 0);
  return differences;
}

/** δ₀, the default lower end of the frequencies searched. */
export function lowestFrequency(n: number, trend: Trend): number {
  return trend === 'smooth' ? (2 * Math.PI * FEWEST_CYCLES) / n : 1 / n;
}

/** The amplitude and phase that a sinusoid had before the trend was removed. */
export function beforeRemoval(fit: Sinusoid, omega: number, trend: Trend): { amplitude: number; phase: number } {
  if (trend !== 'difference') return fit;
  return { amplitude: fit.amplitude / (2 * Math.sin(omega / 2)), phase: fit.phase - (Math.PI - omega) / 2 };
}

/** In place, by projecting on the polynomials that are orthogonal on equally spaced points (Gram's). */
function subtractPolynomial(values: Float64Array, degree: number): Float64Array {
  const n = values.length;
  let previous = new Float64Array(n);
  let current = new Float64Array(n).fill(1);
  for (let k = 0; k <= degree; k++) {
    let product = 0;
    let norm = 0;
    for (let t = 0; t < n; t++) {
      product += values[t] * current[t];
      norm += current[t] * current[t];
    }
    const weight = (k * k * (n * n - k * k)) / (4 * (4 * k * k - 1));
    for (let t = 0; t < n; t++) {
      values[t] -= (product / norm) * current[t];
      previous[t] = (t - (n - 1) / 2) * current[t] - weight * previous[t];
    }
    [previous, current] = [current, previous];
  }
  return values;
}
