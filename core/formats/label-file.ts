import { InputError } from '../model/input-error.ts';
import type { ReadOptions } from '../model/read-options.ts';
import { toAnnotations, type Annotations } from './reading/annotations.ts';
import { bytesAt, startsWith, type ByteSource } from './reading/byte-source.ts';
import { choose } from './reading/choose.ts';
import { decodeFile } from './reading/decode.ts';
import type { Findings, ReadContext } from './reading/findings.ts';
import { refuseUnsupported } from './reading/unsupported-files.ts';
import { checkLimit } from './reading/limits.ts';
import { readBrainVisionMarkers } from './text/brainvision.ts';
import { readDomino } from './text/domino.ts';
import { readDreams } from './text/dreams.ts';
import { parseGrid, joinCells, withoutComments, type Row } from './text/grid.ts';
import { readLuna } from './text/luna.ts';
import { readTable } from './text/table.ts';
import type { Sheet } from './workbook.ts';

/** Any file of stages or events other than EDF+. The XML and Excel libraries load only when they are needed. */
export async function readLabelFile(source: ByteSource, options: ReadOptions): Promise<Annotations> {
  const warnings: string[] = [];
  const read = await readerFor(source.name, await decodeContent(source, warnings));
  const readWith = (context: ReadContext): Annotations => {
    const findings = read(context);
    const all = { ...findings, warnings: [...warnings, ...(findings.warnings ?? [])] };
    const annotations = toAnnotations(source.name, all, options);
    if (!findings.provisional) return annotations;
    return { ...annotations, settle: (recording) => readWith({ ...options, recording }) };
  };
  return readWith(options);
}

async function readerFor(file: string, content: string | Sheet[]): Promise<(options: ReadContext) => Findings> {
  if (!isXml(content)) return (options) => readGrid(file, chooseGrid(file, content, options), options);
  const { readXml } = await import('./xml/read-xml.ts');
  return (options) => readXml(file, content as string, options);
}

function isXml(content: string | Sheet[]): boolean {
  return typeof content === 'string' && /^\s*<[?!a-z]/i.test(content);
}

/** The rows of a file whose columns can be chosen. Null for XML, and for a program's own layout. */
export async function tableGridFrom(source: ByteSource, options: ReadOptions): Promise<Row[] | null> {
  const content = await decodeContent(source, []);
  const grid = isXml(content) ? [] : chooseGrid(source.name, content, options);
  return grid.length === 0 || readOwnLayout(source.name, grid, options) ? null : withVisbrainHeader(grid);
}

/** The rows of any text table or of a workbook's first sheet, without empty rows and comments. */
export async function rowsFrom(source: ByteSource): Promise<Row[]> {
  const content = await decodeContent(source, []);
  return withoutComments(typeof content === 'string' ? parseGrid(source.name, content) : (content.at(0)?.grid ?? []));
}

async function decodeContent(source: ByteSource, warnings: string[]): Promise<string | Sheet[]> {
  refuseUnsupported(source);
  const head = bytesAt(source, 0, 4096);
  const isZip = startsWith(head, 'PK\x03\x04');
  if (!isZip && !isText(head)) {
    throw new InputError({
      file: source.name,
      cause: 'This is not EDF or BDF, nor a text, XML or Excel file.',
      remedy: 'Export signals as EDF, and stages or labels as text.',
    });
  }
  checkLimit(source.name, 'labelFileBytes', source.size);
  const bytes = bytesAt(source, 0, source.size);
  if (isZip) return (await import('./workbook.ts')).readWorkbook(source.name, bytes);
  // Old programs pad with zeros, or end with the DOS end-of-file mark; joined files have a byte-order mark within.
  const text = decodeFile(bytes, warnings).replaceAll('\0', '').replaceAll('\x1a', '').replaceAll('\ufeff', '');
  return text.normalize().replace(/[\xa0\u202f]/g, ' ');
}

function isText(head: Uint8Array): boolean {
  const text = decodeFile(head).replace(/\0+$/, '');
  return text !== '' && (text.match(/[^\P{Cc}\t\n\r\f\x80-\x9f]/gu)?.length ?? 0) <= 1 + text.length / 50;
}

function readGrid(file: string, grid: Row[], options: ReadContext): Findings {
  if (grid.length === 0)
    throw new InputError({ file, cause: 'The file is empty but for blanks.', remedy: 'Copy or export it again.' });
  return readOwnLayout(file, grid, options) ?? readTable(file, withVisbrainHeader(grid), options);
}

function readOwnLayout(file: string, grid: Row[], options: ReadContext): Findings | null {
  return (
    readDreams(file, grid) ??
    readDomino(file, grid, options) ??
    readBrainVisionMarkers(file, grid, options) ??
    readLuna(file, grid, options)
  );
}

/** A workbook's sheets of notes are passed over. Among the rest the user chooses, as among scorers. */
function chooseGrid(file: string, content: string | Sheet[], options: ReadContext): Row[] {
  if (typeof content === 'string') return parseGrid(file, content);
  const readable = content.filter(({ grid }) => {
    try {
      return content.length > 1 && readGrid(file, grid, options).entries.length > 0;
    } catch (error) {
      if (error instanceof InputError) return error.question !== undefined;
      throw error;
    }
  });
  if (readable.length === 0) return content.at(0)?.grid ?? [];
  const names = readable.map((sheet) => sheet.name);
  const preview = readable.map(({ name, grid }) => `${name}: ${joinCells(grid[0]).slice(0, 100)}`);
  return readable[choose(file, { option: 'rater', noun: 'sheet', names, preview }, options)].grid;
}

/** Visbrain's hypnogram lists the time at which each stage ends, under the heading "Duration" or none. */
function withVisbrainHeader(grid: Row[]): Row[] {
  if (!/^\*Duration_sec$/i.test(grid[0].cells[0])) return grid;
  const rows = grid.filter(({ cells }) => !/^(?:\*|stage$)/i.test(cells[0]));
  return [{ line: grid[0].line, cells: ['stage', 'end'] }, ...rows];
}
