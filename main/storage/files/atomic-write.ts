import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { explained, isHeldOpen } from './file-errors.ts';
import { checkReplaceable } from './protected-files.ts';
import { retryWhileLocked, renameWithRetry, removeIfPossible } from './retry-locked-file.ts';

export type Contents = string | Uint8Array | Iterable<Uint8Array>;

/** The file appears whole or not at all, and an earlier one stays until then. Missing folders are made. */
export function writeAtomically(file: string, contents: Contents, mayReplace?: 'recording'): void {
  explained(file, 'written', () => {
    checkReplaceable(file, mayReplace);
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    // A pipe or a device, such as /dev/stdout, must be written to and never replaced.
    if (existing && !existing.isFile()) return write(file, contents, false);
    const target = existing ? fs.realpathSync(file) : file;
    staged(path.dirname(target), (temporary) => {
      write(temporary, contents, true);
      if (existing) fs.chmodSync(temporary, existing.mode);
      renameWithRetry(temporary, target);
    });
  });
}

/**
 * A new folder appears with all its files or not at all. In one that exists, all the files are replaced and the
 * `renames` made, or nothing is; its other files stay. The last file is replaced last, and is never absent.
 */
export function writeFolderAtomically(
  folder: string,
  files: Record<string, Contents>,
  renames: Record<string, string> = {},
): void {
  explained(folder, 'written', () => {
    const exists = fs.existsSync(folder);
    for (const name of Object.keys(files)) checkReplaceable(path.join(folder, name));
    staged(exists ? folder : path.dirname(folder), (temporary) => {
      fs.mkdirSync(temporary);
      for (const [name, contents] of Object.entries(files)) write(path.join(temporary, name), contents, true);
      if (!exists) return renameWithRetry(temporary, folder);
      const [names, place] = [Object.keys(files), (name: string): string => path.join(folder, name)];
      // The earlier files leave first. That finds any that is locked, and not even a kill can then mix old with new.
      const earlier = names
        .slice(0, -1)
        .filter((name) => fs.statSync(place(name), { throwIfNoEntry: false })?.isFile());
      moveAllOrNone([
        ...earlier.map((name) => ({
          file: place(name),
          from: place(name),
          to: path.join(temporary, `${name}.earlier`),
        })),
        ...Object.entries(renames).map(([name, to]) => ({ file: place(name), from: place(name), to: place(to) })),
        ...names.map((name) => ({ file: place(name), from: path.join(temporary, name), to: place(name) })),
      ]);
    });
  });
}

/** `file` is the one to name if the move fails. */
function moveAllOrNone(moves: { file: string; from: string; to: string }[]): void {
  moves.forEach(({ file, from, to }, done) => {
    try {
      explained(file, 'written', () => renameWithRetry(from, to));
    } catch (error) {
      for (const made of moves.slice(0, done).reverse()) renameWithRetry(made.to, made.from);
      throw error;
    }
  });
}

/** The temporary name lies beside the target, since a rename is atomic only within one disk. */
function staged(folder: string, work: (temporary: string) => void): void {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) fs.mkdirSync(folder, { recursive: true });
  const temporary = path.join(folder, `.spindlescope-${randomBytes(6).toString('hex')}.part`);
  try {
    work(temporary);
  } finally {
    removeIfPossible(temporary);
  }
}

function write(file: string, contents: Contents, flush: boolean): void {
  const descriptor = retryWhileLocked(() => fs.openSync(file, 'w'), isHeldOpen);
  try {
    const pieces = typeof contents === 'string' || contents instanceof Uint8Array ? [contents] : contents;
    for (const piece of pieces) fs.writeFileSync(descriptor, piece);
    if (flush) fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
