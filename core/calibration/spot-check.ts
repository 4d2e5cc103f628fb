// The spot check's arithmetic: which answers are a random sample of the tiles, and what they say of each channel.
import { least, sum } from 'd3-array';
import { DEFAULT_SENSITIVITY, MAX_SENSITIVITY } from '../model/spindle.ts';
import { proportionInterval, type Interval } from '../scoring/intervals.ts';
import { SENSITIVITIES } from './cross-validate.ts';
import { drawInTurn, stratify, type Candidate } from './draw.ts';

export const SPOT_CHECK_VERDICTS = 100;
/** Of those: how many must have been answered, and how many must be left after the study has changed. */
const ENOUGH = { asked: 0.9, left: 0.8 };
/** A new search can put a few tiles in a stratum that had none. They are taken to be like the next stratum's. */
const MOST_UNSAMPLED_SHARE = 0.02;

export interface Draw<T extends Candidate> {
  seed: number;
  strata: T[][];
  /** The tiles behind the estimate, each with the number of tiles that it stands for. */
  sample: Map<T, number>;
  /** How many the check asks for. More narrow the interval. */
  wanted: number;
  /** The tiles without an answer, in the order in which they are drawn. */
  waiting: T[];
  /** The first of those, as many as the check still needs. */
  due: T[];
  /** There are enough answers, and they stand for the counted time as it now is. */
  complete: boolean;
}

export interface CountEstimate {
  /** The spindles that this person would have accepted by judging every tile. */
  count: number;
  /** It is the uncertainty of the draw alone, and shrinks to nothing when all are judged. */
  bounds: Interval;
}

/** A tile's detection on one channel. `expected` is known before any verdict: the detector found it there. */
export interface ChannelPart {
  expected: boolean;
  accepted: boolean;
}

/** Worked out afresh from the tiles as they stand. `asked` counts the answers given, even on time that has since gone. */
export function assessDraw<T extends Candidate>(
  tiles: readonly T[],
  seed: number,
  answered: ReadonlySet<T>,
  asked = answered.size,
): Draw<T> {
  const strata = stratify(tiles, seed);
  const order = drawInTurn(strata);
  const early = new Set(order.slice(0, countAnsweredRun(order, answered)));
  const sample = new Map<T, number>();
  let unsampled = 0;
  for (const members of strata) {
    const gap = members.findIndex((tile) => !answered.has(tile));
    const judged = members.filter((tile, i) => gap < 0 || i < gap || (early.has(tile) && answered.has(tile)));
    for (const tile of judged) sample.set(tile, members.length / judged.length);
    if (judged.length === 0) unsampled += members.length;
  }
  const wanted = Math.min(SPOT_CHECK_VERDICTS, tiles.length);
  const complete =
    wanted > 0 &&
    asked >= ENOUGH.asked * wanted &&
    sample.size >= ENOUGH.left * wanted &&
    unsampled <= MOST_UNSAMPLED_SHARE * tiles.length;
  const isOpen = (tile: T): boolean => !answered.has(tile);
  const due = complete && asked >= wanted ? [] : order.slice(0, wanted).filter(isOpen);
  return { seed, strata, sample, wanted, waiting: order.filter(isOpen), due, complete };
}

/**
 * How far the draw is nearly all answered. A new search leaves a few gaps, as tiles change their stratum. Time that was
 * added leaves many, and the answers beyond them would speak only for the old time.
 */
function countAnsweredRun<T>(order: readonly T[], answered: ReadonlySet<T>): number {
  let [length, best, score] = [0, 0, 0];
  order.forEach((tile, i) => {
    score += Number(answered.has(tile)) - ENOUGH.left;
    if (score > best) [length, best] = [i + 1, score];
  });
  return length;
}

/** Some of a channel's detections, and the answers to those of them that are in the sample. */
interface Group {
  size: number;
  answers: { weight: number; accepted: boolean }[];
}

/**
 * For one channel. Its expected parts are counted stratum by stratum. The others are seldom accepted, so they are one
 * group. `readPart` gives nothing for a tile that has no detection on the channel.
 */
