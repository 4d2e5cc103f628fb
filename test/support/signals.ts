// Signals whose answer is known, as functions from seconds to microvolts, so that one can be sampled at any rate.
import type { Signal } from '../../core/model/signal.ts';
import { Random } from '../../core/random.ts';

export type Wave = (time: number) => number;

export const tone =
  (hz: number, amplitude: number, phase = 0): Wave =>
  (time) =>
    amplitude * Math.cos(2 * Math.PI * hz * time + phase);

export const during =
  (start: number, end: number, wave: Wave): Wave =>
  (time) =>
    time >= start && time < end ? wave(time) : 0;

/** Waxes to `amplitude` at the share `peakAt` of its length, and wanes. It sweeps through `chirpHz` around `hz`. */
export function spindleWave({ onset = 10, duration = 1, hz = 13.5, amplitude = 25, peakAt = 0.5, chirpHz = 0 }): Wave {
  return during(onset, onset + duration, (time) => {
    const share = (time - onset) / duration;
    const rise = share < peakAt ? share / peakAt : (1 - share) / (1 - peakAt);
    const cycles = duration * (hz * share + (chirpHz * (share - 0.5) ** 2) / 2);
    return amplitude * Math.sin((Math.PI / 2) * rise) * Math.cos(2 * Math.PI * cycles);
  });
}

/** A noise-like sum of tones in a band, with amplitudes that fall as 1 / f^`slope`. */
export function noiseWave({ seed = 1, rms = 15, lowHz = 0.5, highHz = 30, slope = 0.9, tones = 80 } = {}): Wave {
  const random = new Random(seed);
  const hz = Array.from({ length: tones }, (_, k) => lowHz + ((highHz - lowHz) * (k + random.uniform())) / tones);
  const scale = rms / Math.sqrt(hz.reduce((sum, f) => sum + f ** (-2 * slope) / 2, 0));
  return sum(...hz.map((f) => tone(f, scale * f ** -slope, random.between(0, 2 * Math.PI))));
}

export const sum =
  (...waves: Wave[]): Wave =>
  (time) =>
    waves.reduce((total, wave) => total + wave(time), 0);

export const sampled = (wave: Wave, seconds: number, rateHz = 100) =>
  Float32Array.from({ length: Math.round(seconds * rateHz) }, (_, i) => wave(i / rateHz));

export const signalOfWave = (wave: Wave, seconds: number, rateHz = 100) =>
  signalFromSamples('C4-M1', rateHz, sampled(wave, seconds, rateHz));

/** The series of test/core/signal/scipy-reference.py. */
export const sweep = (length: number) =>
  Float32Array.from({ length }, (_, i) => 40 + 30 * Math.sin((Math.PI * i * i) / 1000) + 10 * Math.cos(0.8 * i));

/** NaN if either has one. */
export const largestDifference = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  a.length === b.length ? Array.from(a).reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0) : NaN;

/** A signal held in memory, from time 0 and without gaps. */
export function signalFromSamples(name: string, rateHz: number, microvolts: ArrayLike<number>): Signal {
  const read = (first: number, count: number): Float32Array => {
    const values = new Float32Array(count).fill(NaN);
    for (let k = Math.max(first, 0); k < Math.min(first + count, microvolts.length); k++)
      values[k - first] = microvolts[k];
    return values;
  };
  return { name, rateHz, segments: [{ start: 0, end: microvolts.length / rateHz }], read };
}
