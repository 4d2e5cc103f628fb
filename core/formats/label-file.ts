import { InputError } from '../model/input-error.ts';
import type { ReadOptions } from '../model/read-options.ts';
import { toAnnotations, type Annotations, type Findings } from './annotations.ts';
import { bytesAt, startsWith, type ByteSource } from './byte-source.ts';
import { decodeFile } from './decode.ts';
import { checkLimit } from './limits.ts';
import { readDomino } from './text/domino.ts';
import { readDreams } from './text/dreams.ts';
import { gridOf, type Row } from './text/grid.ts';
import { readLuna } from './text/luna.ts';
import { readTable } from './text/table.ts';

/** Any file of stages or events other than EDF+. */
export async function readLabelFile(source: ByteSource, options: ReadOptions): Promise<Annotations> {
  const file = source.name;
  const text = textOfFile(source);
  return toAnnotations(file, readGrid(file, gridOf(file, text), options), options);
}

function readGrid(file: string, grid: Row[], options: ReadOptions): Findings {
  if (grid.length === 0)
    throw new InputError({ file, cause: 'The file is empty but for blanks.', remedy: 'Copy or export it again.' });
  return (
    readDreams(file, grid) ??
    readDomino(file, grid, options) ??
    readLuna(file, grid, options) ??
    readTable(file, grid, options)
  );
}

function textOfFile(source: ByteSource): string {
  const head = decodeFile(bytesAt(source, 0, 4096));
  if (
    (head.replace(/\0+$/, '').match(/[^\P{Cc}\t\n\r\f]/gu)?.length ?? 0) > head.length / 50 ||
    startsWith(bytesAt(source, 0, 4), '\0\0\0\0')
  ) {
    throw new InputError({
      file: source.name,
      cause: 'This is not EDF or BDF, nor a text, XML or Excel file.',
      remedy: 'Export signals as EDF, and stages or labels as text.',
    });
  }
  checkLimit(source.name, 'labelFileBytes', source.size);
  // Old programs pad with zeros, or end with the DOS end-of-file mark; joined files have a byte-order mark within.
  return decodeFile(bytesAt(source, 0, source.size))
    .replaceAll('\0', '')
    .replaceAll('\x1a', '')
    .replaceAll('\ufeff', '');
}
