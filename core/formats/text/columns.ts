import type { ColumnRole } from '../../model/read-options.ts';
import { parseStamp } from '../../text/clock.ts';
import { parseCode } from '../vocabulary/stage-codes.ts';
import { stageNamed, normaliseName } from '../vocabulary/stage-names.ts';
import { isBlank, isStage, sharePassing } from './cells.ts';
import type { Row } from './grid.ts';
import type { Heading } from './headings.ts';

export interface TextColumn {
  /** Its heading, or its number where the table has none. */
  name: string;
  heading: Heading | null;
  cells: string[];
}

export interface TextTable {
  /** The rows of data. */
  rows: Row[];
  /** The rows above the data, with the header last. */
  preamble: Row[];
  columns: TextColumn[];
  hasHeader: boolean;
}

/** Seconds are preferred to clock times, which need the recording's start. */
const CLOCK_PENALTY = 40;

export function columnFor({ columns }: TextTable, role: ColumnRole): TextColumn | undefined {
  const rank = (column: TextColumn): number => (column.heading?.rank ?? 0) + (holdsClock(column) ? CLOCK_PENALTY : 0);
  const candidates = columns.filter((column) => column.heading?.role === role).sort((a, b) => rank(a) - rank(b));
  const told = candidates.find((column) => column.heading?.told);
  return told ?? candidates.find((column) => !column.cells.every(isBlank)) ?? candidates.at(0);
}

/** By its heading, however that is typed, or by its number from 1. */
export function findColumn(columns: TextColumn[], name: string): TextColumn | undefined {
  return (
    columns.find((column) => column.name === name) ??
    columns.find((column) => normaliseName(name) && normaliseName(column.name) === normaliseName(name)) ??
    (/^\d+$/.test(name) ? columns[Number(name) - 1] : undefined)
  );
}

export function holdsClock({ cells }: TextColumn): boolean {
  return sharePassing(cells, (cell) => parseStamp(cell) !== null) > 0.5;
}

export function holdsStageNames({ cells }: TextColumn): boolean {
  return sharePassing(cells, isStage) > 0.5 && [...new Set(cells)].some((cell) => stageNamed(cell));
}

export function holdsCodes({ cells }: TextColumn): boolean {
  return sharePassing(cells, (cell) => parseCode(cell) !== null) > 0.9;
}

export function rowsWhere(table: TextTable, keep: (row: number) => boolean): TextTable {
  const kept = <T>(values: T[]): T[] => values.filter((_, i) => keep(i));
  return {
    ...table,
    rows: kept(table.rows),
    columns: table.columns.map((column) => ({ ...column, cells: kept(column.cells) })),
  };
}
