// What a few seconds of EEG here and there show of its filters, its polarity and the depth of sleep.
import type { ChannelFault, ChannelNotes } from '../../model/signal-checks.ts';
import type { Signal } from '../../model/signal.ts';
import { withScratch } from '../../scratch.ts';
import { mean, median } from '../../signal/statistics.ts';
import { Welch } from '../../signal/welch.ts';

/** Neighbouring samples are averaged down to between this rate and twice it, so the cost does not grow with the rate. */
const LEAST_RATE_HZ = 50;
const WINDOW = 512;
export const LONGEST_EXCERPT_SECONDS = WINDOW / 32;
/** Fewer say too little for a warning. */
const FEWEST_EXCERPTS = 8;

/** The AASM asks for 0.3 Hz, and 0.5 Hz is common. Above this, most of a slow oscillation is gone. */
const HIGHEST_HIGH_PASS_HZ = 0.75;
const SIGMA_HZ = [11, 16] as const;

export interface Excerpt {
  values: Float32Array;
  rateHz: number;
}

export function readExcerpt({ read, rateHz }: Signal, time: number): Excerpt {
  const size = Math.max(1, Math.floor(rateHz / LEAST_RATE_HZ));
  const values = new Float32Array(WINDOW);
  withScratch(() => {
    const recorded = read(Math.ceil(time * rateHz), WINDOW * size);
    for (let block = 0, i = 0; block < WINDOW; block++) {
      let sum = 0;
      for (const end = i + size; i < end; i++) sum += recorded[i];
      values[block] = sum / size;
    }
  });
  return { values, rateHz: rateHz / size };
}

let welch: Welch | undefined;

/** Gives the mean power density between two frequencies. */
function measureBands({ values, rateHz }: Excerpt): (low: number, high: number) => number {
  welch ??= new Welch(WINDOW);
  welch.add(values);
  const density = welch.take(rateHz);
  const binAt = (hz: number): number => Math.round((hz * WINDOW) / rateHz);
  return (low, high) => mean(density.subarray(binAt(low), binAt(high) + 1));
}

/** Headers are often wrong, as when they give a time constant as hertz, so the signal can overrule one. */
export function findFilterFault(excerpts: readonly Excerpt[], notes: ChannelNotes = {}): ChannelFault[] {
  const { highPassHz = 0, lowPassHz = Infinity } = notes;
  const bands = excerpts.length >= FEWEST_EXCERPTS ? excerpts.map(measureBands) : [];
  // EEG has more power at lower frequencies, so the first ratio is above 1 and the second far below it.
  const slowOverDelta = median(bands.map((band) => band(0.4, 0.6) / band(1.5, 3)));
  const sigmaOverLower = median(bands.map((band) => band(...SIGMA_HZ) / band(1, 6)));
  const hertz = (value: number): string => `${Number(value.toPrecision(2))} Hz`;
  const isStated = highPassHz > HIGHEST_HIGH_PASS_HZ && highPassHz < lowPassHz;

  if (sigmaOverLower > 20 || (isStated && highPassHz >= 5 && !(sigmaOverLower < 1))) {
    const upper = Number.isFinite(lowPassHz) ? ` to ${hertz(lowPassHz)}` : ' and above';
    return [{ kind: 'sigma only', stated: isStated ? hertz(highPassHz) + upper : null }];
  }
  const isBelieved = isStated && (highPassHz < 2 || !(slowOverDelta > 1));
  const faults: ChannelFault[] = [];
  if (isBelieved || slowOverDelta < 0.12)
    faults.push({ kind: 'high-pass', stated: isBelieved ? hertz(highPassHz) : null });
  if (lowPassHz >= 5 && lowPassHz < SIGMA_HZ[1] && highPassHz < lowPassHz)
    faults.push({ kind: 'low-pass', stated: hertz(lowPassHz) });
  return faults;
}

/** The usual correlation of two signals' slow waves, which rise and fall together over the whole head. */
export function correlateSlowWaves(first: readonly Excerpt[], second: readonly Excerpt[]): number {
  const correlations = first.map(({ values: a, rateHz }, k) => {
    const b = second[k].values;
    // The change over a quarter of a second is blind to drift, and largest for waves of about 2 Hz.
    const lag = Math.round(rateHz / 4);
    let [both, ofFirst, ofSecond] = [0, 0, 0];
    for (let i = lag; i < WINDOW; i++) {
      const x = a[i] - a[i - lag];
      const y = b[i] - b[i - lag];
      both += x * y;
      ofFirst += x * x;
      ofSecond += y * y;
    }
    return both / Math.sqrt(ofFirst * ofSecond);
  });
  return correlations.filter(Number.isFinite).length >= FEWEST_EXCERPTS ? median(correlations) : NaN;
}

/** High in N2 and N3, where slow waves and spindles outweigh the alpha and beta of wake. The gain cancels. */
export function measureDepth(excerpt: Excerpt): number {
  const band = measureBands(excerpt);
  return Math.log((band(1, 4) * band(11.5, 15)) / (band(8, 11) * band(16, 24)));
}
