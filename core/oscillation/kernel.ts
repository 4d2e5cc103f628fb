// Copies arguments into the WebAssembly kernel (assembly/kernel.ts) and results out. Only the multipliers stay.
import { newDoubles } from '../scratch.ts';
import { reserveMemory, loadKernel, type Routine } from '../wasm.ts';
import { KERNEL_BASE64 } from './kernel.generated.ts';
import { LANES, type Multipliers } from './multipliers.ts';

type Routines = Record<'periodogram' | 'periodogramReplicates' | 'contrastReplicates' | 'largestRoots', Routine>;

/** Replicates `first` to `first + count − 1`. `first` is a multiple of LANES. */
export interface ReplicateRange {
  multipliers: Multipliers;
  first: number;
  count: number;
}

const WORD_BYTES = 4;
const STEPS_AT_A_TIME = 64;

class Kernel {
  readonly routines = loadKernel<Routines>(KERNEL_BASE64);
  floats = new Float32Array(0);
  integers = new Int32Array(0);
  #used = 0;

  /** The multipliers at the start of the memory: `groups` from replicate `first` on, each `length` steps long. */
  #held: { multipliers?: Multipliers; first: number; groups: number; length: number } = {
    first: 0,
    groups: 0,
    length: 0,
  };

  reset(): this {
    this.#used = this.#held.groups * this.#held.length * LANES * WORD_BYTES;
    return this;
  }

  /** Returns a byte address. It may replace `floats` and `integers`. */
  reserve(words: number): number {
    const address = this.#used;
    this.#used += Math.ceil(words / LANES) * LANES * WORD_BYTES;
    if (this.#used > this.floats.length * WORD_BYTES) {
      const buffer = reserveMemory(this.routines.memory, this.#used);
      this.floats = new Float32Array(buffer);
      this.integers = new Int32Array(buffer);
    }
    return address;
  }

  /** Scaled to at most 1, so that squares neither overflow nor vanish in single precision. */
  putScaled(values: ArrayLike<number>): { address: number; scale: number } {
    let scale = 0;
    for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) > scale) scale = Math.abs(values[i]);
    const address = this.reserve(values.length);
    const factor = scale > 0 ? 1 / scale : 0;
    const { floats } = this;
    for (let i = 0, at = address / WORD_BYTES; i < values.length; i++) floats[at + i] = values[i] * factor;
    return { address, scale };
  }

  /** e^{iω} in tiles of four cosines and four sines; the last frequency fills any spare lanes. */
  putRotations(omegas: ArrayLike<number>): { address: number; tiles: number } {
    const tiles = Math.ceil(omegas.length / LANES);
    const address = this.reserve(2 * LANES * tiles);
    for (let i = 0; i < tiles * LANES; i++) {
      const omega = omegas[Math.min(i, omegas.length - 1)];
      const at = address / WORD_BYTES + 2 * i - (i % LANES);
      this.floats[at] = Math.cos(omega);
      this.floats[at + LANES] = Math.sin(omega);
    }
    return { address, tiles };
  }

  /** Call it before all else. A night's tests all take the same multipliers, which are then copied only once. */
  putMultipliers({ multipliers, first, count }: ReplicateRange, steps: number): { groups: number; groupBytes: number } {
    const groups = Math.ceil(count / LANES);
    const held = this.#held;
    if (held.multipliers !== multipliers || held.first !== first || held.groups < groups || held.length < steps) {
      const length = Math.ceil(steps / STEPS_AT_A_TIME) * STEPS_AT_A_TIME;
      this.#used = 0;
      this.reserve(groups * length * LANES);
      for (let group = 0; group < groups; group++)
        this.floats.set(multipliers.group(first / LANES + group, length), group * length * LANES);
      this.#held = { multipliers, first, groups, length };
    }
    return { groups, groupBytes: this.#held.length * LANES * WORD_BYTES };
  }

  /** Room for the complex partial sums of `length` terms in every lane. */
  reserveSums(length: number): number {
    return this.reserve(2 * LANES * (length + 1));
  }

  /** `scale` × the square root of the largest in each of `count` runs of `width` numbers. */
  takeRoots(address: number, count: number, width: number, scale: number): Float64Array {
    const at = this.reserve(2 * count);
    this.routines.largestRoots(address, count, width, scale, at);
    const roots = newDoubles(count);
    roots.set(new Float64Array(this.floats.buffer, at, count));
    return roots;
  }
}

let instance: Kernel | undefined;

function emptyKernel(): Kernel {
  return (instance ??= new Kernel()).reset();
}

/** For each frequency, `factor` × max over k of |Σ x(t) e^{iωt}|, summed over t < k. */
export function largestFourierSums(series: ArrayLike<number>, omegas: ArrayLike<number>, factor: number): Float64Array {
  const kernel = emptyKernel();
  const { address, scale } = kernel.putScaled(series);
  const rotations = kernel.putRotations(omegas);
  const sums = kernel.reserveSums(series.length);
  const out = kernel.reserve(omegas.length);
  kernel.routines.periodogram(address, series.length, rotations.address, rotations.tiles, sums, out);
  return kernel.takeRoots(out, omegas.length, 1, scale * factor);
}

/** For each replicate, `factor` × max over ω and k of |Σ E(j × stride, ω) G(j)|, summed over j < k ≤ `steps`. */
export function largestBlockWalks(
  series: ArrayLike<number>,
  omegas: ArrayLike<number>,
  blocks: { blockSize: number; stride: number; steps: number; factor: number },
  range: ReplicateRange,
): Float64Array {
  const kernel = emptyKernel();
  const multipliers = kernel.putMultipliers(range, blocks.steps);
  const { address, scale } = kernel.putScaled(series);
  const rotations = kernel.putRotations(omegas);
  const sums = kernel.reserveSums(series.length);
  const out = kernel.reserve(multipliers.groups * LANES * LANES);
  kernel.routines.periodogramReplicates(
    address,
    series.length,
    rotations.address,
    rotations.tiles,
    blocks.blockSize,
    blocks.stride,
    blocks.steps,
    multipliers.groupBytes,
    multipliers.groups,
    sums,
    out,
  );
  return kernel.takeRoots(out, range.count, LANES, scale * blocks.factor);
}

/**
 * For each replicate, `factor` × max over the centres c of the modulus of Σ term(i) G(i) over the `width` terms before
 * c, less the same over the `width` terms from c on. `terms` holds real and imaginary parts in turn.
 */
export function largestContrasts(
  terms: Float64Array,
  windows: { centres: Int32Array; width: number; factor: number },
  range: ReplicateRange,
): Float64Array {
  const kernel = emptyKernel();
  const count = terms.length / 2;
  const multipliers = kernel.putMultipliers(range, count);
  const { address, scale } = kernel.putScaled(terms);
  const centres = kernel.reserve(windows.centres.length);
  kernel.integers.set(windows.centres, centres / WORD_BYTES);
  const sums = kernel.reserveSums(count);
  const out = kernel.reserve(range.count);
  kernel.routines.contrastReplicates(
    address,
    count,
    centres,
    windows.centres.length,
    windows.width,
    multipliers.groupBytes,
    multipliers.groups,
    sums,
    out,
  );
  return kernel.takeRoots(out, range.count, 1, scale * windows.factor);
}
