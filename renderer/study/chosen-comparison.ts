import * as z from 'zod/mini';
import { CONSENSUS_RULES } from '../../core/model/study.ts';
import type { ResolvedSet } from '../../core/review/resolve-set.ts';
import { type ResolvedStudy, listScorers } from '../../core/review/resolve-study.ts';

/** One set against another, or against the consensus of several. `rule` matters only with several. */
export const chosenComparison = z.object({
  candidateId: z.int(),
  referenceIds: z.array(z.int()).check(z.minLength(1)),
  rule: z.enum(CONSENSUS_RULES),
});
export type ChosenComparison = z.infer<typeof chosenComparison>;

/** The user's choice, while its sets exist. */
export function standingChoice(study: ResolvedStudy, chosen: ChosenComparison | null): ChosenComparison | null {
  const exists = (id: number): boolean => study.sets.some((set) => set.id === id);
  return chosen && [chosen.candidateId, ...chosen.referenceIds].every(exists) ? chosen : null;
}

/** A result against a scorer on its own channel. Only this is compared by default, and a practice scoring is not. */
export function scorerComparison(study: ResolvedStudy, results: readonly ResolvedSet[]): ChosenComparison | null {
  const scorers = listScorers(study).filter((set) => !set.leftOut);
  return firstPair(results, scorers, (a, b) => a.channel === b.channel);
}

/** Where the Compare tab starts if no result has a scorer. */
export function anyComparison({ results, sets }: ResolvedStudy): ChosenComparison | null {
  const candidates = [...results, ...sets];
  return firstPair(candidates, sets, (a, b) => a.channel === b.channel) ?? firstPair(candidates, sets, () => true);
}

function firstPair(
  candidates: readonly ResolvedSet[],
  references: readonly ResolvedSet[],
  fit: (candidate: ResolvedSet, reference: ResolvedSet) => boolean,
): ChosenComparison | null {
  for (const candidate of candidates) {
    const reference = references.find((set) => set !== candidate && fit(candidate, set));
    if (reference) return { candidateId: candidate.id, referenceIds: [reference.id], rule: 'union' };
  }
  return null;
}
