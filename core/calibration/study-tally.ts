// What one study can say about the sensitivity.
import { groups, sum } from 'd3-array';
import type { DetectionSettings } from '../model/spindle.ts';
import type { ConsensusRule } from '../model/study.ts';
import { isSeen } from '../review/progress.ts';
import { liesInCountedTime, type ResolvedSet } from '../review/resolve-set.ts';
import { listScorers, type ResolvedStudy } from '../review/resolve-study.ts';
import { buildConsensus } from '../scoring/consensus.ts';
import { isRefused } from '../spindles/certainty.ts';
import { DETECTOR_REVISIONS } from '../spindles/revisions.ts';
import { tallyBlocks, type CalibrationRun } from './calibrate.ts';
import { hasSpotCheck, spotCheckResult, type SpotCheck } from './checked-result.ts';
import { poolTallies, SENSITIVITIES, type Tally } from './cross-validate.ts';
import { shareScale } from '../method/settings.ts';
import { keepToScoredTime } from './scored-time.ts';

export interface StudyTally {
  name: string;
  /** Null where nothing in it could be used. */
  tally: Tally | null;
  /** Scorers' labels, and the verdicts of spot checks and full reviews. */
  labelCount: number;
  verdictCount: number;
  /** Sentences on what was left out, and why. */
  notes: string[];
}

type Opinion = Pick<StudyTally, 'labelCount' | 'verdictCount'> & { tally: Tally };

/** Only runs on the scale of `settings` are used. Without a `rule`, each scorer counts as one opinion. */
export function tallyStudy(study: ResolvedStudy, settings: DetectionSettings, rule?: ConsensusRule): StudyTally {
  const notes: string[] = [];
  const opinions: Opinion[] = [];
  const isAlike = ({ detection }: ResolvedSet): boolean =>
    !!detection &&
    shareScale(detection.settings, settings) &&
    detection.revision === DETECTOR_REVISIONS[settings.detector];
  const noRun = (channel: string): string =>
    `${channel} has no up-to-date search with the laboratory's band and durations and today's revision of its detector.`;

  const scorers = listScorers(study).filter(({ origin, leftOut }) => origin.kind !== 'consensus' && !leftOut);
  for (const [channel, sets] of groups(scorers, (set) => set.channel)) {
    const run = [...study.sets, ...study.results].findLast(
      (set) => set.channel === channel && isAlike(set) && !set.outdated,
    );
    if (!run) {
      notes.push(noRun(channel));
      continue;
    }
    const scorings = sets.map((set) => keepToScoredTime(set, asDetected(run), study));
    notes.push(...scorings.flatMap((scoring) => scoring.notes));
    for (const scoring of rule ? [buildConsensus(scorings, rule)] : scorings) {
      const { blocks, labelCount } = tallyBlocks(asDetected(run), scoring);
      const tally = poolTallies(blocks.map((block) => block.tally));
      if (labelCount === 0) notes.push(`A scorer of ${channel} has no label in the time that was searched.`);
      else if (fitsNothing(tally))
        notes.push(
          `A scorer of ${channel} matches almost no detection. Check that the labels belong to this recording.`,
        );
      else opinions.push({ tally, labelCount, verdictCount: 0 });
    }
  }

  for (const result of study.results) {
    const reviewed = listFullReview(result);
    if (!reviewed && !hasSpotCheck(result, study.applied)) continue;
    const check = spotCheckResult(result, study);
    const sample = reviewed ?? (check?.estimate && check.sample.length > 0 && check.sample);
    if (!isAlike(result) || result.outdated) notes.push(noRun(result.channel));
    else if (!sample) notes.push(`The spot check of ${result.channel} needs more verdicts.`);
    else opinions.push({ tally: tallyVerdicts(sample), labelCount: 0, verdictCount: sample.length });
  }

  // The same EEG, judged twice, is still one study.
  const mean = scaleTally(poolTallies(opinions.map(({ tally }) => tally)), 1 / opinions.length);
  return {
    name: study.name,
    tally: opinions.length > 0 ? mean : null,
    labelCount: sum(opinions, ({ labelCount }) => labelCount),
    verdictCount: sum(opinions, ({ verdictCount }) => verdictCount),
    notes: [...new Set(notes)],
  };
}

/** Verdicts would flatter the detector, and no later study will have them. */
export function asDetected({ stored, searched }: ResolvedSet): CalibrationRun {
  return { candidates: stored, searched };
}

/** Labels of another night or channel meet a few detections by chance, and would pull the whole pool their way. */
const LEAST_RECALL = 0.25;

function fitsNothing(tally: Tally): boolean {
  const { truePositives, falseNegatives } = tally[tally.length - 1];
  return truePositives < LEAST_RECALL * (truePositives + falseNegatives);
}

/**
 * The verdicts on all that any sensitivity keeps, if each was seen. A review that stops at the sensitivity in use
 * cannot say what a higher one would find, so it would always speak for a lower one.
 */
function listFullReview(result: ResolvedSet): SpotCheck['sample'] | null {
  const found = result.candidates.filter((label) => label.change !== 'added' && liesInCountedTime(result, label));
  const kept = found.filter((label) => !isRefused(label));
  if (!result.detection || kept.length === 0 || !kept.every(isSeen)) return null;
  return found
    .filter(isSeen)
    .map((candidate) => ({ candidate, accepted: candidate.verdict === 'accepted', weight: 1 }));
}

/** Each verdict stands for its share of the night, and all together weigh as much as that many judged candidates. */
function tallyVerdicts(sample: SpotCheck['sample']): Tally {
  const night = SENSITIVITIES.map((sensitivity) => {
    const total = (accepted: boolean, kept: boolean): number =>
      sum(sample, (one) =>
        one.accepted === accepted && one.candidate.minSensitivity <= sensitivity === kept ? one.weight : 0,
      );
    return { truePositives: total(true, true), falsePositives: total(false, true), falseNegatives: total(true, false) };
  });
  return scaleTally(night, sample.length / sum(sample, ({ weight }) => weight));
}

function scaleTally(tally: Tally, factor: number): Tally {
  return tally.map(({ truePositives, falsePositives, falseNegatives }) => ({
    truePositives: factor * truePositives,
    falsePositives: factor * falsePositives,
    falseNegatives: factor * falseNegatives,
  }));
}
