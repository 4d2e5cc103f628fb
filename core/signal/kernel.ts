import { reserveMemory, loadKernel, type Routine } from '../wasm.ts';
import { KERNEL_BASE64 } from './kernel.generated.ts';
import { copyFloats } from '../scratch.ts';

interface Routines {
  convolve: Routine<number>;
  summariseBlocks: Routine;
  correlate: Routine;
  correlateStrided: Routine<number>;
  quadraturePower: Routine;
  meanSquares: Routine;
  excessOver: Routine<number>;
  poolRows: Routine;
  findExtremePlateaus: Routine<number>;
  difference: Routine;
  findPeaks: Routine<number>;
  likeliestTrain: Routine<number>;
  periodograms: Routine;
  memory: WebAssembly.Memory;
}

const WORD_BYTES = 4;
/** A routine may run on to the end of its last vectors. */
const SPARE_WORDS = 16;

/** Loaded on first use, since the window imports this folder but may not run WebAssembly. */
let routines: Routines | undefined;

let floats = new Float32Array(0);

/**
 * Copies `inputs` into the kernel's memory, where a number stands for that much room to work in. The last address is
 * that of the output, which `take` copies out.
 */
export function layOut(
  inputs: readonly (ArrayLike<number> | number)[],
  outputLength: number,
): { routines: Routines; addresses: number[]; take(length?: number): Float32Array } {
  routines ??= loadKernel<Routines>(KERNEL_BASE64);
  const addresses = [0];
  let output = 0;
  for (const input of inputs) addresses.push(WORD_BYTES * (output += typeof input === 'number' ? input : input.length));
  const words = output + outputLength + SPARE_WORDS;
  if (floats.length < words) floats = new Float32Array(reserveMemory(routines.memory, WORD_BYTES * words));
  for (let i = 0; i < inputs.length; i++) {
    const input = inputs[i];
    if (typeof input !== 'number') floats.set(input, addresses[i] / WORD_BYTES);
  }
  return { routines, addresses, take: (length = outputLength) => copyFloats(floats.subarray(output, output + length)) };
}

/** How long each plane must be for `count` outputs of a strided correlation. */
export function planeLength(count: number, taps: number, stride: number): number {
  return 4 * Math.ceil((count + SPARE_WORDS + taps / stride) / 4);
}
