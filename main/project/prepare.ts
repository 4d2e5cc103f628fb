import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { copyInto, placeDatabase } from './copy.ts';
import { abandonImports } from './erase.ts';
import { explainFault, projectFault } from './faults.ts';
import { APPLICATION_ID } from './identity.ts';
import { MIGRATIONS } from './migrations/index.ts';
import { numbered } from './numbered.ts';
import { Project } from './project.ts';
import { openDatabase, withoutCascades, type Database } from './sqlite.ts';

/** Beyond this size, reading every signal would make opening slow. Each chunk's checksum still guards it. */
const FULL_CHECK_BYTES = 256 * 2 ** 20;

export async function createProject(file: string): Promise<void> {
  if (existsSync(file)) throw projectFault(file, 'exists');
  await placeDatabase(file, (draft) => {
    const database = openDatabase(draft);
    try {
      database.exec(`PRAGMA auto_vacuum = INCREMENTAL; PRAGMA application_id = ${APPLICATION_ID}`);
      migrate(database, MIGRATIONS);
    } finally {
      database.close();
    }
  });
}

/** Checks a project and makes it ready for work. The caller holds its lock. Nothing is written until it has passed. */
export async function prepareProject(file: string, migrations = MIGRATIONS): Promise<void> {
  const project = new Project(file, 'write');
  try {
    const version = checkContents(project, migrations.length);
    if (version < migrations.length) {
      await placeDatabase(backupPath(file, version), (draft) => copyInto(project, draft));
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

/** Refuses a newer or damaged project, and returns its version. */
export function checkContents(project: Project, latest = MIGRATIONS.length): number {
  const version = versionOf(project.database);
  if (version > latest) throw projectFault(project.file, 'newer');
  const small = statSync(project.file).size <= FULL_CHECK_BYTES;
  const tables = project.all<{ name: string }>(
    "SELECT name FROM sqlite_schema WHERE type = 'table' AND name != 'chunks'",
  );
  const results = small
    ? project.all<{ quick_check: string }>('PRAGMA quick_check')
    : tables.flatMap(({ name }) => project.all<{ quick_check: string }>('SELECT * FROM pragma_quick_check(?)', name));
  if (version < 1 || results.some((row) => row.quick_check !== 'ok')) throw projectFault(project.file, 'damaged');
  return version;
}

/** All steps in one transaction, so that a project is only ever at the version it had or at the latest. */
function migrate(database: Database, migrations: readonly string[]): void {
  withoutCascades(database, () => {
    for (const step of migrations.slice(versionOf(database))) database.exec(step);
    if (database.prepare('PRAGMA foreign_key_check').get()) throw new Error('A migration broke a reference.');
    database.pragma(`user_version = ${migrations.length}`);
  });
}

function versionOf(database: Database): number {
  return Number(database.pragma('user_version', { simple: true }));
}

function backupPath(file: string, version: number): string {
  const { dir, name, ext } = path.parse(file);
  const pathOf = (stem: string): string => path.join(dir, stem + ext);
  return pathOf(numbered(`${name} backup of format ${version}`, (stem) => existsSync(pathOf(stem))));
}
