import type { Signal } from '../model/signal.ts';
import type { Span } from '../model/spans.ts';
import { newFloats } from '../scratch.ts';

/** A stretch of a signal on the recording's time line: `values[i]` lies at (first + i) / rateHz seconds. */
export interface Samples {
  rateHz: number;
  first: number;
  /** NaN where nothing was recorded. */
  values: Float32Array;
}

/** Positions in an array: `from` included, `to` not. */
export interface SampleRange {
  from: number;
  to: number;
}

export type Source = Pick<Signal, 'rateHz' | 'read'>;

export function readSamples({ rateHz, read }: Source, { start, end }: Span): Samples {
  const first = Math.round(start * rateHz);
  return { rateHz, first, values: read(first, Math.round(end * rateHz) - first) };
}

/** Reads from memory. What it returns may be a view of the samples, so it must not be changed. */
export function asSource({ rateHz, first, values }: Samples): Source {
  const read = (wanted: number, count: number): Float32Array => {
    const from = wanted - first;
    const held = values.subarray(Math.max(from, 0), Math.max(from + count, 0));
    if (held.length === count) return held;
    const padded = new Float32Array(count).fill(NaN);
    if (held.length > 0) padded.set(held, Math.max(-from, 0));
    return padded;
  };
  return { rateHz, read };
}

/** As `asSource`, but the first and last values are held beyond the ends, as a filter needs. */
export function asHeldSource({ rateHz, first, values }: Samples): Source {
  const read = (wanted: number, count: number): Float32Array => {
    const from = wanted - first;
    const before = Math.min(Math.max(-from, 0), count);
    const inside = values.subarray(Math.max(from, 0), Math.max(from + count, 0));
    const held = newFloats(count).fill(values[0], 0, before);
    held.set(inside, before);
    return held.fill(values[values.length - 1], before + inside.length);
  };
  return { rateHz, read };
}

export function timeAt({ rateHz, first }: Samples, index: number): number {
  return (first + index) / rateHz;
}

/** The positions in `values` that a span covers, cut to the stretch. */
export function sampleRange({ rateHz, first, values }: Samples, { start, end }: Span): SampleRange {
  const indexAt = (time: number): number => Math.min(Math.max(Math.round(time * rateHz) - first, 0), values.length);
  return { from: indexAt(start), to: indexAt(end) };
}

export function runsWhere(values: ArrayLike<number>, holds: (value: number) => boolean): SampleRange[] {
  const runs: SampleRange[] = [];
  for (let i = 0; i < values.length; i++) {
    const from = i;
    while (i < values.length && holds(values[i])) i++;
    if (i > from) runs.push({ from, to: i });
  }
  return runs;
}

/** The unbroken runs of values that are not NaN. */
export function recordedRuns(values: Float32Array): SampleRange[] {
  const unbroken = values.length > 0 && !values.includes(NaN);
  return unbroken ? [{ from: 0, to: values.length }] : runsWhere(values, (value) => !Number.isNaN(value));
}
