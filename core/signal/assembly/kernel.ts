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

/** Output i is the taps times the input from i on. It writes, and reads for, up to 15 outputs more than `count`. */
export function correlate(taps: usize, length: usize, input: usize, output: usize, count: usize): void {
  correlatePlanes(taps, length, 1, input, 0, output, count);
}

/** Deals the input out to `stride` planes of `planeLength` values, so that every `stride`-th value lies side by side. */
function deal(input: usize, stride: usize, planes: usize, planeLength: usize): void {
  const planeBytes: usize = 4 * planeLength;
  if (stride === 2) {
    for (let at: usize = 0; at < planeBytes; at += 16, input += 32) {
      const low = v128.load(input);
      const high = v128.load(input, 16);
      v128.store(planes + at, f32x4.shuffle(low, high, 0, 2, 4, 6));
      v128.store(planes + planeBytes + at, f32x4.shuffle(low, high, 1, 3, 5, 7));
    }
    return;
  }
  for (let at: usize = 0; at < planeBytes; at += 4) {
    for (let plane: usize = 0; plane < stride; plane++, input += 4)
      f32.store(planes + plane * planeBytes + at, f32.load(input));
  }
}

/** Output i is the taps times the dealt input from `stride` × i on. Returns whether any may be NaN. */
function correlatePlanes(
  taps: usize,
  length: usize,
  stride: usize,
  planes: usize,
  planeLength: usize,
  output: usize,
  count: usize,
): bool {
  let missing = i32x4.splat(0);
  for (const end = output + 4 * count; output < end; output += 64, planes += 64) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let plane: usize = 0; plane < stride; plane++) {
      let input = planes + 4 * plane * planeLength;
      for (let k: usize = 4 * plane; k < usize(4 * length); k += 4 * stride, input += 4) {
        const tap = v128.load32_splat(taps + k);
        a = f32x4.add(a, f32x4.mul(tap, v128.load(input)));
        b = f32x4.add(b, f32x4.mul(tap, v128.load(input, 16)));
        c = f32x4.add(c, f32x4.mul(tap, v128.load(input, 32)));
        d = f32x4.add(d, f32x4.mul(tap, v128.load(input, 48)));
      }
    }
    v128.store(output, a);
    v128.store(output, b, 16);
    v128.store(output, c, 32);
    v128.store(output, d, 48);
    const all = f32x4.add(f32x4.add(a, b), f32x4.add(c, d));
    missing = v128.or(missing, f32x4.ne(all, all));
  }
  return v128.any_true(missing);
}

/** As `correlate`, at every `stride`-th position. `planeLength` is a multiple of 4. Returns whether any may be NaN. */
export function correlateStrided(
  taps: usize,
  length: usize,
  stride: usize,
  input: usize,
  planes: usize,
  planeLength: usize,
  output: usize,
  count: usize,
): bool {
  deal(input, stride, planes, planeLength);
  return correlatePlanes(taps, length, stride, planes, planeLength, output, count);
}

/** The sum of the squares of two such correlations. `other` is room for the second. */
export function quadraturePower(
  taps: usize,
  length: usize,
  stride: usize,
  input: usize,
  planes: usize,
  planeLength: usize,
  other: usize,
  output: usize,
  count: usize,
): void {
  correlateStrided(taps, length, stride, input, planes, planeLength, output, count);
  correlatePlanes(taps + 4 * length, length, stride, planes, planeLength, other, count);
  for (let at: usize = 0; at < usize(4 * count); at += 16) {
    const re = v128.load(output + at);
    const im = v128.load(other + at);
    v128.store(output + at, f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im)));
  }
}

/** The mean square of each four values. */
export function meanSquares(input: usize, output: usize, count: usize): void {
  for (const end = output + 4 * count; output < end; output += 4, input += 16) {
    const values = v128.load(input);
    f32.store(output, 0.25 * total(f32x4.mul(values, values)));
  }
}

