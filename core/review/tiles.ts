// A tile is one burst, with its detection on each channel that has one. A person judges it once, for all of them.
import { greatest } from 'd3-array';
import type { Mark, Verdict, VerdictsEdit, VerdictSource } from '../model/edits.ts';
import { toSpan, type Timed } from '../model/events.ts';
import { DEFAULT_SENSITIVITY } from '../model/spindle.ts';
import type { Label } from '../model/study.ts';
import { measureOverlap } from '../scoring/matching.ts';
import { byCertainty, isRefused, rateDoubt } from '../spindles/certainty.ts';
import { isSeen } from './progress.ts';
import { isLeftOutByDetector, liesInCountedTime, type ResolvedSet, type ReviewedLabel } from './resolve-set.ts';

/** Detections that overlap in time, at most one on a channel, the clearest first. `set` is a place among the sets. */
export type Burst<L extends Timed = Label> = { set: number; label: L }[];

export interface TilePart {
  set: ResolvedSet;
  /** As it now stands, with its verdict and any moved edge. */
  label: ReviewedLabel;
  /** Its channel found the burst, so that "spindle" is said of it too. A fainter part counts only if it is chosen. */
  found: boolean;
}

export interface Tile {
  burst: Burst;
  /** Those in the counted time, the clearest first. Never empty. */
  parts: TilePart[];
  /** No channel found it at the sensitivity in use. */
  isNearMiss: boolean;
}

type Ranked = Pick<Label, 'minSensitivity' | 'refusal'>;

/** In steps of sensitivity. Detections this close are about as clear as each other. */
export const NARROW_MARGIN = 10;

/** Each joins the clearest detection that it overlaps, so that a chain of overlaps cannot tie two spindles together. */
export function groupDetections<L extends Omit<Label, 'id' | 'measures'>>(sets: readonly (readonly L[])[]): Burst<L>[] {
  const clearer = byCertainty(null);
  const all = sets.flatMap((labels, set) => labels.map((label) => ({ set, label })));
  const bursts: Burst<L>[] = [];
  const bySecond = new Map<number, Burst<L>[]>();
  for (const part of all.sort((a, b) => clearer(a.label, b.label))) {
    const { start, end } = toSpan(part.label);
    const seconds = Array.from({ length: Math.floor(end) - Math.floor(start) + 1 }, (_, i) => Math.floor(start) + i);
    const overlap = (burst: Burst<L>): number => measureOverlap(burst[0].label, part.label);
    const near = seconds.flatMap((second) => bySecond.get(second) ?? []);
    const open = near.filter((burst) => overlap(burst) > 0 && burst.every(({ set }) => set !== part.set));
    if (greatest(open, overlap)?.push(part)) continue;
    const burst = [part];
    bursts.push(burst);
    for (const second of seconds) bySecond.set(second, [...(bySecond.get(second) ?? []), burst]);
  }
  return bursts;
}

/** The groups last worked out, by the first set's labels. A study is resolved again after every key. */
const lastGroups = new WeakMap<readonly Label[], { stored: (readonly Label[])[]; bursts: Burst[] }[]>();

/** As the detector found them, the clearest first. No verdict, moved edge or sensitivity changes them. */
export function listFoundBursts(sets: readonly ResolvedSet[]): Burst[] {
  if (sets.length === 0) return [];
  const stored = sets.map((set) => set.stored);
  const known = lastGroups.get(stored[0]) ?? [];
  const same = known.find((one) => one.stored.length === stored.length && one.stored.every((s, i) => s === stored[i]));
  if (same) return same.bursts;
  const bursts = groupDetections(stored);
  lastGroups.set(stored[0], [...known.slice(-1), { stored, bursts }]);
  return bursts;
}

const labelsById = new WeakMap<ReviewedLabel[], Map<number, ReviewedLabel>>();

/** Undefined where a person's own spindle has taken its place. */
export function findReviewed({ candidates }: ResolvedSet, { id }: Pick<Label, 'id'>): ReviewedLabel | undefined {
  let byId = labelsById.get(candidates);
  if (!byId) {
    labelsById.set(candidates, (byId = new Map()));
    for (const label of candidates) byId.set(label.id, label);
  }
  return byId.get(id);
}

