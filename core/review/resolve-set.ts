import { countedTime, searchScope, type Night } from '../model/counted-time.ts';
import { correctsChannel } from '../model/edits.ts';
import { midTime, toSpan, type Timed } from '../model/events.ts';
import { LEAVE_OUT_KINDS, listLeftOut } from '../model/scored-events.ts';
import { derivationName } from '../model/signal.ts';
import {
  firstEndingAfter,
  intersectSpans,
  mergeSpans,
  spanAt,
  subtractSpans,
  totalSeconds,
  type Span,
} from '../model/spans.ts';
import { DEFAULT_SETTINGS } from '../model/spindle.ts';
import type { Label, LabelSet, Origin } from '../model/study.ts';
import { isNearMiss } from '../spindles/certainty.ts';
import { describeDetector } from '../spindles/detectors.ts';
import { liesInSearchedTime } from '../spindles/keep.ts';
import { findSplitHz } from '../spindles/own-frequencies.ts';
import { layMarks, marksOn, type MarkedNight } from './artifact-marks.ts';
import type { AppliedEdit } from './edit-log.ts';
import { findSetAside, type EarlierResult } from './limits.ts';
import { findEventTime } from './resolve-events.ts';
import { correctLabels, type ReviewedLabel } from './reviewed-labels.ts';
import { searchInputs } from './search-inputs.ts';
import { applyVerdicts, judgedStretches, type StretchesByOnset } from './verdicts.ts';

export type { ReviewedLabel };

export interface ResolvedSet extends Omit<LabelSet, 'labels'> {
  channel: string;
  /** It stands for its channel everywhere, and the channel's verdicts apply to it. */
  isResult: boolean;
  /** Null for a set that people marked. */
  detection: Extract<Origin, { kind: 'detector' }> | null;
  /** The stages or artifacts have changed since the run. No figure from it is current until it is redone. */
  outdated: boolean;
  /** Null for a detector that has none, and for what people marked. */
  sensitivity: number | null;
  /** The time that counts: `scoredSpans` less the artifacts, and less `excluded`. */
  searched: Span[];
  /** The time that would count, but for the arousals or breathing events that the settings leave out. */
  excluded: Span[];
  /** Recorded time without artifacts, which must hold the whole of a spindle. Null for a scorer, whose word stands. */
  clean: Span[] | null;
  /** As found or imported, before any verdict. */
  stored: readonly Label[];
  /** Every label at any sensitivity, in order of onset. */
  candidates: ReviewedLabel[];
  /** To be shown: all that pass the sensitivity, rejected or not, and the near misses that are accepted. */
  labels: ReviewedLabel[];
  /** To be judged: those of `labels` that lie in the time that counts. */
  eligible: ReviewedLabel[];
  /** To be counted: those of `eligible` that are not rejected. */
  spindles: ReviewedLabel[];
  /** In the time that counts: accepted under other limits, and outside this set's. They are in no other list. */
  setAside: Timed[];
}

type SetTime = Pick<ResolvedSet, 'scoredSpans' | 'artifacts' | 'searched' | 'excluded' | 'clean' | 'outdated'>;

const ROUNDING_SECONDS = 1e-3;

export function resolveSet(
  set: LabelSet,
  isResult: boolean,
  night: Night & MarkedNight,
  earlierResults: ReadonlyMap<string, EarlierResult[]>,
): ResolvedSet {
  const edits = night.applied;
  const channel = derivationName(set.derivation);
  const detection = set.origin.kind === 'detector' ? set.origin : null;
  let sensitivity =
    detection &&
    (describeDetector(detection.settings.detector).hasSensitivity ||
      set.labels.some((label) => label.minSensitivity > 0))
      ? detection.settings.sensitivity
      : null;
  let stated: Span[] | null = null;
  for (const { edit } of edits) {
    if (edit.kind === 'sensitivity' && detection && (edit.setId === set.id || edit.otherSetIds?.includes(set.id)))
      sensitivity = edit.sensitivity;
    if (edit.kind === 'scoredSpans' && edit.setId === set.id) stated = mergeSpans(edit.spans);
  }
  const time = resolveTime(set, { isResult, stated }, night);
  const { candidates, aside } = replayVerdicts(
    set,
    isResult ? channel : null,
    edits,
    earlierResults.get(channel) ?? [],
  );
  const setAside = aside.filter((stretch) => liesInCountedTime(time, stretch));
  const labels = candidates.filter((label) => label.verdict === 'accepted' || !isLeftOutByDetector(label, sensitivity));
  const eligible = labels.filter((label) => liesInCountedTime(time, label));
  const spindles = eligible.filter((label) => label.verdict !== 'rejected');
  const stored = set.labels;
  return {
    ...set,
    ...time,
    channel,
    isResult,
    detection,
    sensitivity,
    stored,
    candidates,
    labels,
    eligible,
    spindles,
    setAside,
  };
}

