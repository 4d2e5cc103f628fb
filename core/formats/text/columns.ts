import { commonest } from '../annotations.ts';
import { parseDate, parseStamp } from '../clock.ts';
import { keyOf, mayBeUnscoredEpoch, stageNamed } from '../stage-names.ts';
import { codeOf, isBlank, isValue, numbersOf, shareOf } from './cells.ts';
import { withoutComments, type Row } from './grid.ts';
import { headingOf, type Heading, type Role } from './headings.ts';

export interface Column {
  /** Its heading, or its number where the table has none. */
  name: string;
  heading: Heading | null;
  cells: string[];
}

export interface Table {
  /** The rows of data. */
  rows: Row[];
  /** Those above them, the header last. */
  preamble: Row[];
  columns: Column[];
  hasHeader: boolean;
}

const HEADER_WITHIN = 500;

/** Finds the header below any title, or else works out from the values what each column holds. */
export function tableOf(grid: Row[]): Table {
  const rows = withoutComments(grid);
  const width = commonest(rows.slice(-200).map((row) => row.cells.length)).value;
  const at = headerIndex(rows, width);
  if (at >= 0) return withHeader(rows.slice(0, at + 1), rows.slice(at + 1));
  const isData = ({ cells }: Row): boolean =>
    cells.length >= Math.min(width, 2) &&
    (isValue(cells[0]) ||
      isStage(cells[0]) ||
      (width > 1 && cells.slice(1).some((cell) => isValue(cell) || isStage(cell))));
  const body = rows.slice(Math.max(0, firstOfData(rows, isData)), rows.findLastIndex(isData) + 1);
  const preamble = grid.filter((row) => row.line < (body.at(0)?.line ?? Infinity));
  const commented = commentedHeader(preamble.at(-1), width);
  if (commented) return withHeader([commented], body);
  const count = body.reduce((most, row) => Math.max(most, row.cells.length), 0);
  const columns = Array.from({ length: count }, (_, i) => ({
    name: String(i + 1),
    heading: null,
    cells: cellsAt(body, i),
  }));
  inferRoles(columns);
  return { rows: body, preamble, columns, hasHeader: false };
}

export function columnFor({ columns }: Table, role: Role): Column | undefined {
  const rank = (column: Column): number =>
    (column.heading?.rank ?? 0) + (role === 'onset' && holdsClock(column) ? 40 : 0);
  const candidates = columns.filter((column) => column.heading?.role === role).sort((a, b) => rank(a) - rank(b));
  return candidates.find((column) => !column.cells.every(isBlank)) ?? candidates.at(0);
}

export function holdsClock({ cells }: Column): boolean {
  return shareOf(cells, (cell) => parseStamp(cell) !== null) > 0.5;
}

export function holdsStageNames({ cells }: Column): boolean {
  return shareOf(cells, isStage) > 0.5 && [...new Set(cells)].some((cell) => stageNamed(cell));
}

export function holdsCodes({ cells }: Column): boolean {
  return shareOf(cells, (cell) => codeOf(cell) !== null) > 0.95;
}

function isStage(cell: string): boolean {
  return codeOf(cell) !== null || stageNamed(cell) !== undefined || mayBeUnscoredEpoch(cell);
}

function cellsAt(rows: Row[], index: number): string[] {
  return rows.map((row) => row.cells[index] ?? '');
}

/** A title such as "Night 2" has a value in it too, but not the shape of the rows below. */
function firstOfData(rows: Row[], isData: (row: Row) => boolean): number {
  const shapeOf = (row: Row): boolean => isValue(row.cells[0]) || isStage(row.cells[0]);
  const usual = commonest(rows.slice(-200).map(shapeOf)).value;
  return rows.findIndex((row) => isData(row) && shapeOf(row) === usual);
}

function headerScore({ cells }: Row, width: number): number {
  const roles = new Set(cells.map((cell) => headingOf(cell)?.role));
  roles.delete(undefined);
  const values = cells.filter(isValue).length;
  const plausible = cells.length >= Math.min(width, 2) && (values === 0 || roles.size > 2);
  const enough = roles.size > 1 || ['onset', 'stage', 'epoch'].some((role) => roles.has(role as Role)) || width === 1;
  return plausible && enough && (width > 1 || cells.length === 1 || roles.size > 1) ? roles.size : 0;
}

function headerIndex(rows: Row[], width: number): number {
  const scores = rows.slice(0, HEADER_WITHIN).map((row) => headerScore(row, width));
  const best = Math.max(0, ...scores);
  return best === 0 ? -1 : scores.indexOf(best);
}

