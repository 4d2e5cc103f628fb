import type { Basis, ReviewState } from '../method/basis.ts';
import type { Label } from '../model/study.ts';
import { isNearMiss } from '../spindles/certainty.ts';
import { formatCount, formatNumber } from '../text/numbers.ts';
import { liesInCountedTime, type ResolvedSet } from './resolve-set.ts';

export interface ReviewProgress {
  state: ReviewState;
  judged: number;
  total: number;
}

export function reviewProgress(sets: readonly ResolvedSet[]): ReviewProgress {
  let [judged, total] = [0, 0];
  for (const { eligible } of sets) {
    total += eligible.length;
    for (const { verdict } of eligible) if (verdict !== null) judged++;
  }
  const state = judged === 0 ? 'automatic' : judged < total ? 'partly reviewed' : 'reviewed';
  return { state, judged, total };
}

export function reviewState(sets: readonly ResolvedSet[]): Basis['review'] {
  const detected = sets.filter((set) => set.detection !== null);
  return detected.length > 0 ? reviewProgress(detected).state : 'labelled';
}

/** Of the spindles that a detector offered, or that a person drew among them. */
export function countChecks(sets: readonly ResolvedSet[]): Record<'seen' | 'unseen' | 'unchecked', number> {
  const labels = sets.filter((set) => set.detection).flatMap((set) => set.eligible);
  const unchecked = labels.filter(({ verdict }) => verdict === null).length;
  const unseen = labels.filter(({ verdict, manner }) => verdict !== null && manner === 'unseen').length;
  return { seen: labels.length - unchecked - unseen, unseen, unchecked };
}

/** The spindles of a run as the detector found them, with no verdict. */
export function listAutomatic(run: ResolvedSet): Label[] {
  return run.stored.filter((label) => !isNearMiss(label, run.sensitivity) && liesInCountedTime(run, label));
}

/** Leads from what the lane shows to what the report counts. Empty where they are the same. */
export function explainCount({ labels, eligible, spindles }: ResolvedSet): string {
  const [outside, rejected] = [labels.length - eligible.length, eligible.length - spindles.length];
  const less = [
    outside > 0 && `${formatNumber(outside)} outside the counted time`,
    rejected > 0 && `${formatNumber(rejected)} rejected`,
  ].filter(Boolean);
  return less.length > 0 ? `${formatNumber(labels.length)} marked, less ${less.join(' and ')}.` : '';
}

/** What a new run has left of a review. Null where there was none. */
export function describeCarryOver(result: ResolvedSet): string | null {
  const kept = result.candidates.filter(({ verdict }) => verdict !== null).length;
  if (kept === 0) return null;
  const { judged, total } = reviewProgress([result]);
  const left = total === judged ? 'no spindle' : formatCount(total - judged, 'spindle');
  return `${result.channel}: ${formatCount(kept, 'verdict')} kept, and ${left} to judge.`;
}
