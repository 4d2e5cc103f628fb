import { existsSync, statSync } from 'node:fs';
import { explainFault, projectFault } from './faults.ts';
import { applyMigrations, MIGRATIONS, type Migration } from '../migrations/index.ts';
import { Project } from '../project.ts';
import { openDatabase, type Database } from './sqlite.ts';

/** Beyond this size, checking the bulky tables would make opening slow. Damage to them shows when they are read. */
const FULL_CHECK_BYTES = 256 * 2 ** 20;
const BULKY_TABLES = "'chunks', 'labels', 'cache', 'frozenReports'";

/** Refuses a newer or damaged project without changing it or its log, and returns its version. */
export function checkProject(file: string, migrations = MIGRATIONS): number {
  // The last connection to close moves a log into the file, unless it only inspects.
  const project = new Project(file, existsSync(`${file}-wal`) ? 'inspect' : 'read');
  try {
    return checkContents(project, migrations);
  } catch (error) {
    throw explainFault(file, error);
  } finally {
    project.close();
  }
}

function checkContents({ file, database }: Project, migrations: readonly Migration[]): number {
  const version = readVersion(database);
  if (version > migrations.length) throw projectFault(file, 'newer');
  const columns = new Set(readColumns(database));
  const complete = version > 0 && columnsAfter(migrations.slice(0, version)).every((column) => columns.has(column));
  if (!complete || endsWithinPage(file, database) || !isSound(database, statSync(file).size))
    throw projectFault(file, 'damaged');
  return version;
}

export function readVersion(database: Database): number {
  return Number(database.pragma('user_version', { simple: true }));
}

/** SQLite would fill the rest with zeros. While there is a log, the page may be there, or on its way from there. */
function endsWithinPage(file: string, database: Database): boolean {
  if (statSync(`${file}-wal`, { throwIfNoEntry: false })?.size) return false;
  return statSync(file).size % Number(database.pragma('page_size', { simple: true })) !== 0;
}

function isSound(database: Database, bytes: number): boolean {
  const query = `SELECT quick_check FROM sqlite_schema AS t, pragma_quick_check(t.name) WHERE type = 'table' AND t.name NOT IN (${BULKY_TABLES})`;
  const verdicts = database
    .prepare(bytes > FULL_CHECK_BYTES ? query : 'PRAGMA quick_check')
    .pluck()
    .all();
  return verdicts.every((verdict) => verdict === 'ok');
}

function readColumns(database: Database): unknown[] {
  const query = `SELECT t.name || '.' || c.name FROM sqlite_schema AS t, pragma_table_info(t.name) AS c WHERE t.type = 'table'`;
  return database.prepare(query).pluck().all();
}

function columnsAfter(migrations: readonly Migration[]): unknown[] {
  const model = openDatabase(':memory:');
  try {
    applyMigrations(model, migrations);
    return readColumns(model);
  } finally {
    model.close();
  }
}
