import type Sqlite from 'better-sqlite3';
import { createRequire } from 'node:module';
import path from 'node:path';
import { InputError } from '../../../../core/model/input-error.ts';

export type Database = Sqlite.Database;

const NEEDED_NODE_API = 10;
/** Windows' 260, less room for the endings of the files beside a project. */
const LONGEST_PLAIN_PATH = 220;

/** Loads SQLite on first use, since its addon would crash an older Node that needs no project file. */
export function openDatabase(file: string, options?: Sqlite.Options): Database {
  if (!process.versions.electron && Number(process.versions.napi) < NEEDED_NODE_API) {
    throw new InputError({
      file: path.basename(file),
      cause: `Project files need Node 22.14 or later, and this is Node ${process.versions.node}.`,
      remedy: 'Run the command with a newer Node, or open the project in the application.',
    });
  }
  const Connection: typeof Sqlite = createRequire(import.meta.url)('better-sqlite3');
  return new Connection(sqlitePath(file), options);
}

/** Unlike Node, SQLite does not ask Windows for long paths by itself. */
export function sqlitePath(file: string): string {
  return file.length > LONGEST_PLAIN_PATH ? path.toNamespacedPath(file) : file;
}

/** A transaction in which a table can be rebuilt without deleting the rows that refer to it. */
export function withoutCascades<T>(database: Database, change: () => T): T {
  database.pragma('foreign_keys = OFF');
  try {
    return database.transaction(change).immediate();
  } finally {
    database.pragma('foreign_keys = ON');
  }
}

export function hasCode(error: unknown, pattern: RegExp): boolean {
  return error instanceof Error && 'code' in error && pattern.test(String(error.code));
}

export function isBusy(error: unknown): boolean {
  return hasCode(error, /^SQLITE_BUSY/);
}
