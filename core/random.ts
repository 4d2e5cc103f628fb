/** Seeded random numbers (xoshiro128**). The same keys give the same stream on every machine and thread. */
export class Random {
  readonly #state = new Uint32Array(4);
  /** NaN if there is none: with null, the field would be allocated anew at every draw. */
  #spareNormal = NaN;

  /** Keys are integers, such as a seed and a position in the recording. */
  constructor(...keys: number[]) {
    let hash = 0;
    for (const key of keys) hash = scramble(scramble(hash + (key >>> 0)) + Math.floor(key / 2 ** 32));
    for (let i = 0; i < 4; i++) this.#state[i] = hash = scramble(hash);
  }

  /** In (0, 1), never at either end. */
  uniform(): number {
    const state = this.#state;
    const result = Math.imul(rotateLeft(Math.imul(state[1], 5), 7), 9) >>> 0;
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = rotateLeft(state[3], 11);
    return (result + 0.5) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.uniform();
  }

  /** From 0 to `count` − 1. */
  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal, by Marsaglia's polar method. */
  normal(): number {
    const spare = this.#spareNormal;
    this.#spareNormal = NaN;
    if (!Number.isNaN(spare)) return spare;
    for (;;) {
      const x = 2 * this.uniform() - 1;
      const y = 2 * this.uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.#spareNormal = y * factor;
      return x * factor;
    }
  }
}

function rotateLeft(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}

/** Spreads nearby integers over all 32 bits, so that neighbouring keys give unrelated streams. */
function scramble(value: number): number {
  let mixed = (value + 0x9e3779b9) | 0;
  mixed = Math.imul(mixed ^ (mixed >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) >>> 0;
}
