import type { Signal } from '../model/signal.ts';
import { EPOCH_SECONDS } from '../model/stages.ts';
import { mean, median } from '../signal/statistics.ts';
import { Welch } from '../signal/welch.ts';
import { ANALYSIS_RATE_HZ, analysisSamples, chunksOver, MARGIN_SECONDS } from '../spindles/chunks.ts';
import { cleanChunk } from '../spindles/cleaning/clean.ts';

/** They begin above what amplifiers' high-passes change, and end below their low-passes and most interference. */
export const STAGING_BANDS_HZ = [
  [0.7, 2],
  [2, 4],
  [4, 8],
  [8, 11],
  [11, 16],
  [16, 20],
] as const;
const WINDOW = 256;
/** An unbroken epoch holds 22 windows. */
const FEWEST_WINDOWS = 8;
/** Scorers carry N2 on between spindles, so an epoch is also judged by the three on either side. */
const NEIGHBOURS = 3;

export interface Epoch {
  start: number;
  values: number[];
}

/** The log power of each band, in every epoch that is recorded and not flat. */
export function measureEpochs(signal: Signal, onProgress?: (fraction: number) => void): Epoch[] {
  const welch = new Welch(WINDOW);
  const size = EPOCH_SECONDS * ANALYSIS_RATE_HZ;
  const margin = MARGIN_SECONDS * ANALYSIS_RATE_HZ;
  const binAt = (hz: number): number => Math.ceil((hz * WINDOW) / ANALYSIS_RATE_HZ);
  const chunks = chunksOver(signal.segments);
  const epochs: Epoch[] = [];
  for (const [done, chunk] of chunks.entries()) {
    const raw = analysisSamples(signal, chunk);
    // A heartbeat raises the fast bands, so that sleep would pass for wake.
    const [recorded, cleaned] = [raw, cleanChunk(raw).samples].map(({ values }) => values.subarray(margin, -margin));
    for (let from = 0; from < cleaned.length; from += size) {
      welch.add(cleaned.subarray(from, from + size));
      const usable = welch.windows >= FEWEST_WINDOWS && !isMostlyFlat(recorded.subarray(from, from + size));
      const density = welch.take(ANALYSIS_RATE_HZ);
      const powers = STAGING_BANDS_HZ.map(([low, high]) => Math.log(mean(density.subarray(binAt(low), binAt(high)))));
      if (usable && powers.every(Number.isFinite))
        epochs.push({ start: chunk.start + from / ANALYSIS_RATE_HZ, values: powers });
    }
    onProgress?.((done + 1) / chunks.length);
  }
  return epochs;
}

/** Resampling leaves a held value with a ripple at the limit of single precision. */
function isMostlyFlat(samples: Float32Array): boolean {
  let still = 0;
  for (let i = 1; i < samples.length; i++)
    if (Math.abs(samples[i] - samples[i - 1]) <= 1e-6 * Math.abs(samples[i])) still++;
  return still > samples.length / 2;
}

/**
 * Each band against the epoch's other bands, and against the same band's median over the recording; then the mean of
 * all those over the neighbouring epochs. They are logs of ratios, so the gain cancels.
 */
export function describeEpochs(epochs: readonly Epoch[]): Epoch[] {
  const usual = STAGING_BANDS_HZ.map((_, band) => median(epochs.map(({ values }) => values[band])));
  const own = epochs.map(({ start, values }) => {
    const level = mean(values);
    return {
      start,
      values: [...values.map((power) => power - level), ...values.map((power, band) => power - usual[band])],
    };
  });
  return own.map(({ start, values }, i) => {
    const near = own
      .slice(Math.max(i - NEIGHBOURS, 0), i + NEIGHBOURS + 1)
      .filter((other) => Math.abs(other.start - start) <= NEIGHBOURS * EPOCH_SECONDS);
    return { start, values: [...values, ...values.map((_, k) => mean(near.map((other) => other.values[k])))] };
  });
}
