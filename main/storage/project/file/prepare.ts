import { existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { numbered } from '../../../../core/text/numbered.ts';
import { checkProject, readVersion } from './check.ts';
import { copyInto, placeDatabase } from './copy.ts';
import { abandonImports } from '../erase.ts';
import { explainFault, projectFault } from './faults.ts';
import { APPLICATION_ID, checkPathLength } from './identity.ts';
import { applyMigrations, MIGRATIONS, type Migration } from '../migrations/index.ts';
import { Project } from '../project.ts';
import { markRevision } from './revision.ts';
import { openDatabase, withoutCascades, type Database } from './sqlite.ts';

/** Four times SQLite's usual size. An import spends most of its time on a system call for each page. */
export const PAGE_BYTES = 16_384;

export async function createProject(file: string): Promise<void> {
  if (existsSync(file)) throw projectFault(file, 'exists');
  checkPathLength(file);
  makeFolder(file);
  await placeDatabase(file, (draft) => {
    const database = openDatabase(draft);
    try {
      database.exec(
        `PRAGMA page_size = ${PAGE_BYTES}; PRAGMA auto_vacuum = INCREMENTAL; PRAGMA application_id = ${APPLICATION_ID}`,
      );
      migrate(database, MIGRATIONS);
    } finally {
      database.close();
    }
  });
}

/** Checks a project and makes it ready for work. The caller holds its lock. Nothing is written until it has passed. */
export async function prepareProject(file: string, migrations = MIGRATIONS): Promise<void> {
  const version = checkProject(file, migrations);
  const project = new Project(file, 'write');
  try {
    if (version < migrations.length) {
      await placeDatabase(backupPath(file, version), (draft) => copyInto(project, draft));
      // A log could not show which file it belongs to across a change of the tables.
      project.database.pragma('journal_mode = DELETE');
      migrate(project.database, migrations);
    }
    project.database.pragma('journal_mode = WAL');
    await abandonImports(project);
  } catch (error) {
    throw explainFault(file, error);
  } finally {
    project.close();
  }
}

/** All steps in one transaction, so that a project is only ever at the version it had or at the latest. */
function migrate(database: Database, migrations: readonly Migration[]): void {
  withoutCascades(database, () => {
    const pending = migrations.slice(readVersion(database));
    // This goes first so that the journal starts with the file's header, by which it is recognised.
    database.pragma(`user_version = ${migrations.length}`);
    applyMigrations(database, pending);
    if (database.prepare('PRAGMA foreign_key_check').get()) throw new Error('A migration broke a reference.');
    markRevision(database);
  });
}

function makeFolder(file: string): void {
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
