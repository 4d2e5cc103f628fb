import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { explained } from './file-errors.ts';

export type Contents = string | Uint8Array | Iterable<Uint8Array>;

/** The file appears whole or not at all, and an earlier one stays until then. Missing folders are made. */
export function writeWhole(file: string, contents: Contents): void {
  explained(file, 'written', () => {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    // A pipe or a device, such as /dev/stdout, must be written to and never replaced.
    if (existing && !existing.isFile()) return write(file, contents, false);
    const target = existing ? fs.realpathSync(file) : file;
    staged(path.dirname(target), (temporary) => {
      write(temporary, contents, true);
      if (existing) fs.chmodSync(temporary, existing.mode);
      fs.renameSync(temporary, target);
    });
  });
}

/**
 * A new folder appears with all its files or not at all. In one that exists, nothing is replaced until every file is
 * on disk; they then move in in the order given, and its other files stay.
 */
export function writeFolderWhole(folder: string, files: Record<string, Contents>): void {
  explained(folder, 'written', () => {
    const exists = fs.existsSync(folder);
    staged(exists ? folder : path.dirname(folder), (temporary) => {
      fs.mkdirSync(temporary);
      for (const [name, contents] of Object.entries(files)) write(path.join(temporary, name), contents, true);
      if (!exists) return fs.renameSync(temporary, folder);
      for (const name of Object.keys(files)) fs.renameSync(path.join(temporary, name), path.join(folder, name));
    });
  });
}

/** The temporary name lies beside the target, since a rename is atomic only within one disk. */
function staged(folder: string, work: (temporary: string) => void): void {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) fs.mkdirSync(folder, { recursive: true });
  const temporary = path.join(folder, `.spindlescope-${randomBytes(6).toString('hex')}.part`);
  try {
    work(temporary);
  } finally {
    fs.rmSync(temporary, { recursive: true, force: true });
  }
}

function write(file: string, contents: Contents, flush: boolean): void {
  const descriptor = fs.openSync(file, 'w');
  try {
    const pieces = typeof contents === 'string' || contents instanceof Uint8Array ? [contents] : contents;
    for (const piece of pieces) fs.writeFileSync(descriptor, piece);
    if (flush) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
