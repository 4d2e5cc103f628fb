import { toCsv } from '../../formats/export/csv.ts';
import type { DefinedColumn } from '../../spindles/tables/spindle-table.ts';

/** A CSV file, or a sheet of a workbook. */
export interface Table {
  title: string;
  columns: Omit<DefinedColumn<never>, 'value'>[];
  /** Null leaves a cell empty. */
  rows: (string | number | null)[][];
}

export function buildTable<Row>(title: string, columns: readonly DefinedColumn<Row>[], rows: readonly Row[]): Table {
  return { title, columns: [...columns], rows: rows.map((row) => columns.map((column) => column.value(row))) };
}

export function textual<Row>(
  name: string,
  definition: string,
  read: (row: Row) => string | null | undefined,
): DefinedColumn<Row> {
  return { name, unit: '', definition, value: (row) => read(row) ?? null };
}

/** The columns that `names` lists come first, in its order, and the others keep theirs. */
export function withLeadingColumns<Row>(names: string, columns: readonly DefinedColumn<Row>[]): DefinedColumn<Row>[] {
  const order = names.split(/\s+/);
  const place = ({ name }: DefinedColumn<Row>): number => (order.includes(name) ? order.indexOf(name) : order.length);
  return columns.toSorted((a, b) => place(a) - place(b));
}

export function buildDefinitions(tables: readonly Table[]): Table {
  return {
    title: 'Definitions',
    columns: ['sheet', 'column', 'unit', 'definition'].map((name) => ({ name, unit: '', definition: '' })),
    rows: tables.flatMap(({ title, columns }) =>
      columns.map(({ name, unit, definition }) => [title, name, unit || null, definition]),
    ),
  };
}

export function formatCsv({ columns, rows }: Table): string {
  return toCsv(
    columns.map(({ name }) => name),
    rows,
  );
}
