import Papa from 'papaparse';
import { commonest } from '../commonest.ts';
import { parseDecimal } from '../numbers.ts';
import { stageNamed } from '../stage-names.ts';

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_LINES = 400;
const MOST_LINES_IN_CELL = 50;

/** Each line's cells, at its own index. Lines that start with # stay whole; those inside a quoted cell leave holes. */
export function splitLines(lines: string[]): string[][] {
  const declared = /^"?sep=([\t;,|])"?$/i.exec(lines[0])?.[1];
  const delimiter = declared ?? delimiterOf(lines.filter((line) => /^\s*[^#\s]/.test(line)));
  const rows: string[][] = [];
  for (let i = declared ? 1 : 0; i < lines.length; i++) {
    const last = delimiter ? endOfRecord(lines, i, delimiter) : i;
    const record = last === i ? lines[i] : lines.slice(i, last + 1).join('\n');
    rows[i] = record.trimStart().startsWith('#') ? [record] : split(record, delimiter);
    i = last;
  }
  return rows;
}

/** The first delimiter that most lines have. Null stands for spaces. */
function delimiterOf(lines: string[]): string | null {
  // The end of the file is taken, since its start may be a long preamble.
  const sample = lines.slice(-SAMPLE_LINES);
  const most = (test: (line: string) => boolean): boolean => sample.filter(test).length >= sample.length / 2;
  const found = DELIMITERS.find((delimiter) => {
    if (delimiter === ',' && most(isSpacedNumbers)) return false;
    const widthOf = (line: string): number => (line.includes(delimiter) ? split(line, delimiter).length : 1);
    const last = commonest(sample.slice(-3).map(widthOf));
    return (last.value > 1 && last.count > 1) || most((line) => widthOf(line) > 1);
  });
  return found ?? (most((line) => stageNamed(line) !== undefined) ? '\t' : null);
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
