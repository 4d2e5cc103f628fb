import { mean } from 'd3-array';
import { intersectSpans, totalSeconds, type Span } from '../model/spans.ts';
import { isAdjudication } from '../review/adjudication.ts';
import type { ResolvedSet } from '../review/resolve-set.ts';
import { type ResolvedStudy, listScorers } from '../review/resolve-study.ts';
import { findUnconfirmedSpan } from '../review/unconfirmed-span.ts';
import { measureAgreement, countMatches, sampleAgreement, type Agreement } from '../scoring/agreement.ts';
import { matchScorings } from '../scoring/comparison.ts';
import { eventsIn, type Scoring } from '../scoring/scoring.ts';
import { formatCount, formatNumber } from '../text/numbers.ts';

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
  /** How many of the scorer's labels were added, moved or deleted here. */
  editedLabels?: number;
  /** The scorer's labels that lie outside the time compared, and are in no figure. */
  labelsLeftOut?: number;
  /** Where the labels start late or stop early, and nobody has said what was scored: the figures if that was all. */
  labelledPart: (AgreementFigures & { span: Span }) | null;
}

export function reportedScorers(study: ResolvedStudy): ResolvedSet[] {
  return listScorers(study).filter((set) => !set.leftOut);
}

export function agreementWith(scorer: ResolvedSet, reported: ResolvedSet, study: ResolvedStudy): ScorerAgreement {
  const span = findUnconfirmedSpan(scorer, study);
  const figures = computeFigures(scorer, reported);
  return {
    scorer: scorer.name,
    consensus: scorer.origin.kind === 'consensus',
    ...figures,
    editedLabels: isAdjudication(scorer)
      ? 0
      : scorer.labels.filter(({ change, verdict }) => change || verdict === 'rejected').length,
    labelsLeftOut: scorer.labels.filter(({ verdict }) => verdict !== 'rejected').length - figures.reference.count,
    labelledPart: span && {
      span,
      ...computeFigures({ ...scorer, searched: intersectSpans(scorer.searched, [span]) }, reported),
    },
  };
}

/** What whoever reads an agreement must know, each a sentence. */
export function listAgreementCautions({ labelledPart, editedLabels }: ScorerAgreement): string[] {
  return [
    labelledPart &&
      `The labels cover only part of the night. If the rest was not scored, F1 is ${formatNumber(labelledPart.f1, 2)}.`,
    editedLabels &&
      `${formatCount(editedLabels, "of the scorer's labels was", "of the scorer's labels were")} edited here.`,
  ].filter((text) => typeof text === 'string');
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
