import { newDoubles } from '../scratch.ts';

/** Of the values that are not NaN, interpolated as numpy does by default. NaN if there are none. */
export function quantiles(values: ArrayLike<number>, fractions: readonly number[]): number[] {
  const known = newDoubles(values.length);
  known.set(values);
  const count = moveNumbersFirst(known);
  const numbers = known.subarray(0, count);
  return fractions.map((fraction) => {
    if (count === 0) return NaN;
    const position = fraction * (count - 1);
    const below = Math.floor(position);
    const low = selectRank(numbers, below);
    return position === below ? low : low + (position - below) * (selectRank(numbers.subarray(below + 1), 0) - low);
  });
}

function moveNumbersFirst(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) values[count++] = values[i];
  return count;
}

/** The value that sorting would put at `rank`, by Hoare's selection. It leaves the smaller ones before that place. */
export function selectRank(values: Float64Array, rank: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[(low + high) >> 1];
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
  return values[rank];
}

export function median(values: ArrayLike<number>): number {
  return quantiles(values, [0.5])[0];
}

/** NaN for no values. */
export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

export function concatenate<T extends Float32Array | Int32Array>(
  parts: readonly T[],
  Type: new (length: number) => T,
): T {
  const joined = new Type(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}
