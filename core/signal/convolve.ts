import { layOut } from './kernel.ts';
import type { Kernel } from './resampling-kernel.ts';
import type { Source } from './samples.ts';

/** `count` output samples from `first` on. */
export function convolve(kernel: Kernel, source: Source, first: number, count: number): Float32Array {
  const { phases, taps, stride, weights } = kernel;
  const inputFirst = Math.floor(Math.round(first * stride) / phases);
  const input = source.read(inputFirst - taps / 2 + 1, Math.ceil((count * stride) / phases) + taps + 1);

  const { routines, addresses, take } = layOut([weights, input], count);
  const [weightsAt, inputAt, outputAt] = addresses;
  let missing = routines.convolve(weightsAt, taps, phases, stride, first, inputAt, inputFirst, outputAt, count);
  const output = take();

  for (let i = 0; missing > 0; i++) {
    if (!Number.isNaN(output[i])) continue;
    const position = Math.round((first + i) * stride) - inputFirst * phases;
    output[i] = besideGap(kernel, (position % phases) * taps, input, Math.floor(position / phases));
    missing--;
  }
  return output;
}

/** Where the kernel reaches into a gap, the last recorded value stands in for what is missing. */
function besideGap({ taps, weights }: Kernel, row: number, input: Float32Array, at: number): number {
  const centre = taps / 2 - 1;
  if (Number.isNaN(input[at + centre])) return NaN;
  let [low, high] = [centre, centre];
  while (low > 0 && !Number.isNaN(input[at + low - 1])) low--;
  while (high < taps - 1 && !Number.isNaN(input[at + high + 1])) high++;
  let sum = 0;
  for (let k = 0; k < taps; k++) sum += weights[row + k] * input[at + Math.min(Math.max(k, low), high)];
  return sum;
}
