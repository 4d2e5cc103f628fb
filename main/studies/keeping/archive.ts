// Taking studies out of a project: into another project, or for good.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError, toProblem } from '../../../core/model/input-error.ts';
import { listBin } from '../../storage/project/bin.ts';
import { abandonImports, deleteStudy, eraseDiscarded } from '../../storage/project/erase.ts';
import { ownProject, realPath } from '../../storage/project/file/open.ts';
import { createProject } from '../../storage/project/file/prepare.ts';
import { findBackupsHolding } from '../../storage/project/keeping/backup-folder.ts';
import { moveStudy } from '../../storage/project/keeping/move-study.ts';
import { changeSettings, readSettings } from '../../storage/project/tables/settings.ts';
import { storedStudyRow, studyRows } from '../../storage/project/tables/studies.ts';
import type { TaskContext } from '../store.ts';

export interface MoveOutcome {
  /** `newName` is another only where the other project has a study of that name. */
  moved: { name: string; newName: string }[];
  /** A message for each study that stays. */
  failures: string[];
}

/** A study that cannot be moved stays, and does not stop the others. */
export async function moveStudies(
  { studyIds, to, author }: { studyIds: number[]; to: string; author: string },
  { project, onProgress }: TaskContext,
): Promise<MoveOutcome> {
  if (!existsSync(to)) await createProject(to);
  if (realPath(to) === project.file) {
    throw new InputError({ file: path.basename(to), cause: 'This is the project itself.', remedy: 'Choose another.' });
  }
  const { project: target, release } = await ownProject(to);
  const outcome: MoveOutcome = { moved: [], failures: [] };
  try {
    // A report takes the laboratory's name, paper and calibration from its project.
    const { laboratory, detection } = readSettings(target);
    const isUnused = studyRows(target).length === 0 && laboratory === '' && detection === null;
    if (isUnused) await changeSettings(target, { ...readSettings(project), lastStudyId: null });
    const studies = studyRows(project).filter(({ id }) => studyIds.includes(id));
    for (const [done, { id: studyId, name }] of studies.entries()) {
      try {
        const report = (part: number): void => onProgress((done + part) / studies.length);
        outcome.moved.push({ name, newName: await moveStudy(project, target, { studyId, author }, report) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const { message } = toProblem(error);
        outcome.failures.push(message.startsWith(name) ? message : `${name}: ${message}`);
      }
    }
    await abandonImports(target);
    await eraseDiscarded(target);
  } finally {
    await release();
  }
  await eraseDiscarded(project);
  return outcome;
}

/** Erases those of the studies that are in the bin. Returns the backups that still have them. */
export async function eraseFromBin(
  { studyIds, author }: { studyIds: number[]; author: string },
  { project, onProgress }: TaskContext,
): Promise<ReturnType<typeof findBackupsHolding>> {
  const rows = listBin(project)
    .filter(({ id }) => studyIds.includes(id))
    .map(({ id }) => storedStudyRow(project, id));
  for (const { id } of rows) await deleteStudy(project, id, author);
  await eraseDiscarded(project, onProgress);
  return findBackupsHolding(
    project,
    rows.map(({ checksum }) => checksum),
  );
}
