import { least, sum } from 'd3-array';
import type { Verdict } from '../model/edits.ts';
import { DEFAULT_SENSITIVITY, MAX_SENSITIVITY } from '../model/spindle.ts';
import { proportionInterval, type Interval } from '../scoring/intervals.ts';
import { SENSITIVITIES } from './cross-validate.ts';
import { drawInTurn, mix, stratify, type Candidate } from './draw.ts';

export const SPOT_CHECK_VERDICTS = 100;
/** Of those. An artifact marked afterwards over one of the drawn should not cost the estimate. */
const ENOUGH_SHARE = 0.9;

export interface SpotCheckEstimate {
  /** The spindles that this person would have accepted by judging every candidate. */
  count: number;
  /** Per minute of counted time. */
  density: number;
  /** For the density. It is the uncertainty of the draw alone, and shrinks to nothing when all are judged. */
  interval: Interval;
  /** At which the detector's own count comes closest. Null for a detector that has none. */
  sensitivity: number | null;
  /** Even that sensitivity gives a count outside the interval. */
  outOfReach: boolean;
}

export interface SpotCheck<C extends Candidate = Candidate> {
  seed: number;
  /** The spindles and near misses in counted time. */
  candidateCount: number;
  /** The verdicts behind the estimate. Each stands for `weight` candidates. */
  sample: { candidate: C; accepted: boolean; weight: number }[];
  /** How many the check asks for. More narrow the interval. */
  wanted: number;
  /** The candidates without an answer, in the order in which they are drawn. Show them through `nextScreen`. */
  waiting: C[];
  /** Null until there are enough answers, and again once they no longer stand for the counted time. */
  estimate: SpotCheckEstimate | null;
  olderRevision?: boolean;
}

export interface SpotCheckInput<C extends Candidate> {
  /** All in counted time, whatever the sensitivity and whatever was judged. */
  candidates: readonly C[];
  countedSeconds: number;
  seed: number;
  answerTo: (candidate: C) => Verdict | null;
}

interface StratumTally {
  size: number;
  judged: number;
  accepted: number;
}

/**
 * Worked out afresh from the candidates as they stand. In each stratum only the answers up to the first unanswered
 * candidate count: they are a random sample of it, where answers further on may have been given by choice.
 */
export function assessSpotCheck<C extends Candidate>(input: SpotCheckInput<C>): SpotCheck<C> {
  const { candidates, countedSeconds, seed, answerTo } = input;
  const strata = stratify(candidates, seed);
  const samples = strata.map((members) => {
    const gap = members.findIndex((candidate) => !answerTo(candidate));
    const judged = gap < 0 ? members : members.slice(0, gap);
    const weight = members.length / judged.length;
    return judged.map((candidate) => ({ candidate, accepted: answerTo(candidate) === 'accepted', weight }));
  });
  const tallies = samples.map((answers, i) => ({
    size: strata[i].length,
    judged: answers.length,
    accepted: answers.filter(({ accepted }) => accepted).length,
  }));
  const sample = samples.flat();
  const wanted = Math.min(SPOT_CHECK_VERDICTS, candidates.length);
  const enough = wanted > 0 && sample.length >= ENOUGH_SHARE * wanted && tallies.every(({ judged }) => judged > 0);
  return {
    seed,
    candidateCount: candidates.length,
    sample,
    wanted,
    waiting: drawInTurn(strata).filter((candidate) => !answerTo(candidate)),
    estimate: enough ? estimateDensity(tallies, candidates, countedSeconds / 60) : null,
  };
}

/** The next candidates to ask about, in mixed order. Empty when all have been answered. */
export function nextScreen<C extends Candidate>({ waiting, seed }: SpotCheck<C>, size: number): C[] {
  return mix(waiting.slice(0, size), seed);
}

function estimateDensity(strata: StratumTally[], candidates: readonly Candidate[], minutes: number): SpotCheckEstimate {
  const count = sum(strata, ({ size, judged, accepted }) => (size * accepted) / judged);
  const [low, high] = boundCount(strata, count);
  const counts = SENSITIVITIES.map((step) => sum(candidates, ({ minSensitivity }) => Number(minSensitivity <= step)));
  const miss = (step: number): number => Math.abs(counts[step] - count);
  const offDefault = (step: number): number => Math.abs(step - DEFAULT_SENSITIVITY);
  const closest = least(SENSITIVITIES, (a, b) => miss(a) - miss(b) || offDefault(a) - offDefault(b)) ?? 0;
  const adjustable = counts[0] < counts[MAX_SENSITIVITY];
  return {
    count,
    density: count / minutes,
    interval: [low / minutes, high / minutes],
    sensitivity: adjustable ? closest : null,
    outOfReach: adjustable && (high < counts[0] || low > counts[MAX_SENSITIVITY]),
  };
}

/**
 * Each stratum's Wilson interval, its two arms added in squares over the strata (Zou and Donner's method). The usual
 * standard error would call a stratum certain whose few answers happen to be alike.
 */
function boundCount(strata: StratumTally[], count: number): Interval {
  const [down, up] = [0, 1].map((side) =>
    Math.hypot(
      ...strata.map(({ size, judged, accepted }) => {
        const arm = (proportionInterval(accepted, judged)?.[side] ?? 0) - accepted / judged;
        return size * arm * Math.sqrt(1 - judged / size);
      }),
    ),
  );
  const fewest = sum(strata, ({ accepted }) => accepted);
  const most = sum(strata, ({ size, judged, accepted }) => size - judged + accepted);
  return [Math.max(count - down, fewest), Math.min(count + up, most)];
}
