// Checking, copying and moving work from the schema that a file has, so a new table or column needs no code there.
import type { Database } from './sqlite.ts';

/**
 * A table of the work. Its rows fall into groups: those that belong to one row of `parent`, such as a label set's
 * labels. With no parent, each row that has an `id` is a group, and otherwise the whole table is one.
 */
export interface WorkTable {
  name: string;
  columns: string[];
  /** Those that can hold text. */
  hasText: boolean;
  /** The primary key, if it is one column. */
  key: string | null;
  /** The table whose rows take this one's with them when they are deleted. */
  parent: string | null;
  /** The column that says which group a row is in. Null where the whole table is the group 0. */
  owner: string | null;
  references: { column: string; table: string }[];
  /** What keeps a list in the order in which it was written. */
  order: string;
}

export type Schema = ReadonlyMap<string, WorkTable>;

/** Signals have checksums of their own, and the rest is bookkeeping. */
const NOT_WORK = ['chunks', 'recordings', 'cache', 'revision', 'checksums'];

type Column = { name: string; type: string; notnull: number; pk: number };
type ForeignKey = { from: string; table: string; on_delete: string };

export function readSchema(database: Database): Schema {
  const query = `SELECT name, sql LIKE '%WITHOUT ROWID%' AS keyed FROM sqlite_schema
    WHERE type = 'table' AND name NOT LIKE 'sqlite_%' ORDER BY rowid`;
  const columnQuery = database.prepare<[string], Column>('SELECT * FROM pragma_table_info(?)');
  const keyQuery = database.prepare<[string], ForeignKey>('SELECT * FROM pragma_foreign_key_list(?)');
  const tables = database.prepare<[], { name: string; keyed: number }>(query).all();
  return new Map(
    tables
      .filter(({ name }) => !NOT_WORK.includes(name))
      .map(({ name, keyed }) => [name, describeTable(name, columnQuery.all(name), keyQuery.all(name), keyed === 1)]),
  );
}

function describeTable(name: string, columns: Column[], foreignKeys: ForeignKey[], keyed: boolean): WorkTable {
  const primary = columns.filter(({ pk }) => pk > 0).sort((a, b) => a.pk - b.pk);
  const key = primary.length === 1 ? primary[0].name : null;
  const [toParent] = columns
    .filter(({ notnull, pk }) => notnull || pk)
    .flatMap((column) => foreignKeys.filter(({ from, on_delete }) => from === column.name && on_delete === 'CASCADE'));
  return {
    name,
    columns: columns.map((column) => column.name),
    hasText: columns.some(({ type }) => type === 'TEXT'),
    key,
    parent: toParent?.table ?? null,
    owner: toParent?.from ?? (key === 'id' ? key : null),
    references: foreignKeys.map(({ from, table }) => ({ column: from, table })),
    order: keyed ? primary.map((column) => column.name).join() : 'rowid',
  };
}

export function findTable(schema: Schema, name: string): WorkTable {
  const table = schema.get(name);
  if (!table) throw new Error(`The project has no table ${name}.`);
  return table;
}

/** With null, the tables that have no parent. */
export function listChildren(schema: Schema, parent: string | null): WorkTable[] {
  return [...schema.values()].filter((table) => table.parent === parent);
}

/** The condition that picks a group, with one parameter. */
export function inGroup({ owner }: WorkTable): string {
  return `${owner ? `"${owner}"` : 0} = ?`;
}
