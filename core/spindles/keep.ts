// What is kept of any detector's events.
import { midTime, toSpan, type Timed } from '../model/events.ts';
import { spanAt, type Span } from '../model/spans.ts';
import type { Detection } from '../model/spindle.ts';

/** Times that are sums of an onset and a duration may miss an edge by a rounding error. */
const TOLERANCE_SECONDS = 1e-6;

/** Its midpoint was searched, and all of it lies in `clean`: recorded time that is free of artifacts. */
export function liesInSearchedTime(event: Timed, searched: readonly Span[], clean: readonly Span[]): boolean {
  const [midpoint, { start, end }] = [midTime(event), toSpan(event)];
  const around = spanAt(searched, midpoint) && spanAt(clean, midpoint);
  return !!around && start > around.start - TOLERANCE_SECONDS && end < around.end + TOLERANCE_SECONDS;
}

/** Of two that overlap, the clearer stays. `candidates` are in order of onset. */
export function withoutOverlaps<D extends Detection>(candidates: readonly D[]): D[] {
  const kept: D[] = [];
  for (const candidate of candidates) {
    const last = kept.at(-1);
    if (!last || toSpan(last).end - candidate.onset < TOLERANCE_SECONDS) kept.push(candidate);
    else if (candidate.minSensitivity < last.minSensitivity) kept[kept.length - 1] = candidate;
  }
  return kept;
}
