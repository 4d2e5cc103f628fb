import { byOnset, type Timed } from '../model/events.ts';

/** The least intersection over union at which two events are the same one. */
export const MIN_OVERLAP = 0.2;

/** Times are decimals, so rounding can make an overlap of exactly a fifth slightly smaller. */
const ROUNDING = 1e-9;

export interface Pair<R, C> {
  reference: R;
  candidate: C;
  overlap: number;
}

/** Each list is in order of onset. */
export interface Matching<R, C> {
  pairs: Pair<R, C>[];
  /** Only in the reference. */
  misses: R[];
  /** Only in the candidate. */
  extras: C[];
}

/** Intersection over union. Two marks of one instant agree fully. */
export function measureOverlap(a: Timed, b: Timed): number {
  const [aEnd, bEnd] = [a.onset + a.duration, b.onset + b.duration];
  const union = Math.max(aEnd, bEnd) - Math.min(a.onset, b.onset);
  return union === 0 ? 1 : Math.max(0, Math.min(aEnd, bEnd) - Math.max(a.onset, b.onset)) / union;
}

export function reaches(overlap: number, minOverlap: number): boolean {
  return overlap > 0 && overlap >= minOverlap - ROUNDING;
}

/** Pairs events one to one, the best overlap first. */
export function matchEvents<R extends Timed, C extends Timed>(
  reference: readonly R[],
  candidate: readonly C[],
  minOverlap = MIN_OVERLAP,
): Matching<R, C> {
  const misses = new Set([...reference].sort(byOnset));
  const extras = new Set([...candidate].sort(byOnset));
  const pairs: Pair<R, C>[] = [];
  for (const pair of possiblePairs([...misses], [...extras], minOverlap).sort((a, b) => b.overlap - a.overlap)) {
    if (!misses.has(pair.reference) || !extras.has(pair.candidate)) continue;
    misses.delete(pair.reference);
    extras.delete(pair.candidate);
    pairs.push(pair);
  }
  return { pairs: pairs.sort((a, b) => byOnset(a.reference, b.reference)), misses: [...misses], extras: [...extras] };
}

/** One sweep over both sorted lists, holding only the candidates that have begun and not yet ended. */
function possiblePairs<R extends Timed, C extends Timed>(sorted: R[], others: C[], minOverlap: number): Pair<R, C>[] {
  const pairs: Pair<R, C>[] = [];
  let open: C[] = [];
  let next = 0;
  for (const reference of sorted) {
    while (next < others.length && others[next].onset <= reference.onset + reference.duration)
      open.push(others[next++]);
    open = open.filter((candidate) => candidate.onset + candidate.duration >= reference.onset);
    for (const candidate of open) {
      const overlap = measureOverlap(reference, candidate);
      if (reaches(overlap, minOverlap)) pairs.push({ reference, candidate, overlap });
    }
  }
  return pairs;
}
