import type { LogEntry, LoggedEdit } from '../../../../core/model/edits.ts';
import type { Project } from '../project.ts';
import { findAssignment } from './assignment.ts';
import { setRow } from './label-sets.ts';
import { systemAccount } from './project-log.ts';
import { checkUnlocked } from './signatures.ts';

/** Call within `project.write`. In a file that was sent for scoring, the author is its scorer. */
export function appendEdit(project: Project, studyId: number, person: string, edit: LogEntry): LoggedEdit {
  checkUnlocked(project, studyId);
  if ('setId' in edit) {
    const { kind } = setRow(project, studyId, edit.setId);
    const corrects = edit.kind === 'judge' || edit.kind === 'add' || edit.kind === 'resize';
    if (corrects && kind === 'detector') throw new Error(`Set ${edit.setId} is a run: correct its channel instead.`);
  }
  const author = findAssignment(project)?.scorer?.name ?? person;
  const made = { author, account: systemAccount(), at: new Date().toISOString() };
  return { id: project.insert('edits', { studyId, ...made, edit: JSON.stringify(edit) }), ...made, edit };
}

export function readEdits(project: Project, studyId: number): LoggedEdit[] {
  const query =
    "SELECT id, author, coalesce(account, '') AS account, at, edit FROM edits WHERE studyId = ? ORDER BY id";
  return project
    .all<Omit<LoggedEdit, 'edit'> & { edit: string }>(query, studyId)
    .map((row) => ({ ...row, edit: JSON.parse(row.edit) }));
}