export function estimateCount<T extends Candidate>(
  { strata, sample, complete }: Draw<T>,
  readPart: (tile: T) => ChannelPart | undefined,
): CountEstimate | null {
  if (!complete) return null;
  const faint: Group = { size: 0, answers: [] };
  const groups: Group[] = [];
  for (const members of strata) {
    const group: Group = { size: 0, answers: [] };
    for (const tile of members) {
      const [part, weight] = [readPart(tile), sample.get(tile)];
      if (!part) continue;
      const into = part.expected ? group : faint;
      into.size++;
      if (weight) into.answers.push({ weight, accepted: part.accepted });
    }
    // A stratum with no answer on this channel joins its neighbour.
    const last = groups.at(-1);
    if (!last || (last.answers.length > 0 && group.answers.length > 0)) groups.push(group);
    else Object.assign(last, { size: last.size + group.size, answers: [...last.answers, ...group.answers] });
  }
  if (groups[0].size > 0 && groups[0].answers.length === 0) return null;
  return addGroups([...groups, faint]);
}

/**
 * Each group's Wilson interval, its two arms added in squares over the groups (Zou and Donner's method). The usual
 * standard error would call a group certain whose few answers happen to be alike.
 */
function addGroups(groups: readonly Group[]): CountEstimate {
  const each = groups.map(({ size, answers }) => {
    if (answers.length === 0) return { count: 0, arms: [0, size], fewest: 0, most: size };
    const total = sum(answers, ({ weight }) => weight);
    const share = sum(answers, ({ weight, accepted }) => (accepted ? weight : 0)) / total;
    // Answers of unequal weight tell as much as this many of equal weight (Kish's effective size).
    const effective = total ** 2 / sum(answers, ({ weight }) => weight ** 2);
    const unjudged = size - answers.length;
    const bounds = proportionInterval(share * effective, effective) ?? [0, 1];
    const fewest = sum(answers, ({ accepted }) => Number(accepted));
    const count = Math.min(Math.max(size * share, fewest), fewest + unjudged);
    const arms = bounds.map((bound) => size * (bound - share) * Math.sqrt(unjudged / size));
    return { count, arms, fewest, most: fewest + unjudged };
  });
  const count = sum(each, (group) => group.count);
  const [down, up] = [0, 1].map((side) => Math.hypot(...each.map(({ arms }) => arms[side])));
  const [fewest, most] = [sum(each, (group) => group.fewest), sum(each, (group) => group.most)];
  return { count, bounds: [Math.max(count - down, fewest), Math.min(count + up, most)] };
}

export interface SensitivityMatch {
  /** At which the detector's own count comes closest. */
  sensitivity: number;
  /** The person accepts fewer, or more, than any sensitivity finds. */
  beyond: 'fewer' | 'more' | null;
  /** The detector's count at each sensitivity. */
  counts: number[];
}

/** Null where the count is the same at every sensitivity. */
export function matchSensitivity(
  candidates: readonly Pick<Candidate, 'minSensitivity'>[],
  { count, bounds: [low, high] }: CountEstimate,
): SensitivityMatch | null {
  const gained = SENSITIVITIES.map(() => 0);
  for (const { minSensitivity } of candidates)
    if (minSensitivity <= MAX_SENSITIVITY) gained[Math.max(0, Math.ceil(minSensitivity))]++;
  let found = 0;
  const counts = gained.map((more) => (found += more));
  if (counts[0] === counts[MAX_SENSITIVITY]) return null;
  const miss = (step: number): number => Math.abs(counts[step] - count);
  const offDefault = (step: number): number => Math.abs(step - DEFAULT_SENSITIVITY);
  const sensitivity = least(SENSITIVITIES, (a, b) => miss(a) - miss(b) || offDefault(a) - offDefault(b)) ?? 0;
  return { sensitivity, counts, beyond: high < counts[0] ? 'fewer' : low > counts[MAX_SENSITIVITY] ? 'more' : null };
}
