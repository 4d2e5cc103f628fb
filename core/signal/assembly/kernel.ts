// The loops over every sample of a night, in AssemblyScript with four single-precision lanes. ../kernel.ts lays out the memory.

function total(lanes: v128): f32 {
  const halves = f32x4.add(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

function largest(lanes: v128): f32 {
  const halves = f32x4.pmax(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return max(f32x4.extract_lane(halves, 0), f32x4.extract_lane(halves, 1));
}

/** Output i is the row of weights for its phase times the input from its position on. Returns how many are NaN. */
export function convolve(
  weights: usize,
  taps: u32,
  phases: u32,
  stride: f64,
  first: f64,
  input: usize,
  inputFirst: f64,
  output: usize,
  count: u32,
): u32 {
  const rowBytes: usize = 4 * taps;
  const origin = inputFirst * phases;
  let missing: u32 = 0;
  for (let i: u32 = 0; i < count; i++) {
    const position = i32(Math.floor((first + i) * stride + 0.5) - origin) as u32;
    const at = position / phases;
    const row = weights + (position - at * phases) * rowBytes;
    const samples = input + 4 * at;
    let even = f32x4.splat(0);
    let odd = even;
    for (let k: usize = 0; k < rowBytes; k += 32) {
      even = f32x4.add(even, f32x4.mul(v128.load(row + k), v128.load(samples + k)));
      odd = f32x4.add(odd, f32x4.mul(v128.load(row + k, 16), v128.load(samples + k, 16)));
    }
    const sum = total(f32x4.add(even, odd));
    f32.store(output + 4 * i, sum);
    missing += u32(sum !== sum);
  }
  return missing;
}

/** Writes the lowest values of `count` blocks, then their highest, then their RMS through the filter. */
export function summariseBlocks(input: usize, size: i32, count: i32, taps: usize, reach: i32, output: usize): void {
  for (let block = 0; block < count; block++, input += 4 * size, output += 4) {
    let low = v128.load(input);
    let high = low;
    let squares = f32x4.splat(0);
    for (let i = 0; i < size; i += 4) {
      // The last vector steps back to end with the block, and its repeated lanes add no squares.
      const from = min(i, size - 4);
      const isNew = i32x4.ge_s(i32x4(0, 1, 2, 3), i32x4.splat(i - from));
      const at = input + 4 * from;
      let sum = f32x4.splat(0);
      for (let k = 0; k <= 2 * reach; k++) {
        sum = f32x4.add(sum, f32x4.mul(v128.load32_splat(taps + 4 * k), v128.load(at + 4 * (k - reach))));
      }
      squares = f32x4.add(squares, v128.and(isNew, f32x4.mul(sum, sum)));
      low = f32x4.pmin(low, v128.load(at));
      high = f32x4.pmax(high, v128.load(at));
    }
    const rms = sqrt(total(squares) / f32(size));
    // 0 × rms is NaN beside a gap, which the comparisons above would have passed over.
    f32.store(output, 0 * rms - largest(f32x4.neg(low)));
    f32.store(output + 4 * count, 0 * rms + largest(high));
    f32.store(output + 8 * count, rms);
  }
}
