// The forms of the EEG that the detector reads. Every filter here is finite, so a value depends only on the second or
// so around it, and never on where the stretch was cut.
import { range, sum } from 'd3-array';
import type { DetectionSettings } from '../../model/spindle.ts';
import { newDoubles } from '../../scratch.ts';
import { decimate } from '../../signal/resample.ts';
import type { Samples } from '../../signal/samples.ts';
import { correlate, difference, hann, quadraturePower } from '../../signal/vectors.ts';
import { BAND_LIMITS_HZ } from '../checks.ts';
import { differenceGain, toOmega, RATE_HZ } from './tuning.ts';

export type BandHz = DetectionSettings['bandHz'];

export interface BandTrace {
  bandHz: BandHz;
  /** Differenced once, which takes out drift. 0 where nothing was recorded. */
  slope: Samples;
  /** The band's mean square in µV², smoothed over about half a second. */
  envelope: Samples;
}

/** Samples of `slope` for each of `envelope`. */
export const ENVELOPE_STEP = 5;
const FILTER_REACH = 15;
const SMOOTHING = hann(7);

export function filterTrace(samples: Samples, bandHz: BandHz): BandTrace {
  const { first, values } = decimate(samples, RATE_HZ, BAND_LIMITS_HZ[1]);
  const slope = { rateHz: RATE_HZ, first, values: difference(values) };
  return { bandHz, slope, envelope: computeEnvelope(slope, bandHz) };
}

/**
 * What the two stages test: the EEG differenced twice. That leaves sleep EEG roughly level around the band, so that
 * slower waves do not swamp the bootstraps' short blocks. `from` and `to` count samples from the recording's start.
 */
export function whitened({ slope: { first, values } }: BandTrace, from: number, to: number): Float64Array {
  const series = newDoubles(to - from);
  for (let i = 0, at = from - first; i < series.length; i++, at++) series[i] = values[at + 1] - values[at];
  return series;
}

function computeEnvelope(slope: Samples, bandHz: BandHz): Samples {
  const first = Math.ceil((slope.first + FILTER_REACH) / ENVELOPE_STEP);
  const from = first * ENVELOPE_STEP - FILTER_REACH - slope.first;
  if (latest?.band !== String(bandHz)) latest = { band: String(bandHz), taps: analyticFilter(bandHz) };
  const power = quadraturePower(slope.values.subarray(from), latest.taps, ENVELOPE_STEP);
  return {
    rateHz: RATE_HZ / ENVELOPE_STEP,
    first: first + (SMOOTHING.length >> 1),
    values: correlate(power, SMOOTHING),
  };
}

let latest: { band: string; taps: Float32Array } | undefined;

/** A windowed sinc, moved to the band's centre, where it undoes the differencing: its cosine half, then its sine half. */
function analyticFilter([lowHz, highHz]: BandHz): Float32Array {
  const centreHz = (lowHz + highHz) / 2;
  const [centre, halfWidth] = [toOmega(centreHz), toOmega(highHz - centreHz)];
  const lags = range(-FILTER_REACH, FILTER_REACH + 1);
  const sinc = hann(lags.length).map(
    (taper, i) => taper * (lags[i] === 0 ? halfWidth : Math.sin(halfWidth * lags[i]) / lags[i]),
  );
  const gain = (sum(sinc) * differenceGain(centreHz)) / Math.SQRT2;
  return new Float32Array(
    [Math.cos, Math.sin].flatMap((wave) => lags.map((lag, i) => (sinc[i] * wave(centre * lag)) / gain)),
  );
}