/** Each value over its level, less 1, or 0 where the value is not positive. Returns how many are positive. */
export function excessOver(input: usize, levels: usize, output: usize, count: usize): i32 {
  let positive = 0;
  for (let at: usize = 0; at < usize(4 * count); at += 4) {
    const value = f32.load(input + at);
    f32.store(output + at, value > 0 ? value / f32.load(levels + at) - 1 : 0);
    positive += i32(value > 0);
  }
  return positive;
}

/** Adds up `count` rows, each divided by its own sum. `width` is a multiple of 4. */
export function poolRows(input: usize, width: usize, count: i32, output: usize): void {
  const rowBytes: usize = 4 * width;
  memory.fill(output, 0, rowBytes);
  for (let row = 0; row < count; row++, input += rowBytes) {
    let sums = f32x4.splat(0);
    for (let at: usize = 0; at < rowBytes; at += 16) sums = f32x4.add(sums, v128.load(input + at));
    const sum = f32x4.splat(total(sums));
    for (let at: usize = 0; at < rowBytes; at += 16)
      v128.store(output + at, f32x4.add(v128.load(output + at), f32x4.div(v128.load(input + at), sum)));
  }
}

/**
 * Writes the position at which each run of three or more of the highest or of the lowest value starts, and returns how
 * many there are. Three NaNs follow the input.
 */
export function findExtremePlateaus(input: usize, count: i32, output: usize): i32 {
  let low = f32x4.splat(Infinity);
  let high = f32x4.neg(low);
  for (let i = 0; i < count; i += 4) {
    low = f32x4.pmin(low, v128.load(input + 4 * i));
    high = f32x4.pmax(high, v128.load(input + 4 * i));
  }
  low = f32x4.splat(-largest(f32x4.neg(low)));
  high = f32x4.splat(largest(high));
  let found = 0;
  for (let i = 0; i + 2 < count; i += 4) {
    const at = input + 4 * i;
    const values = v128.load(at);
    const extreme = v128.or(f32x4.eq(values, low), f32x4.eq(values, high));
    if (!v128.any_true(extreme)) continue;
    const level = v128.and(f32x4.eq(values, v128.load(at, 4)), f32x4.eq(values, v128.load(at, 8)));
    for (let lanes = i32x4.bitmask(v128.and(extreme, level)); lanes; lanes &= lanes - 1) {
      const from = i + ctz(lanes);
      const isFirst = from === 0 || f32.load(input + 4 * from - 4) !== f32.load(input + 4 * from);
      if (isFirst && from + 2 < count) f32.store(output + 4 * found++, f32(from));
    }
  }
  return found;
}

/** Each value less the one before it. 0 for the first, and where either is NaN. */
export function difference(input: usize, output: usize, count: i32): void {
  for (let at: usize = 4; at < usize(4 * count); at += 16) {
    const step = f32x4.sub(v128.load(input + at), v128.load(input + at - 4));
    v128.store(output + at, v128.and(step, f32x4.eq(step, step)));
  }
  f32.store(output, 0);
}

/** Writes the positions of the local maxima above `least`, and returns how many there are. */
export function findPeaks(input: usize, count: i32, least: f64, output: usize): i32 {
  let found = 0;
  for (let i = 1; i < count - 1; i++) {
    const value = f32.load(input + 4 * i);
    if (value > least && value > f32.load(input + 4 * i - 4) && value >= f32.load(input + 4 * i + 4))
      f32.store(output + 4 * found++, f32(i));
  }
  return found;
}

