import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../../core/model/input-error.ts';
import { explainFileError } from './file-errors.ts';

/** Hidden files, the systems' own litter, and projects with the files that lie beside them while they are open. */
const PASSED_OVER = /^\.|^~\$|^(thumbs\.db|desktop\.ini|__MACOSX)$|\.spindlescope(-[\w-]+)?$/i;
const byName = new Intl.Collator('en', { numeric: true }).compare;

/** Replaces each folder by the files in it and below it, in order of name. Any other path stays as it is. */
export async function expandFolders(paths: readonly string[], mostFiles = Infinity): Promise<string[]> {
  const found: string[] = [];
  for (const entry of paths) {
    const isFolder = (await stat(entry).catch(() => null))?.isDirectory();
    for await (const file of isFolder ? filesIn(entry) : [entry]) {
      if (found.push(file) <= mostFiles) continue;
      const cause = `There are more than ${mostFiles} files.`;
      throw new InputError({ file: entry, cause, remedy: 'Choose fewer at a time.' });
    }
  }
  return found;
}

/** Follows links to files but not to folders, which could lead in a circle. */
async function* filesIn(folder: string): AsyncGenerator<string> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    throw explainFileError(error, folder, 'read');
  });
  for (const entry of entries.filter(({ name }) => !PASSED_OVER.test(name)).sort((a, b) => byName(a.name, b.name))) {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) yield* filesIn(file);
    else if (entry.isFile() || (await stat(file).catch(() => null))?.isFile()) yield file;
  }
}
