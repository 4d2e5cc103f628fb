import { InputError } from '../../model/input-error.ts';
import type { ColumnChoice, ReadOptions } from '../../model/read-options.ts';
import { EPOCH_SECONDS } from '../../model/stages.ts';
import { commonest } from '../reading/commonest.ts';
import { checkLimit } from '../reading/limits.ts';
import { isStageWord, stageNamed } from '../vocabulary/stage-names.ts';
import { isStage, isValue } from './cells.ts';
import type { TextColumn, TextTable } from './columns.ts';
import { withoutComments, type Row } from './grid.ts';
import { recogniseHeading } from './headings.ts';
import { inferEpochRanges, inferRoles, inferTimes } from './infer-roles.ts';
import { applyChoices, isHeaderForOverrides, withKnownNames } from './column-overrides.ts';

const HEADER_WITHIN = 500;
const LAST_ROWS = 200;
/** Noxturnal names its columns in the user's language, but their order and their row of units stay the same. */
const NOXTURNAL = { units: '[] [] [] [s]', names: ['start', 'end', 'event', 'duration'] };

/** Finds the header below any title, or else works out from the values what each column holds. */
export function findTable(file: string, written: Row[], options: ReadOptions, warnings: string[]): TextTable {
  const choices = options.columns ?? [];
  const table = splitTable(file, withKnownNames(written, options), choices);
  applyChoices(file, table.columns, choices, warnings);
  countInSamples(table);
  if (table.hasHeader) inferTimes(table.columns);
  else inferRoles(table.columns, options.epochSeconds ?? EPOCH_SECONDS);
  inferEpochRanges(table);
  const last = table.columns.at(-1);
  // Cells past the last heading belong to a label that has spaces or commas.
  if (table.hasHeader && last?.heading?.role === 'label')
    last.cells = table.rows.map(({ cells }) => cells.slice(table.columns.length - 1).join(' '));
  return table;
}

/** EEGLAB's table of events gives its latencies and durations in samples, and does not say so. */
function countInSamples({ columns }: TextTable): void {
  const named = (name: string): TextColumn | undefined => columns.find((column) => column.name === name);
  const latency = named('latency');
  if (!latency?.heading || latency.heading.told || !named('type') || !(named('urevent') ?? named('number'))) return;
  Object.assign(latency.heading, { unit: 'samples', first: 1 });
  const duration = named('duration')?.heading;
  if (duration && !duration.told) duration.unit = 'samples';
}

