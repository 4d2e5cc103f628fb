import type { Samples } from '../../signal/samples.ts';
import { ANALYSIS_RATE_HZ } from '../chunks.ts';

/** Artifacts are judged and marked in steps of this length, on the time line's own grid. */
export const STEP_SECONDS = 0.25;
const STEP = STEP_SECONDS * ANALYSIS_RATE_HZ;

/** One value for each step, in microvolts. NaN where a step touches a gap. */
export interface Steps {
  lowest: Float32Array;
  highest: Float32Array;
  /** The root mean square of the activity from about 22 to 37 Hz. */
  fastRms: Float32Array;
}

/**
 * Nine taps whose zeros remove slow waves (0 Hz), spindles (12 and 15 Hz), and what is left of 60 Hz mains in a
 * recording at 100 Hz (40 Hz). The gain is 1 at 30 Hz. A Butterworth filter that did as much would cost several times more.
 */
const FAST_TAPS = tapsWithZeros([0, 12, 15, 40], 30);

export function stepsOf({ values }: Samples): Steps {
  const count = Math.floor(values.length / STEP);
  const [lowest, highest, fastRms] = [0, 1, 2].map(() => new Float32Array(count).fill(NaN));
  const [t4, t3, t2, t1, t0] = FAST_TAPS;
  // The first and last steps, deep in the margins, have no room for the taps.
  for (let step = 1; step < count - 1; step++) {
    let low = Infinity;
    let high = -Infinity;
    let squares = 0;
    for (let i = step * STEP; i < (step + 1) * STEP; i++) {
      const value = values[i];
      const fast =
        t0 * value +
        t1 * (values[i - 1] + values[i + 1]) +
        t2 * (values[i - 2] + values[i + 2]) +
        t3 * (values[i - 3] + values[i + 3]) +
        t4 * (values[i - 4] + values[i + 4]);
      squares += fast * fast;
      if (value < low) low = value;
      if (value > high) high = value;
    }
    if (Number.isNaN(squares)) continue;
    lowest[step] = low;
    highest[step] = high;
    fastRms[step] = Math.sqrt(squares / STEP);
  }
  return { lowest, highest, fastRms };
}

function tapsWithZeros(zerosHz: number[], unityHz: number): number[] {
  const twiceCosine = (hz: number): number => 2 * Math.cos((2 * Math.PI * hz) / ANALYSIS_RATE_HZ);
  let taps = [1];
  for (const hz of zerosHz) {
    const gain = twiceCosine(unityHz) - twiceCosine(hz);
    taps = [...taps, 0, 0].map((tap, i, all) => (tap - twiceCosine(hz) * (all[i - 1] ?? 0) + (all[i - 2] ?? 0)) / gain);
  }
  return taps;
}
