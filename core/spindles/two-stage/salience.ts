// How plainly a burst shows on the page, from the spectrum of the second around its peak.
import { transformOf } from '../../signal/fourier.ts';
import { hann, type Trace } from './trace.ts';
import { differenceGain, RATE_HZ } from './tuning.ts';

export interface Appearance {
  /** The strongest rhythm in or beside the band. */
  rhythmHz: number;
  /** The rhythm's amplitude over the geometric mean of the night's background and the other waves at that moment. */
  salience: number;
}

const TAPER = hann(55);
const SIZE = 128;
const BIN_HZ = RATE_HZ / SIZE;
/** How many bins' worth of a steady rhythm's power the taper spreads over the spectrum. */
const SPREAD = SIZE * TAPER.reduce((sum, weight) => sum + weight * weight, 0);
/** A rhythm's own power lies within this of it. So does a rival that could leak into the band, such as alpha. */
const LOBE_HZ = 2;
/** Slow oscillations are left out, since spindles ride on them. */
const OTHER_WAVES_HZ = [1.5, 24];
const REFERENCE_HZ = 13.5;
/** Undoes the differencing, and weights power by frequency: a slow wave hides a spindle less than a quick one. */
const WEIGHTS = Float64Array.from({ length: SIZE / 2 }, (_, bin) =>
  bin === 0 ? 0 : (2 * bin * BIN_HZ) / REFERENCE_HZ / differenceGain(bin * BIN_HZ) ** 2,
);

const tapered = new Float64Array(SIZE);
const transformed = new Float64Array(2 * SIZE);
const power = new Float64Array(SIZE / 2);

export function appearanceAt(trace: Trace, peak: number, backgroundUv: number): Appearance {
  fillSpectrum(trace, peak);
  const [lowHz, highHz] = trace.bandHz;
  let top = binOf(lowHz - LOBE_HZ);
  for (let bin = top, last = binOf(highHz + LOBE_HZ); bin <= last; bin++) if (power[bin] > power[top]) top = bin;
  let others = 0;
  for (let bin = binOf(OTHER_WAVES_HZ[0]), last = binOf(OTHER_WAVES_HZ[1]); bin <= last; bin++) {
    if (Math.abs(bin - top) * BIN_HZ > LOBE_HZ) others += power[bin] / SPREAD;
  }
  return {
    rhythmHz: (top + vertexOffset(top)) * BIN_HZ,
    salience: Math.sqrt(power[top] / (backgroundUv * Math.sqrt(others))) || 0,
  };
}

function binOf(hz: number): number {
  return Math.round(hz / BIN_HZ);
}

function fillSpectrum({ slope }: Trace, centre: number): void {
  const from = centre - slope.first - (TAPER.length >> 1);
  for (let i = 0; i < TAPER.length; i++) tapered[i] = slope.values[from + i] * TAPER[i];
  transformOf(SIZE).realTransform(transformed, tapered);
  for (let bin = 0; bin < power.length; bin++) {
    power[bin] = WEIGHTS[bin] * (transformed[2 * bin] ** 2 + transformed[2 * bin + 1] ** 2);
  }
}

/** Where a parabola through the highest bin and its neighbours peaks, in bins. 0 on a slope. */
function vertexOffset(bin: number): number {
  const [before, at, after] = [power[bin - 1], power[bin], power[bin + 1]];
  return at > before && at > after ? (after - before) / (2 * (2 * at - before - after)) : 0;
}
