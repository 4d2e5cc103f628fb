// The edits of format 1, and what they meant there. Today's rules may change, so this uses none of them.
import type { Database } from '../../file/sqlite.ts';

export interface OldEdit {
  kind: string;
  setId?: number;
  labelId?: number;
  labelIds?: number[];
  verdict?: string | null;
  onset?: number;
  duration?: number;
  sensitivity?: number;
  spans?: { start: number; end: number }[];
}

export interface OldEntry {
  id: number;
  author: string;
  at: string;
  edit: OldEdit;
}

type Row = Omit<OldEntry, 'edit'> & { kind: string } & Record<string, unknown>;

export function readOldLog(database: Database, studyId: number): OldEntry[] {
  const labelIds = database.prepare('SELECT labelId FROM editLabels WHERE editId = ? ORDER BY rowid').pluck();
  const spans = database.prepare('SELECT start, end FROM editSpans WHERE editId = ? ORDER BY rowid');
  const fields = (row: Row): object | undefined => {
    const { id, setId, onset, duration } = row;
    const span = { start: row.start, end: row.end };
    const byKind: Record<string, () => object> = {
      judge: () => ({ setId, labelIds: labelIds.all(id), verdict: row.verdict }),
      add: () => ({ setId, onset, duration }),
      resize: () => ({ setId, labelId: row.labelId, onset, duration }),
      scoredSpans: () => ({ setId, spans: spans.all(id) }),
      sensitivity: () => ({ setId, sensitivity: row.sensitivity }),
      restage: () => ({ span, stage: row.stage }),
      artifact: () => ({ channel: row.channel, span, marked: row.marked === 1 }),
      lights: () => ({ off: row.lightsOff, on: row.lightsOn }),
      note: () => ({ time: row.time, text: row.text }),
      removeNote: () => ({ noteId: row.noteId }),
    };
    return byKind[row.kind]?.();
  };
  return database
    .prepare<[number], Row>('SELECT * FROM edits LEFT JOIN editTexts ON editId = id WHERE studyId = ? ORDER BY id')
    .all(studyId)
    .map((row) => ({ id: row.id, author: row.author, at: row.at, edit: { kind: row.kind, ...fields(row) } }));
}

/** Returns the edits in force. `onEdit` sees each edit with those that were in force when it was made. */
export function replayOldLog(
  log: readonly OldEntry[],
  onEdit?: (entry: OldEntry, before: readonly OldEntry[]) => void,
): OldEntry[] {
  const applied: OldEntry[] = [];
  let undone: OldEntry[] = [];
  for (const entry of log) {
    if (entry.edit.kind === 'undo') undone.push(...applied.splice(-1));
    else if (entry.edit.kind === 'redo') applied.push(...undone.splice(-1));
    else {
      onEdit?.(entry, applied);
      applied.push(entry);
      undone = [];
    }
  }
  return applied;
}

export function hasVerdict(setId: number, applied: readonly OldEntry[]): boolean {
  const judged = new Set<number | undefined>();
  for (const { id, edit } of applied) {
    if (edit.setId !== setId) continue;
    if (edit.kind === 'add') judged.add(-id);
    if (edit.kind === 'resize') judged.add(edit.labelId);
    for (const labelId of edit.labelIds ?? []) {
      if (edit.verdict === null || (labelId < 0 && edit.verdict === 'rejected')) judged.delete(labelId);
      else judged.add(labelId);
    }
  }
  return judged.size > 0;
}
