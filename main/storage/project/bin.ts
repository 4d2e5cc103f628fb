// A study in the bin keeps all its rows and signals, and is left out of every list.
import type { BinnedStudy } from '../../../core/contract/keeping.ts';
import { InputError } from '../../../core/model/input-error.ts';
import { spendReserveIfFull } from './file/reserve.ts';
import { checkNotRepeated, unusedName } from './import.ts';
import type { Project } from './project.ts';
import { appendLog } from './tables/project-log.ts';
import { readRecordingInfo, storedStudyRow, studyRow } from './tables/studies.ts';

export function moveToBin(project: Project, studyId: number, author: string): Promise<void> {
  spendReserveIfFull(project.file);
  return project.write(() => {
    studyRow(project, studyId);
    const update = 'UPDATE studies SET deletedAt = ?, deletedBy = ? WHERE id = ?';
    project.run(update, new Date().toISOString(), author, studyId);
    appendLog(project, { action: 'deleted', author, studyId });
  });
}

/** The latest first. */
export function listBin(project: Project): BinnedStudy[] {
  return project.all(`
    SELECT studies.id, studies.name, patients.name AS patientName, patients.code AS patientCode, deletedAt, deletedBy,
      (SELECT count(*) FROM signatures WHERE studyId = studies.id) AS signedReports
    FROM studies JOIN recordings ON recordings.id = recordingId JOIN patients ON patients.id = patientId
    WHERE deletedAt IS NOT NULL AND state = 'stored' ORDER BY deletedAt DESC, studies.id DESC`);
}

export function restoreFromBin(project: Project, studyId: number, author: string): Promise<void> {
  return project.write(() => {
    if (!listBin(project).some(({ id }) => id === studyId)) {
      throw new InputError({ cause: 'That study is no longer in the bin.', remedy: 'Choose another from the list.' });
    }
    const row = storedStudyRow(project, studyId);
    checkNotRepeated(project, { ...row, ...readRecordingInfo(project, row) }, 'Delete that study first.');
    const update = 'UPDATE studies SET deletedAt = NULL, deletedBy = NULL, name = ? WHERE id = ?';
    project.run(update, unusedName(project, row.name), studyId);
    appendLog(project, { action: 'restored', author, studyId });
  });
}
