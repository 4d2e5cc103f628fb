import type { ReadOptions } from '../../../../core/model/read-options.ts';
import type { TakenFile } from '../../../../core/model/taken-file.ts';
import type { Project } from '../project.ts';
import { lightsColumns, lightsFrom, type LightsColumns } from './scored-events.ts';

type FileRow = Omit<TakenFile, 'options' | 'lights'> & LightsColumns & { options: string };

/** Call within `project.write`. */
export function insertTakenFiles(project: Project, studyId: number, files: readonly TakenFile[]): void {
  for (const { options, lights, ...file } of files) {
    project.insert('takenFiles', {
      studyId,
      ...file,
      options: JSON.stringify(options),
      ...lightsColumns(lights),
    });
  }
}

/** Oldest first. */
export function readTakenFiles(project: Project, studyId: number): TakenFile[] {
  project.verify('takenFiles', studyId);
  return project
    .all<FileRow>('SELECT * FROM takenFiles WHERE studyId = ? ORDER BY rowid', studyId)
    .map(({ role, fileName, checksum, options, ...row }) => ({
      role,
      fileName,
      checksum,
      options: JSON.parse(options) as ReadOptions,
      lights: lightsFrom(row),
    }));
}

/** Whether the study of another recording has taken a file with these very contents. */
export function isTakenElsewhere(project: Project, file: TakenFile, recordingChecksum: string): boolean {
  const query =
    'SELECT 1 FROM takenFiles JOIN studies ON studies.id = studyId WHERE takenFiles.checksum = ? AND studies.checksum <> ? AND deletedAt IS NULL';
  return project.get(query, file.checksum, recordingChecksum) !== undefined;
}
