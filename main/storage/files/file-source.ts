import { closeSync, openSync, readdirSync, readSync, statSync } from 'node:fs';
import path from 'node:path';
import type { ByteSource } from '../../../core/formats/reading/byte-source.ts';
import { refuseUnsupportedFolder } from '../../../core/formats/reading/unsupported-files.ts';
import { InputError } from '../../../core/model/input-error.ts';
import { explained } from './file-errors.ts';

interface FileSource extends ByteSource {
  close(): void;
}

export function openFile(file: string): FileSource {
  const name = path.basename(file);
  const stats = explained(file, 'read', () => statSync(file));
  if (stats.isDirectory()) {
    refuseUnsupportedFolder(file);
    throw new InputError({ file, cause: 'This is a folder, not a file.', remedy: 'Choose a file in it.' });
  }
  if (!stats.isFile()) {
    throw new InputError({
      file,
      cause: 'This is a pipe or a device, not a file.',
      remedy: 'Save it to a file first.',
    });
  }
  let descriptor: number | null = explained(file, 'read', () => openSync(file, 'r'));
  const read = (target: Uint8Array, position: number): void => {
    const open = descriptor;
    if (open === null) throw new Error(`${name} is closed.`);
    for (let done = 0; done < target.length;) {
      const count = explained(file, 'read', () => readSync(open, target, done, target.length - done, position + done));
      if (count === 0)
        throw new InputError({ file, cause: 'The file shrank while it was read.', remedy: 'Open it again.' });
      done += count;
    }
  };
  const siblings: FileSource[] = [];
  const sibling = (wanted: string): FileSource | null => {
    const found = findSibling(path.dirname(file), wanted);
    return found === null ? null : siblings[siblings.push(openFile(found)) - 1];
  };
  const close = (): void => {
    for (const other of siblings.splice(0)) other.close();
    if (descriptor !== null) closeSync(descriptor);
    descriptor = null;
  };
  return { name, size: stats.size, read, sibling, close };
}

/** The name comes from another file, so it cannot lead out of the folder. One written on Windows may differ in case. */
function findSibling(folder: string, name: string): string | null {
  try {
    const names = readdirSync(folder);
    const loosely = (text: string): string => text.normalize().toLowerCase();
    const found = names.find((one) => one === name) ?? names.find((one) => loosely(one) === loosely(name));
    return found === undefined ? null : path.join(folder, found);
  } catch {
    return null;
  }
}

export function withFile<T>(file: string, work: (source: ByteSource) => T): T {
  const source = openFile(file);
  try {
    return work(source);
  } finally {
    source.close();
  }
}
