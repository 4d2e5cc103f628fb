import { closeSync, fsyncSync, openSync } from 'node:fs';
import { retryWhileLocked, removeWithRetry, renameWithRetry, removeIfPossible } from '../../files/retry-locked-file.ts';
import { abandonImports, eraseDiscarded } from '../erase.ts';
import { explainFault } from './faults.ts';
import { checkPathLength } from './identity.ts';
import { Project } from '../project.ts';
import { sqlitePath } from './sqlite.ts';

const SIDE_FILES = ['-journal', '-wal', '-shm'];

/** Has `build` make a database under another name, which takes the place of `file` only once it is whole. */
export async function placeDatabase(file: string, build: (draft: string) => unknown): Promise<void> {
  checkPathLength(file);
  const draft = `${file}-draft`;
  const drafts = ['', ...SIDE_FILES].map((end) => draft + end);
  try {
    drafts.forEach(removeWithRetry);
    await build(draft);
    flush(draft);
    // SQLite would apply the log of a crashed namesake to the new file.
    for (const end of SIDE_FILES) removeWithRetry(file + end);
    renameWithRetry(draft, file);
  } catch (error) {
    throw explainFault(file, error);
  } finally {
    drafts.forEach(removeIfPossible);
  }
}

function flush(file: string): void {
  const handle = retryWhileLocked(() => openSync(file, 'r+'));
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}

/** Copies the project as it is at one moment, while others go on writing to it. */
export function copyInto(project: Project, draft: string): void {
  project.run('VACUUM INTO ?', sqlitePath(draft));
}

/** A copy to pass on: it holds nothing of an import or a deletion that was under way. */
export async function copyFinished(project: Project, draft: string): Promise<void> {
  copyInto(project, draft);
  const copy = new Project(draft, 'write');
  try {
    await abandonImports(copy);
    await eraseDiscarded(copy);
  } finally {
    copy.close();
  }
}
