import { newDoubles } from '../scratch.ts';

/** The partial sums L(k, ω) = Σ x(t) e^{iωt} over t < k, for k = 0, …, n. */
export interface FourierSums {
  omega: number;
  re: Float64Array;
  im: Float64Array;
}

/** A search over many frequencies can pass its last result as `spare`, which is then overwritten. */
export function fourierSums(series: ArrayLike<number>, omega: number, spare?: FourierSums): FourierSums {
  const n = series.length;
  const re = spare?.re ?? newDoubles(n + 1);
  const im = spare?.im ?? newDoubles(n + 1);
  const stepRe = Math.cos(omega);
  const stepIm = Math.sin(omega);
  for (let t = 0, cos = 1, sin = 0, sumRe = 0, sumIm = 0; t < n; t++) {
    re[t + 1] = sumRe += series[t] * cos;
    im[t + 1] = sumIm += series[t] * sin;
    const nextCos = cos * stepRe - sin * stepIm;
    sin = sin * stepRe + cos * stepIm;
    cos = nextCos;
  }
  return { omega, re, im };
}

/** From partial sums: the sum of the `width` terms before `centre`, less that of the `width` terms from it on. */
export function blockDifference(sums: Float64Array, centre: number, width: number): number {
  return 2 * sums[centre] - sums[centre - width] - sums[centre + width];
}

/** The noise's long-run variance at this frequency from `start` up to `end`, by the differenced estimator. */
export function longRunVariance({ re, im }: FourierSums, blockSize: number, start: number, end: number): number {
  let total = 0;
  for (let t = start; t < end; t++) {
    const centre = Math.min(Math.max(t, blockSize), re.length - 1 - blockSize);
    total += blockDifference(re, centre, blockSize) ** 2 + blockDifference(im, centre, blockSize) ** 2;
  }
  return total / (2 * blockSize * (end - start));
}
