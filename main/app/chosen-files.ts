import { randomUUID } from 'node:crypto';
import path from 'node:path';
import type { ChosenFile } from '../../core/contract/project.ts';
import { InputError } from '../../core/model/input-error.ts';
import { expandFolders } from '../storage/files/folders.ts';

const MOST_FILES = 10_000;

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
    return (await expandFolders(chosen, MOST_FILES)).map((file) => this.add(file));
  }

  pathOf(token: string): string {
    const file = this.#paths.get(token);
    if (file) return file;
    throw new InputError({ cause: 'That file was not chosen.', remedy: 'Choose it in a dialog, or drop it here.' });
  }
}
