/** A windowed sinc, tabulated for each position that an output sample can take between two input samples. */
export interface Kernel {
  phases: number;
  /** The step from one output sample to the next, in phases. */
  stride: number;
  /** A multiple of 8. Tap `taps / 2 − 1` falls on the input sample at or before the output sample. */
  taps: number;
  /** One row of `taps` weights for each phase. */
  weights: Float32Array;
}

const MAX_PHASES = 1024;
const STOP_BAND_DECIBELS = 60;
const KAISER_BETA = 0.1102 * (STOP_BAND_DECIBELS - 8.7);

const kernels = new Map<string, Kernel>();

export function resamplingKernel(fromHz: number, toHz: number, passHz: number, stopHz: number): Kernel {
  const key = `${fromHz} ${toHz} ${passHz} ${stopHz}`;
  const kernel = kernels.get(key) ?? design(fromHz, toHz, passHz, stopHz);
  kernels.set(key, kernel);
  return kernel;
}

function design(fromHz: number, toHz: number, passHz: number, stopHz: number): Kernel {
  const cutoff = (passHz + stopHz) / fromHz;
  // Kaiser's estimate of the length that a transition band needs, in input samples.
  const reach = ((STOP_BAND_DECIBELS - 8) * fromHz) / (2.285 * 4 * Math.PI * (stopHz - passHz));
  const taps = 8 * Math.ceil(reach / 4);
  const phases = phasesFor(fromHz / toHz);
  const weights = new Float32Array(phases * taps);
  for (let phase = 0; phase < phases; phase++) {
    const row = Array.from({ length: taps }, (_, k) => {
      const offset = k - (taps / 2 - 1) - phase / phases;
      return sinc(cutoff * offset) * kaiser(offset / reach);
    });
    // Every phase passes a constant exactly, or a large offset would leave a ripple.
    const sum = row.reduce((total, weight) => total + weight);
    row.forEach((weight, k) => (weights[phase * taps + k] = weight / sum));
  }
  return { phases, stride: (phases * fromHz) / toHz, taps, weights };
}

/** The fewest phases that place every output sample exactly, or else enough to place it closely. */
function phasesFor(ratio: number): number {
  let phases = 1;
  while (phases < MAX_PHASES && Math.abs(phases * ratio - Math.round(phases * ratio)) > 1e-11) phases++;
  return phases;
}

function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

/** Not normalised. The series is that of the Bessel function I₀. */
function kaiser(position: number): number {
  if (Math.abs(position) > 1) return 0;
  const quarterSquare = (KAISER_BETA ** 2 * (1 - position * position)) / 4;
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12; k++) sum += term *= quarterSquare / (k * k);
  return sum;
}
