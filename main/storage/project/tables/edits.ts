import type { LogEntry, LoggedEdit } from '../../../../core/model/edits.ts';
import type { Project } from '../project.ts';
import { setRow } from './label-sets.ts';
import { checkUnlocked } from './signatures.ts';

/** Call within `project.write`. */
export function appendEdit(project: Project, studyId: number, author: string, edit: LogEntry): LoggedEdit {
  checkUnlocked(project, studyId);
  if ('setId' in edit) {
    const { kind } = setRow(project, studyId, edit.setId);
    const corrects = edit.kind === 'judge' || edit.kind === 'add' || edit.kind === 'resize';
    if (corrects && kind === 'detector') throw new Error(`Set ${edit.setId} is a run: correct its channel instead.`);
  }
  const at = new Date().toISOString();
  return { id: project.insert('edits', { studyId, author, at, edit: JSON.stringify(edit) }), author, at, edit };
}

export function readEdits(project: Project, studyId: number): LoggedEdit[] {
  const query = 'SELECT id, author, at, edit FROM edits WHERE studyId = ? ORDER BY id';
  return project
    .all<Omit<LoggedEdit, 'edit'> & { edit: string }>(query, studyId)
    .map((row) => ({ ...row, edit: JSON.parse(row.edit) }));
}
