import type { Span } from '../../../core/model/spans.ts';
import { isSeen } from '../../../core/review/progress.ts';
import type { ResolvedSet, ReviewedLabel } from '../../../core/review/resolve-set.ts';
import type { Direction } from './key-map.ts';

export type ReviewOrder = 'time' | 'doubt';

/**
 * The neighbour of `selected` among items in order of start. With nothing selected it is the first on or after the
 * page, or the last on or before it, so stepping takes up wherever the user has paged to.
 */
export function neighbour<Item>(
  items: readonly Item[],
  spanOfItem: (item: Item) => Span,
  from: { selected: Span | undefined; page: Span },
  direction: Direction,
): Item | undefined {
  const { selected, page } = from;
  const beyond = (item: Item): boolean => {
    const { start, end } = spanOfItem(item);
    if (selected) return direction * (start - selected.start || end - selected.end) > 0;
    return direction > 0 ? end > page.start : start < page.end;
  };
  return direction > 0 ? items.find(beyond) : items.findLast(beyond);
}

/** Those that the review's progress still counts. */
export function unreviewed(set: ResolvedSet): ReviewedLabel[] {
  return set.eligible.filter((label) => !isSeen(label) && label.verdict !== 'rejected');
}

/** The least certain first: those that need the highest sensitivity, then the weakest evidence, then the shortest. */
function byDoubt(a: ReviewedLabel, b: ReviewedLabel): number {
  const pValue = (label: ReviewedLabel): number => label.evidence?.oscillation.pValue ?? 0;
  return b.minSensitivity - a.minSensitivity || pValue(b) - pValue(a) || a.duration - b.duration || a.id - b.id;
}

/** The next in order of doubt after `selected`, or else the least certain of all. */
export function nextInDoubt(labels: readonly ReviewedLabel[], selected?: ReviewedLabel): ReviewedLabel | undefined {
  const sorted = labels.toSorted(byDoubt);
  return sorted.find((label) => !selected || byDoubt(selected, label) < 0) ?? sorted[0];
}
