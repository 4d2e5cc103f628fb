/** Of the values that are not NaN, interpolated as numpy does by default. NaN if there are none. */
export function quantiles(values: ArrayLike<number>, fractions: readonly number[]): number[] {
  const sorted = new Float64Array(values).sort();
  let count = sorted.length;
  while (count > 0 && Number.isNaN(sorted[count - 1])) count--;
  return fractions.map((fraction) => {
    if (count === 0) return NaN;
    const position = fraction * (count - 1);
    const below = Math.floor(position);
    return position === below
      ? sorted[below]
      : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
  });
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
