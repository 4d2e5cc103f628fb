// Whole-array arithmetic in the kernel. Each result depends on the values that it covers and on nothing else.
import { layOut, planeLength } from './kernel.ts';

/** Value i is the sum of `taps[k] × values[i + k]`, for every i at which all the taps fit. */
export function correlate(values: Float32Array, taps: ArrayLike<number>): Float32Array {
  const count = Math.max(values.length - taps.length + 1, 0);
  const { routines, addresses, take } = layOut([taps, values], count);
  routines.correlate(addresses[0], taps.length, addresses[1], addresses[2], count);
  return take();
}

/** As `correlate`, with an odd number of taps centred on each value, and zeros beyond the ends. */
export function correlateCentred(values: Float32Array, taps: ArrayLike<number>): Float32Array {
  const beyond = new Float32Array(taps.length >> 1);
  const { routines, addresses, take } = layOut([taps, beyond, values, beyond], values.length);
  routines.correlate(addresses[0], taps.length, addresses[1], addresses[4], values.length);
  return take();
}

/** At every `stride`-th position where they fit, the sum of the squared correlations with each half of `taps`. */
export function quadraturePower(values: Float32Array, taps: Float32Array, stride: number): Float32Array {
  const half = taps.length / 2;
  const count = Math.max(Math.floor((values.length - half) / stride) + 1, 0);
  const length = planeLength(count, half, stride);
  const { routines, addresses, take } = layOut([taps, values, stride * length, length], count);
  const [tapsAt, valuesAt, planesAt, otherAt, outputAt] = addresses;
  routines.quadraturePower(tapsAt, half, stride, valuesAt, planesAt, length, otherAt, outputAt, count);
  return take();
}

/** The mean square of each four values. */
export function meanSquares(values: Float32Array): Float32Array {
  const { routines, addresses, take } = layOut([values], values.length >> 2);
  routines.meanSquares(addresses[0], addresses[1], values.length >> 2);
  return take();
}

/** Each value over its level, less 1. It is 0 where the value is not positive, and `positive` counts the others. */
export function excessOver(values: Float32Array, levels: Float32Array): { excess: Float32Array; positive: number } {
  const { routines, addresses, take } = layOut([values, levels], values.length);
  const positive = routines.excessOver(addresses[0], addresses[1], addresses[2], values.length);
  return { excess: take(), positive };
}

/** The sum of the rows, each divided by its own sum. `width` is a multiple of 4. */
export function poolRows(rows: Float32Array, width: number): Float32Array {
  const { routines, addresses, take } = layOut([rows], width);
  routines.poolRows(addresses[0], width, rows.length / width, addresses[1]);
  return take();
}

/** Where each run of three or more of the highest value, or of the lowest, starts. */
export function extremePlateauStarts(values: Float32Array): Float32Array {
  const { routines, addresses, take } = layOut([values, [NaN, NaN, NaN]], Math.ceil(values.length / 3));
  return take(routines.findExtremePlateaus(addresses[0], values.length, addresses[2]));
}

/** Each value less the one before it. 0 for the first, and beside a gap. */
export function difference(values: Float32Array): Float32Array {
  const { routines, addresses, take } = layOut([values], values.length);
  routines.difference(addresses[0], addresses[1], values.length);
  return take();
}

/** The positions of the local maxima above `least`. */
export function findPeaks(values: Float32Array, least: number): Float32Array {
  const { routines, addresses, take } = layOut([values], Math.ceil(values.length / 2));
  return take(routines.findPeaks(addresses[0], values.length, least, addresses[1]));
}

/**
 * The likeliest train among `positions`, by Viterbi's algorithm. Each adds its own log `odds`, and the `intervalOdds` at
 * its distance from the one before, which is at least `shortest`. A longer one than those cover costs `breakCost`.
 */
export function likeliestTrain(
  positions: Float32Array,
  odds: Float32Array,
  intervalOdds: ArrayLike<number>,
  shortest: number,
  breakCost: number,
): number[] {
  const count = positions.length;
  const { routines, addresses, take } = layOut([2 * count, count, positions, odds, intervalOdds], count);
  const [scoresAt, previousAt, positionsAt, oddsAt, intervalsAt, outputAt] = addresses;
  const longest = intervalOdds.length - 1;
  const length = routines.likeliestTrain(
    positionsAt,
    oddsAt,
    count,
    intervalsAt,
    shortest,
    longest,
    breakCost,
    scoresAt,
    previousAt,
    outputAt,
  );
  return Array.from(take(length).reverse());
}

/** Weights that sum to 1. */
export function hann(length: number): Float32Array {
  return Float32Array.from(
    { length },
    (_, i) => (2 * Math.sin((Math.PI * (i + 1)) / (length + 1)) ** 2) / (length + 1),
  );
}

const LANES = 4;
const turnsBySize = new Map<number, Float32Array>();

/**
 * The squared moduli of the tapered windows that begin at `starts`, padded to `size`, a power of two: a row of
 * `size / 2` for each. A window that would pass an end of the values is moved inside them.
 */
export function periodograms(
  values: Float32Array,
  starts: readonly number[],
  taper: Float32Array,
  size: number,
): Float32Array {
  const inside = new Float32Array(LANES * Math.ceil(starts.length / LANES));
  for (let i = 0; i < starts.length; i++) inside[i] = Math.max(Math.min(starts[i], values.length - taper.length), 0);
  const turns = turnsBySize.get(size) ?? tabulateTurns(size);
  const { routines, addresses, take } = layOut(
    [2 * LANES * size, turns, taper, inside, values],
    (inside.length * size) / 2,
  );
  const [workAt, turnsAt, taperAt, startsAt, valuesAt, outputAt] = addresses;
  routines.periodograms(valuesAt, startsAt, inside.length, taperAt, taper.length, turnsAt, size, workAt, outputAt);
  return take((starts.length * size) / 2);
}

function tabulateTurns(size: number): Float32Array {
  const turns = Float32Array.from({ length: size }, (_, i) =>
    (i % 2 ? Math.sin : Math.cos)((2 * Math.PI * (i >> 1)) / size),
  );
  turnsBySize.set(size, turns);
  return turns;
}
