import { layOut } from './kernel.ts';

/** One value for each block. NaN where the filter reaches a gap or an end. */
export interface Blocks {
  lowest: Float32Array;
  highest: Float32Array;
  filteredRms: Float32Array;
}

/** The whole blocks of `size` values, at least 4. The filter's `taps` are odd in number and centred. */
export function summariseBlocks(values: Float32Array, size: number, taps: readonly number[]): Blocks {
  const count = Math.floor(values.length / size);
  const reach = taps.length >> 1;
  const beyond = new Float32Array(reach).fill(NaN);
  const { routines, addresses, take } = layOut([taps, beyond, values, beyond], 3 * count);
  const [tapsAt, , valuesAt, , outputAt] = addresses;
  routines.summariseBlocks(valuesAt, size, count, tapsAt, reach, outputAt);
  const output = take();
  const [lowest, highest, filteredRms] = [0, 1, 2].map((part) => output.subarray(part * count, (part + 1) * count));
  return { lowest, highest, filteredRms };
}
