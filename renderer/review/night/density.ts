import { densityAlongNight } from '../../../core/measures/along-night.ts';
import type { Span } from '../../../core/model/spans.ts';
import { EPOCH_SECONDS } from '../../../core/model/stages.ts';
import type { ResolvedSet } from '../../../core/review/resolve-set.ts';

export interface DensityBar extends Span {
  /** Spindles a minute, and those of them that a person has accepted or marked. */
  perMinute: number;
  reviewedPerMinute: number;
}

const MOST_BARS = 200;

export function densityBars(set: ResolvedSet, duration: number): DensityBar[] {
  const seconds = EPOCH_SECONDS * Math.ceil(duration / EPOCH_SECONDS / MOST_BARS);
  const spindles = set.spindles.filter(({ verdict }) => verdict || !set.detection);
  const reviewed = densityAlongNight({ ...set, spindles }, duration, seconds);
  return densityAlongNight(set, duration, seconds).map(({ density, ...span }, i) => ({
    ...span,
    perMinute: density ?? 0,
    reviewedPerMinute: reviewed[i].density ?? 0,
  }));
}
