import { mean } from 'd3-array';
import { intersectSpans, totalSeconds, type Span } from '../model/spans.ts';
import type { ResolvedSet } from '../review/resolve-set.ts';
import { type ResolvedStudy, listScorers } from '../review/resolve-study.ts';
import { findUnconfirmedSpan } from '../review/unconfirmed-span.ts';
import { measureAgreement, countMatches, sampleAgreement, type Agreement } from '../scoring/agreement.ts';
import { matchScorings } from '../scoring/comparison.ts';
import { eventsIn, type Scoring } from '../scoring/scoring.ts';

/** One side's spindles in the time that both sides scored. */
export interface Side {
  count: number;
  density: number | null;
  durationSeconds: number | null;
}

export interface AgreementFigures extends Agreement {
  minutes: number;
  kappa: number | null;
  reference: Side;
  candidate: Side;
}

export interface ScorerAgreement extends AgreementFigures {
  scorer: string;
  consensus: boolean;
  /** Where the labels start late or stop early, and nobody has said what was scored: the figures if that was all. */
  labelledPart: (AgreementFigures & { span: Span }) | null;
}

export function reportedScorers(study: ResolvedStudy): ResolvedSet[] {
  return listScorers(study).filter((set) => !set.leftOut);
}

export function agreementWith(scorer: ResolvedSet, reported: ResolvedSet, study: ResolvedStudy): ScorerAgreement {
  const span = findUnconfirmedSpan(scorer, study);
  return {
    scorer: scorer.name,
    consensus: scorer.origin.kind === 'consensus',
    ...computeFigures(scorer, reported),
    labelledPart: span && {
      span,
      ...computeFigures({ ...scorer, searched: intersectSpans(scorer.searched, [span]) }, reported),
    },
  };
}

function computeFigures(scorer: Scoring, reported: Scoring): AgreementFigures {
  const matching = matchScorings(scorer, reported);
  const minutes = totalSeconds(matching.common) / 60;
  const [expected, found] = [scorer, reported].map((set) => eventsIn(set.spindles, matching.common));
  const [reference, candidate] = [expected, found].map((events) => ({
    count: events.length,
    density: minutes > 0 ? events.length / minutes : null,
    durationSeconds: mean(events, (event) => event.duration) ?? null,
  }));
  return {
    minutes,
    ...measureAgreement(countMatches(matching)),
    kappa: sampleAgreement(expected, found, matching.common).kappa,
    reference,
    candidate,
  };
}
