import { randomUUID } from 'node:crypto';
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import type { ChosenFile } from '../../core/contract/project.ts';
import { InputError } from '../../core/model/input-error.ts';
import { explainFileError } from '../files/file-errors.ts';

const MOST_FILES = 10_000;
/** Hidden files, the systems' own litter, and projects with the files that lie beside them while they are open. */
const NOT_FOR_IMPORT = /^\.|^~\$|^(thumbs\.db|desktop\.ini|__MACOSX)$|\.spindlescope(-[\w-]+)?$/i;
const byName = new Intl.Collator('en', { numeric: true }).compare;

/** The paths that the user has chosen in this run. The window knows each only by its token. */
export class ChosenFiles {
  readonly #tokens = new Map<string, string>();
  readonly #paths = new Map<string, string>();

  add(file: string): ChosenFile {
    const token = this.#tokens.get(file) ?? randomUUID();
    this.#tokens.set(file, token);
    this.#paths.set(token, file);
    return { token, name: path.basename(file), folder: path.dirname(file) };
  }

  /** A folder stands for the files in it and below it. */
  async addAll(chosen: string[]): Promise<ChosenFile[]> {
    const found: string[] = [];
    for (const entry of chosen) {
      const stats = await stat(entry).catch(() => null);
      if (stats?.isDirectory()) await collect(entry, found);
      else found.push(entry);
    }
    return found.map((file) => this.add(file));
  }

  pathOf(token: string): string {
    const file = this.#paths.get(token);
    if (file) return file;
    throw new InputError({ cause: 'That file was not chosen.', remedy: 'Choose it in a dialog, or drop it here.' });
  }
}

/** Follows links to files but not to folders, which could lead in a circle. */
async function collect(folder: string, found: string[]): Promise<void> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    throw explainFileError(error, folder, 'read');
  });
  for (const entry of entries.filter(({ name }) => !NOT_FOR_IMPORT.test(name)).sort((a, b) => byName(a.name, b.name))) {
    const file = path.join(folder, entry.name);
    if (entry.isDirectory()) await collect(file, found);
    else if (entry.isFile() || (await stat(file).catch(() => null))?.isFile()) found.push(file);
    if (found.length > MOST_FILES) {
      throw new InputError({
        cause: `The folder holds more than ${MOST_FILES} files.`,
        remedy: 'Choose a folder within it.',
      });
    }
  }
}