/** A near miss, whatever its verdict. One whose edge was moved is the person's own. */
export function isLeftOutByDetector(label: ReviewedLabel, sensitivity: number | null): boolean {
  return !label.change && isNearMiss(label, sensitivity);
}

export function liesInCountedTime({ searched, clean }: Pick<ResolvedSet, 'searched' | 'clean'>, event: Timed): boolean {
  return clean ? liesInSearchedTime(event, searched, clean) : spanAt(searched, midTime(event)) !== undefined;
}

export function searchedBand(set: Pick<ResolvedSet, 'detection'> | undefined): [low: number, high: number] {
  return (set?.detection?.findings ?? set?.detection?.settings ?? DEFAULT_SETTINGS).bandHz;
}

/** Below this frequency the set's spindles are slow, whether they were found or drawn. */
export function slowFastSplitHz(set: Pick<ResolvedSet, 'detection'> | undefined): number {
  return findSplitHz(set?.detection?.findings);
}

/** No two sets of a study have the same title. */
export function setTitle({ name, channel }: ResolvedSet): string {
  return `${name}, ${channel}`;
}

interface Replay {
  edits: AppliedEdit[];
  stretches: StretchesByOnset;
  candidates: ReviewedLabel[];
  aside: Timed[];
}

/** A study is resolved again after every key, which adds one edit to one set at most. */
const lastReplays = new WeakMap<readonly Label[], Replay>();

/** `channel` is the one whose verdicts apply, if any. */
function replayVerdicts(
  set: LabelSet,
  channel: string | null,
  all: readonly AppliedEdit[],
  earlier: readonly EarlierResult[],
): Replay {
  const edits = all.filter(({ edit }) =>
    'setId' in edit ? edit.setId === set.id && edit.kind !== 'sensitivity' : correctsChannel(edit, channel),
  );
  const last = lastReplays.get(set.labels);
  const begun = last?.edits.every(({ id, edit }, i) => id === edits.at(i)?.id && edit === edits[i].edit)
    ? last
    : undefined;
  if (begun?.edits.length === edits.length) return begun;
  const stretches = begun?.stretches ?? new Map();
  const own = correctLabels(set, edits);
  const corrected = own.some((label) => label.change) ? withoutCovered(own) : own;
  const fresh = edits.slice(begun?.edits.length);
  const judged = channel === null ? [] : judgedStretches(channel, fresh, stretches);
  const aside = findSetAside(judged, set, earlier);
  const candidates = applyVerdicts(corrected, aside.size > 0 ? judged.filter((one) => !aside.has(one)) : judged);
  const replay = { edits, stretches, candidates, aside: [...aside] };
  lastReplays.set(set.labels, replay);
  return replay;
}

/** `stated` is the time that a person says the set covers. */
function resolveTime(
  set: LabelSet,
  { isResult, stated }: { isResult: boolean; stated: Span[] | null },
  night: Night & MarkedNight,
): SetTime {
  const run = set.origin.kind === 'detector' ? set.origin : null;
  const marks = marksOn(night, set.derivation, run?.settings);
  const artifacts = layMarks(set.artifacts, marks);
  if (!run && !isResult) {
    const scoredSpans = stated ?? set.scoredSpans;
    return {
      scoredSpans,
      artifacts,
      searched: subtractSpans(scoredSpans, artifacts),
      excluded: [],
      clean: null,
      outdated: false,
    };
  }
  const { stages } = run?.settings ?? DEFAULT_SETTINGS;
  const limit = stated ?? (run ? night.segments : set.scoredSpans);
  const counted = intersectSpans(countedTime(night, stages, artifacts), limit);
  const searched = run ? intersectSpans(counted, subtractSpans(set.scoredSpans, set.artifacts)) : counted;
  // A run that does not know what it was given keeps its spindles for as long as it covers all the time that counts.
  const outdated = run?.basis
    ? run.basis !== searchInputs(night, stages, marks).basis
    : totalSeconds(counted) - totalSeconds(searched) > ROUNDING_SECONDS;
  const scoredSpans = intersectSpans(searchScope(night, stages), limit);
  // These are searched like any other time and taken away afterwards, so that a report can give both densities.
  const kinds = listLeftOut(run?.settings).flatMap((name) => (name === 'artifacts' ? [] : LEAVE_OUT_KINDS[name]));
  const excluded = intersectSpans(findEventTime(night.events, kinds), searched);
  const clean = subtractSpans(night.segments, artifacts);
  return { scoredSpans, artifacts, searched: subtractSpans(searched, excluded), excluded, clean, outdated };
}

/** A label beneath one that was drawn or moved there stays hidden, or that spindle would count twice. */
function withoutCovered(labels: ReviewedLabel[]): ReviewedLabel[] {
  const drawn = mergeSpans(labels.filter((label) => label.change && label.verdict !== 'rejected').map(toSpan));
  return labels.filter(
    (label) =>
      label.verdict || label.change || (firstEndingAfter(drawn, label.onset)?.start ?? Infinity) >= toSpan(label).end,
  );
}
