import type { Edit, LoggedEdit } from '../model/edits.ts';

export type AppliedEdit = LoggedEdit & { edit: Edit };

export interface EditStacks {
  /** In force, oldest first. Undo takes back the last. */
  applied: AppliedEdit[];
  /** Redo brings back the last. */
  undone: AppliedEdit[];
}

/** `onEntry` is told which edit each entry made, took back or brought back. */
export function replayLog(
  log: readonly LoggedEdit[],
  onEntry?: (entry: LoggedEdit, subject: AppliedEdit) => void,
): EditStacks {
  const applied: AppliedEdit[] = [];
  let undone: AppliedEdit[] = [];
  for (const entry of log) {
    const { edit } = entry;
    const subject = edit.kind === 'undo' ? applied.pop() : edit.kind === 'redo' ? undone.pop() : { ...entry, edit };
    if (!subject) continue;
    (edit.kind === 'undo' ? undone : applied).push(subject);
    if (edit.kind !== 'undo' && edit.kind !== 'redo') undone = [];
    onEntry?.(entry, subject);
  }
  return { applied, undone };
}