/** NumPy and others write the header as a comment. */
function commentedHeader(row: Row | undefined, width: number): Row | null {
  if (!row?.cells[0].startsWith('#')) return null;
  const text = row.cells[0].slice(1).trim();
  const header = {
    line: row.line,
    cells: text.split(/[\t;,]/.test(text) ? /[\t;,]/ : / +/).map((cell) => cell.trim()),
  };
  return header.cells.length >= width && headerScore(header, width) > 1 ? header : null;
}

function withHeader(preamble: Row[], below: Row[]): Table {
  let names = preamble[preamble.length - 1].cells;
  const isUnits = (row?: Row): boolean => row?.cells.every((cell) => /^(?:[[(].*[\])]|s|ms|)$/.test(cell)) ?? false;
  const repeatsHeader = ({ cells }: Row): boolean =>
    cells[0] === names[0] && cells[1] === names[1] && cells.length === names.length;
  const rows = below.filter(
    (row, i) => !(i === 0 && isUnits(row)) && !repeatsHeader(row) && !/^[-=_ ]{3,}$/.test(row.cells.join('')),
  );
  const units = isUnits(below[0]) ? below[0].cells : [];
  // R writes no heading above its row numbers.
  if (rows.length > 0 && rows.every(({ cells }, i) => cells.length === names.length + 1 && cells[0] === String(i + 1)))
    names = ['', ...names];
  const columns = names.map((name, i) => ({
    name: name || String(i + 1),
    heading: headingOf(`${name} ${units[i] ?? ''}`) ?? headingOf(name),
    cells: cellsAt(rows, i),
  }));
  const last = columns[columns.length - 1];
  if (last.heading?.role === 'label') last.cells = rows.map((row) => row.cells.slice(names.length - 1).join(' '));
  return { rows, preamble, columns, hasHeader: true };
}

function inferRoles(columns: Column[]): void {
  const give = (column: Column | undefined, role: Role): void => {
    if (column) column.heading = { role, rank: 0, unit: 1, elapsed: false };
  };
  const free = (): Column[] => columns.filter((column) => !column.heading);
  const isNumeric = (column: Column): boolean => shareOf(column.cells, isValue) > 0.5;
  const isDates = ({ cells }: Column): boolean =>
    shareOf(cells, (cell) => (parseDate(cell, 'dmy') ?? parseDate(cell, 'mdy')) !== null) > 0.9;
  give(
    columns.find((column) => isDates(column) && !holdsClock(column)),
    'date',
  );
  if (columns.length > 1) give(free().find(isCounter), 'epoch');
  const named = free().find(holdsStageNames);
  const numeric = free().filter((column) => column !== named && isNumeric(column));
  const onset = numeric.find(
    (column) =>
      holdsClock(column) ||
      !holdsCodes(column) ||
      (!named && numeric.length > 1 && isRising(column) && !holdsCodes(numeric[1])),
  );
  if (!onset || columns.length === 1) return;
  give(onset, 'onset');
  const second = numeric.at(numeric.indexOf(onset) + 1);
  if (second && (named || !looksLikeCodes(second, onset))) give(second, isEnd(second, onset) ? 'end' : 'duration');
  const texts = free().filter((column) => !isNumeric(column) && !column.cells.every(isBlank));
  const isChannel = ({ cells }: Column): boolean =>
    shareOf(cells, (cell) => /^(?:eeg)?(?:[fcpot]{1,2}(?:\d|z))/.test(keyOf(cell))) > 0.9;
  give(texts.find(isChannel), 'channel');
  give(named ?? texts.find((column) => !column.heading), named ? 'stage' : 'label');
  if (named)
    give(
      texts.find((column) => !column.heading),
      'label',
    );
}

function isCounter({ cells }: Column): boolean {
  return cells.length > 2 && cells.every((cell, i) => cell === String(Number(cells[0]) + i));
}

function isRising({ cells }: Column): boolean {
  return numbersOf(cells).every((value, i, all) => i === 0 || (value ?? 0) > (all[i - 1] ?? 0));
}

function isEnd(column: Column, onset: Column): boolean {
  if (holdsClock(column)) return shareOf(column.cells, (cell) => /^00?:00?:/.test(cell)) < 0.9;
  if (holdsClock(onset)) return false;
  const [ends, onsets] = [numbersOf(column.cells), numbersOf(onset.cells)];
  return ends.every((end, i) => end === null || end >= (onsets[i] ?? 0)) && (ends.length < 2 || new Set(ends).size > 1);
}

/** Whole numbers are stages where they vary as stages do, or where the rows are epochs; otherwise durations. */
function looksLikeCodes(column: Column, onset: Column): boolean {
  const onEpochs = numbersOf(onset.cells).every((time) => time !== null && time % 10 === 0) && onset.cells.length > 2;
  return holdsCodes(column) && (onEpochs || holdsClock(onset) || new Set(numbersOf(column.cells)).size > 3);
}
