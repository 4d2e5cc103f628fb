// Steady muscle tone adds to the other waves, and a low-pass filter turns the band down beneath them. Either lowers the
// salience of every spindle. Both show in the night's usual spectrum, from which this works out an allowance.
import { sum } from 'd3-array';
import type { Span } from '../../model/spans.ts';
import type { QualityNote } from '../../model/spindle.ts';
import { sampleRange, type Samples } from '../../signal/samples.ts';
import { newFloats } from '../../scratch.ts';
import { median } from '../../signal/statistics.ts';
import { difference, hann, periodograms } from '../../signal/vectors.ts';
import { ANALYSIS_RATE_HZ } from '../chunks.ts';

/** The edges of delta, theta and alpha, sigma, two bands of beta, and what lies above the other waves. */
const EDGES_HZ = [1.5, 4, 10.5, 16, 20, 24, 28];
const BANDS = EDGES_HZ.length - 1;
const SIZE = 128;
const TAPER = hann(SIZE);
const BIN_HZ = ANALYSIS_RATE_HZ / SIZE;
const EDGE_BINS = EDGES_HZ.map((hz) => Math.round(hz / BIN_HZ));
/** They weight power by frequency, as salience does, and undo the differencing. */
const WEIGHTS = Float32Array.from({ length: SIZE / 2 }, (_, bin) => bin / Math.sin((Math.PI * bin) / SIZE) ** 2);
/** Out of step with the epochs, and with anything else that recurs at round intervals. */
const STEP = 937;
const FEWEST_WINDOWS = 24;

/** Ratios of weighted power per hertz in adults' sleep. Beta is from 16 to 24 Hz, and the top from 24 to 28 Hz. */
const ORDINARY = { betaToTheta: { least: 0.085, most: 0.15 }, leastTopToBeta: 0.33 };
/** No allowance lifts the band's power above this share of the other waves', or noise alone would give spindles. */
const MOST_SIGMA_TO_OTHERS = 0.36;
/** A smaller allowance is within the differences between patients. */
const LEAST_ALLOWANCE = 1.05;
const SIGMA_HZ = 13.5;
const BETA_HZ = 19;

export interface Allowance {
  cause: 'muscle' | 'low-pass';
  /** By how much the band has sunk against the other waves, in amplitude. */
  loss: number;
  /** How much of that is made up for: from 1 to `loss`. */
  factor: number;
}

/** The weighted power in each band, for a window every 9 s or so. */
export function sampleBandPowers(samples: Samples, spans: readonly Span[]): Float32Array {
  const starts: number[] = [];
  for (const span of spans) {
    const { from, to } = sampleRange(samples, span);
    for (let at = Math.ceil((samples.first + from) / STEP) * STEP - samples.first; at + SIZE <= to; at += STEP)
      starts.push(at);
  }
  const windows = newFloats(starts.length * SIZE);
  starts.forEach((at, i) => windows.set(samples.values.subarray(at, at + SIZE), i * SIZE));
  const slope = difference(windows);
  for (let i = 0; i < starts.length; i++) slope[i * SIZE] = 0;
  const rows = periodograms(
    slope,
    starts.map((_, i) => i * SIZE),
    TAPER,
    SIZE,
  );
  const powers = new Float32Array(starts.length * BANDS);
  for (let i = 0; i < powers.length; i++) {
    const [row, band] = [(Math.floor(i / BANDS) * SIZE) / 2, i % BANDS];
    for (let bin = EDGE_BINS[band]; bin < EDGE_BINS[band + 1]; bin++) powers[i] += WEIGHTS[bin] * rows[row + bin];
  }
  return powers;
}

/** From all of a night's `sampleBandPowers`, end to end. Null if its spectrum is ordinary. */
export function findAllowance(powers: Float32Array): Allowance | null {
  const windows = powers.length / BANDS;
  if (windows < FEWEST_WINDOWS) return null;
  const usual = EDGES_HZ.slice(1).map((_, band) =>
    median(Float32Array.from({ length: windows }, (_, i) => powers[i * BANDS + band])),
  );
  const density = (from: number, to: number): number => sum(usual.slice(from, to)) / (EDGE_BINS[to] - EDGE_BINS[from]);
  const [delta, theta, sigma, lowBeta, highBeta] = usual;
  const beta = lowBeta + highBeta;
  const others = delta + theta + beta;
  const [betaToTheta, topToBeta] = [density(3, 5) / density(1, 2), density(5, 6) / density(3, 5)];
  const { least, most } = ORDINARY.betaToTheta;
  const allow = (cause: Allowance['cause'], powerLoss: number): Allowance | null => {
    const [loss, room] = [Math.sqrt(powerLoss), Math.sqrt((MOST_SIGMA_TO_OTHERS * others) / sigma)];
    return loss >= LEAST_ALLOWANCE ? { cause, loss, factor: Math.max(Math.min(loss, room), 1) } : null;
  };
  if (betaToTheta > most) return allow('muscle', others / (delta + theta + (beta * most) / betaToTheta));
  // Two poles that take this much from beta take this much from sigma.
  const isFiltered = betaToTheta < least && topToBeta < ORDINARY.leastTopToBeta;
  return isFiltered ? allow('low-pass', 1 + (least / betaToTheta - 1) * (SIGMA_HZ / BETA_HZ) ** 4) : null;
}

const CAUSES = {
  muscle: 'holds much steady fast activity, as from muscle tone or a sedative',
  'low-pass': 'is weak above the spindle band, as behind a low-pass filter set under 30 Hz',
};
const HEADLINES = {
  muscle: 'Steady fast activity makes the count less certain',
  'low-pass': 'What looks like a low-pass filter makes the count less certain',
};
/** A smaller loss is common, and costs under a tenth of the spindles. */
const LOSS = { named: 1.1, large: 1.2 };

export function describeAllowance(channel: string, allowance: Allowance | null): QualityNote[] {
  if (!allowance || allowance.loss < LOSS.named) return [];
  const outcome =
    allowance.factor >= LEAST_ALLOWANCE
      ? 'The detector allowed for that in part, but the count is less certain.'
      : 'That may lower the count.';
  const headline = allowance.loss >= LOSS.large ? HEADLINES[allowance.cause] : null;
  return [{ text: `${channel} ${CAUSES[allowance.cause]}. ${outcome}`, headline }];
}
