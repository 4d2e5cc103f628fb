// SQLite notices a broken page, but not a changed number or a lost row. So the project keeps a checksum for each group
// of rows (see schema.ts): the sum of its rows' hashes. Triggers add and subtract the hashes of the rows that change.
// A sum is never worked out afresh from stored rows, so no later write can make damage look sound.
import zlib from 'node:zlib';
import type { Statement } from 'better-sqlite3';
import { findTable, inGroup, listChildren, readSchema, type Schema, type WorkTable } from './schema.ts';
import { isCorrupt, type Database, type Value } from './sqlite.ts';

const MASK = 0xffff_ffff;
const EVENTS = { INSERT: ['NEW'], DELETE: ['OLD'], UPDATE: ['OLD', 'NEW'] };
const double = new Float64Array(1);
const halves = new Int32Array(double.buffer);

/** Part of the file format: a project's stored sums depend on it. */
export function hashRow(...values: Value[]): number {
  let hash = 0x5370646c;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'number') {
      // SQLite may store -0 as 0.
      double[0] = value + 0;
      hash = mix(mix(hash, halves[0]), halves[1]);
    } else {
      hash = value === null ? mix(hash, 1) : mix(mix(hash, value.length), zlib.crc32(value));
    }
  }
  return mix(hash, values.length) >>> 0;
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x85ebca6b);
  const again = Math.imul(product ^ (product >>> 15), 0xc2b2ae35);
  return again ^ (again >>> 13);
}

export function sumRows(table: WorkTable, rows: readonly Record<string, Value>[]): number {
  return rows.reduce((sum, row) => (sum + hashRow(...table.columns.map((column) => row[column]))) >>> 0, 0);
}

/** The checksums of one connection's project. */
export class Checksums {
  readonly schema: Schema;
  /** False for the formats before 3. */
  readonly arePresent: boolean;
  readonly #database: Database;
  readonly #statements = new Map<string, Statement<Value[], number>>();

  constructor(database: Database) {
    this.#database = database;
    this.schema = readSchema(database);
    this.arePresent = this.#numbers("SELECT 1 FROM sqlite_schema WHERE name = 'checksums'").length > 0;
    database.function('hashRow', { varargs: true, deterministic: true }, hashRow as (...values: unknown[]) => number);
  }

