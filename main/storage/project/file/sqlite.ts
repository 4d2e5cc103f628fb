import type Sqlite from 'better-sqlite3';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { InputError } from '../../../../core/model/input-error.ts';

export type Database = Sqlite.Database;
export type Value = string | number | Uint8Array | null;

const NEEDED_NODE_API = 10;
/** Windows' 260, less room for the endings of the files beside a project. */
const LONGEST_PLAIN_PATH = 220;

/** Loads SQLite on first use, since its addon would crash an older Node that needs no project file. */
export function openDatabase(file: string, options: Sqlite.Options & { immutable?: boolean } = {}): Database {
  if (!process.versions.electron && Number(process.versions.napi) < NEEDED_NODE_API) {
    throw new InputError({
      file: path.basename(file),
      cause: `Project files need Node 22.14 or later, and this is Node ${process.versions.node}.`,
      remedy: 'Run the command with a newer Node, or open the project in the application.',
    });
  }
  // The addon reads this once, as it loads.
  process.env.SQLITE_USE_URI = '1';
  const Connection: typeof Sqlite = createRequire(import.meta.url)('better-sqlite3');
  return new Connection(options.immutable ? `${pathToFileURL(file)}?immutable=1` : sqlitePath(file), options);
}

/** Unlike Node, SQLite does not ask Windows for long paths by itself. */
export function sqlitePath(file: string): string {
  if (file.startsWith('file:')) return path.resolve(file);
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

/** A record whose damaged length is absurd gives the last two. */
export function isCorrupt(error: unknown): boolean {
  return hasCode(error, /^SQLITE_(CORRUPT|NOTADB|TOOBIG|NOMEM)/);
}

export function isBusy(error: unknown): boolean {
  return hasCode(error, /^SQLITE_BUSY/);
}