/** Null where nothing of the burst is left in the counted time. */
export function readTile(sets: readonly ResolvedSet[], burst: Burst): Tile | null {
  const parts: TilePart[] = [];
  for (const part of burst) {
    const set = sets[part.set];
    const label = findReviewed(set, part.label);
    if (!label || !liesInCountedTime(set, label)) continue;
    parts.push({ set, label, found: !isLeftOutByDetector(label, set.sensitivity) });
  }
  if (parts.length === 0) return null;
  const isNearMiss = parts.every(({ found }) => !found);
  for (const part of parts) part.found ||= sharesVerdict(part.label, parts[0].label);
  return { burst, parts, isNearMiss };
}

/**
 * Whether "spindle" is said of this part whatever the study's sensitivity: the standard one finds it, or else finds no
 * part and it is about as clear as the clearest. So a stricter sensitivity does not change what an answer means.
 */
export function sharesVerdict(part: Ranked, clearest: Ranked): boolean {
  if (clearest.minSensitivity <= DEFAULT_SENSITIVITY) return part.minSensitivity <= DEFAULT_SENSITIVITY;
  return rateDoubt(part) <= rateDoubt(clearest) + NARROW_MARGIN;
}

/** All that there is to judge, the clearest first. A spindle that was accepted in an earlier run has a tile too. */
export function listTiles(sets: readonly ResolvedSet[]): Tile[] {
  if (sets.some((set) => set.outdated)) return [];
  const carried = sets.map((set) => set.eligible.filter(({ id, change }) => id < 0 && change !== 'added'));
  const tiles: Tile[] = [];
  for (const burst of listFoundBursts(sets).concat(groupDetections(carried))) {
    const tile = readTile(sets, burst);
    if (tile) tiles.push(tile);
  }
  return tiles;
}

const burstsByLabel = new WeakMap<Burst[], Map<Label, Burst>>();

function findBurst(bursts: Burst[], stored: Label): Burst | undefined {
  const byLabel =
    burstsByLabel.get(bursts) ?? new Map(bursts.flatMap((burst) => burst.map(({ label }) => [label, burst] as const)));
  burstsByLabel.set(bursts, byLabel);
  return byLabel.get(stored);
}

/** The other channels' parts that a verdict on this label goes to as well. A faint part of a spindle has none. */
export function listFellows(sets: readonly ResolvedSet[], set: ResolvedSet, label: ReviewedLabel): TilePart[] {
  if (sets.length < 2 || sets.some((one) => one.outdated)) return [];
  const stored = set.stored.find(({ id }) => id === label.id);
  const burst = stored && findBurst(listFoundBursts(sets), stored);
  const parts = (burst && readTile(sets, burst)?.parts) ?? [];
  // The epochs do not show near misses, so none is judged from there.
  const found = parts.filter((part) => !isLeftOutByDetector(part.label, part.set.sensitivity));
  return found.some((part) => part.set === set) ? found.filter((part) => part.set !== set) : [];
}

/** A person has seen each part that the detector counts, or of a near miss at least one. */
export function isJudged({ parts }: Tile): boolean {
  const needsLook = ({ set, label }: TilePart): boolean =>
    !isSeen(label) && (label.verdict === 'accepted' || !isLeftOutByDetector(label, set.sensitivity));
  return parts.some(({ label }) => isSeen(label)) && !parts.some(needsLook);
}

/** A small change of sensitivity would turn it from a spindle into a near miss, or the other way. */
export function isDoubtful({ parts: [{ set, label }] }: Tile): boolean {
  if (set.sensitivity === null || isRefused(label)) return false;
  return label.minSensitivity > 0 && Math.abs(label.minSensitivity - set.sensitivity - 0.5) < NARROW_MARGIN;
}

/**
 * The verdicts that make just the `chosen` parts count. A tile with none is rejected on every channel. A faint part of
 * a spindle keeps no verdict unless it is chosen, so that it still follows the sensitivity.
 */
export function markTile({ parts }: Tile, chosen: readonly boolean[]): Mark[] {
  return parts.flatMap(({ set, label, found }, i) => {
    const verdict: Verdict = chosen[i] ? 'accepted' : 'rejected';
    if (!chosen[i] && !found && label.verdict === null && chosen.includes(true)) return [];
    if (isSeen(label) && label.verdict === verdict) return [];
    return { onset: label.onset, duration: label.duration, verdict, channel: set.channel };
  });
}

/** Only the marks that are not on `channel` name their own. */
export function verdictsEdit(channel: string, marks: readonly Mark[], manner: VerdictSource = 'seen'): VerdictsEdit {
  const plain = marks.map(({ channel: own, ...mark }) => (own && own !== channel ? { ...mark, channel: own } : mark));
  return { kind: 'verdicts', channel, manner, marks: plain };
}
