import { chmodSync, copyFileSync, existsSync, mkdirSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { SECTION_NAMES } from '../../../../core/model/report-choices.ts';
import { numbered } from '../../../../core/text/numbered.ts';
import { removeIfPossible } from '../../files/retry-locked-file.ts';
import { checkProject, readVersion } from './check.ts';
import { Checksums } from './checksums.ts';
import { placeDatabase } from './copy.ts';
import { abandonImports } from '../erase.ts';
import { explainFault, explainingFaults, isDamage, projectFault } from './faults.ts';
import { APPLICATION_IDS, checkPathLength, type FileKind } from './identity.ts';
import { lockProject } from './lock.ts';
import { applyMigrations, MIGRATIONS } from '../migrations/index.ts';
import { Project } from '../project.ts';
import { countFreeBytes, isNearlyFull, takeReserveFromFile } from './reserve.ts';
import { markRevision } from './revision.ts';
import { openDatabase, sqlitePath, withoutCascades, type Database } from './sqlite.ts';

/** Four times SQLite's usual size. An import spends most of its time on a system call for each page. */
export const PAGE_BYTES = 16_384;
const FIRST_FORMAT_MARKED = 2;
/** With less, write-ahead mode could not even read. */
const ROOM_FOR_LOG_BYTES = 2 ** 17;

export async function createProject(file: string): Promise<void> {
  await placeNewProject(file, (draft) => createDatabase(draft, 'project'));
}

/** Like `placeDatabase`, but never in the place of another file. Of two that make one project, the second is refused. */
export async function placeNewProject(file: string, build: (draft: string) => unknown): Promise<void> {
  if (existsSync(file)) throw projectFault(file, 'exists');
  checkPathLength(file);
  makeFolder(file);
  const unlock = lockProject(file);
  try {
    if (existsSync(file)) throw projectFault(file, 'exists');
    await placeDatabase(file, build);
  } finally {
    unlock();
  }
}

/** An empty file of the latest format, or of an earlier one. */
export function createDatabase(file: string, kind: FileKind, version = MIGRATIONS.length): void {
  const database = openDatabase(file);
  try {
    database.exec(`
      PRAGMA page_size = ${PAGE_BYTES};
      PRAGMA auto_vacuum = INCREMENTAL;
      PRAGMA application_id = ${APPLICATION_IDS[kind]};
    `);
    // A new project's report is one page. An upgraded one keeps its choice, so this is no part of a migration.
    const defaults = `UPDATE settings SET omittedSections = '${JSON.stringify(SECTION_NAMES)}';`;
    const steps = MIGRATIONS.slice(0, version);
    migrate(
      database,
      version < MIGRATIONS.length
        ? steps
        : steps.with(-1, (made) => applyMigrations(made, [...steps.slice(-1), defaults])),
    );
  } finally {
    database.close();
  }
}

/** Checks a project and makes it ready for work. The caller holds its lock. Nothing is written until it has passed. */
export async function prepareProject(file: string, migrations = MIGRATIONS): Promise<void> {
  const { version, usedBytes } = checkProject(file, migrations);
  explainingFaults(file, () => takeReserveFromFile(file, usedBytes));
  const project = new Project(file, 'write');
  try {
    if (version < migrations.length) {
      const copyInto = (draft: string): unknown =>
        explainingFaults(file, () => project.run('VACUUM INTO ?', sqlitePath(draft)));
      await placeDatabase(backupPath(file, version), copyInto);
      // A log could not show which file it belongs to across a change of the tables.
      project.database.pragma('journal_mode = DELETE');
      project.checksums.stopTracking();
      migrate(project.database, migrations);
    }
    await startWriting(project);
  } catch (error) {
    throw explainFault(file, error);
  } finally {
    project.close();
  }
}

/** For reading an older project that must stay as it is. Only this account can open the copy's folder. */
export function copyUpgraded(file: string): { copy: string; remove(): void } {
  const folder = mkdtempSync(path.join(tmpdir(), 'spindlescope-'));
  const [copy, remove] = [path.join(folder, path.basename(file)), (): void => removeIfPossible(folder)];
  try {
    for (const end of ['', '-wal'].filter((each) => existsSync(file + each))) {
      copyFileSync(file + end, copy + end);
      chmodSync(copy + end, 0o600);
    }
    const database = openDatabase(copy);
    try {
      migrate(database);
    } finally {
      database.close();
    }
    return { copy, remove };
  } catch (error) {
    remove();
    throw explainFault(copy, error);
  }
}

/** A project that is damaged, or whose disk is full, can still be read. Each write then says what is wrong. */
async function startWriting(project: Project): Promise<void> {
  try {
    if (countFreeBytes(project.file) >= ROOM_FOR_LOG_BYTES) project.database.pragma('journal_mode = WAL');
    await abandonImports(project);
  } catch (error) {
    if (!isDamage(error) && !isNearlyFull(project.file)) throw error;
  }
}

/** All steps in one transaction, so that a project is only ever at the version it had or at the last of `migrations`. */
export function migrate(database: Database, migrations = MIGRATIONS): void {
  withoutCascades(database, () => {
    const pending = migrations.slice(readVersion(database));
    // This goes first so that the journal starts with the file's header, by which it is recognised.
    database.pragma(`user_version = ${migrations.length}`);
    applyMigrations(database, pending);
    const checksums = new Checksums(database);
    const isBroken = (table: string): boolean =>
      database.prepare(`PRAGMA foreign_key_check(${table})`).all().length > 0;
    if ([...checksums.schema.keys()].some(isBroken)) throw new Error('A migration broke a reference.');
    checksums.rebuild();
    if (migrations.length >= FIRST_FORMAT_MARKED) markRevision(database);
  });
}

export function makeFolder(file: string): void {
  const folder = path.dirname(file);
  try {
    if (!existsSync(folder)) mkdirSync(folder, { recursive: true });
  } catch {
    throw projectFault(file, 'noFolder');
  }
}

function backupPath(file: string, version: number): string {
  const { dir, name, ext } = path.parse(file);
  const pathOf = (stem: string): string => path.join(dir, stem + ext);
  return pathOf(numbered(`${name} backup of format ${version}`, (stem) => existsSync(pathOf(stem))));
}
