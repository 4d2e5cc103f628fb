import type { RecordingInfo } from '../model/recording.ts';
import type { StudyRecord } from '../model/study.ts';
import { replayLog, type AppliedEdit, type EditStacks } from './edit-log.ts';
import { resolveEvents, type ResolvedEvents } from './resolve-events.ts';
import { resolveSet, type ResolvedSet } from './resolve-set.ts';
import { resolveStaging, type ResolvedStaging } from './resolve-staging.ts';
import { countUndecided } from './adjudication.ts';
import { standingSets } from './standing-sets.ts';

export interface Note {
  id: number;
  time: number;
  text: string;
  author: string;
}

type Superseded = 'labelSets' | 'resultIds' | 'hypnogramOrigin' | 'hypnogramWarnings' | 'events';

/** A study with its edits applied. The list, the window, the cohort and the report all start from this. */
export interface ResolvedStudy extends Omit<StudyRecord, Superseded>, ResolvedStaging, ResolvedEvents, EditStacks {
  notes: Note[];
  sets: ResolvedSet[];
  /** The set that stands for each searched channel. */
  results: ResolvedSet[];
}

export function resolveStudy(record: StudyRecord): ResolvedStudy {
  const stacks = replayLog(record.edits);
  const stages = resolveStaging(record, stacks.applied);
  const events = resolveEvents(record.events, stacks.applied);
  const night = { ...stacks, ...stages, ...events, info: record.info, segments: record.info.segments };
  const { sets: standing, resultIds, earlierResults } = standingSets(record, stacks.applied);
  const sets = standing.map((set) => resolveSet(set, resultIds.includes(set.id), night, earlierResults));
  return {
    ...record,
    ...stacks,
    ...stages,
    ...events,
    info: withHypnogramWarnings(record, stages),
    notes: listNotes(stacks.applied),
    sets,
    results: resultIds.flatMap((id) => sets.filter((set) => set.id === id)),
  };
}

export function resultOn({ results }: Pick<ResolvedStudy, 'results'>, channel: string): ResolvedSet | undefined {
  return results.find((set) => set.channel === channel);
}

/** The sets that people marked, other than a result, which is nobody's independent opinion, and a consensus half settled. */
export function listScorers({ sets }: Pick<ResolvedStudy, 'sets'>): ResolvedSet[] {
  return sets.filter(
    (set) =>
      !set.detection &&
      !set.isResult &&
      (set.origin.kind !== 'scoring' || set.labels.length > 0) &&
      countUndecided(set) === 0,
  );
}

function withHypnogramWarnings(
  { info, hypnogram, hypnogramWarnings = [] }: StudyRecord,
  { staging }: ResolvedStaging,
): RecordingInfo {
  if (staging.hypnogram === hypnogram) return info;
  return {
    ...info,
    warnings: [...info.warnings.filter((text) => !hypnogramWarnings.includes(text)), ...staging.warnings],
  };
}

function listNotes(edits: readonly AppliedEdit[]): Note[] {
  let notes: Note[] = [];
  for (const { id, author, edit } of edits) {
    if (edit.kind === 'note') notes.push({ id, time: edit.time, text: edit.text, author });
    if (edit.kind === 'removeNote') notes = notes.filter((note) => note.id !== edit.noteId);
  }
  return notes.sort((a, b) => a.time - b.time);
}
