import { Random } from '../random.ts';

/** Replicates are drawn and computed in groups of this many, one per SIMD lane. */
export const LANES = 4;

/**
 * The bootstrap's standard normal multipliers G(j, l), drawn when first needed and then kept. Drawing costs more than
 * a short bootstrap, so use one object for many tests: each stays valid, and none depends on those before it.
 */
export class Multipliers {
  readonly #key: number;
  readonly #groups: { random: Random; values: Float32Array }[] = [];

  constructor(random: Random) {
    this.#key = random.integer(2 ** 32);
  }

  /** The first `length` multipliers of one group of replicates: G(j, l) lies at j × LANES + l mod LANES. */
  group(index: number, length: number): Float32Array {
    const group = (this.#groups[index] ??= { random: new Random(this.#key, index), values: new Float32Array(0) });
    const size = length * LANES;
    if (group.values.length < size) {
      const longer = new Float32Array(size);
      longer.set(group.values);
      for (let i = group.values.length; i < size; i++) longer[i] = group.random.normal();
      group.values = longer;
    }
    return group.values.length === size ? group.values : group.values.subarray(0, size);
  }
}
