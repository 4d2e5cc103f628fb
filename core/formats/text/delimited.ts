import Papa from 'papaparse';
import { parseDecimal } from '../reading/numbers.ts';
import { stageNamed } from '../vocabulary/stage-names.ts';
import { recogniseHeading } from './headings.ts';

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LINES = 400;
const MOST_LINES_IN_CELL = 50;

/** Each line's cells, at its own index. Comments stay whole; those inside a quoted cell leave holes. */
export function splitLines(lines: string[]): string[][] {
  const declared = /^"?sep=([\t;,|])"?$/i.exec(lines[0])?.[1];
  const delimiter = declared ?? findDelimiter(lines.filter((line) => line.trim() !== '' && !isComment(line)));
  const rows: string[][] = [];
  for (let i = declared ? 1 : 0; i < lines.length; i++) {
    const last = delimiter ? endOfRecord(lines, i, delimiter) : i;
    const record = last === i ? lines[i] : lines.slice(i, last + 1).join('\n');
    rows[i] = isComment(record) ? [record] : split(record, delimiter);
    i = last;
  }
  return rows;
}

/** A spreadsheet's errors, such as #DIV/0!, start with the same sign but are data. */
export function isComment(text: string): boolean {
  return /^\s*#(?!N\/A|[A-Z/0]{3,6}[!?]|#{3,}[\t;,])/.test(text);
}

/** The delimiter that most rows have, or of several, the one that splits a header. Null stands for spaces. */
function findDelimiter(lines: string[]): string | null {
  // Rows are sought at the end of the file, since its start may be a long preamble.
  const tail = lines.slice(-SAMPLE_LINES);
  const isNumbered = (line = ''): boolean => /^[\s"]*\d/.test(line);
  const rows = isNumbered(tail.at(-1)) ? tail.filter(isNumbered) : tail;
  const most = (some: string[], test: (line: string) => boolean): boolean =>
    some.filter(test).length >= some.length / 2;
  const inMost = (some: string[]): string[] =>
    DELIMITERS.filter((delimiter) =>
      most(some, (line) => line.includes(delimiter) && split(line, delimiter).length > 1),
    ).filter((delimiter) => delimiter !== ',' || !most(some, isSpacedNumbers));
  const partsHeader = (delimiter: string): boolean =>
    lines.slice(0, 20).some((line) => line.split(delimiter, 100).filter(recogniseHeading).length > 1);
  const common = [...inMost(rows), ...inMost(tail.slice(-3))];
  return (
    common.find(partsHeader) ?? common.at(0) ?? (most(tail, (line) => stageNamed(line) !== undefined) ? '\t' : null)
  );
}

/** As in "500,22 1,07", where the commas are decimal marks. */
function isSpacedNumbers(line: string): boolean {
  const words = line.trim().split(/ +/);
  const withComma = words.filter((word) => word.includes(','));
  return (
    words.length > 1 &&
    withComma.length > 0 &&
    withComma.every((word) => /^-?\d+,\d+$/.test(word)) &&
    words.filter((word) => parseDecimal(word) !== null).length > 1
  );
}

/** A quoted cell may hold line ends. A quote that never closes spoils its own line alone. */
function endOfRecord(lines: string[], first: number, delimiter: string): number {
  const isOpen = (line: string): boolean => line.includes('"') && line.split('"').length % 2 === 0;
  if (!isOpen(lines[first]) || !(delimiter + lines[first]).includes(`${delimiter}"`)) return first;
  const more = lines.slice(first + 1, first + MOST_LINES_IN_CELL).findIndex(isOpen) + 1;
  const closing = lines[first + more];
  const closes =
    (closing.trimEnd() + delimiter).includes(`"${delimiter}`) && !(delimiter + closing).includes(`${delimiter}"`);
  return more > 0 && (closes || closing.startsWith('"')) ? first + more : first;
}

/** Among spaces these are one cell: a quotation, a stage's name, a date with its time, a heading with its unit. */
const SPACED_CELL = new RegExp(
  [
    '"[^"]{0,500}"(?=\\s|$)',
    '(?:sleep )?(?:stage|stadium|stade|nrem) (?:[\\d?WR]|N\\d|REM|wake)(?=\\s|$)',
    'no stage|not scored|movement time|sleep stage|lights o\\w+',
    '(?:\\d{1,4}[./-]\\d\\d?[./-]\\d{2,4} (?=\\d\\d?:))?\\S+(?: [AP]M\\b| [[(]\\S{1,14}[\\])])?',
  ].join('|'),
  'gi',
);

function split(record: string, delimiter: string | null): string[] {
  if (!delimiter) return (record.match(SPACED_CELL) ?? []).map((cell) => cell.replace(/^"(.*)"$/, '$1'));
  if (!record.includes('"')) return record.split(delimiter);
  // A space before an opening quote would make the quote part of the text.
  const tight = record.replace(new RegExp(`(^|[${delimiter}]) +(?=")|("(?:[^"]|"")*")`, 'g'), '$1$2');
  const { data, errors } = Papa.parse<string[]>(tight, { delimiter, newline: '\r' });
  return errors.length > 0 ? record.split(delimiter) : data[0];
}
