import type { Span } from '../model/spans.ts';
import { resamplingKernel, type Kernel } from './resampling-kernel.ts';
import { sourceOf, timeAt, type Samples, type Source } from './samples.ts';

/**
 * A span of a signal on the grid of `rateHz`. A sample's value does not depend on the span that was asked for.
 * Frequencies up to 0.3 × `rateHz` are kept and those from 0.5 × `rateHz` removed, even where the rate stays the same,
 * so that one EEG gives the same samples whatever rate it was stored at. At 100 Hz that removes mains hum.
 */
export function resample(source: Source, rateHz: number, span: Span): Samples {
  const passHz = Math.min(0.3 * rateHz, 0.4 * source.rateHz);
  const stopHz = Math.min(0.5 * rateHz, 0.6 * source.rateHz);
  return resampleWith(resamplingKernel(source.rateHz, rateHz, passHz, stopHz), source, rateHz, span);
}

/** The same stretch at a lower rate. Frequencies up to `keepHz` are kept clean; those above it may hold aliases. */
export function decimate(samples: Samples, rateHz: number, keepHz: number): Samples {
  const span = { start: timeAt(samples, 0), end: timeAt(samples, samples.values.length) };
  const kernel = resamplingKernel(samples.rateHz, rateHz, keepHz, rateHz - keepHz);
  return resampleWith(kernel, sourceOf(samples), rateHz, span);
}

function resampleWith(kernel: Kernel, source: Source, rateHz: number, span: Span): Samples {
  const first = Math.round(span.start * rateHz);
  const values = new Float32Array(Math.max(Math.round(span.end * rateHz) - first, 0));
  const { phases, taps, stride } = kernel;
  const inputFirst = Math.floor(Math.round(first * stride) / phases);
  const input = source.read(inputFirst - taps / 2 + 1, Math.ceil((values.length * stride) / phases) + taps + 1);
  convolve(kernel, input, first, inputFirst, values);
  return { rateHz, first, values };
}

function convolve(kernel: Kernel, input: Float32Array, first: number, inputFirst: number, output: Float32Array): void {
  const { phases, taps, stride, weights } = kernel;
  for (let i = 0; i < output.length; i++) {
    const position = (Math.round((first + i) * stride) - inputFirst * phases) | 0;
    const at = (position / phases) | 0;
    const row = (position - at * phases) * taps;
    let even = 0;
    let odd = 0;
    for (let k = 0; k < taps; k += 2) {
      even += weights[row + k] * input[at + k];
      odd += weights[row + k + 1] * input[at + k + 1];
    }
    const sum = even + odd;
    output[i] = Number.isNaN(sum) ? besideGap(kernel, row, input, at) : sum;
  }
}

/** Where the kernel reaches into a gap, the last recorded value stands in for what is missing. */
function besideGap({ taps, weights }: Kernel, row: number, input: Float32Array, at: number): number {
  const centre = taps / 2 - 1;
  if (Number.isNaN(input[at + centre])) return NaN;
  let [low, high] = [centre, centre];
  while (low > 0 && !Number.isNaN(input[at + low - 1])) low--;
  while (high < taps - 1 && !Number.isNaN(input[at + high + 1])) high++;
  let sum = 0;
  for (let k = 0; k < taps; k++) sum += weights[row + k] * input[at + Math.min(Math.max(k, low), high)];
  return sum;
}
