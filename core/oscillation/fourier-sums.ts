/** The partial sums L(k, ω) = Σ x(t) e^{iωt} over t < k, for k = 0, …, n. */
export interface FourierSums {
  omega: number;
  re: Float64Array;
  im: Float64Array;
}

export function fourierSums(series: ArrayLike<number>, omega: number): FourierSums {
  const n = series.length;
  const both = new Float64Array(2 * (n + 1));
  const re = both.subarray(0, n + 1);
  const im = both.subarray(n + 1);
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
