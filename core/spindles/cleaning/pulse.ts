// The quick look that every chunk gets: does a brief wave recur at the pace of a heart?
import { summariseBlocks } from '../../signal/blocks.ts';
import { median } from '../../signal/statistics.ts';
import { correlate, correlateCentred, excessOver, meanSquares } from '../../signal/vectors.ts';
import { ANALYSIS_RATE_HZ } from '../chunks.ts';
import { meanPower } from './fine-spectrum.ts';

export interface Pulse {
  /** The EEG with a level spectrum, in which a QRS complex stands out best. */
  level: Float32Array;
  /** For each `PULSE_BLOCK` samples, the mean square of `level` in the seconds around them. */
  loudness: Float32Array;
  /** In samples. Null where sharp waves recur with no steady rate, as in atrial fibrillation. */
  period: number | null;
}

/** As in `meanSquares`. */
export const PULSE_BLOCK = 4;
const BLOCKS_PER_SECOND = ANALYSIS_RATE_HZ / PULSE_BLOCK;
/** From 190 to 33 beats a minute, in blocks. */
const LAGS = [8, 45];
const QRS_HZ = [4, 36];
/** This band is attenuated, so that a spindle's waves are not taken for beats. */
const SIGMA_HZ = [11, 15];
const FILTER_REACH = 12;
const COSINES = Array.from({ length: QRS_HZ[1] + 1 }, (_, hz) =>
  Float32Array.from({ length: 2 * FILTER_REACH + 1 }, (_, i) => {
    const lag = i - FILTER_REACH;
    return Math.cos((2 * Math.PI * hz * lag) / ANALYSIS_RATE_HZ) * Math.cos((Math.PI * lag) / (2 * FILTER_REACH + 2));
  }),
);
const AROUND = new Float32Array(2 * BLOCKS_PER_SECOND + 1).fill(1 / (2 * BLOCKS_PER_SECOND + 1));
/** The height of the autocorrelation's peak over its flanks, in standard errors. */
const LEAST_PROMINENCE = 3.5;
/** The usual height of the highest block in 2 s, over their mean. Noise gives about 3.5, and EEG 4. */
const LEAST_CREST = 4.7;

export function findPulse(slope: Float32Array, spectrum: Float32Array): Pulse | null {
  const level = correlateCentred(slope, levellingTaps(spectrum));
  const energy = meanSquares(level);
  const loudness = correlateCentred(energy, AROUND);
  const { excess, positive: live } = excessOver(energy, loudness);
  const period = findPeriod(excess, live);
  return period || usualCrest(excess) > LEAST_CREST ? { level, loudness, period } : null;
}

function usualCrest(excess: Float32Array): number {
  return 1 + median(summariseBlocks(excess, AROUND.length, [1]).highest.filter((crest) => crest > 0));
}

export function levellingTaps(spectrum: Float32Array): Float32Array {
  // There is no signal to amplify above a low-pass filter, or above half of a low sampling rate.
  const floor = meanPower(spectrum, QRS_HZ[0], SIGMA_HZ[1]) / 30;
  const taps = new Float32Array(2 * FILTER_REACH + 1);
  for (let hz = QRS_HZ[0]; hz <= QRS_HZ[1]; hz++) {
    const gain =
      (hz >= SIGMA_HZ[0] && hz <= SIGMA_HZ[1] ? 0.6 : 1) / Math.sqrt(meanPower(spectrum, hz - 1, hz + 1) + floor);
    for (let i = 0; i < taps.length; i++) taps[i] += gain * COSINES[hz][i];
  }
  return taps;
}

/** The shortest lag at which the autocorrelation has a peak nearly as prominent as any: the others are its multiples. */
function findPeriod(excess: Float32Array, live: number): number | null {
  const flank = 4;
  const sums = correlate(excess, excess.subarray(0, excess.length - LAGS[1] - flank - 1));
  const near = (lag: number): number => (sums[lag - 1] + 2 * sums[lag] + sums[lag + 1]) / (4 * sums[0]);
  const prominence = (lag: number): number =>
    (near(lag) - (near(lag - flank) + near(lag + flank)) / 2) * Math.sqrt(live);
  const peaks: number[] = [];
  for (let lag = LAGS[0]; lag <= LAGS[1]; lag++) {
    if (near(lag) > near(lag - 1) && near(lag) >= near(lag + 1) && prominence(lag) > LEAST_PROMINENCE) peaks.push(lag);
  }
  const best = Math.max(...peaks.map(prominence));
  const lag = peaks.find((each) => prominence(each) > best / 2);
  return lag === undefined ? null : lag * PULSE_BLOCK;
}
