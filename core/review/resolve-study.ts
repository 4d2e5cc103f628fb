import { restage } from '../model/stages.ts';
import type { StudyRecord } from '../model/study.ts';
import { replayLog, type EditStacks } from './edit-log.ts';
import { resolveSet, type ResolvedSet } from './resolve-set.ts';

export interface Note {
  id: number;
  time: number;
  text: string;
  author: string;
}

/** A study with its edits applied, `hypnogram` and `lights` included. The window and the report both start from this. */
export interface ResolvedStudy extends Omit<StudyRecord, 'labelSets'>, EditStacks {
  notes: Note[];
  sets: ResolvedSet[];
}

export function resolveStudy({ labelSets, ...record }: StudyRecord): ResolvedStudy {
  const stacks = replayLog(record.edits);
  let { hypnogram, lights } = record;
  let notes: Note[] = [];
  for (const { id, author, edit } of stacks.applied) {
    if (edit.kind === 'restage') hypnogram = restage(hypnogram, edit.span, edit.stage);
    if (edit.kind === 'lights') lights = { off: edit.off, on: edit.on };
    if (edit.kind === 'note') notes.push({ id, time: edit.time, text: edit.text, author });
    if (edit.kind === 'removeNote') notes = notes.filter((note) => note.id !== edit.noteId);
  }
  const sets = labelSets.map((set) => {
    const { origin } = set;
    const base = origin.kind === 'review' ? labelSets.find(({ id }) => id === origin.baseId) : undefined;
    return resolveSet(set, base, stacks.applied);
  });
  return { ...record, ...stacks, hypnogram, lights, notes: notes.sort((a, b) => a.time - b.time), sets };
}
