import { range, rollup } from 'd3-array';
import { midTime } from '../model/events.ts';
import { intersectSpans, totalSeconds, type Span } from '../model/spans.ts';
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

export function densityAlongNight({ spindles, searched }: Scoring, duration: number): DensityBin[] {
  const step = binSecondsFor(duration);
  const counts = rollup(
    spindles,
    (inBin) => inBin.length,
    (spindle) => Math.floor(midTime(spindle) / step),
  );
  return range(0, duration, step).map((start, i) => {
    const bin = { start, end: Math.min(start + step, duration) };
    const seconds = totalSeconds(intersectSpans(searched, [bin]));
    const enough = seconds >= LEAST_SEARCHED_SHARE * Math.min(step, duration);
    return { ...bin, density: enough ? (60 * (counts.get(i) ?? 0)) / seconds : null };
  });
}
