// The backups that are made by themselves: where they lie, what they are called, and which are kept.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { KeepingStatus } from '../../../../core/contract/keeping.ts';
import { InputError } from '../../../../core/model/input-error.ts';
import { removeIfPossible } from '../../files/retry-locked-file.ts';
import { unlessDamaged } from '../file/faults.ts';
import { BACKUP_EXTENSION, checkHeader } from '../file/identity.ts';
import { Project } from '../project.ts';
import { writeBackup } from './backup.ts';

export interface Backup {
  file: string;
  madeAt: Date;
}

const USUAL_FOLDER = 'Spindlescope backups';
const DAY_MS = 86_400_000;
/** The latest backup of each of so many periods is kept. */
const KEPT: [count: number, findPeriod: (time: Date) => number][] = [
  [3, (time) => time.getTime()],
  [7, countLocalDays],
  // Day 0 was a Thursday, and a week starts on Monday.
  [5, (time) => Math.floor((countLocalDays(time) + 3) / 7)],
  [12, (time) => 12 * time.getFullYear() + time.getMonth()],
];

function countLocalDays(time: Date): number {
  return Math.floor((time.getTime() - time.getTimezoneOffset() * 60_000) / DAY_MS);
}

/** The folder that was chosen, or null for the usual one. */
function readChosenFolder(project: Project): string | null {
  return unlessDamaged(() => {
    const { schema } = project.checksums;
    if (!schema.get('settings')?.columns.includes('backupFolder')) return null;
    project.verify('settings', 1);
    return project.get<{ backupFolder: string | null }>('SELECT backupFolder FROM settings')?.backupFolder ?? null;
  });
}

export function findBackupFolder(project: Project): string {
  return readChosenFolder(project) ?? findUsualFolder(project.file);
}

export function findUsualFolder(projectFile: string): string {
  return path.join(path.dirname(projectFile), USUAL_FOLDER);
}

export function setBackupFolder(project: Project, folder: string | null): Promise<unknown> {
  return project.write(() => project.run('UPDATE settings SET backupFolder = ?', folder));
}

/** Projects of one name may share a folder, so the name has a tag of the project's whole path. */
function nameStart(projectFile: string): string {
  const tag = createHash('sha256').update(projectFile).digest('hex').slice(0, 6);
  return `${path.parse(projectFile).name.slice(0, 60)} ${tag} `;
}

/** Those of one project, the latest first. */
export function listBackups(projectFile: string, folder: string): Backup[] {
  const start = nameStart(projectFile);
  return listNames(folder)
    .filter((name) => name.startsWith(start) && name.endsWith(BACKUP_EXTENSION))
    .map((name) => ({
      file: path.join(folder, name),
      madeAt: new Date(name.slice(start.length, -BACKUP_EXTENSION.length).replace(/T(\d\d)-(\d\d)-/, 'T$1:$2:')),
    }))
    .filter(({ madeAt }) => !Number.isNaN(madeAt.getTime()))
    .sort((a, b) => b.madeAt.getTime() - a.madeAt.getTime());
}

/** Those that can be opened, the latest first. The caller closes them. */
export function openBackups(project: Project): Project[] {
  return listBackups(project.file, findBackupFolder(project)).flatMap(({ file }) => openIfPossible(file) ?? []);
}

/** A chosen folder is never made: where its disk is away, it would be made on another. */
function explainIfAway(project: Project): InputError | null {
  const folder = readChosenFolder(project);
  if (folder === null || existsSync(folder)) return null;
  const remedy = 'Connect its disk, or choose another folder under File → Backups and checks.';
  return new InputError({ file: folder, cause: 'The backup folder is away, so no backups are made.', remedy });
}

export function describeBackups(project: Project): KeepingStatus['backups'] {
  const folder = findBackupFolder(project);
  const backups = listBackups(project.file, folder);
  return {
    folder,
    isBesideProject: readChosenFolder(project) === null,
    count: backups.length,
    lastAt: backups.at(0)?.madeAt.toISOString() ?? null,
    problem: explainIfAway(project)?.message ?? null,
  };
}

/** Null if the work has not changed since the last backup. */
export async function backUp(
  project: Project,
  onProgress?: (fraction: number) => void,
  now = new Date(),
): Promise<{ file: string; warnings: string[] } | null> {
  const folder = findBackupFolder(project);
  const away = explainIfAway(project);
  if (away) throw away;
  const [latest] = listBackups(project.file, folder);
  const state = describeState(project);
  if (latest && state !== null && withBackup(latest.file, describeState) === state) return null;
  const start = nameStart(project.file);
  for (const name of listNames(folder)) {
    if (name.startsWith(start) && name.includes(`${BACKUP_EXTENSION}-draft`)) removeIfPossible(path.join(folder, name));
  }
  const time = now.toISOString().replaceAll(':', '-').replace(/\.\d+/, '');
  const file = path.join(folder, start + time + BACKUP_EXTENSION);
  const warnings = await writeBackup(project, file, { onProgress, openEarlier: () => openBackups(project) });
  // While the project is damaged, an earlier backup may have the only sound copy of something.
  if (warnings.length === 0)
    chooseToRemove(listBackups(project.file, folder)).forEach((old) => removeIfPossible(old.file));
  return { file, warnings };
}

/** `backups` has the latest first. Periods are counted among those that have a backup, so a long pause loses none. */
export function chooseToRemove(backups: readonly Backup[]): Backup[] {
  const kept = KEPT.flatMap(([count, findPeriod]) =>
    backups
      .filter(({ madeAt }, i) => i === 0 || findPeriod(madeAt) !== findPeriod(backups[i - 1].madeAt))
      .slice(0, count),
  );
  return backups.filter((backup) => !kept.includes(backup));
}

/**
 * The backups that have any of these recordings, of whatever project, and the copies made before an upgrade. One that
 * cannot be read is listed too. `unreachable` is a backup folder that is away.
 */
export function findBackupsHolding(
  project: Project,
  checksums: readonly string[],
): { backups: string[]; unreachable: string | null } {
  const { dir, name } = path.parse(project.file);
  const chosen = readChosenFolder(project);
  const within = (folder: string, isWanted: (name: string) => boolean): string[] =>
    listNames(folder)
      .filter(isWanted)
      .map((each) => path.join(folder, each));
  const candidates = [
    ...[...new Set([findBackupFolder(project), findUsualFolder(project.file)])].flatMap((folder) =>
      within(folder, (each) => each.endsWith(BACKUP_EXTENSION)),
    ),
    ...within(dir, (each) => each.startsWith(`${name} backup of format `) && each.endsWith(path.extname(project.file))),
  ];
  const holds = (backup: Project): boolean =>
    checksums.some((checksum) => backup.get('SELECT 1 FROM studies WHERE checksum = ?', checksum));
  return {
    backups: candidates.filter((file) => withBackup(file, holds) ?? true),
    unreachable: chosen !== null && !existsSync(chosen) ? chosen : null,
  };
}

/** Changes with any change to the work. */
function describeState(project: Project): string | null {
  const query = 'SELECT count(*), sum(sum) FROM checksums WHERE sum <> 0';
  return unlessDamaged(() => JSON.stringify(project.get(query)));
}

function withBackup<T>(file: string, read: (backup: Project) => T): T | null {
  const backup = openIfPossible(file);
  try {
    return backup && unlessDamaged(() => read(backup));
  } finally {
    backup?.close();
  }
}

export function openIfPossible(file: string): Project | null {
  try {
    checkHeader(file, { orBackup: true });
    return new Project(file, 'salvage');
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function listNames(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
