import type { Span } from '../model/spans.ts';
import { convolve } from './convolve.ts';
import { resamplingKernel, type Kernel } from './resampling-kernel.ts';
import { asHeldSource, timeAt, type Samples, type Source } from './samples.ts';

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
  return resampleWith(kernel, asHeldSource(samples), rateHz, span);
}

function resampleWith(kernel: Kernel, source: Source, rateHz: number, span: Span): Samples {
  const first = Math.round(span.start * rateHz);
  return { rateHz, first, values: convolve(kernel, source, first, Math.max(Math.round(span.end * rateHz) - first, 0)) };
}
