// Arrays for brief use. A night needs thousands, and fresh memory for each costs more than the arithmetic on it.

const POOL_BYTES = 2 ** 23;
const SLAB_BYTES = 2 ** 16;

let pool: ArrayBuffer | undefined;
/** How much of the pool is taken. Null outside `withScratch`. */
let poolUsed: number | null = null;
let slab = new ArrayBuffer(0);
let slabUsed = 0;

/**
 * While `work` runs, the arrays below come from one pool, which is used again afterwards. So `work` must copy any of
 * them that it returns or keeps.
 */
export function withScratch<Result>(work: () => Result): Result {
  const before = poolUsed;
  pool ??= new ArrayBuffer(POOL_BYTES);
  poolUsed ??= 0;
  try {
    return work();
  } finally {
    poolUsed = before;
  }
}

/** A byte offset in the pool, or -1 if it is not in use or is full. */
function reserve(bytes: number): number {
  if (poolUsed === null || poolUsed + bytes > POOL_BYTES) return -1;
  const offset = poolUsed;
  poolUsed += (bytes + 15) & ~15;
  return offset;
}

export function copyFloats(values: Float32Array): Float32Array {
  const offset = reserve(values.byteLength);
  if (offset < 0 || !pool) return values.slice();
  const copy = new Float32Array(pool, offset, values.length);
  copy.set(values);
  return copy;
}

/** An array of zeros. */
export function newFloats(length: number): Float32Array {
  const offset = reserve(length * Float32Array.BYTES_PER_ELEMENT);
  return offset < 0 || !pool ? new Float32Array(length) : new Float32Array(pool, offset, length).fill(0);
}

/** Zeros. Outside the pool, short arrays share a buffer, so whoever keeps or sends one keeps or sends all of it. */
export function newDoubles(length: number): Float64Array {
  const bytes = length * Float64Array.BYTES_PER_ELEMENT;
  const offset = reserve(bytes);
  if (offset >= 0 && pool) return new Float64Array(pool, offset, length).fill(0);
  if (bytes > SLAB_BYTES / 8) return new Float64Array(length);
  if (slabUsed + bytes > slab.byteLength) [slab, slabUsed] = [new ArrayBuffer(SLAB_BYTES), 0];
  slabUsed += bytes;
  return new Float64Array(slab, slabUsed - bytes, length);
}