function splitTable(file: string, grid: Row[], choices: ColumnChoice[]): TextTable {
  const rows = withoutComments(grid);
  const width = usualWidth(rows.slice(-LAST_ROWS));
  const told = rows.slice(0, HEADER_WITHIN).findIndex((row) => isHeaderForOverrides(row, choices));
  const at = told >= 0 ? told : headerIndex(rows, width);
  if (at >= 0) return withHeader(file, rows.slice(0, at + 1), rows.slice(at + 1));

  const body = withoutTitles(rows, width);
  const preamble = grid.filter((row) => row.line < (body.at(0)?.line ?? Infinity));
  const commented = commentedHeader(preamble.at(-1), width, choices);
  if (commented) return withHeader(file, [commented], body);
  const count = body.reduce((most, row) => Math.max(most, row.cells.length), 0);
  // Headings that mean nothing to us still help a person to tell the columns apart.
  const above = preamble.at(-1)?.cells ?? [];
  const isNames = count > 1 && above.length === count && !above.some((cell) => isValue(cell) || /^#|:$/.test(cell));
  const columns = splitColumns(file, isNames ? above : Array(count).fill(''), body);
  for (const column of columns) column.heading = null;
  return { rows: body, preamble, columns, hasHeader: false };
}

/** The usual width of the rows that hold values, or else of the header. A tie goes to the later rows. */
function usualWidth(rows: Row[]): number {
  const data = rows.filter((row) => row.cells.some((cell) => isValue(cell) || isStage(cell)));
  return commonest((data.length > 0 ? data.reverse() : rows.slice(-1)).map((row) => row.cells.length)).value;
}

function splitColumns(file: string, names: string[], rows: Row[]): TextColumn[] {
  checkLimit(file, 'cells', names.length * rows.length);
  return names.map((name, i) => ({
    name: name || String(i + 1),
    heading: recogniseHeading(name),
    cells: rows.map((row) => row.cells[i] ?? ''),
  }));
}

/** A title such as "Night 2" has a value in it too, but not the shape of the rows below. */
function withoutTitles(rows: Row[], width: number): Row[] {
  if (width === 1) return rows;
  const shapeOf = ({ cells }: Row): string =>
    cells
      .slice(0, 2)
      .map((cell) => (isValue(cell) || isStage(cell) ? 'value' : 'text'))
      .join();
  const usual = commonest(rows.slice(-LAST_ROWS).map(shapeOf).reverse()).value;
  const isData = (row: Row): boolean => shapeOf(row) === usual || (row.cells.length === width && isValue(row.cells[0]));
  return rows.slice(rows.findIndex(isData), rows.findLastIndex(isData) + 1);
}

function headerScore({ cells }: Row, width: number): number {
  const roles = new Set(cells.flatMap((cell) => recogniseHeading(cell)?.role ?? []));
  if (width === 1 && cells.some(isValue)) return 0;
  // "Artifact" and "Movement" mark epochs, and head columns too.
  const isData = (cell: string): boolean =>
    isValue(cell) || (roles.size > 1 ? Boolean(stageNamed(cell)) : isStage(cell));
  // A row that names all the stages is the header of a table of their probabilities.
  const headsStages = !cells.some(isValue) && new Set(cells.map(stageNamed).filter(Boolean)).size > 3;
  if (roles.size < 3 && cells.some(isData) && !headsStages) return 0;
  if (roles.size > 1) return roles.size;
  const alone = roles.has('onset') || roles.has('stage') || roles.has('epoch') || roles.has('duration');
  // One known name is enough only in a row as wide as the table: otherwise it is a word of a title.
  return alone && (cells.length === width || cells.length === width - 1) && (cells.length > 1 || width === 1) ? 1 : 0;
}

/** The row with the most known names. Of several that follow each other it is the last: the others are titles. */
function headerIndex(rows: Row[], width: number): number {
  const top = rows.slice(0, HEADER_WITHIN);
  const units = top.findIndex((row) => row.cells.slice(0, 4).join(' ') === NOXTURNAL.units);
  if (units > 0) return units - 1;
  const scores = top.map((row, i) => (width === 1 && isOddStage(top, i) ? 0 : headerScore(row, width)));
  const best = Math.max(0, ...scores);
  let at = scores.indexOf(best);
  while (best > 0 && scores[at + 1] === best) at++;
  return best === 0 ? -1 : at;
}

/** In a list, "Sleep stage T" looks like a heading, but it follows stages or comes again. */
function isOddStage(rows: Row[], at: number): boolean {
  const [text] = rows[at].cells;
  if (isStageWord(text)) return false;
  return rows.some(({ cells }, i) => (i < at && stageNamed(cells[0])) || (i !== at && cells[0] === text));
}

/** NumPy, MNE and others write the header as a comment. */
function commentedHeader(row: Row | undefined, width: number, choices: ColumnChoice[]): Row | null {
  if (!row?.cells[0].startsWith('#')) return null;
  const text = row.cells[0].slice(1).replace(/^ +/, '');
  const cells = text.split(/[\t;,]/.test(text) ? /[\t;,]/ : / +(?![[(])/, 100).map((cell) => cell.trim());
  const header = { line: row.line, cells };
  return width > 1 && (headerScore(header, width) > 1 || isHeaderForOverrides(header, choices)) ? header : null;
}

function withHeader(file: string, preamble: Row[], below: Row[]): TextTable {
  const header = preamble[preamble.length - 1].cells;
  const units = below.at(0)?.cells.every((cell) => /^(?:[[(].*[\])]|s|sec|ms|)$/.test(cell)) ? below[0].cells : [];
  const isRule = ({ cells }: Row): boolean => /^[-=_ :]{3,}$/.test(cells.join(''));
  const isHeader = ({ cells }: Row): boolean =>
    cells.length === header.length && cells.every((cell, i) => cell === header[i]);
  const rows = below.slice(units.length > 0 ? 1 : 0).filter((row) => !isHeader(row) && !isRule(row));
  // R writes no heading above its row numbers.
  const numbered =
    rows.length > 0 && rows.every(({ cells }, i) => cells.length === header.length + 1 && cells[0] === String(i + 1));
  const columns = splitColumns(file, numbered ? ['', ...header] : header, rows);
  const known = units.slice(0, 4).join(' ') === NOXTURNAL.units ? NOXTURNAL.names : [];
  columns.forEach((column, i) => {
    column.heading =
      recogniseHeading(`${column.name} ${units[i] ?? ''}`) ?? column.heading ?? recogniseHeading(known[i] ?? '');
  });
  refuseSurplus(file, columns, rows);
  return { rows, preamble, columns, hasHeader: true };
}

/** Numbers past the last heading are a fault. */
function refuseSurplus(file: string, columns: TextColumn[], rows: Row[]): void {
  const wider = rows.filter(({ cells }) => cells.length > columns.length);
  const startsWhole = ({ cells }: Row): boolean => cells.slice(0, 3).every((cell) => /^-?\d+$/.test(cell));
  if (columns.length > 1 && wider.length > rows.length / 2 && wider.every(startsWhole)) {
    throw new InputError({
      file,
      cause: `Line ${wider[0].line} has more cells than the header, as happens when decimal commas are not quoted.`,
      remedy: 'Save the table with semicolons or with decimal points.',
    });
  }
}
