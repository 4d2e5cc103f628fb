import type { ConsensusRule } from '../../core/model/study.ts';
import type { ChosenComparison } from '../study/chosen-comparison.ts';

export const RULES: Record<ConsensusRule, { title: string; meaning: string }> = {
  union: { title: 'Union', meaning: 'A spindle is what any of them marked.' },
  intersection: { title: 'Intersection', meaning: 'A spindle is what all of them marked.' },
  majority: { title: 'Majority', meaning: 'A spindle is what more than half of them marked.' },
};

/** Choosing the only reference as the candidate swaps the two. */
export function withCandidate(chosen: ChosenComparison, candidateId: number): ChosenComparison {
  const others = chosen.referenceIds.filter((id) => id !== candidateId);
  return { ...chosen, candidateId, referenceIds: others.length > 0 ? others : [chosen.candidateId] };
}

/** The last reference stays. */
export function withReference(chosen: ChosenComparison, setId: number, included: boolean): ChosenComparison {
  const others = chosen.referenceIds.filter((id) => id !== setId);
  return { ...chosen, referenceIds: included || others.length === 0 ? [...others, setId] : others };
}
