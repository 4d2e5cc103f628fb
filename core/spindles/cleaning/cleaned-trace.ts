// The cleaned EEG over any stretch, for the screen.
import { intersectSpans, type Span } from '../../model/spans.ts';
import { readSamples, sampleRange, type Samples, type Source } from '../../signal/samples.ts';
import { concatenate } from '../../signal/statistics.ts';
import { ANALYSIS_RATE_HZ, analysisSamples, chunksOver } from '../chunks.ts';
import { cleanChunk, type Cleaned } from './clean.ts';

export interface CleanedTrace extends Samples {
  /** What was taken out of this stretch. If nothing, the samples are as recorded, at their own rate. */
  subtracted: ('heartbeat' | 'tone')[];
}

/** Each chunk is cleaned whole and once, exactly as a run cleans it. `done` holds the signal's cleaned chunks by start. */
export function readCleanedTraces(
  signal: Source,
  spans: readonly Span[],
  done = new Map<number, Cleaned>(),
): CleanedTrace[] {
  const clean = (chunk: Span): Cleaned => {
    const cleaned = done.get(chunk.start) ?? cleanChunk(analysisSamples(signal, chunk));
    done.set(chunk.start, cleaned);
    return cleaned;
  };
  return spans.map((span) => {
    const chunks = chunksOver([span]);
    const found = chunks.map((chunk) => clean(chunk).disturbances);
    const subtracted: CleanedTrace['subtracted'] = [];
    if (found.some(({ heartbeat }) => heartbeat && heartbeat !== 'faint')) subtracted.push('heartbeat');
    if (found.some(({ tones }) => tones.length > 0)) subtracted.push('tone');
    if (subtracted.length === 0) return { ...readSamples(signal, span), subtracted };
    const parts = chunks.map((chunk) => {
      const { samples } = clean(chunk);
      const { from, to } = sampleRange(samples, intersectSpans([span], [chunk])[0]);
      return samples.values.subarray(from, to);
    });
    const first = Math.round(span.start * ANALYSIS_RATE_HZ);
    return { rateHz: ANALYSIS_RATE_HZ, first, values: concatenate(parts, Float32Array), subtracted };
  });
}
