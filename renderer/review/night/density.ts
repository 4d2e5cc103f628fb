import { range } from 'd3-array';
import { midTime } from '../../../core/model/events.ts';
import { intersectSpans, totalSeconds, type Span } from '../../../core/model/spans.ts';
import { EPOCH_SECONDS } from '../../../core/model/stages.ts';
import type { ResolvedSet } from '../../../core/review/resolve-set.ts';
import { spansOn } from '../lanes.ts';

export interface DensityBar extends Span {
  /** Spindles a minute, and those of them that a person has accepted or marked. */
  perMinute: number;
  reviewedPerMinute: number;
}

const MOST_BARS = 200;

/** A bar that was hardly searched counts as half searched, so that one spindle does not tower over the night. */
export function densityBars(set: ResolvedSet, duration: number): DensityBar[] {
  const seconds = EPOCH_SECONDS * Math.ceil(duration / EPOCH_SECONDS / MOST_BARS);
  const counts = range(0, duration, seconds).map((start) => ({ start, all: 0, settled: 0 }));
  for (const spindle of set.spindles) {
    const count = counts[Math.min(Math.floor(midTime(spindle) / seconds), counts.length - 1)];
    count.all++;
    if (spindle.verdict || !set.detection) count.settled++;
  }
  return counts.map(({ start, all, settled }) => {
    const span = { start, end: Math.min(start + seconds, duration) };
    const searched = all > 0 ? totalSeconds(intersectSpans(spansOn(set.searched, span), [span])) : 0;
    const minutes = Math.max(searched, (span.end - start) / 2) / 60;
    return { ...span, perMinute: all / minutes, reviewedPerMinute: settled / minutes };
  });
}