/** Writes the train's positions from the last to the first, and returns their number. `scores` are doubles. */
export function likeliestTrain(
  positions: usize,
  odds: usize,
  count: i32,
  intervalOdds: usize,
  shortest: f32,
  longest: f32,
  breakCost: f64,
  scores: usize,
  previous: usize,
  output: usize,
): i32 {
  // The best end of a train among the positions that lie at least `shortest` behind.
  let best = -1;
  let bestScore: f64 = 0;
  let passed = 0;
  for (let i = 0; i <= count; i++) {
    const at: f32 = i < count ? f32.load(positions + 4 * i) : Infinity;
    for (; passed < i && f32.load(positions + 4 * passed) <= at - shortest; passed++) {
      if (f64.load(scores + 8 * passed) <= bestScore) continue;
      best = passed;
      bestScore = f64.load(scores + 8 * passed);
    }
    if (i === count) break;
    let from = best;
    let score = bestScore - breakCost;
    for (let j = passed - 1; j >= 0 && at - f32.load(positions + 4 * j) <= longest; j--) {
      const through = f64.load(scores + 8 * j) + f32.load(intervalOdds + 4 * i32(at - f32.load(positions + 4 * j)));
      if (through <= score) continue;
      from = j;
      score = through;
    }
    f64.store(scores + 8 * i, score + f32.load(odds + 4 * i));
    i32.store(previous + 4 * i, from);
  }
  let length = 0;
  for (let i = best; i >= 0; i = i32.load(previous + 4 * i))
    f32.store(output + 4 * length++, f32.load(positions + 4 * i));
  return length;
}

/** In place, on `size` pairs of vectors (real, imaginary) in bit-reversed order. `turns` holds cosines and sines in turn. */
function transform(work: usize, size: usize, turns: usize): void {
  for (let half: usize = 1; half < size; half *= 2) {
    for (let k: usize = 0; k < half; k++) {
      const turn = turns + (4 * k * size) / half;
      const cos = v128.load32_splat(turn);
      const sin = v128.load32_splat(turn, 4);
      for (let low = work + 32 * k; low < work + 32 * size; low += 64 * half) {
        const high = low + 32 * half;
        const re = f32x4.sub(f32x4.mul(v128.load(high), cos), f32x4.mul(v128.load(high, 16), sin));
        const im = f32x4.add(f32x4.mul(v128.load(high), sin), f32x4.mul(v128.load(high, 16), cos));
        v128.store(high, f32x4.sub(v128.load(low), re));
        v128.store(high, f32x4.sub(v128.load(low, 16), im), 16);
        v128.store(low, f32x4.add(v128.load(low), re));
        v128.store(low, f32x4.add(v128.load(low, 16), im), 16);
      }
    }
  }
}

/** Writes the lower `size` / 2 squared moduli for each window. Lanes are windows, so `count` is a multiple of 4. */
export function periodograms(
  input: usize,
  starts: usize,
  count: i32,
  taper: usize,
  length: usize,
  turns: usize,
  size: usize,
  work: usize,
  output: usize,
): void {
  const rowBytes: usize = 2 * size;
  for (let window = 0; window < count; window += 4, starts += 16, output += 4 * rowBytes) {
    const a = input + 4 * usize(f32.load(starts));
    const b = input + 4 * usize(f32.load(starts, 4));
    const c = input + 4 * usize(f32.load(starts, 8));
    const d = input + 4 * usize(f32.load(starts, 12));
    memory.fill(work, 0, 32 * size);
    for (let at: usize = 0, reversed: usize = 0; at < 4 * length; at += 4) {
      const values = f32x4(f32.load(a + at), f32.load(b + at), f32.load(c + at), f32.load(d + at));
      v128.store(work + 32 * reversed, f32x4.mul(values, v128.load32_splat(taper + at)));
      let bit = size >> 1;
      for (; reversed & bit; bit >>= 1) reversed ^= bit;
      reversed |= bit;
    }
    transform(work, size, turns);
    for (let at: usize = 0; at < rowBytes; at += 4) {
      const re = v128.load(work + 8 * at);
      const im = v128.load(work + 8 * at, 16);
      const power = f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im));
      v128.store32_lane(output + at, power, 0);
      v128.store32_lane(output + at + rowBytes, power, 1);
      v128.store32_lane(output + at + 2 * rowBytes, power, 2);
      v128.store32_lane(output + at + 3 * rowBytes, power, 3);
    }
  }
}
