import { Random } from '../../../core/random.ts';

/** `mean(t)` for t from 0, in white noise. */
export function noisy(n: number, mean: (t: number) => number, deviation = 0.5, seed = 1): Float64Array {
  const random = new Random(seed);
  return Float64Array.from({ length: n }, (_, t) => mean(t) + deviation * random.normal());
}

/** At ω = 0.7, with amplitude 2 and phase 1, from sample 200 up to 400. */
export const burst = (t: number) => (t >= 200 && t < 400 ? 2 * Math.cos(0.7 * t + 1) : 0);
