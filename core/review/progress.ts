import type { Basis, ReviewState } from '../method/basis.ts';
import type { Label } from '../model/study.ts';
import { isNearMiss } from '../spindles/certainty.ts';
import { formatCount, formatNumber } from '../text/numbers.ts';
import { liesInCountedTime, type ResolvedSet, type ReviewedLabel } from './resolve-set.ts';

export interface ReviewProgress {
  state: ReviewState;
  /** Those of `total` that a person saw and judged. */
  judged: number;
  total: number;
}

/** A verdict that was given to many spindles at once, without their being shown, does not make one seen. */
export function isSeen({ verdict, manner }: ReviewedLabel): boolean {
  return verdict !== null && manner !== 'unseen';
}

/** "Reviewed" means that a person saw each spindle that is counted. */
export function reviewProgress(sets: readonly ResolvedSet[]): ReviewProgress {
  let [judged, total, touched] = [0, 0, false];
  for (const { eligible } of sets) {
    for (const label of eligible) {
      if (label.verdict !== null) touched = true;
      if (isSeen(label)) judged++;
      if (isSeen(label) || label.verdict !== 'rejected') total++;
    }
  }
  return { state: !touched ? 'automatic' : judged < total ? 'partly reviewed' : 'reviewed', judged, total };
}

export function reviewState(sets: readonly ResolvedSet[]): Basis['review'] {
  const detected = sets.filter((set) => set.detection !== null);
  return detected.length > 0 ? reviewProgress(detected).state : 'labelled';
}

/** How much a person saw, in one sentence. Null where no detector had a part in the count. */
export function describeSeen(sets: readonly ResolvedSet[]): string | null {
  const detected = sets.filter((set) => set.detection);
  if (detected.length === 0) return null;
  const counted = detected.flatMap((set) => set.spindles);
  const seen = counted.filter(isSeen).length;
  const rejected = reviewProgress(detected).judged - seen;
  if (seen + rejected === 0) return 'No detection has been seen by a person.';
  const where = detected.length > 1 ? ` over the ${detected.length} channels` : '';
  const others = rejected > 0 ? `, and rejected ${formatCount(rejected, 'other detection')}` : '';
  if (seen === counted.length) return `A person saw every counted spindle${others}.`;
  // Rounded down, so that a partial review never reads as 100%.
  const percent = Math.floor((100 * seen) / counted.length);
  return `A person saw ${formatNumber(seen)} of the ${formatCount(counted.length, 'spindle')} counted${where} (${percent}%)${others}.`;
}

/** The spindles of a run as the detector found them, with no verdict. */
export function listAutomatic(run: ResolvedSet): Label[] {
  return run.stored.filter((label) => !isNearMiss(label, run.sensitivity) && liesInCountedTime(run, label));
}

/** What a new run has left of a review. Null where there was none. */
export function describeCarryOver(result: ResolvedSet): string | null {
  const kept = result.candidates.filter(({ verdict }) => verdict !== null).length;
  if (kept === 0) return null;
  const { judged, total } = reviewProgress([result]);
  const left = total === judged ? 'no spindle' : formatCount(total - judged, 'spindle');
  return `${result.channel}: ${formatCount(kept, 'verdict')} kept, and ${left} to judge.`;
}
