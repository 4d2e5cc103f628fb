// The night's background: the median amplitude of the band over the searched time. Chunks count their values into
// bins, so that the median is the same in whatever order they are added, and memory does not grow with the night.
import { intersectSpans, type Span } from '../../model/spans.ts';
import { DEFAULT_SETTINGS, type DetectionSettings } from '../../model/spindle.ts';
import { sampleRange, type Samples, type Source } from '../../signal/samples.ts';
import { concatenate } from '../../signal/statistics.ts';
import { chunksOver } from '../chunks.ts';
import { cleanedSamples } from '../cleaning/clean.ts';
import { findAllowance, sampleBandPowers, type Allowance } from './allowance.ts';
import { filterTrace, type BandHz } from './trace.ts';

/** How many of the envelope's values fell in each bin from `first` on. */
interface Levels {
  first: number;
  counts: Int32Array;
}

/** What one chunk adds to the picture of the night. */
export interface Survey {
  levels: Levels;
  bandPowers: Float32Array;
}

type Settings = Pick<DetectionSettings, 'bandHz' | 'autoBand' | 'clean'>;

/** A value's bin is the leading bits of its power, which need no logarithm. A bin is under 1% of amplitude wide. */
const DROPPED_BITS = 17;
const BINS = 2 ** (31 - DROPPED_BITS);

export function surveyBackground(samples: Samples, spans: readonly Span[], settings: Settings): Survey {
  // A band that was widened for slow spindles takes in alpha too, which must not raise the bar for the fast ones.
  const bandHz = settings.autoBand ? DEFAULT_SETTINGS.bandHz : settings.bandHz;
  return { levels: countLevels(samples, spans, bandHz), bandPowers: sampleBandPowers(samples, spans) };
}

export function allowanceFor(surveys: readonly Survey[]): Allowance | null {
  return findAllowance(
    concatenate(
      surveys.map(({ bandPowers }) => bandPowers),
      Float32Array,
    ),
  );
}

/** RMS microvolts, less any allowance. Null if there was no signal to measure. */
export function estimateBackground(surveys: readonly Survey[]): number | null {
  const level = medianLevel(surveys.map(({ levels }) => levels));
  return level && level / (allowanceFor(surveys)?.factor ?? 1);
}

/** Zeros between calls. */
const counts = new Int32Array(BINS);

export function countLevels(samples: Samples, spans: readonly Span[], bandHz: BandHz): Levels {
  const { envelope } = filterTrace(samples, bandHz);
  const bits = new Int32Array(envelope.values.buffer, envelope.values.byteOffset, envelope.values.length);
  let [first, last] = [BINS, 0];
  for (const span of spans) {
    const { from, to } = sampleRange(envelope, span);
    for (let i = from; i < to; i++) {
      const bin = bits[i] >> DROPPED_BITS;
      if (bin <= 0) continue;
      counts[bin]++;
      if (bin < first) first = bin;
      if (bin > last) last = bin;
    }
  }
  const levels = { first, counts: counts.slice(first, last + 1) };
  counts.fill(0, first, last + 1);
  return levels;
}

export function medianLevel(parts: readonly Levels[]): number | null {
  const pooled = new Float64Array(BINS);
  let total = 0;
  for (const { first, counts } of parts) {
    for (let i = 0; i < counts.length; i++) {
      pooled[first + i] += counts[i];
      total += counts[i];
    }
  }
  if (total === 0) return null;
  let bin = 0;
  for (let below = pooled[0]; 2 * below < total; below += pooled[bin]) bin++;
  const middle = Int32Array.of((bin + 0.5) * 2 ** DROPPED_BITS);
  return Math.sqrt(new Float32Array(middle.buffer)[0]);
}

/** What a run over `searched` would take as the background. It reads all of that time, so keep the answer. */
export function measureBackground(signal: Source, searched: readonly Span[], settings: Settings): number | null {
  return estimateBackground(
    chunksOver(searched).map((chunk) =>
      surveyBackground(cleanedSamples(signal, chunk, settings.clean), intersectSpans(searched, [chunk]), settings),
    ),
  );
}
