import { mean } from './statistics.ts';

/**
 * A stretch of any length, less its mean and under a Hann window. The function returned gives its one-sided density in
 * units² / Hz at any frequency.
 */
export function hannPeriodogram(values: Float32Array, rateHz: number): (hz: number) => number {
  const level = mean(values);
  const tapered = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++)
    tapered[i] = (values[i] - level) * Math.sin((Math.PI * i) / values.length) ** 2;
  const scale = 2 / ((3 / 8) * values.length * rateHz);
  return (hz) => scale * powerAt(tapered, (2 * Math.PI * hz) / rateHz);
}

/** The squared modulus of the Fourier sum at `omega` radians per sample, by Goertzel's recurrence. */
export function powerAt(values: Float64Array, omega: number): number {
  const twiceCosine = 2 * Math.cos(omega);
  let last = 0;
  let earlier = 0;
  for (let i = 0; i < values.length; i++) {
    const next = values[i] - earlier + twiceCosine * last;
    earlier = last;
    last = next;
  }
  return last * last + earlier * earlier - twiceCosine * last * earlier;
}
