import type { Statement } from 'better-sqlite3';
import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Checksums } from './file/checksums.ts';
import { damagedWork, explainFault, explainingFaults, projectFault } from './file/faults.ts';
import { ReplacementWatch } from './file/replacement.ts';
import { markRevision } from './file/revision.ts';
import { hasCode, isBusy, openDatabase, withoutCascades, type Database, type Value } from './file/sqlite.ts';

export type { Value };

/**
 * A connection to `inspect` cannot change a byte of the file, so unlike one to `read` it can neither undo a migration
 * that was cut short nor tidy up on closing. One to `salvage` also reads a file whose end is missing, and one to
 * `salvage alone` ignores any log beside it.
 */
type Access = 'salvage alone' | 'salvage' | 'inspect' | 'read' | 'write';

const PATIENCE_MS = 30_000;
const RETRY_MS = 1;

/** One connection to a project file. Each process and thread has its own. */
export class Project {
  readonly file: string;
  readonly database: Database;
  readonly #statements = new Map<string, Statement<Value[]>>();
  readonly #watch: ReplacementWatch;
  #checksums: Checksums | undefined;
  #lastWrite: Promise<unknown> = Promise.resolve();

  /** The file has been checked already: see file/open.ts. */
  constructor(file: string, access: Access) {
    this.file = file;
    this.database = explainingFaults(file, () => connect(file, access));
    this.#watch = new ReplacementWatch(file);
    if (access !== 'write') return;
    try {
      this.#watch.joinList(this.database);
      this.checksums.track();
    } catch (error) {
      this.close();
      throw explainFault(file, error);
    }
  }

  get checksums(): Checksums {
    return (this.#checksums ??= explainingFaults(this.file, () => new Checksums(this.database)));
  }

  /** Throws unless a group of rows is as it was written: see file/schema.ts. `subject` names it in the message. */
  verify(table: string, owner: number, subject = path.basename(this.file)): void {
    if (explainingFaults(this.file, () => this.checksums.isSound(table, owner))) return;
    this.checkNotOverwritten();
    throw damagedWork(subject, table);
  }

  /** For the connection that holds the project's lock: see file/replacement.ts. */
  watchForReplacement(): void {
    this.#watch.startList(this.database);
  }

  checkNotOverwritten(): void {
    if (this.#watch.wasOverwritten()) throw projectFault(this.file, 'overwritten');
  }

  /** Some systems go on writing to a file that was deleted or replaced, without complaint. */
  checkInPlace(): void {
    if (this.#watch.wasMoved()) throw projectFault(this.file, 'moved');
    this.checkNotOverwritten();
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
    if (this.database.inTransaction) return queries();
    this.checkNotOverwritten();
    this.run('BEGIN');
    try {
      return queries();
    } finally {
      // Once a query has met a broken page, SQLite refuses to commit.
      if (this.database.inTransaction) this.run('ROLLBACK');
    }
  }

  /**
   * Makes a change whole or not at all, and resolves once it is on disk. Changes keep their order. While another
   * process writes, this one waits without blocking. A change that is not flushed reaches the disk with the next one
   * that is.
   */
  write<T>(change: () => T, { cascades = true, flush = true } = {}): Promise<T> {
    const marked = (): T => {
      this.#watch.add(markRevision(this.database));
      return change();
    };
    const written = this.#lastWrite.then(() => {
      return this.whenFree(() => {
        this.checkInPlace();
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

  /** Repeats `attempt` for as long as the file is locked. */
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
    this.checkNotOverwritten();
    const emptied = this.#blockingAtMost(blockingMs, () => {
      // The passive form does the bulk without holding up writers.
      this.database.pragma('wal_checkpoint(PASSIVE)');
      return !this.database.pragma('wal_checkpoint(TRUNCATE)', { simple: true });
    });
    // From now on the watch takes any earlier revision for a copy that was put back.
    this.checkNotOverwritten();
    return emptied;
  }

  /** Resolves when the writes asked for so far have ended. */
  async whenIdle(): Promise<void> {
    await this.#lastWrite;
  }

  close(): void {
    if (!this.database.open) return;
    // The last connection to close would move the log into what is now another file. One that inspects cannot.
    const hasLog = Boolean(statSync(`${this.file}-wal`, { throwIfNoEntry: false })?.size);
    const last = hasLog && this.#watch.wasOverwritten() ? holdOpen(this.file) : null;
    this.database.close();
    last?.close();
    this.#watch.close();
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

function connect(file: string, access: Access, immutable = access === 'salvage alone'): Database {
  const readonly = immutable || (access !== 'read' && access !== 'write');
  const database = openDatabase(file, { fileMustExist: true, readonly, immutable, timeout: PATIENCE_MS });
  try {
    if (access.startsWith('salvage')) database.unsafeMode().exec('PRAGMA writable_schema = ON');
    database.exec(`
      PRAGMA query_only = ${access !== 'write'};
      PRAGMA foreign_keys = ON;
      PRAGMA trusted_schema = OFF;
      PRAGMA cell_size_check = ON;
      PRAGMA secure_delete = ON;
      PRAGMA temp_store = MEMORY;
      PRAGMA synchronous = FULL;
      PRAGMA fullfsync = ON;
      PRAGMA journal_size_limit = 16777216;
    `);
    return database;
  } catch (error) {
    database.close();
    // A copy of an open project is still in write-ahead mode, for which SQLite wants to make files beside it.
    const lacksRoomBeside = hasCode(error, /^SQLITE_(READONLY|CANTOPEN|FULL|IOERR_SHM)/);
    if (immutable || access === 'write' || !lacksRoomBeside || hasUnappliedLog(file)) throw error;
    return connect(file, access, true);
  }
}

function hasUnappliedLog(file: string): boolean {
  return Boolean(statSync(`${file}-wal`, { throwIfNoEntry: false })?.size) || existsSync(`${file}-journal`);
}

function holdOpen(file: string): Database {
  const database = openDatabase(file, { readonly: true });
  try {
    database.pragma('user_version');
  } catch {
    // The file and the log do not fit together, but the attempt has taken its lock.
  }
  return database;
}
