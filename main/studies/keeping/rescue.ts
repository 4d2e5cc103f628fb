import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import path from 'node:path';
import type { Rescue } from '../../../core/contract/keeping.ts';
import { InputError } from '../../../core/model/input-error.ts';
import type { Recording, RecordingInfo } from '../../../core/model/recording.ts';
import { formatCount } from '../../../core/text/numbers.ts';
import { thawReport } from '../../storage/export/frozen-report.ts';
import { writeAtomically } from '../../storage/files/atomic-write.ts';
import { explainFileError } from '../../storage/files/file-errors.ts';
import { expandFolders } from '../../storage/files/folders.ts';
import { safeFileName } from '../../storage/files/safe-name.ts';
import { hasAllTables } from '../../storage/project/file/check.ts';
import { unlessDamaged } from '../../storage/project/file/faults.ts';
import { checkHeader, findFileKind, PROJECT_EXTENSION } from '../../storage/project/file/identity.ts';
import { realPath } from '../../storage/project/file/open.ts';
import { findOrphanedWals } from '../../storage/project/file/orphaned-wal.ts';
import { placeNewProject } from '../../storage/project/file/prepare.ts';
import {
  findUsualFolder,
  listBackups,
  openBackups,
  openIfPossible,
} from '../../storage/project/keeping/backup-folder.ts';
import { fillSignals, storedSignals, WORK_SHARE } from '../../storage/project/keeping/copy-project.ts';
import type { CopiedStudy } from '../../storage/project/keeping/copy-work.ts';
import { salvageSignedReports, salvageWork } from '../../storage/project/keeping/salvage.ts';
import { Project } from '../../storage/project/project.ts';
import { appendLog } from '../../storage/project/tables/project-log.ts';
import { readRecordingInfo, type StudyRow } from '../../storage/project/tables/studies.ts';
import { readTakenFiles } from '../../storage/project/tables/taken-files.ts';
import { RecordingFinder } from './find-recordings.ts';

export interface RescueOrder {
  /** A damaged project or a backup. */
  file: string;
  /** Folders with recordings, or with other projects that have their signals. */
  lookIn: string[];
  out: string;
  author: string;
}

/** Makes a new project of all that is sound. It only reads `file`. */
export async function rescueProject(order: RescueOrder, onProgress: (fraction: number) => void): Promise<Rescue> {
  const { lookIn, out, author } = order;
  const file = realPath(order.file);
  const others = (await findProjects(lookIn)).filter((other) => other !== file);
  const recordings = new RecordingFinder(await expandFolders(lookIn));
  const source = openToSalvage(file);
  const [backups, otherProjects] = [openBackups(source), others.flatMap((other) => openIfPossible(other) ?? [])];
  const rescue: Rescue = { studies: 0, losses: [], repairs: [] };
  const build = async (draft: string): Promise<void> => {
    const onWork = (fraction: number): void => onProgress(WORK_SHARE * fraction);
    const { target, studies, losses, repairs } = salvageWork(source, draft, {
      kind: 'project',
      backups,
      onProgress: onWork,
    });
    const elsewhere = new Set<number>();
    function* findSources(row: StudyRow, info: RecordingInfo): Generator<Recording> {
      yield storedSignals(source, row.recordingId, info);
      elsewhere.add(row.id);
      for (const other of otherProjects) yield* findInProject(other, row.checksum);
      const taken = readTakenFiles(target, row.id).find(({ role }) => role === 'recording');
      yield* recordings.open(row, taken?.options);
    }
    try {
      const lacking = await fillSignals(target, findSources, (done) =>
        onProgress(WORK_SHARE + (1 - WORK_SHARE) * done),
      );
      const found = elsewhere.size - lacking.length;
      rescue.studies = studies.filter(({ from }) => from !== null).length;
      rescue.repairs = [
        ...repairs,
        ...(found > 0
          ? [`The signals of ${formatCount(found, 'study', 'studies')} were found again by checksum.`]
          : []),
      ];
      rescue.losses = [
        ...losses,
        ...studies.filter(({ from }) => from !== source).flatMap((study) => saveSignedReports(source, study, out)),
        ...lacking.map(
          ({ name, fileName }) =>
            `${name}: Its signals are missing, since ${fileName} was not found. Its work and signed reports are kept: import that file to mend it.`,
        ),
      ];
      const details = `From ${file}, with ${formatCount(rescue.losses.length, 'loss', 'losses')}`;
      await target.write(() => appendLog(target, { action: 'rescued', author, details }));
    } finally {
      target.close();
    }
  };
  try {
    await placeNewProject(out, build);
    return rescue;
  } finally {
    for (const project of [source, ...backups, ...otherProjects]) project.close();
  }
}

/** Without its first page, which lists the tables, nothing in a file can be found. */
function openToSalvage(file: string): Project {
  const [latest] = listBackups(file, findUsualFolder(file));
  const unreadable = new InputError({
    file: path.basename(file),
    cause: 'The start of the file is damaged, or it is no project, so nothing in it can be read.',
    remedy: latest ? `Rescue its latest backup instead: ${latest.file}` : 'Rescue a backup of it instead.',
  });
  if (findFileKind(file) === null) throw unreadable;
  checkHeader(file, { orBackup: true });
  // A log that belongs to another version of the file must not be read with it.
  const access = findOrphanedWals(file).length > 0 || existsSync(`${file}-journal`) ? 'salvage alone' : 'salvage';
  const project = unlessDamaged(() => new Project(file, access));
  if (project && unlessDamaged(() => hasAllTables(project))) return project;
  project?.close();
  throw unreadable;
}

async function findProjects(folders: readonly string[]): Promise<string[]> {
  const found: string[] = [];
  for (const folder of folders) {
    const names = await readdir(folder).catch((error: unknown) => {
      throw explainFileError(error, folder, 'read');
    });
    found.push(
      ...names.filter((name) => name.endsWith(PROJECT_EXTENSION)).map((name) => realPath(path.join(folder, name))),
    );
  }
  return found;
}

function findInProject(project: Project, checksum: string): Recording[] {
  const rows = unlessDamaged(() => project.all<StudyRow>('SELECT * FROM studies WHERE checksum = ?', checksum)) ?? [];
  return rows.flatMap((row) => {
    // A study's own row says where its signals are, so that must be sound too.
    const info = unlessDamaged(() =>
      project.checksums.arePresent && project.checksums.isSound('studies', row.id)
        ? readRecordingInfo(project, row)
        : null,
    );
    return info ? storedSignals(project, row.recordingId, info) : [];
  });
}

/** What was signed outlives the loss of its study, as files beside the new project. */
function saveSignedReports(source: Project, { id, name }: CopiedStudy, out: string): string[] {
  const folder = path.join(path.dirname(out), `${path.parse(out).name} signed reports`);
  return salvageSignedReports(source, id).map(({ version, frozen }) => {
    const file = path.join(folder, `${safeFileName(`${name} no. ${id}`)}-v${version}.html`);
    writeAtomically(file, Object.values(thawReport(frozen, ['html']).files)[0]);
    return `${name}: Its signed report, version ${version}, could still be read, and is saved as ${file}.`;
  });
}
