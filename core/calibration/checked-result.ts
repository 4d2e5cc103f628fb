// A spot check is worked out from the results as they stand, and the tiles that the study's edits say were drawn.
import { sum } from 'd3-array';
import type { DrawnTiles, Edit, Mark, Verdict } from '../model/edits.ts';
import type { Timed } from '../model/events.ts';
import { totalSeconds } from '../model/spans.ts';
import type { Label } from '../model/study.ts';
import type { AppliedEdit } from '../review/edit-log.ts';
import { isSeen } from '../review/progress.ts';
import { liesInCountedTime, type ResolvedSet } from '../review/resolve-set.ts';
import type { ResolvedStudy } from '../review/resolve-study.ts';
import { findReviewed, listFoundBursts, sharesVerdict, verdictsEdit, type Burst } from '../review/tiles.ts';
import type { Interval } from '../scoring/intervals.ts';
import { matchEvents } from '../scoring/matching.ts';
import { DETECTOR_REVISIONS } from '../spindles/revisions.ts';
import type { Candidate } from './draw.ts';
import { assessDraw, estimateCount, matchSensitivity, type Draw, type SensitivityMatch } from './spot-check.ts';

type Study = Pick<ResolvedStudy, 'results' | 'applied'>;

/** It has the edges and the doubt of its clearest detection. `parts` are those of `burst` in the counted time. */
export interface DrawnTile extends Candidate {
  burst: Burst;
  parts: Burst;
}

export interface SpotCheckEstimate {
  /** The spindles that this person would have accepted by judging every tile. */
  count: number;
  /** Per minute of counted time. */
  density: number;
  /** For the density. */
  interval: Interval;
  /** At which the detector's own count on this channel comes closest. Null for a detector that has none. */
  sensitivity: number | null;
  /** Even that sensitivity gives a count outside the interval. */
  outOfReach: boolean;
}

/** What a spot check says of one channel. */
export interface SpotCheck {
  /** The tiles that it drew from, how many it asks for, and how many answers it rests on. */
  candidateCount: number;
  wanted: number;
  verdictCount: number;
  /** The verdicts on this channel. Each stands for `weight` candidates. */
  sample: { candidate: Label; accepted: boolean; weight: number }[];
  /** Null until there are enough answers, and again once they no longer stand for the counted time. */
  estimate: SpotCheckEstimate | null;
  olderRevision?: boolean;
}

export interface StudyCheck {
  /** The results that it draws from. A channel that was added after it began is not among them. */
  sets: ResolvedSet[];
  begun: boolean;
  draw: Draw<DrawnTile>;
  /** In the order of `sets`. */
  channels: SpotCheck[];
}

/** A tile that an earlier release drew comes with its answer, which no later verdict changes. */
interface LoggedCheck {
  channels: string[];
  tiles: (Timed & { verdict?: Verdict | null })[];
}

/** The latest last. There are several only where an earlier release checked channel by channel. */
function listLoggedChecks(applied: readonly AppliedEdit[]): LoggedCheck[] {
  const checks = new Map<string, { channels: string[]; tiles: Map<string, Timed> }>();
  for (const { edit } of applied) {
    if (edit.kind !== 'verdicts' || edit.manner !== 'spot check') continue;
    if (edit.drawn === null) {
      checks.clear();
      continue;
    }
    const { channels, tiles } = edit.drawn ?? { channels: [edit.channel], tiles: edit.marks };
    const key = JSON.stringify(channels);
    const check = checks.get(key) ?? { channels, tiles: new Map() };
    for (const tile of tiles) check.tiles.set(`${tile.onset} ${tile.duration}`, tile);
    checks.delete(key);
    checks.set(key, check);
  }
  return [...checks.values()].map(({ channels, tiles }) => ({ channels, tiles: [...tiles.values()] }));
}

export function hasSpotCheck({ channel }: ResolvedSet, applied: readonly AppliedEdit[]): boolean {
  return listLoggedChecks(applied).some(({ channels }) => channels.includes(channel));
}

/** The check that is under way or done, or else the one that would begin now. Null where there is nothing to draw from. */
export function spotCheckStudy(study: Study): StudyCheck | null {
  const searched = study.results.filter((set) => set.detection).map(({ channel }) => channel);
  const logged = listLoggedChecks(study.applied).findLast(({ channels }) =>
    channels.some((one) => searched.includes(one)),
  );
  return assessCheck(study, logged ?? { channels: searched, tiles: [] });
}

/** Null where no spot check took in this channel, its result is a person's labels, or its search must be redone first. */
export function spotCheckResult(result: ResolvedSet, study: Study): SpotCheck | null {
  const logged = listLoggedChecks(study.applied).findLast(({ channels }) => channels.includes(result.channel));
  const check = logged && assessCheck(study, logged);
  return check?.channels[check.sets.findIndex(({ id }) => id === result.id)] ?? null;
}

/** Each channel asks for its own part, and one draw serves them all. */
const assessed = new WeakMap<Study['results'], Map<string, StudyCheck>>();

function assessCheck({ results }: Study, logged: LoggedCheck): StudyCheck | null {
  const sets = results.filter((set) => set.detection && logged.channels.includes(set.channel));
  const seed = sets.at(0)?.detection?.settings.seed;
  if (seed === undefined || sets.some((set) => set.outdated)) return null;
  const known = assessed.get(results) ?? new Map<string, StudyCheck>();
  const key = JSON.stringify(logged.channels);
  const check = known.get(key) ?? assessTiles(sets, seed, logged);
  assessed.set(results, known.set(key, check));
  return check;
}

