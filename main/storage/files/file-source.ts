import { closeSync, openSync, readSync, statSync } from 'node:fs';
import path from 'node:path';
import type { ByteSource } from '../../../core/formats/reading/byte-source.ts';
import { InputError } from '../../../core/model/input-error.ts';
import { explained } from './file-errors.ts';

interface FileSource extends ByteSource {
  close(): void;
}

export function openFile(file: string): FileSource {
  const name = path.basename(file);
  const stats = explained(file, 'read', () => statSync(file));
  if (stats.isDirectory()) {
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
  const close = (): void => {
    if (descriptor !== null) closeSync(descriptor);
    descriptor = null;
  };
  return { name, size: stats.size, read, close };
}

export function withFile<T>(file: string, work: (source: ByteSource) => T): T {
  const source = openFile(file);
  try {
    return work(source);
  } finally {
    source.close();
  }
}
