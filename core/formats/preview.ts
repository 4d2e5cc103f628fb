import { InputError } from '../model/input-error.ts';
import type { ColumnRole, ReadOptions, TimeUnit } from '../model/read-options.ts';
import { parseStamp } from '../text/clock.ts';
import { tableGridFrom } from './label-file.ts';
import { annotationsFrom, findRecordingFormat } from './read.ts';
import type { ByteSource } from './reading/byte-source.ts';
import { isBlank, isDate, isValue, sharePassing } from './text/cells.ts';
import { columnFor, type TextColumn, type TextTable } from './text/columns.ts';
import { labelColumn } from './text/label-column.ts';
import { findTable } from './text/layout.ts';
import { stageColumns } from './text/stage-column.ts';
import { withoutListTitles } from './text/stage-list.ts';
import { normaliseName } from './vocabulary/stage-names.ts';

export interface ColumnPreview {
  /** Its heading, or its number from 1. Either serves as `ColumnChoice.column`. */
  name: string;
  /** Null where the column is not used. */
  role: ColumnRole | null;
  /** Of an onset, an end or a duration. */
  unit: TimeUnit | null;
  /** The role comes from the values, and neither from a heading nor from the user. */
  guessed: boolean;
}

/** How a file of stages or labels is read, for a person to check and correct. */
export interface LayoutPreview {
  /** The same for files that one program wrote in one way. It holds none of the file's text. */
  layout: string;
  /** Both are empty where the format leaves no columns to choose. */
  columns: ColumnPreview[];
  rows: string[][];
  unknownStages: string[];
}

const MOST_ROWS = 12;
const MOST_UNKNOWN = 30;
const LONGEST_CELL = 80;

/** Gives what it can of a file that cannot be read as the options stand, so that they can be put right. */
export async function previewLayout(source: ByteSource, options: ReadOptions = {}): Promise<LayoutPreview> {
  const annotations = await unlessRefused(() => annotationsFrom(source, options));
  const unknownStages = annotations?.unknownStages.slice(0, MOST_UNKNOWN) ?? [];
  const tableWith = (answers: ReadOptions): Promise<TextTable | null> =>
    unlessRefused(async () => {
      const grid = findRecordingFormat(source) ? null : await tableGridFrom(source, answers);
      return grid && findTable(source.name, grid, answers, []);
    });
  // The key must not change with the answers that it is there to find.
  const plain = await tableWith({ rater: options.rater });
  const table = (await tableWith(options)) ?? plain;
  if (!table) return { layout: annotations?.format ?? 'unknown', columns: [], rows: [], unknownStages };
  const { rows } = table.columns.length === 1 ? withoutListTitles(table) : table;
  const shown = (rows.length > 0 ? rows : table.rows).slice(0, MOST_ROWS);
  return {
    layout: layoutKey(plain ?? table),
    columns: describeColumns(table, options),
    rows: shown.map((row) => table.columns.map((_, i) => ((row.written ?? row.cells)[i] ?? '').slice(0, LONGEST_CELL))),
    unknownStages,
  };
}

async function unlessRefused<T>(work: () => Promise<T>): Promise<T | null> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

function describeColumns(table: TextTable, options: ReadOptions): ColumnPreview[] {
  const [label, staging] = [labelColumn(table), stageColumns(table, options)];
  return table.columns.map((column) => {
    const { name, heading } = column;
    const isUsed = heading && (heading.told || columnFor(table, heading.role) === column);
    const role = isUsed ? heading.role : column === label ? 'label' : staging.includes(column) ? 'stage' : null;
    const unit = role && ['onset', 'end', 'duration'].includes(role) ? (heading?.unit ?? null) : null;
    return { name, role, unit, guessed: role !== null && (!isUsed || Boolean(heading.guessed)) };
  });
}

/** The headings, and the sort of value in each column that has none. A digest, since a heading may name a patient. */
function layoutKey({ columns, hasHeader }: TextTable): string {
  const text = columns.map((column) => `${normaliseName(column.name)}:${hasHeader ? '' : sortValues(column)}`).join();
  const digest = [...text].reduce((sum, letter) => Math.imul(sum ^ letter.charCodeAt(0), 0x01000193), 0x811c9dc5);
  return `Table of ${columns.length} ${(digest >>> 0).toString(16)}`;
}

function sortValues({ cells }: TextColumn): string {
  const most = (test: (cell: string) => boolean): boolean => sharePassing(cells, test) > 0.5;
  if (cells.every(isBlank)) return 'text';
  if (most((cell) => parseStamp(cell) !== null)) return 'clock';
  return most(isValue) ? 'number' : most(isDate) ? 'date' : 'text';
}
