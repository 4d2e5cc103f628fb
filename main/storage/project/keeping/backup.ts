// A backup has a project's format and all its work, but no signals and no cache.
import { existsSync, rmSync } from 'node:fs';
import { InputError } from '../../../../core/model/input-error.ts';
import { Checksums } from '../file/checksums.ts';
import { placeDatabase } from '../file/copy.ts';
import { findFileKind, PROJECT_EXTENSION } from '../file/identity.ts';
import { createDatabase, makeFolder } from '../file/prepare.ts';
import { listChildren } from '../file/schema.ts';
import { hasCode, openDatabase, sqlitePath, type Database } from '../file/sqlite.ts';
import type { Project } from '../project.ts';
import { salvageWork } from './salvage.ts';

export interface BackupOptions {
  /** Opens the earlier backups, for mending what is damaged. The latest comes first. */
  openEarlier?: () => Project[];
  onProgress?: (fraction: number) => void;
}

/** About the part of a backup's time that passes before it is verified. */
const COPYING_SHARE = 0.3;

/** `file` appears whole and verified, or not at all. Returns a sentence on each thing that damage has touched. */
export async function writeBackup(project: Project, file: string, options: BackupOptions = {}): Promise<string[]> {
  // The name goes first, since reading a project that this process has open would drop its locks.
  if (file.toLowerCase().endsWith(PROJECT_EXTENSION) ? existsSync(file) : findFileKind(file) === 'project') {
    throw new InputError({
      file,
      cause: 'This is a project, so it was not overwritten.',
      remedy: 'Choose another name.',
    });
  }
  project.checkInPlace();
  makeFolder(file);
  let warnings: string[] = [];
  await placeDatabase(file, (draft) => {
    if (copyAllAtOnce(project, draft, options.onProgress)) return;
    rmSync(draft);
    warnings = copyWhatIsSound(project, draft, options);
  });
  return warnings;
}

/** Whole tables are copied as they lie, and the copy is checked against the project's checksums. False if that fails. */
function copyAllAtOnce(project: Project, draft: string, onProgress?: (fraction: number) => void): boolean {
  createDatabase(draft, 'backup');
  const database = openDatabase(draft);
  try {
    database.exec('PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA cell_size_check = ON');
    const checksums = new Checksums(database);
    database.prepare('ATTACH ? AS project').run(sqlitePath(project.file));
    if (!copyTables(database, [...checksums.schema.keys(), 'checksums', 'sqlite_sequence'])) return false;
    database.exec('DETACH project');
    const groups = listChildren(checksums.schema, null).flatMap(({ name }) =>
      checksums.listOwners(name).map((owner) => ({ name, owner })),
    );
    const isSound = ({ name, owner }: (typeof groups)[number], done: number): boolean => {
      onProgress?.(COPYING_SHARE + ((1 - COPYING_SHARE) * done) / groups.length);
      return checksums.findDamage(name, owner) === null;
    };
    return database.transaction(() => groups.every(isSound))();
  } catch (error) {
    if (hasCode(error, /^SQLITE_(CORRUPT|NOTADB|TOOBIG|NOMEM|CONSTRAINT|MISMATCH|CANTOPEN|READONLY)/)) return false;
    throw error;
  } finally {
    database.close();
  }
}

/** False while a study is being erased, since it must be left out. */
function copyTables(database: Database, tables: readonly string[]): boolean {
  database.pragma('foreign_keys = OFF');
  // The transaction is deferred, so that it only reads the project and holds up no edit.
  return database.transaction(() => {
    const erasing =
      "SELECT 1 FROM project.studies JOIN project.recordings AS r ON r.id = recordingId WHERE state = 'discarded'";
    if (database.prepare(erasing).get()) return false;
    for (const table of tables)
      database.exec(`DELETE FROM main.${table}; INSERT INTO main.${table} SELECT * FROM project.${table}`);
    database.exec("INSERT INTO main.recordings (id, state) SELECT recordingId, 'stored' FROM main.studies");
    return true;
  })();
}

function copyWhatIsSound(project: Project, draft: string, { openEarlier, onProgress }: BackupOptions): string[] {
  const backups = openEarlier?.() ?? [];
  try {
    const { target, losses, repairs } = salvageWork(project, draft, { kind: 'backup', backups, onProgress });
    target.close();
    if (losses.length + repairs.length === 0) return [];
    return ['The project is damaged, and should be rescued. The backup has all that is sound.', ...losses, ...repairs];
  } finally {
    for (const backup of backups) backup.close();
  }
}
