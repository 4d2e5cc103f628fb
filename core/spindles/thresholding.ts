// The steps that detectors share if they hold a measure against a threshold taken from the whole night.
import { intersectSpans } from '../model/spans.ts';
import type { Detection } from '../model/spindle.ts';
import { sampleRange, timeAt, type SampleRange, type Samples } from '../signal/samples.ts';
import type { Chunk } from './detector.ts';

/** The searched part of a chunk's own span, as positions in its samples. */
export function ownRanges({ samples, searched, span }: Chunk): SampleRange[] {
  return intersectSpans(searched, [span]).map((part) => sampleRange(samples, part));
}

export interface Moments {
  count: number;
  sum: number;
  squares: number;
}

/** The moments of a measure that has a value for each of the chunk's samples, over the searched time. */
export function surveyMoments(chunk: Chunk, measure: Float32Array): Moments {
  const moments = { count: 0, sum: 0, squares: 0 };
  for (const { from, to } of ownRanges(chunk)) {
    for (let i = from; i < to; i++) {
      if (Number.isNaN(measure[i])) continue;
      moments.count++;
      moments.sum += measure[i];
      moments.squares += measure[i] ** 2;
    }
  }
  return moments;
}

/** NaN if nothing was searched, and no value is above that. */
export function poolMoments(parts: readonly Moments[]): { mean: number; sd: number } {
  const total = (key: keyof Moments): number => parts.reduce((sum, part) => sum + part[key], 0);
  const mean = total('sum') / total('count');
  return { mean, sd: Math.sqrt(Math.max(total('squares') / total('count') - mean ** 2, 0)) };
}

/** Joins neighbours that are fewer than `gap` samples apart, unless together they would be longer than `longest`. */
export function joinRanges(ranges: readonly SampleRange[], gap: number, longest = Infinity): SampleRange[] {
  const joined: SampleRange[] = [];
  for (const range of ranges) {
    const last = joined.at(-1);
    if (last && range.from - last.to < gap && range.to - last.from <= longest) last.to = range.to;
    else joined.push({ ...range });
  }
  return joined;
}

export function rangesLasting(
  ranges: readonly SampleRange[],
  [shortest, longest]: readonly [number, number],
  rateHz: number,
): SampleRange[] {
  return ranges.filter(({ from, to }) => (to - from) / rateHz >= shortest && (to - from) / rateHz <= longest);
}

export function rangeAsDetection(samples: Samples, { from, to }: SampleRange): Detection {
  return { onset: timeAt(samples, from), duration: (to - from) / samples.rateHz, minSensitivity: 0, evidence: null };
}
