import { mean } from '../signal/statistics.ts';
import { steadyResiduals } from './refinement.ts';
import { sumOfSquares, type Sinusoid } from './sinusoid-fit.ts';

export const TRENDS = ['smooth', 'difference', 'none'] as const;

/** How the trend f is removed: by a polynomial fit, by first differences, or not at all. The mean always goes. */
export type Trend = (typeof TRENDS)[number];

/** The smooth trend is a cubic, or a polynomial of up to the highest degree where the BIC clearly calls for it. */
const LOWEST_DEGREE = 3;
const HIGHEST_DEGREE = 9;
const POINTS_PER_DEGREE = 25;
/** The BIC's charge for a degree, in units of log n. Above 1, since correlated noise looks like a trend. */
const CHARGE_PER_DEGREE = 3;
/** Slower than this many cycles in the series, an oscillation cannot be told from the smooth trend. */
const FEWEST_CYCLES = 4;
const REFIT_ROUNDS = 4;

/** The result keeps the series' length and positions; the first difference is 0. */
export function removeTrend(series: ArrayLike<number>, trend: Trend): Float64Array {
  const values = centred(new Float64Array(series));
  if (trend !== 'difference') return trend === 'smooth' ? withoutPolynomial(values) : values;
  const differences = values.map((value, t) => (t === 0 ? 0 : value - values[t - 1]));
  centred(differences.subarray(1));
  return differences;
}

/** A trend fitted alone takes up part of a slow oscillation, which then seems to change. This fits the two in turn. */
export function removeTrendBeside(series: ArrayLike<number>, omegas: readonly number[]): Float64Array {
  const values = removeTrend(series, 'none');
  let rest = withoutPolynomial(values);
  for (let round = 0; round < REFIT_ROUNDS && omegas.length > 0; round++) {
    const noise = omegas.reduce(steadyResiduals, rest);
    const tones = rest.map((value, t) => value - noise[t]);
    rest = withoutPolynomial(values.map((value, t) => value - tones[t])).map((value, t) => value + tones[t]);
  }
  return rest;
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

/** In place. */
function centred(values: Float64Array): Float64Array {
  const offset = mean(values);
  for (let t = 0; t < values.length; t++) values[t] -= offset;
  return values;
}

/** Subtracts, one degree at a time, the polynomials that are orthogonal on equally spaced points (Gram's). */
function withoutPolynomial(series: Float64Array): Float64Array {
  const n = series.length;
  const rest = series.slice();
  const highest = Math.min(HIGHEST_DEGREE, Math.max(LOWEST_DEGREE, Math.floor(n / POINTS_PER_DEGREE)));
  let best = { rest, bic: Infinity };
  let previous = new Float64Array(n);
  let current = new Float64Array(n).fill(1);
  for (let degree = 0; degree <= highest; degree++) {
    let coefficient = 0;
    for (let t = 0; t < n; t++) coefficient += rest[t] * current[t];
    coefficient /= sumOfSquares(current);
    const weight = (degree ** 2 * (n * n - degree ** 2)) / (4 * (4 * degree ** 2 - 1));
    for (let t = 0; t < n; t++) {
      rest[t] -= coefficient * current[t];
      previous[t] = (t - (n - 1) / 2) * current[t] - weight * previous[t];
    }
    [previous, current] = [current, previous];
    const bic = n * Math.log(sumOfSquares(rest)) + CHARGE_PER_DEGREE * degree * Math.log(n);
    if (degree >= LOWEST_DEGREE && bic < best.bic) best = { rest: rest.slice(), bic };
  }
  return best.rest;
}
