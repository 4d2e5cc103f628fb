// The list works out a cell only when it is shown, sorted by or filtered by, since it is redone after every verdict.
import { midTime, type Timed } from '../../../core/model/events.ts';
import type { Measures } from '../../../core/model/spindle.ts';
import { stageAt, STAGES } from '../../../core/model/stages.ts';
import type { NamedStages, StageName } from '../../../core/model/staging.ts';
import { isSeen } from '../../../core/review/progress.ts';
import type { ResolvedSet, ReviewedLabel } from '../../../core/review/resolve-set.ts';
import { markAgreement, type MatchKind, type TraceAgreement } from '../agreement.ts';
import { labelState, timeKey, type LabelState } from '../lanes.ts';

type Read<Value> = (label: ReviewedLabel) => Value;

export interface Cells {
  stage: Read<StageName | null>;
  measures: Read<Measures | null>;
  state: Read<LabelState>;
  outcome: Read<MatchKind | undefined>;
}

export const COLUMNS = {
  Time: (label) => label.onset,
  Stage: (label, cells) => cells.stage(label),
  s: (label) => label.duration,
  Hz: (label, cells) => cells.measures(label)?.frequencyHz ?? null,
  µV: (label, cells) => cells.measures(label)?.peakToPeakUv ?? null,
  State: (label, cells) => cells.state(label),
} satisfies Record<string, (label: ReviewedLabel, cells: Cells) => string | number | null>;

type Filter = (label: ReviewedLabel, cells: Cells) => boolean;

export const KIND_FILTERS: Record<string, Filter> = {
  All: () => true,
  Unreviewed: (label) => !isSeen(label),
  Accepted: (label) => label.verdict === 'accepted',
  Rejected: (label) => label.verdict === 'rejected',
  'Added or moved': (label) => label.change !== null,
  Slow: (label, cells) => cells.measures(label)?.kind === 'slow',
  Fast: (label, cells) => cells.measures(label)?.kind === 'fast',
  Matches: (label, cells) => cells.outcome(label) === 'match',
  Disagreements: (label, cells) => (cells.outcome(label) ?? 'match') !== 'match',
};

export const STAGE_FILTERS: Record<string, Filter> = {
  'All stages': () => true,
  ...Object.fromEntries(
    STAGES.map((stage): [string, Filter] => [stage, (label, cells) => cells.stage(label) === stage]),
  ),
  Unscored: (label, cells) => cells.stage(label) === null,
};

export function readCells(
  set: ResolvedSet,
  hypnogram: NamedStages,
  measured: ReadonlyMap<string, Measures> | undefined,
  agreement: TraceAgreement | undefined,
): Cells {
  let outcomes: Map<Timed, MatchKind> | undefined;
  const matchAll = (): Map<Timed, MatchKind> => {
    const marks = agreement ? markAgreement(agreement) : [];
    return new Map(marks.flatMap(({ events, outcome }) => events.map((event) => [event, outcome] as const)));
  };
  return {
    stage: (label) => stageAt(hypnogram, midTime(label)),
    measures: (label) => label.measures ?? measured?.get(timeKey(label)) ?? null,
    state: (label) => labelState(set, label),
    outcome: (label) => (outcomes ??= matchAll()).get(label),
  };
}