function assessTiles(sets: ResolvedSet[], seed: number, logged: LoggedCheck): StudyCheck {
  // As the detector found them: drawing a spindle or moving an edge must not change what is drawn.
  const tiles = listFoundBursts(sets).flatMap((burst): DrawnTile[] => {
    const parts = burst.filter(({ set, label }) => liesInCountedTime(sets[set], label));
    if (parts.length === 0) return [];
    const { onset, duration, minSensitivity, refusal } = parts[0].label;
    return [{ onset, duration, minSensitivity, refusal, burst, parts }];
  });
  const verdicts = new Map<Label, Verdict>();
  const answered = new Set<DrawnTile>();
  const { pairs } = matchEvents(logged.tiles, tiles);
  for (const { reference, candidate: tile } of pairs) {
    for (const { set, label } of tile.parts) {
      const verdict = reference.verdict === undefined ? readVerdict(sets[set], label) : reference.verdict;
      if (!verdict) continue;
      verdicts.set(label, verdict);
      answered.add(tile);
    }
  }
  const draw = assessDraw(tiles, seed, answered, logged.tiles.length - pairs.length + answered.size);
  const channels = sets.map((set, place) => assessChannel(set, place, draw, verdicts));
  return { sets, begun: logged.tiles.length > 0, draw, channels };
}

/** A detection that lies beneath a spindle which a person drew or moved there counts as accepted. */
function readVerdict(set: ResolvedSet, stored: Label): Verdict | null {
  const label = findReviewed(set, stored);
  if (label) return isSeen(label) ? label.verdict : null;
  return matchEvents([stored], set.spindles).pairs.length > 0 ? 'accepted' : 'rejected';
}

function assessChannel(
  set: ResolvedSet,
  place: number,
  draw: Draw<DrawnTile>,
  verdicts: Map<Label, Verdict>,
): SpotCheck {
  const partOn = ({ parts }: DrawnTile): Label | undefined => parts.find((part) => part.set === place)?.label;
  const counted = estimateCount(draw, (tile) => {
    const label = partOn(tile);
    if (!label) return undefined;
    return { expected: sharesVerdict(label, tile), accepted: verdicts.get(label) === 'accepted' };
  });
  const minutes = totalSeconds(set.searched) / 60;
  const match = counted && matchSensitivity(listCandidates(set), counted);
  return {
    candidateCount: sum(draw.strata, ({ length }) => length),
    wanted: draw.wanted,
    verdictCount: draw.sample.size,
    sample: [...draw.sample].flatMap(([tile, weight]) => {
      const candidate = partOn(tile);
      const verdict = candidate && verdicts.get(candidate);
      return verdict ? { candidate, accepted: verdict === 'accepted', weight } : [];
    }),
    estimate:
      counted && minutes > 0
        ? {
            count: counted.count,
            density: counted.count / minutes,
            interval: [counted.bounds[0] / minutes, counted.bounds[1] / minutes],
            sensitivity: match?.sensitivity ?? null,
            outOfReach: !!match?.beyond,
          }
        : null,
    olderRevision:
      !!set.detection && (set.detection.revision ?? 0) < DETECTOR_REVISIONS[set.detection.settings.detector],
  };
}

function listCandidates(set: ResolvedSet): Label[] {
  return set.stored.filter((label) => liesInCountedTime(set, label));
}

export interface SensitivityAdvice extends Pick<SensitivityMatch, 'sensitivity' | 'beyond'> {
  /** The count at the sensitivity in use already lies in the interval, so a change would only make nights unlike. */
  keep: boolean;
}

/** For all the channels that have an estimate, together. Null where there is none, or no sensitivity to choose. */
export function adviseSensitivity(study: Study): SensitivityAdvice | null {
  const checked = study.results.flatMap((set) => {
    const estimate = set.sensitivity === null ? null : spotCheckResult(set, study)?.estimate;
    return estimate ? { set, estimate, minutes: totalSeconds(set.searched) / 60 } : [];
  });
  // The channels share their tiles, so their errors go together and their bounds are simply added.
  const [low, high] = [0, 1].map((side) => sum(checked, ({ estimate, minutes }) => estimate.interval[side] * minutes));
  const count = sum(checked, ({ estimate }) => estimate.count);
  const match = matchSensitivity(
    checked.flatMap(({ set }) => listCandidates(set)),
    { count, bounds: [low, high] },
  );
  if (!match) return null;
  const [inUse, ...others] = new Set(study.results.flatMap(({ sensitivity }) => sensitivity ?? []));
  const now = match.counts[Math.round(inUse)];
  const keep = others.length === 0 && ((low <= now && now <= high) || now === match.counts[match.sensitivity]);
  return { sensitivity: keep ? inUse : match.sensitivity, beyond: match.beyond, keep };
}

/** One screen, as one edit. `tiles` include those that were not shown because they had their verdicts already. */
export function answerScreen(
  { sets }: Pick<StudyCheck, 'sets'>,
  tiles: readonly Timed[],
  marks: readonly Mark[],
): Edit {
  const drawn: DrawnTiles = {
    channels: sets.map(({ channel }) => channel),
    tiles: tiles.map(({ onset, duration }) => ({ onset, duration })),
  };
  return { ...verdictsEdit(sets[0].channel, marks, 'spot check'), drawn };
}

/** Takes back the verdicts that were given in a spot check, and no other. */
export function discardSpotCheck({ results }: Study): Edit {
  const marks = results.flatMap(({ channel, candidates }) =>
    candidates
      .filter(({ manner }) => manner === 'spot check')
      .map(({ onset, duration }) => ({ onset, duration, verdict: null, channel })),
  );
  return { ...verdictsEdit(results[0].channel, marks, 'spot check'), drawn: null };
}
