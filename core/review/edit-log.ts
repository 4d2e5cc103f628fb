import type { Edit, LoggedEdit } from '../model/edits.ts';

export type AppliedEdit = LoggedEdit & { edit: Edit };

export interface EditStacks {
  /** In force, oldest first. Undo takes back the last. */
  applied: AppliedEdit[];
  /** Redo brings back the last. */
  undone: AppliedEdit[];
}

export function replayLog(log: readonly LoggedEdit[]): EditStacks {
  const applied: AppliedEdit[] = [];
  let undone: AppliedEdit[] = [];
  for (const entry of log) {
    const { edit } = entry;
    if (edit.kind === 'undo') undone.push(...applied.splice(-1));
    else if (edit.kind === 'redo') applied.push(...undone.splice(-1));
    else {
      applied.push({ ...entry, edit });
      undone = [];
    }
  }
  return { applied, undone };
}
