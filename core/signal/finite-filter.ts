import { convolve } from './convolve.ts';
import { asHeldSource, type Samples } from './samples.ts';

/** The gain is a half at `hz`, and passes from full to none over `widthHz` around it. */
export interface FilterEdge {
  hz: number;
  widthHz: number;
}

/** A Hamming window's transition width, times its length in seconds. */
const HAMMING_WIDTH = 3.3;

/** Centres the weights on each sample, so nothing is delayed. `weightAt` takes the lag in seconds. */
export function applyWeights(samples: Samples, reachSeconds: number, weightAt: (lag: number) => number): Float32Array {
  const taps = 8 * Math.ceil((reachSeconds * samples.rateHz + 1) / 4);
  const weights = Float32Array.from({ length: taps }, (_, k) => weightAt((k - (taps / 2 - 1)) / samples.rateHz));
  return convolve({ phases: 1, stride: 1, taps, weights }, asHeldSource(samples), samples.first, samples.values.length);
}

/** The difference of two windowed sincs, each as long as its own edge needs. */
export function finiteBandPass(samples: Samples, low: FilterEdge, high: FilterEdge): Float32Array {
  const [below, upTo] = [low, high].map((edge) => windowedSinc(edge, samples.rateHz));
  const reachSeconds = HAMMING_WIDTH / Math.min(low.widthHz, high.widthHz) / 2;
  return applyWeights(samples, reachSeconds, (lag) => upTo(lag) - below(lag));
}

/** A low-pass whose weights sum to 1, so that a difference of two removes an offset exactly. */
function windowedSinc({ hz, widthHz }: FilterEdge, rateHz: number): (lag: number) => number {
  const reach = Math.floor((HAMMING_WIDTH / widthHz / 2) * rateHz);
  const shape = (k: number): number => {
    const angle = (2 * Math.PI * hz * k) / rateHz;
    return Math.abs(k) > reach
      ? 0
      : (k === 0 ? 1 : Math.sin(angle) / angle) * (0.54 + 0.46 * Math.cos((Math.PI * k) / reach));
  };
  let sum = 0;
  for (let k = -reach; k <= reach; k++) sum += shape(k);
  return (lag) => shape(Math.round(lag * rateHz)) / sum;
}
