// A consensus that people settle holds its disputed events as near misses: each counts only once it is accepted.
import { MAX_SENSITIVITY } from '../model/spindle.ts';
import type { ResolvedSet, ReviewedLabel } from './resolve-set.ts';

export const DISPUTED = { minSensitivity: MAX_SENSITIVITY + 1 };

export function isAdjudication({ origin }: Pick<ResolvedSet, 'origin'>): boolean {
  return origin.kind === 'consensus' && origin.rule === 'settled';
}

/** In order of onset, settled or not. */
export function listDisputes(set: ResolvedSet): ReviewedLabel[] {
  return isAdjudication(set) ? set.candidates.filter((label) => label.minSensitivity === DISPUTED.minSensitivity) : [];
}

export function countUndecided(set: ResolvedSet): number {
  return listDisputes(set).filter(({ verdict }) => verdict === null).length;
}