  /** Keeps the sums in step with this connection's writes. The triggers are temporary, so the file holds none. */
  track(): void {
    if (!this.arePresent) return;
    // Without this, the row that INSERT OR REPLACE deletes fires no trigger.
    this.#database.exec('PRAGMA recursive_triggers = ON');
    this.#forEachTrigger((name, table, event) => {
      const steps = EVENTS[event].map(
        (row) => `INSERT INTO checksums VALUES (
            ${table.owner ? `${row}."${table.owner}"` : 0}, '${table.name}',
            ${row === 'OLD' ? '-' : ''}${hashExpression(table, `${row}.`)} & ${MASK}
          ) ON CONFLICT DO UPDATE SET sum = (sum + excluded.sum) & ${MASK};`,
      );
      return `CREATE TEMP TRIGGER ${name} AFTER ${event} ON main.${table.name} BEGIN ${steps.join('')} END`;
    });
  }

  stopTracking(): void {
    this.#forEachTrigger((name) => `DROP TRIGGER IF EXISTS temp.${name}`);
  }

  /** Only for a migration, which has first checked the rows against the sums that they had. */
  rebuild(): void {
    if (!this.arePresent) return;
    this.#database.exec('DELETE FROM checksums');
    for (const table of this.schema.values()) {
      this.#database.exec(`INSERT INTO checksums
        SELECT ${table.owner ? `"${table.owner}"` : 0}, '${table.name}', sum(${hashExpression(table)}) & ${MASK}
        FROM ${table.name} GROUP BY 1`);
    }
  }

  /** Whether a group's rows are as they were written. */
  isSound(name: string, owner: number): boolean {
    const table = findTable(this.schema, name);
    const query = `SELECT coalesce(sum(${hashExpression(table)}), 0) & ${MASK} FROM ${name} WHERE ${inGroup(table)}`;
    const [sum] = this.#numbersUnlessCorrupt(query, owner);
    return sum !== undefined && this.matches(name, owner, sum);
  }

  /** Whether either copy of the group's checksum is `sum`. An empty group may have none. */
  matches(name: string, owner: number, sum: number): boolean {
    if (!this.arePresent) return true;
    const query = (index: string): string =>
      `SELECT sum FROM checksums INDEXED BY ${index} WHERE owner = ? AND tableName = ?`;
    const read = (index: string): number[] => this.#numbersUnlessCorrupt(query(index), owner, name);
    const first = read('sqlite_autoindex_checksums_1');
    if (first[0] === sum) return true;
    const both = [...first, ...read('checksumsByTable')];
    return both.length === 0 ? sum === 0 : both.includes(sum);
  }

  /** The name of the first damaged table in a group and in all that belongs to it, other than the `skipped` tables. */
  findDamage(name: string, owner: number, skipped: readonly string[] = []): string | null {
    if (!this.isSound(name, owner)) return name;
    const table = findTable(this.schema, name);
    const children = listChildren(this.schema, name).filter((child) => !skipped.includes(child.name));
    if (children.length === 0) return null;
    for (const key of this.#numbers(`SELECT ${table.key} FROM ${name} WHERE ${inGroup(table)}`, owner)) {
      for (const child of children) {
        const damaged = this.findDamage(child.name, key, skipped);
        if (damaged) return damaged;
      }
    }
    return null;
  }

  /** The groups that a table with no parent should have, even where its rows cannot be read. */
  listOwners(name: string): number[] {
    const { owner } = findTable(this.schema, name);
    if (owner === null) return [0];
    const stored = this.#numbersUnlessCorrupt(`SELECT ${owner} FROM ${name} ORDER BY 1`);
    if (!this.arePresent) return stored;
    const query = (index: string): string =>
      `SELECT owner FROM checksums INDEXED BY ${index} WHERE tableName = ? AND sum <> 0 ORDER BY 1`;
    const listed = this.#numbersUnlessCorrupt(query('checksumsByTable'), name);
    if (stored.length > 0 && listed.join() === stored.join()) return stored;
    // One of the three lists is damaged, so an id counts if two of them have it.
    const votes = [stored, listed, this.#numbersUnlessCorrupt(query('sqlite_autoindex_checksums_1'), name)];
    const sets = votes.map((ids) => new Set(ids));
    return [...new Set(votes.flat())]
      .filter((id) => sets.filter((ids) => ids.has(id)).length >= 2)
      .sort((a, b) => a - b);
  }

  #forEachTrigger(toSql: (name: string, table: WorkTable, event: keyof typeof EVENTS) => string): void {
    for (const table of this.schema.values()) {
      for (const event of ['INSERT', 'DELETE', 'UPDATE'] as const) {
        this.#database.exec(toSql(`sum${event}${table.name}`, table, event));
      }
    }
  }

  #prepared(sql: string): Statement<Value[], number> {
    const statement = this.#statements.get(sql) ?? this.#database.prepare<Value[], number>(sql).pluck();
    this.#statements.set(sql, statement);
    return statement;
  }

  #numbers(sql: string, ...values: Value[]): number[] {
    return this.#prepared(sql).all(...values);
  }

  /** Those that come before any broken page. */
  #numbersUnlessCorrupt(sql: string, ...values: Value[]): number[] {
    const numbers: number[] = [];
    try {
      for (const number of this.#prepared(sql).iterate(...values)) numbers.push(number);
    } catch (error) {
      if (!isCorrupt(error)) throw error;
    }
    return numbers;
  }
}

function hashExpression({ columns }: WorkTable, prefix = ''): string {
  return `CAST(hashRow(${columns.map((column) => `${prefix}"${column}"`).join()}) AS INTEGER)`;
}
