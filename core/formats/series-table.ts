// A table with one series per column, with or without a header.
import { InputError } from '../model/input-error.ts';
import { isBlank, isValue, parseNumbers } from './text/cells.ts';
import type { Row } from './text/grid.ts';

export interface SeriesTable {
  series: { name: string; values: Float64Array }[];
  /** From a column of times, if there is one. */
  timing?: { rateHz: number; startSeconds: number };
  warnings: string[];
}

interface Column {
  name: string;
  /** Down to the last cell that is not empty. */
  cells: string[];
  numbers: (number | null)[];
}

const TIME_HEADING = /^(?:t|times?|timestamp|sec|secs|seconds)(?:$|[\s_([])/i;
/** A share of one step. Times are often rounded. */
const SPACING_TOLERANCE = 0.4;
const LAST_ROWS_SAMPLED = 20;

/** `wanted` are headings, or numbers from 1. Without any, every column of measurements is taken. */
export function readSeriesTable(file: string, allRows: Row[], wanted: readonly string[] = []): SeriesTable {
  const { header, rows } = splitHeader(file, rejoinDecimalCommas(allRows));
  const columns = splitColumns(header, rows);
  const warnings = skippedRows(rows);
  const axes = columns.length > 1 ? columns.filter(isAxis) : [];
  const chosen =
    wanted.length > 0
      ? wanted.map((name) => columnNamed(file, columns, name))
      : columns.filter((column) => !axes.includes(column) && holdsNumbers(column));
  for (const column of wanted.length > 0 ? [] : columns) {
    if (chosen.includes(column) || column.cells.length === 0) continue;
    warnings.push(
      `${column.name} holds ${axes.includes(column) ? 'times or row numbers' : 'text'}, so it is not analysed.`,
    );
  }
  if (chosen.length === 0) throw noNumbers(file);
  const series = chosen.map((column) => ({ name: column.name, values: parseValues(file, column, rows) }));
  const times = axes.find(({ name }) => TIME_HEADING.test(name));
  const timing = times && findTiming(file, times, parseValues(file, times, rows));
  return { series, timing, warnings };
}

/** A column of nothing but NaN counts, so that it is refused and not taken for text. */
function holdsNumbers({ cells, numbers }: Column): boolean {
  return numbers.some((number) => number !== null) || (cells.length > 0 && cells.every(isMissing));
}

function noNumbers(file: string): InputError {
  return new InputError({
    file,
    cause: 'The file has no column of numbers to analyse.',
    remedy: 'Give a table with one series per column, or an EDF recording.',
  });
}

/** One column with decimal commas looks like two of whole numbers, until -0, 05 or a lone number gives it away. */
function rejoinDecimalCommas(rows: Row[]): Row[] {
  const pairs = rows.filter(({ cells }) => cells.length > 1);
  if (!pairs.every(({ cells }) => /^-?\d+,\d+(?:e[+-]?\d+)?$/i.test(cells.join()))) return rows;
  const telling = pairs.some(({ cells }) => cells[0] === '-0' || /^0\d/.test(cells[1]));
  const lone = rows.slice(0, rows.indexOf(pairs[pairs.length - 1])).some(({ cells }) => /^-?\d+$/.test(cells.join()));
  return telling || lone ? rows.map((row) => ({ ...row, cells: [row.cells.join()] })) : rows;
}

/** The values start at the first row that is half full of them. Above lie a title, headings and units, or fewer. */
function splitHeader(file: string, rows: Row[]): { header: string[]; rows: Row[] } {
  const usual = Math.max(1, ...rows.slice(-LAST_ROWS_SAMPLED).map(valuesIn));
  let first = rows.findIndex((row) => valuesIn(row) >= usual / 2);
  if (first < 0) throw noNumbers(file);
  if (isNumberedHeader(rows[first], rows[first + 1])) first++;
  const width = rows[first].cells.length;
  const [upper, lower] = [2, 1].map((above) => rows[first - above]?.cells ?? []);
  const withUnits = width > 1 && upper.length === width && lower.length === width;
  const header = withUnits
    ? upper.map((name, i) => (/\p{L}|%/u.test(lower[i]) ? `${name} (${lower[i]})` : name))
    : lower;
  // R's write.table gives its column of row names no heading.
  const rowNames =
    header.length === width - 1 && rows.slice(first, first + 3).every(({ cells }, i) => cells[0] === `${i + 1}`);
  return { header: rowNames ? ['', ...header] : header.length >= width ? header : [], rows: rows.slice(first) };
}

/** Missing values count, except among nothing but words, where a dash is more likely a unit. */
function valuesIn({ cells }: Row): number {
  const missing = cells.filter(isMissing).length;
  const numbers = cells.filter(isValue).length;
  return numbers > 0 || missing === cells.filter(Boolean).length ? numbers + missing : 0;
}

function isMissing(cell: string): boolean {
  return cell !== '' && (isBlank(cell) || /^[+-]?inf/i.test(cell));
}

/** pandas heads unnamed columns 0, 1, 2, … */
function isNumberedHeader({ cells }: Row, next?: Row): boolean {
  const numbered = cells[0] === '' ? cells.slice(1) : cells;
  const fractions = next?.cells.some((cell) => /[.,]/.test(cell)) ?? false;
  return cells.length > 1 && fractions && numbered.every((cell, i) => cell === String(i));
}

function splitColumns(header: string[], rows: Row[]): Column[] {
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  return Array.from({ length: width }, (_, i) => {
    const cells = rows.map((row) => row.cells[i] ?? '');
    cells.length = cells.findLastIndex((cell) => cell !== '') + 1;
    return { name: header[i] || `Column ${i + 1}`, cells, numbers: parseNumbers(cells) };
  });
}

/** An empty row may be a missing value. In a file that has one after every row, it is not. */
function skippedRows(rows: Row[]): string[] {
  const after = rows.filter((row, i) => i > 0 && row.line > rows[i - 1].line + 1);
  if (after.length === 0 || after.length === rows.length - 1) return [];
  return [
    `Empty rows were skipped, the first at line ${after[0].line - 1}. The other rows are taken as evenly spaced.`,
  ];
}

function isAxis({ name, numbers }: Column, place: number): boolean {
  const known = numbers.filter((number) => number !== null);
  const rising = known.length > 1 && known.every((number, i) => i === 0 || number >= known[i - 1]);
  return rising && (TIME_HEADING.test(name) || (place === 0 && isEvenlySpaced(known)));
}

function measureStep(times: ArrayLike<number>): number {
  return (times[times.length - 1] - times[0]) / (times.length - 1);
}

function isEvenlySpaced(times: number[]): boolean {
  const step = measureStep(times);
  return times.every((time, i) => Math.abs(time - times[0] - i * step) < SPACING_TOLERANCE * step);
}

/** Times are in seconds unless the heading names milliseconds. Any other unit leaves the rate unknown. */
function findTiming(file: string, { name }: Column, times: Float64Array): SeriesTable['timing'] {
  if (!isEvenlySpaced([...times])) {
    throw new InputError({
      file,
      cause: `The times in ${name} are not evenly spaced.`,
      remedy: 'Resample the series, or remove that column if the points are in fact evenly spaced.',
    });
  }
  const unit = name.replace(TIME_HEADING, '').replace(/[^a-zµ]/gi, '');
  const seconds = /^(?:s|secs?|seconds)?$/i.test(unit) ? 1 : /^(?:ms|msec|milliseconds)$/i.test(unit) ? 0.001 : null;
  if (seconds === null) return undefined;
  return { rateHz: Number((1 / (measureStep(times) * seconds)).toPrecision(10)), startSeconds: times[0] * seconds };
}

function columnNamed(file: string, columns: Column[], name: string): Column {
  const column: Column | undefined =
    columns.find((each) => each.name.toLowerCase() === name.trim().toLowerCase()) ?? columns[Number(name) - 1];
  if (column) return column;
  const names = columns.slice(0, 20).map((each) => each.name);
  throw new InputError({
    file,
    cause: `There is no column "${name}".`,
    remedy: `Give its number, from 1 to ${columns.length}, or one of: ${names.join(', ')}.`,
  });
}

function parseValues(file: string, { name, cells, numbers }: Column, rows: Row[]): Float64Array {
  return Float64Array.from(numbers, (number, i) => {
    if (number !== null) return number;
    const fault = cells[i] === '' ? 'is empty' : `holds "${cells[i].slice(0, 40)}", which is not a number`;
    throw new InputError({
      file,
      cause: `At line ${rows[i].line}, ${name} ${fault}.`,
      remedy: 'Fill in the value, or choose other columns with --column.',
    });
  });
}
