import Papa from 'papaparse';
import { commonest } from '../annotations.ts';
import { unguardText } from '../csv.ts';
import { checkLimit } from '../limits.ts';
import { parseDecimal } from '../numbers.ts';

/** A row that is not empty, with trimmed cells and without the empty cells at its end. */
export interface Row {
  /** Counted from 1, as an editor or a spreadsheet shows it. */
  line: number;
  cells: string[];
}

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LINES = 400;

/** Splits text into rows and cells, whatever its delimiter and line ends. Lines that start with # stay whole. */
export function gridOf(file: string, text: string): Row[] {
  const lines = text.split(/\r*\n|\r/, 2 ** 21);
  checkLimit(file, 'rows', lines.length);
  for (const line of lines) checkLimit(file, 'lineLength', line.length);
  const declared = /^"?sep=(.)"?$/i.exec(lines[0])?.[1];
  if (declared) lines[0] = '';
  const delimiter = declared ?? delimiterOf(lines.filter((line) => /^[^#]/.test(line.trim())));
  const rows: string[][] = [];
  for (let i = 0; i < lines.length; i++) {
    const last = delimiter ? endOfRecord(lines, i, delimiter) : i;
    const record = last === i ? lines[i] : lines.slice(i, last + 1).join('\n');
    rows[i] = record.trimStart().startsWith('#') ? [record] : split(record, delimiter);
    i = last;
  }
  return tidyRows(file, rows);
}

/** Drops empty rows and the empty columns at the left. `rows` may have holes. */
export function tidyRows(file: string, rows: string[][]): Row[] {
  const kept = rows.flatMap((row, i) => {
    const cells = row.map((cell) => unguardText(cell.trim()));
    cells.length = cells.findLastIndex((cell) => cell !== '') + 1;
    if (rows.length > 3) checkLimit(file, 'columns', cells.length);
    return cells.length > 0 ? { line: i + 1, cells } : [];
  });
  const margin = kept.reduce(
    (least, row) =>
      Math.min(
        least,
        row.cells.findIndex((cell) => cell !== ''),
      ),
    Infinity,
  );
  return margin > 0 ? kept.map(({ line, cells }) => ({ line, cells: cells.slice(margin) })) : kept;
}

export function withoutComments(rows: Row[]): Row[] {
  return rows.filter(({ cells }) => !(cells.length === 1 && cells[0].startsWith('#')));
}

export function textOf(row: Row): string {
  return row.cells.join(' ');
}

export function previewOf(rows: Row[]): string[] {
  return rows.slice(0, 8).map((row) => row.cells.join('\t').slice(0, 200));
}

/** The first delimiter that most lines have. Null stands for spaces. */
function delimiterOf(lines: string[]): string | null {
  // The end of the file is taken, since its start may be a long preamble.
  const sample = lines.slice(-SAMPLE_LINES);
  const share = (test: (line: string) => boolean): number => sample.filter(test).length / sample.length;
  const spacedNumbers = (line: string): boolean =>
    /\d,\d+ +\d+,\d/.test(line) &&
    line
      .trim()
      .split(/ +/)
      .every((word) => !word.includes(',') || parseDecimal(word) !== null);
  const shares = DELIMITERS.map((delimiter) => {
    if (delimiter === ',' && share(spacedNumbers) >= 0.5) return 0;
    const widths = sample.map((line) => (line.includes(delimiter) ? split(line, delimiter).length : 1));
    const last = commonest(widths.slice(-3)).value;
    const found = widths.filter((width) => width > 1).length / widths.length;
    return last > 1 && widths.filter((width) => width === last).length > 1 ? Math.max(found, 0.5) : found;
  });
  return DELIMITERS.find((_, i) => shares[i] >= 0.5) ?? null;
}

/** A quoted cell may hold line ends. A quote that never closes spoils its own line alone. */
function endOfRecord(lines: string[], first: number, delimiter: string): number {
  const isOpen = (line: string): boolean => line.includes('"') && line.split('"').length % 2 === 0;
  if (!isOpen(lines[first]) || !(delimiter + lines[first]).includes(`${delimiter}"`)) return first;
  const more = lines.slice(first + 1, first + 50).findIndex(isOpen) + 1;
  return more > 0 && (lines[first + more].trimEnd() + delimiter).includes(`"${delimiter}`) ? first + more : first;
}

/** Among spaces these are one cell: a quotation, a stage's name, a date with its time, a heading with its unit. */
const SPACED_CELL = new RegExp(
  [
    '"[^"]*"(?=\\s|$)',
    '(?:sleep )?(?:stage|stadium|stade|nrem) (?:[\\d?WR]|N\\d|REM|wake)(?=\\s|$)|no stage|movement time|lights o\\w+',
    '(?:\\d{1,4}[./-]\\d\\d?[./-]\\d{2,4} (?=\\d\\d?:))?\\S+(?: [AP]M\\b| [[(]\\S{1,14}[\\])])?',
  ].join('|'),
  'gi',
);

function split(record: string, delimiter: string | null): string[] {
  if (!delimiter) return (record.match(SPACED_CELL) ?? []).map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  if (!record.includes('"')) return record.split(delimiter);
  const tight = record.replace(new RegExp(`(^|[${delimiter.replace(/[\\\]^]/, '\\$&')}]) +"(?!")`, 'g'), '$1"');
  const parse = (text: string): Papa.ParseResult<string[]> => Papa.parse<string[]>(text, { delimiter, newline: '\r' });
  const { data, errors } = parse(tight);
  return errors.length > 0 ? record.split(delimiter) : data[0];
}
