// Fitting to time that nobody scored would make the detector far too strict.
import { pairs } from 'd3-array';
import { byOnset, toSpan } from '../model/events.ts';
import { intersectSpans, subtractSpans, totalSeconds, type Span } from '../model/spans.ts';
import { DEFAULT_SENSITIVITY } from '../model/spindle.ts';
import type { Hypnogram } from '../model/stages.ts';
import type { ResolvedSet } from '../review/resolve-set.ts';
import type { ResolvedStudy } from '../review/resolve-study.ts';
import { statesScoredTime } from '../review/unconfirmed-span.ts';
import { matchEvents } from '../scoring/matching.ts';
import { proposeScoredSpan } from '../scoring/scored-span.ts';
import { eventsIn, type Scoring } from '../scoring/scoring.ts';
import { formatClock } from '../text/times.ts';
import type { CalibrationRun } from './calibrate.ts';

export interface ScoredTime extends Scoring {
  /** Each follows the scorer's name, and says what time was left out. */
  clauses: string[];
}

/** False detections come in runs too, and a fit must see them, so a pause has to be long and beyond all chance. */
const SHORTEST_PAUSE_SECONDS = 600;
const CHANCE = 1e-6;

/** For labels whose scored time nobody has stated. A silence is then not taken for an absence of spindles. */
export function leaveOutSilences(
  scorer: Scoring,
  run: CalibrationRun,
  hypnogram: Hypnogram,
  formatSpan: (span: Span) => string,
): ScoredTime {
  const span = proposeScoredSpan(scorer, hypnogram);
  const within = span ? intersectSpans(scorer.searched, [span]) : scorer.searched;
  const pauses = findPauses({ spindles: scorer.spindles, searched: within }, run);
  return {
    spindles: scorer.spindles,
    searched: subtractSpans(within, pauses),
    clauses: [
      ...(span ? [`has labels only ${formatSpan(span)}, so only that time is used.`] : []),
      ...pauses.map((pause) => `has no label ${formatSpan(pause)}, though spindles go on, so that time is left out.`),
    ],
  };
}

export function keepToScoredTime(
  set: ResolvedSet,
  run: CalibrationRun,
  study: ResolvedStudy,
): Scoring & { notes: string[] } {
  if (statesScoredTime(set, study)) return { spindles: set.spindles, searched: set.searched, notes: [] };
  const clock = (time: number): string => formatClock(study.info.start, time);
  const formatSpan = ({ start, end }: Span): string => `from ${clock(start)} to ${clock(end)}`;
  const { clauses, ...scoring } = leaveOutSilences(set, run, study.hypnogram, formatSpan);
  return { ...scoring, notes: clauses.map((clause) => `${set.name} ${clause}`) };
}

/** Gaps between labels that hold more of the detector's spindles than this scorer could have passed over. */
function findPauses(scorer: Scoring, run: CalibrationRun): Span[] {
  const common = intersectSpans(scorer.searched, run.searched);
  const labels = eventsIn(scorer.spindles, common).toSorted(byOnset);
  const found = eventsIn(run.candidates, common).filter(({ minSensitivity }) => minSensitivity <= DEFAULT_SENSITIVITY);
  const passedOver = matchEvents(labels, found).extras.length / found.length;
  return pairs(labels, (last, next) => ({ start: Math.ceil(toSpan(last).end), end: Math.floor(next.onset) }))
    .filter((gap) => gap.end > gap.start && totalSeconds(intersectSpans(common, [gap])) >= SHORTEST_PAUSE_SECONDS)
    .filter((gap) => labels.length * passedOver ** eventsIn(found, [gap]).length < CHANCE);
}
