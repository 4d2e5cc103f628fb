// The plug-in selector for the bootstraps' block sizes (the paper's supplement B).
import { blockDifference, fourierSums } from './fourier-sums.ts';

/** The selector's terms are smooth in ω, so this many frequencies give their average over a band. */
const FREQUENCIES_AVERAGED = 48;
const FEWEST_BLOCKS_PER_SIDE = 4;

/** ⌊n^exponent⌋, safe from rounding: 1000 ** (1 / 3) is just under 10. */
export function floorPower(n: number, exponent: number): number {
  return Math.floor(n ** exponent + 1e-9);
}

/** m for stage 1: the multivariate form, over the cosine and sine parts at the frequencies of W. */
export function selectBlockSize(series: ArrayLike<number>, omegas: ArrayLike<number>): number {
  const count = Math.min(FREQUENCIES_AVERAGED, omegas.length);
  const parts = Array.from({ length: count }, (_, i) => {
    const { re, im } = fourierSums(series, omegas[Math.floor(((i + 0.5) * omegas.length) / count)]);
    return [re, im];
  });
  return plugIn(parts.flat(), 'plain');
}

/** m′ for stage 2: the differenced form, over the cosine and sine parts at one frequency. */
export function selectChangeBlockSize(series: ArrayLike<number>, omega: number): number {
  const { re, im } = fourierSums(series, omega);
  return plugIn([re, im], 'differenced');
}

/**
 * The calibrated m. The plug-in value balances bias against variance, but the bias makes the test reject too often
 * while the variance does not. So it is doubled, as far as 2 n^(1/3): longer blocks would hide short bursts.
 */
export function calibratedBlockSize(series: ArrayLike<number>, omegas: ArrayLike<number>): number {
  const plugged = selectBlockSize(series, omegas);
  const usual = floorPower(series.length, 1 / 3);
  return Math.max(usual, plugged, 2 * Math.min(plugged, usual));
}

/** The calibrated m′, from residuals. The plug-in value is erratic at one frequency, so it is held within bounds. */
export function calibratedChangeBlockSize(residuals: ArrayLike<number>, omega: number, halfWidth: number): number {
  const plugged = Math.max(selectChangeBlockSize(residuals, omega), floorPower(residuals.length, 1 / 3));
  return Math.min(plugged, Math.ceil(halfWidth / FEWEST_BLOCKS_PER_SIDE));
}

type Estimator = 'plain' | 'differenced';

/** Minimises the mean squared error averaged over the parts, each of which is given by its partial sums. */
function plugIn(parts: Float64Array[], estimator: Estimator): number {
  const n = parts[0].length - 1;
  let squaredBias = 0;
  let variance = 0;
  for (const sums of parts) {
    squaredBias += ((estimator === 'plain' ? 1 : 1.5) * biasConstant(sums)) ** 2;
    variance += varianceConstant(sums, estimator);
  }
  const best = variance > 0 ? Math.floor(Math.cbrt((2 * squaredBias * n) / variance)) : 1;
  // A series with hardly any noise can ask for blocks longer than itself.
  return Math.max(1, Math.min(best, Math.floor(n / 8)));
}

/** Ĉ₂. */
function biasConstant(sums: Float64Array): number {
  const n = sums.length - 1;
  const lag = floorPower(n, 1 / 6);
  const count = n - 3 * lag + 1;
  let total = 0;
  for (let j = 0; j < count; j++) total += (sums[j + lag] - sums[j]) * blockDifference(sums, j + 2 * lag, lag);
  return (2 * total) / count;
}

/** Ĉ₁². */
function varianceConstant(sums: Float64Array, estimator: Estimator): number {
  const n = sums.length - 1;
  const pilot = floorPower(n, 1 / 3);
  const span = estimator === 'plain' ? pilot : 2 * pilot;
  const squares = new Float64Array(n - span + 2);
  for (let j = 0; j + span <= n; j++) {
    const block = estimator === 'plain' ? sums[j + pilot] - sums[j] : blockDifference(sums, j + pilot, pilot);
    squares[j + 1] = squares[j] + (block * block) / span;
  }
  const count = squares.length - 2 * pilot;
  let total = 0;
  for (let i = pilot; i < pilot + count; i++) total += blockDifference(squares, i, pilot) ** 2 / (2 * pilot);
  return total / (count * pilot);
}
