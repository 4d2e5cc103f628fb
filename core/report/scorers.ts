import { mean } from 'd3-array';
import { totalSeconds } from '../model/spans.ts';
import type { ResolvedSet } from '../review/resolve-set.ts';
import { agreementOf, countsOf, sampleAgreement, type Agreement } from '../scoring/agreement.ts';
import { matchScorings } from '../scoring/comparison.ts';
import { eventsIn } from '../scoring/scoring.ts';

/** One side's spindles in the time that both sides scored. */
export interface Side {
  count: number;
  density: number | null;
  durationSeconds: number | null;
}

export interface ScorerAgreement extends Agreement {
  scorer: string;
  consensus: boolean;
  minutes: number;
  kappa: number | null;
  reference: Side;
  candidate: Side;
}

/** The sets that people marked, other than those that the report is about. */
export function scorersAmong(sets: readonly ResolvedSet[], reported: readonly ResolvedSet[]): ResolvedSet[] {
  const unbegun = (set: ResolvedSet): boolean => set.origin.kind === 'review' && set.labels.length === 0;
  return sets.filter((set) => set.detection === null && !unbegun(set) && !reported.includes(set));
}

export function agreementWith(scorer: ResolvedSet, reported: ResolvedSet): ScorerAgreement {
  const matching = matchScorings(scorer, reported);
  const minutes = totalSeconds(matching.common) / 60;
  const [expected, found] = [scorer, reported].map((set) => eventsIn(set.spindles, matching.common));
  const [reference, candidate] = [expected, found].map((events) => ({
    count: events.length,
    density: minutes > 0 ? events.length / minutes : null,
    durationSeconds: mean(events, (event) => event.duration) ?? null,
  }));
  return {
    scorer: scorer.name,
    consensus: scorer.origin.kind === 'consensus',
    minutes,
    ...agreementOf(countsOf(matching)),
    kappa: sampleAgreement(expected, found, matching.common).kappa,
    reference,
    candidate,
  };
}
