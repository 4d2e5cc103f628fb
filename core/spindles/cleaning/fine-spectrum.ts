import { hann, periodograms, poolRows } from '../../signal/vectors.ts';
import { ANALYSIS_RATE_HZ } from '../chunks.ts';

const SIZE = 1024;
export const FINE_BIN_HZ = ANALYSIS_RATE_HZ / SIZE;
const TAPER = hann(SIZE);
const WINDOWS = 16;
/** In a mean of fewer, chance peaks are as high as a faint tone. */
const FEWEST_WINDOWS = 5;

/** The spectrum of the differenced EEG, in bins of `FINE_BIN_HZ`. */
export interface FineSpectrum {
  windows: Float32Array[];
  /** Each window counts alike, however loud, so that an artifact does not decide it. */
  usual: Float32Array;
}

/** Null if too little was recorded. */
export function fineSpectrum(slope: Float32Array): FineSpectrum | null {
  const starts: number[] = [];
  for (let from = 0; from + SIZE <= slope.length; from += SIZE / 2) {
    if (isLive(slope, from) && isLive(slope, from + SIZE / 2) && isLive(slope, from + SIZE - 8)) starts.push(from);
  }
  if (starts.length < FEWEST_WINDOWS) return null;
  const count = Math.min(starts.length, WINDOWS);
  const spread = Array.from({ length: count }, (_, i) => starts[Math.floor((i * starts.length) / count)]);
  const rows = periodograms(slope, spread, TAPER, SIZE);
  const windows = spread.map((_, i) => rows.subarray((i * SIZE) / 2, ((i + 1) * SIZE) / 2));
  return { windows, usual: poolRows(rows, SIZE / 2) };
}

/** Neither a gap nor a flat line. */
function isLive(slope: Float32Array, at: number): boolean {
  return slope[at] !== 0 || slope[at + 3] !== 0 || slope[at + 7] !== 0;
}

export function meanPower(spectrum: Float32Array, fromHz: number, toHz: number): number {
  const from = Math.max(Math.round(fromHz / FINE_BIN_HZ), 0);
  const to = Math.min(Math.round(toHz / FINE_BIN_HZ), spectrum.length - 1);
  let sum = 0;
  for (let bin = from; bin <= to; bin++) sum += spectrum[bin];
  return sum / (to - from + 1);
}
