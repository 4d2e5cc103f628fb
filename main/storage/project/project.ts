import type { Statement } from 'better-sqlite3';
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { explainFault, explainingFaults, projectFault } from './file/faults.ts';
import { markRevision } from './file/revision.ts';
import { isBusy, openDatabase, withoutCascades, type Database } from './file/sqlite.ts';

export type Value = string | number | Uint8Array | null;

const PATIENCE_MS = 30_000;
const RETRY_MS = 1;

/** One connection to a project file. Each process and thread has its own. */
export class Project {
  readonly file: string;
  readonly database: Database;
  readonly #statements = new Map<string, Statement<Value[]>>();
  readonly #fileNumber: bigint | null;
  #lastWrite: Promise<unknown> = Promise.resolve();

  /**
   * The file has been checked already: see file/open.ts. A connection to `inspect` cannot change a byte of it, so unlike
   * one to `read` it can neither undo a migration that was cut short nor tidy up on closing.
   */
  constructor(file: string, access: 'inspect' | 'read' | 'write') {
    this.file = file;
    const options = { fileMustExist: true, readonly: access === 'inspect', timeout: PATIENCE_MS };
    this.database = explainingFaults(file, () => openDatabase(file, options));
    this.#fileNumber = findFileNumber(file);
    try {
      this.database.exec(`
        PRAGMA query_only = ${access !== 'write'};
        PRAGMA foreign_keys = ON;
        PRAGMA trusted_schema = OFF;
        PRAGMA secure_delete = ON;
        PRAGMA temp_store = MEMORY;
        PRAGMA synchronous = FULL;
        PRAGMA fullfsync = ON;
        PRAGMA journal_size_limit = 16777216;
      `);
    } catch (error) {
      this.database.close();
      throw explainFault(file, error);
    }
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return explainingFaults(this.file, () => this.#prepared(sql).all(...values) as Row[]);
  }

  get<Row>(sql: string, ...values: Value[]): Row | undefined {
    return explainingFaults(this.file, () => this.#prepared(sql).get(...values) as Row | undefined);
  }

  /** Returns the number of rows changed. */
  run(sql: string, ...values: Value[]): number {
    return this.#prepared(sql).run(...values).changes;
  }

  /** Returns the new row's id. The keys of `row` are column names, so they never come from a user. */
  insert(table: string, row: Record<string, Value>): number {
    const columns = Object.keys(row);
    const sql = `INSERT INTO ${table} (${columns.join()}) VALUES (${columns.map(() => '?').join()})`;
    return Number(this.#prepared(sql).run(...Object.values(row)).lastInsertRowid);
  }

  /** Lets several queries see the project at one moment. */
  read<T>(queries: () => T): T {
    return this.database.transaction(queries).deferred();
  }

  /**
   * Makes a change whole or not at all, and resolves once it is on disk. Changes keep their order. While another
   * process writes, this one waits without blocking. A change that is not flushed reaches the disk with the next one
   * that is.
   */
  write<T>(change: () => T, { cascades = true, flush = true } = {}): Promise<T> {
    const marked = (): T => {
      markRevision(this.database);
      return change();
    };
    const written = this.#lastWrite.then(() => {
      // Some systems go on writing to a file that was deleted or replaced, without complaint.
      if (findFileNumber(this.file) !== this.#fileNumber) throw projectFault(this.file, 'moved');
      return this.whenFree(() => {
        if (!flush) this.database.pragma('synchronous = NORMAL');
        try {
          return cascades ? this.database.transaction(marked).immediate() : withoutCascades(this.database, marked);
        } finally {
          if (!flush) this.database.pragma('synchronous = FULL');
        }
      });
    });
    this.#lastWrite = written.catch(() => undefined);
    return written;
  }

  /** Repeats `attempt` for as long as it finds the file locked. */
  async whenFree<T>(attempt: () => T, patienceMs = PATIENCE_MS): Promise<T> {
    for (const deadline = performance.now() + patienceMs; ; await sleep(RETRY_MS)) {
      try {
        return this.#blockingAtMost(0, attempt);
      } catch (error) {
        if (!isBusy(error) || performance.now() > deadline) throw explainFault(this.file, error);
      }
    }
  }

  /** Moves the write-ahead log into the file and cuts it to nothing. False if another connection is in the way. */
  emptyLog(blockingMs = 0): boolean {
    return this.#blockingAtMost(blockingMs, () => {
      // The passive form does the bulk without holding up writers.
      this.database.pragma('wal_checkpoint(PASSIVE)');
      return !this.database.pragma('wal_checkpoint(TRUNCATE)', { simple: true });
    });
  }

  /** Resolves when the writes asked for so far have ended. */
  async whenIdle(): Promise<void> {
    await this.#lastWrite;
  }

  close(): void {
    this.database.close();
  }

  #blockingAtMost<T>(milliseconds: number, work: () => T): T {
    this.database.pragma(`busy_timeout = ${milliseconds}`);
    try {
      return work();
    } finally {
      this.database.pragma(`busy_timeout = ${PATIENCE_MS}`);
    }
  }

  #prepared(sql: string): Statement<Value[]> {
    const statement = this.#statements.get(sql) ?? this.database.prepare<Value[]>(sql);
    this.#statements.set(sql, statement);
    return statement;
  }
}

/** A job awaits this between the steps of a long write, so that an edit which is waiting goes first. */
export function giveWay(): Promise<void> {
  return sleep(3 * RETRY_MS);
}

/** Null if there is no such file. Windows replaces no file that is open, and some of its drives do not number files. */
function findFileNumber(file: string): bigint | null {
  const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
  if (!stats) return null;
  return process.platform === 'win32' ? 0n : stats.ino;
}
