// A night's own slow and fast spindle frequencies, and what follows from them.
import { greatest, range, sum } from 'd3-array';
import type { DetectionSettings, RunFindings } from '../model/spindle.ts';
import { formatNumber } from '../text/numbers.ts';

export type OwnFrequencies = Pick<RunFindings, 'slowHz' | 'fastHz'>;

/** From children's frontal spindles to the fastest of adults. */
export const SOUGHT_HZ: [number, number] = [9, 16];
/** Where the night's own frequencies are not known, spindles below this are slow and the others fast. */
export const FAST_SPINDLE_HZ = 13;
/** A night's only peak is taken as that of its slow spindles below this. */
const LONE_SLOW_HZ = 12;
/** The spindles of one kind lie within this of their peak. */
const SPREAD_HZ = 1;
const SMOOTHING_HZ = 0.3;
const STEPS_PER_HZ = 10;
/** A peak holds at least so many bursts, and such a share of all. */
const FEWEST = { bursts: 10, share: 0.1 };
/** Between two peaks, the density dips under this share of the lower one. */
const DIP = 0.8;

/** The one or two peaks among the frequencies of a night's clear bursts. */
export function findOwnFrequencies(burstsHz: readonly number[]): OwnFrequencies {
  const steps = range((SOUGHT_HZ[0] - 0.5) * STEPS_PER_HZ, (SOUGHT_HZ[1] + 0.5) * STEPS_PER_HZ);
  const grid = steps.map((step) => step / STEPS_PER_HZ);
  const density = grid.map((at) => sum(burstsHz, (hz) => Math.exp(-0.5 * ((hz - at) / SMOOTHING_HZ) ** 2)));
  const fewest = Math.max(FEWEST.bursts, FEWEST.share * burstsHz.length);
  const peaks = range(grid.length).filter(
    (i) =>
      density[i] > density[i - 1] &&
      density[i] >= density[i + 1] &&
      burstsHz.filter((hz) => Math.abs(hz - grid[i]) <= SPREAD_HZ / 2).length >= fewest,
  );
  const main = greatest(peaks, (i) => density[i]);
  if (main === undefined) return { slowHz: null, fastHz: null };
  const isApart = (i: number): boolean =>
    Math.abs(grid[i] - grid[main]) >= SPREAD_HZ &&
    Math.min(...density.slice(Math.min(i, main), Math.max(i, main))) < DIP * density[i];
  const other = greatest(peaks.filter(isApart), (i) => density[i]);
  if (other !== undefined) return { slowHz: grid[Math.min(main, other)], fastHz: grid[Math.max(main, other)] };
  return grid[main] < LONE_SLOW_HZ ? { slowHz: grid[main], fastHz: null } : { slowHz: null, fastHz: grid[main] };
}

/** The band, widened in half hertz where it would cut into the night's own spindles. */
export function widenBand(
  [low, high]: DetectionSettings['bandHz'],
  { slowHz, fastHz }: OwnFrequencies,
  topHz: number,
): [number, number] {
  const peaks = [slowHz, fastHz].filter((hz) => hz !== null);
  return [
    Math.min(low, ...peaks.map((hz) => Math.floor(2 * (hz - SPREAD_HZ)) / 2)),
    Math.max(high, ...peaks.map((hz) => Math.min(Math.ceil(2 * (hz + SPREAD_HZ)) / 2, topHz))),
  ];
}

/** Spindles below this frequency are slow, and the others fast. */
export function findSplitHz(own?: OwnFrequencies | null): number {
  const { slowHz = null, fastHz = null } = own ?? {};
  if (slowHz !== null)
    return Math.round(STEPS_PER_HZ * (fastHz === null ? slowHz + SPREAD_HZ : (slowHz + fastHz) / 2)) / STEPS_PER_HZ;
  return fastHz === null ? FAST_SPINDLE_HZ : Math.min(fastHz - SPREAD_HZ, FAST_SPINDLE_HZ);
}

/** A clause, for the command and the report. */
export function describeOwnFrequencies(own: OwnFrequencies): string {
  const [slow, fast, split] = [own.slowHz, own.fastHz, findSplitHz(own)].map((hz) => `${formatNumber(hz, 1)} Hz`);
  if (own.slowHz === null && own.fastHz === null) return 'no spindle frequency stood out';
  const peaks = own.slowHz === null ? fast : own.fastHz === null ? slow : `${slow} and ${fast}`;
  return `the night's own spindles peak at ${peaks}, and count as slow below ${split}`;
}
