// The resampler's inner loop, in AssemblyScript with four single-precision lanes. ../convolve.ts lays out the memory.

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
    const lanes = f32x4.add(even, odd);
    const halves = f32x4.add(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
    const sum = f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
    f32.store(output + 4 * i, sum);
    missing += u32(sum !== sum);
  }
  return missing;
}
