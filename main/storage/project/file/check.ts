import { existsSync, statSync } from 'node:fs';
import { explainFault, projectFault } from './faults.ts';
import { applyMigrations, MIGRATIONS, type Migration } from '../migrations/index.ts';
import { Project } from '../project.ts';
import { listChildren } from './schema.ts';
import { openDatabase, type Database } from './sqlite.ts';

export interface CheckedProject {
  version: number;
  /** The size of its pages. The file may be longer: see reserve.ts. */
  usedBytes: number;
}

/**
 * Refuses a project that is newer, cut short or without its tables, and changes neither it nor its log. Any other
 * damage is found by what reads it, so that it stops only the studies that it touches.
 */
export function checkProject(file: string, migrations = MIGRATIONS): CheckedProject {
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

function checkContents(project: Project, migrations: readonly Migration[]): CheckedProject {
  const { file, database } = project;
  const version = readVersion(database);
  if (version > migrations.length) throw projectFault(file, 'newer');
  const [pages, pageBytes] = ['page_count', 'page_size'].map((name) => Number(database.pragma(name, { simple: true })));
  const usedBytes = pages * pageBytes;
  // An upgrade gives the work new checksums, which must not vouch for damage.
  if (
    !hasAllTables(project, migrations) ||
    isCutShort(file, usedBytes) ||
    (version < migrations.length && !isWorkSound(project))
  ) {
    throw projectFault(file, 'damaged');
  }
  return { version, usedBytes };
}

export function hasAllTables({ database }: Project, migrations = MIGRATIONS): boolean {
  const [version, columns] = [readVersion(database), new Set(readColumns(database))];
  return version > 0 && columnsAfter(migrations.slice(0, version)).every((column) => columns.has(column));
}

export function readVersion(database: Database): number {
  return Number(database.pragma('user_version', { simple: true }));
}

/** SQLite would fill the last page with zeros. While there is a log, the page may be there. */
function isCutShort(file: string, usedBytes: number): boolean {
  return !statSync(`${file}-wal`, { throwIfNoEntry: false })?.size && statSync(file).size < usedBytes;
}

/** Reads all but the signals. */
function isWorkSound({ database, checksums }: Project): boolean {
  const tables = [...checksums.schema.keys()];
  if (tables.some((table) => database.pragma(`integrity_check(${table})`, { simple: true }) !== 'ok')) return false;
  if (!checksums.arePresent) return true;
  return listChildren(checksums.schema, null).every(({ name }) =>
    checksums.listOwners(name).every((owner) => checksums.findDamage(name, owner) === null),
  );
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
