// Calibration on one scored night.
import { range } from 'd3-array';
import { midTime, toSpan, type Timed } from '../model/events.ts';
import { firstEndingAfter, intersectSpans, mergeSpans, totalSeconds, type Span } from '../model/spans.ts';
import { DEFAULT_SENSITIVITY } from '../model/spindle.ts';
import type { Counts } from '../scoring/agreement.ts';
import { matchEvents } from '../scoring/matching.ts';
import { eventsIn, type Scoring } from '../scoring/scoring.ts';
import {
  crossValidate,
  FEWEST_LABELS,
  SENSITIVITIES,
  type Choice,
  type CurvePoint,
  type Tally,
} from './cross-validate.ts';
import type { Candidate } from './draw.ts';

/** A detector's run: all its candidates, at any sensitivity, as it found them. */
export interface CalibrationRun {
  candidates: readonly Candidate[];
  searched: readonly Span[];
}

export interface ScoredBlocks {
  blocks: (Span & { tally: Tally })[];
  /** The time that both sides scored. */
  comparedSeconds: number;
  /** The scorer's labels in that time. */
  labelCount: number;
}

export interface Calibration extends Omit<ScoredBlocks, 'blocks'> {
  /** Agreement at each whole sensitivity from 0 to 100. */
  curve: CurvePoint[];
  /** Null where the labels cannot choose one; `note` then says why. */
  choice: (Choice & { blocks: (Span & { sensitivity: number })[] }) | null;
  /** A sentence on why there is no choice, or on why to doubt it. */
  note: string | null;
}

const BLOCKS = 5;

/** Picks the sensitivity that agrees best with a scorer, and estimates how well it will do on time it has not seen. */
export function calibrate(run: CalibrationRun, scorer: Scoring, inUse = DEFAULT_SENSITIVITY): Calibration {
  const { blocks, ...compared } = tallyBlocks(run, scorer);
  const { curve, choice, heldOut, note } = crossValidate(
    blocks.map(({ tally }) => tally),
    inUse,
  );
  const chosen = heldOut.map(({ sensitivity }, i) => ({ start: blocks[i].start, end: blocks[i].end, sensitivity }));
  return {
    curve,
    ...compared,
    choice: choice && { ...choice, blocks: chosen },
    note: compared.comparedSeconds === 0 ? 'The scorer and the detector looked at no time in common.' : note,
  };
}

export function tallyBlocks(run: CalibrationRun, scorer: Scoring): ScoredBlocks {
  const common = intersectSpans(run.searched, scorer.searched);
  const labels = eventsIn(scorer.spindles, common);
  const candidates = eventsIn(run.candidates, common);
  const blocks = cutBlocks(labels, common);
  // A label that touches no candidate is a miss at every sensitivity, and need not be matched a hundred times.
  const offered = mergeSpans(candidates.map(toSpan));
  const near = labels.filter(
    (label) => (firstEndingAfter(offered, label.onset)?.start ?? Infinity) <= toSpan(label).end,
  );
  const totals = blocks.map((block) => eventsIn(labels, [block]).length);
  const counts = SENSITIVITIES.map((sensitivity) => {
    const kept = candidates.filter(({ minSensitivity }) => minSensitivity <= sensitivity);
    return countByBlock(near, kept, blocks, totals);
  });
  return {
    blocks: blocks.map((block, i) => ({ ...block, tally: counts.map((byBlock) => byBlock[i]) })),
    comparedSeconds: totalSeconds(common),
    labelCount: labels.length,
  };
}

/** Consecutive stretches with equal numbers of labels, since neighbouring spindles are alike and must stay together. */
function cutBlocks(labels: readonly Timed[], common: readonly Span[]): Span[] {
  const midpoints = labels.map(midTime).sort((a, b) => a - b);
  const cuts = range(1, labels.length < FEWEST_LABELS ? 1 : BLOCKS).map((block) => {
    const next = Math.round((block * midpoints.length) / BLOCKS);
    return (midpoints[next - 1] + midpoints[next]) / 2;
  });
  return [common.at(0)?.start ?? 0, ...cuts].map((start, i) => ({ start, end: cuts[i] ?? common.at(-1)?.end ?? 0 }));
}

/** A pair counts in its label's block. `totals` are the numbers of all labels in each block. */
function countByBlock(labels: Timed[], kept: Timed[], blocks: Span[], totals: number[]): Counts[] {
  const { pairs, extras } = matchEvents(labels, kept);
  const matched = pairs.map(({ reference }) => reference);
  return blocks.map((block, i) => {
    const truePositives = eventsIn(matched, [block]).length;
    return {
      truePositives,
      falsePositives: eventsIn(extras, [block]).length,
      falseNegatives: totals[i] - truePositives,
    };
  });
}
