import { closeSync, fsyncSync, openSync } from 'node:fs';
import { retryWhileLocked, removeWithRetry, renameWithRetry, removeIfPossible } from '../../files/retry-locked-file.ts';
import { checkReplaceable } from '../../files/protected-files.ts';
import { explainFault } from './faults.ts';
import { checkPathLength } from './identity.ts';

const SIDE_FILES = ['-journal', '-wal', '-shm'];

/** Has `build` make a database under another name, which takes the place of `file` only once it is whole. */
export async function placeDatabase(file: string, build: (draft: string) => unknown): Promise<void> {
  checkPathLength(file);
  checkReplaceable(file, 'project');
  const draft = `${file}-draft`;
  try {
    listDrafts(file).forEach(removeWithRetry);
    await build(draft);
    flush(draft);
    // SQLite would apply the log of a crashed namesake to the new file.
    for (const end of SIDE_FILES) removeWithRetry(file + end);
    renameWithRetry(draft, file);
  } catch (error) {
    throw explainFault(file, error);
  } finally {
    removeDrafts(file);
  }
}

/** Also for after a process was killed while it made `file`. */
export function removeDrafts(file: string): void {
  listDrafts(file).forEach(removeIfPossible);
}

function listDrafts(file: string): string[] {
  return ['', ...SIDE_FILES].map((end) => `${file}-draft${end}`);
}

function flush(file: string): void {
  const handle = retryWhileLocked(() => openSync(file, 'r+'));
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}
