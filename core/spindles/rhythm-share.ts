// The share of the time in which stage 1 finds a rhythm in the band. It needs no limit on amplitude, and its value in
// noise is known, so it shows whether a count of spindles rests on anything but the background.
import { range } from 'd3-array';
import { intersectSpans, type Span } from '../model/spans.ts';
import type { DetectionSettings } from '../model/spindle.ts';
import { Multipliers } from '../oscillation/multipliers.ts';
import { Random } from '../random.ts';
import { decimate } from '../signal/resample.ts';
import { sampleRange, type Source } from '../signal/samples.ts';
import { concatenate, median } from '../signal/statistics.ts';
import { correlate, difference, hann, periodograms } from '../signal/vectors.ts';
import { BAND_LIMITS_HZ } from './checks.ts';
import { chunksOver } from './chunks.ts';
import { cleanedSamples } from './cleaning/clean.ts';
import { testBand } from './two-stage/stages.ts';
import type { BandHz } from './two-stage/trace.ts';
import { differenceGain, RATE_HZ, toOmega } from './two-stage/tuning.ts';

/** How many windows were tested, and how many held a rhythm. Those of several stages may be added. */
export interface RhythmCount {
  windows: number;
  rhythmic: number;
}

/** The test's level, and so the share in noise. */
export const CHANCE_SHARE = 0.05;
export const RHYTHM_WINDOW_SECONDS = 5;
/** Five minutes. With fewer, a true share of 15% would often not be told from chance. */
const FEWEST_WINDOWS = 60;
/** The test is approximate: waking EEG gives up to this share. */
const HIGHEST_CHANCE_SHARE = 0.07;
/** A one-sided limit of 95%. */
const STANDARD_ERRORS = 1.645;

const WINDOW = RHYTHM_WINDOW_SECONDS * RATE_HZ;
/** Few, since only the share matters. The test holds its level with any number. */
const REPLICATES = 39;
/** If all windows shared one draw of multipliers, its chance error would move the whole share by a third. */
const DRAWS = 32;

/** The whitening filter has twice this many taps, and one more. */
const FILTER_REACH = 49;
const WHITENED_HZ = [1, 24];
/** The background is taken as a power law, from this far below the band to this far above it. */
const BRIDGE_HZ = { below: 1.5, above: 0.5 };
const SPECTRUM_TAPER = hann(2 * RATE_HZ);
const SPECTRUM_SIZE = 128;
const BIN_HZ = RATE_HZ / SPECTRUM_SIZE;

/** One count for each of `stages`, which are each one stage's counted time. Each is whitened by its own spectrum. */
export function countRhythms(
  signal: Source,
  stages: readonly (readonly Span[])[],
  { bandHz, seed, clean }: Pick<DetectionSettings, 'bandHz' | 'seed' | 'clean'>,
): RhythmCount[] {
  const draws = drawsFor(seed);
  return readWindows(signal, stages, clean).map((windows) => {
    if (windows.length === 0) return { windows: 0, rhythmic: 0 };
    const taps = designWhitening(medianSpectrum(windows), bandHz);
    const rhythmic = windows.filter((window, i) => {
      const multipliers = draws[Math.floor((i * DRAWS) / windows.length)];
      const settings = { level: CHANCE_SHARE, replicates: REPLICATES, multipliers, stopEarly: true };
      return testBand(correlate(window, taps), bandHz, settings).significant;
    });
    return { windows: windows.length, rhythmic: rhythmic.length };
  });
}

let latest: { seed: number; draws: Multipliers[] } | undefined;

/** Kept from channel to channel, since drawing them takes longer than testing a short recording. */
function drawsFor(seed: number): Multipliers[] {
  if (latest?.seed !== seed)
    latest = { seed, draws: range(DRAWS).map((draw) => new Multipliers(new Random(seed, draw))) };
  return latest.draws;
}

/** From 0 to 1. Null if there is too little time to say. */
export function rhythmShare({ windows, rhythmic }: RhythmCount): number | null {
  return windows < FEWEST_WINDOWS ? null : rhythmic / windows;
}

/** False also where there is too little time to say. */
export function mayBeChance(count: RhythmCount): boolean {
  const share = rhythmShare(count);
  const standardError = Math.sqrt((HIGHEST_CHANCE_SHARE * (1 - HIGHEST_CHANCE_SHARE)) / count.windows);
  return share !== null && share <= HIGHEST_CHANCE_SHARE + STANDARD_ERRORS * standardError;
}

/**
 * The differenced EEG in each stage's windows, with room for the filter on either side. The windows lie on a fixed
 * grid, since a test holds its level only where the window was not chosen for a burst.
 */
function readWindows(signal: Source, stages: readonly (readonly Span[])[], clean?: boolean): Float32Array[][] {
  const windows = stages.map((): Float32Array[] => []);
  for (const chunk of chunksOver(stages.flat())) {
    const samples = decimate(cleanedSamples(signal, chunk, clean), RATE_HZ, BAND_LIMITS_HZ[1]);
    const slope = difference(samples.values);
    stages.forEach((spans, stage) => {
      for (const span of intersectSpans(spans, [chunk])) {
        const { from, to } = sampleRange(samples, span);
        const first = Math.ceil((samples.first + from) / WINDOW) * WINDOW - samples.first;
        for (let at = first; at + WINDOW <= to; at += WINDOW)
          windows[stage].push(slope.subarray(at - FILTER_REACH, at + WINDOW + FILTER_REACH));
      }
    });
  }
  return windows;
}

/** The median spectrum of the EEG before it was differenced, in bins of `BIN_HZ`. */
function medianSpectrum(windows: readonly Float32Array[]): number[] {
  const starts = windows.flatMap(({ length }, i) => [0, WINDOW / 2].map((at) => i * length + FILTER_REACH + at));
  const rows = periodograms(concatenate(windows, Float32Array), starts, SPECTRUM_TAPER, SPECTRUM_SIZE);
  const bins = SPECTRUM_SIZE / 2;
  return range(bins).map(
    (bin) => median(starts.map((_, row) => rows[row * bins + bin])) / differenceGain(bin * BIN_HZ) ** 2,
  );
}

/** Taps that make the differenced background level. The band is bridged, or they would level the spindles away too. */
function designWhitening(spectrum: readonly number[], [lowHz, highHz]: BandHz): Float32Array {
  const [low, high] = [lowHz - BRIDGE_HZ.below, highHz + BRIDGE_HZ.above].map((hz) => Math.round(hz / BIN_HZ));
  const background = (bin: number): number =>
    bin > low && bin < high
      ? spectrum[low] * (spectrum[high] / spectrum[low]) ** (Math.log(bin / low) / Math.log(high / low))
      : spectrum[bin];
  const bins = range(Math.ceil(WHITENED_HZ[0] / BIN_HZ), WHITENED_HZ[1] / BIN_HZ);
  const gains = bins.map((bin) => (background(bin) > 0 ? background(bin) ** -0.5 / differenceGain(bin * BIN_HZ) : 0));
  return hann(2 * FILTER_REACH + 1).map(
    (taper, i) =>
      taper * bins.reduce((sum, bin, k) => sum + gains[k] * Math.cos(toOmega(bin * BIN_HZ) * (i - FILTER_REACH)), 0),
  );
}
