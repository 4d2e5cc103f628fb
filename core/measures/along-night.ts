import { range, rollup } from 'd3-array';
import { midTime } from '../model/events.ts';
import type { Span } from '../model/spans.ts';
import type { Scoring } from '../scoring/scoring.ts';

export interface DensityBin extends Span {
  /** Per searched minute. Null where too little of the bin was searched. */
  density: number | null;
}

const BIN_SECONDS = [30, 60, 120, 300, 600, 1800];
const MOST_BINS = 150;
/** One spindle in a sliver of searched time would tower over the night. */
const LEAST_SEARCHED_SHARE = 0.25;

export function binSecondsFor(duration: number): number {
  return BIN_SECONDS.find((seconds) => duration / seconds <= MOST_BINS) ?? 3600;
}

export function densityAlongNight(
  { spindles, searched }: Scoring,
  duration: number,
  step = binSecondsFor(duration),
): DensityBin[] {
  const counts = rollup(
    spindles,
    (inBin) => inBin.length,
    (spindle) => Math.floor(midTime(spindle) / step),
  );
  // One pass over both lists, since Review draws this again after every key.
  const searchedSeconds = range(0, duration, step).fill(0);
  for (const { start, end } of searched) {
    for (let i = Math.floor(start / step); i * step < end; i++)
      searchedSeconds[i] += Math.min(end, (i + 1) * step) - Math.max(start, i * step);
  }
  return range(0, duration, step).map((start, i) => {
    const bin = { start, end: Math.min(start + step, duration) };
    const seconds = searchedSeconds[i];
    const enough = seconds >= LEAST_SEARCHED_SHARE * Math.min(step, duration);
    return { ...bin, density: enough ? (60 * (counts.get(i) ?? 0)) / seconds : null };
  });
}
