import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { existsSync } from 'node:fs';
import path from 'node:path';

/** The system's own dialogs: the only way, besides a drop, in which a path reaches the application. */
export class Dialogs {
  readonly #window: BrowserWindow;

  constructor(window: BrowserWindow) {
    this.#window = window;
  }

  /** Empty if the user cancels. */
  async open(options: { title: string; filters?: FileFilter[]; many?: boolean }): Promise<string[]> {
    const { title, filters, many } = options;
    const answer = await dialog.showOpenDialog(this.#window, {
      title,
      filters,
      properties: many ? ['openFile', 'multiSelections'] : ['openFile'],
    });
    return answer.canceled ? [] : answer.filePaths;
  }

  async folder(title: string): Promise<string | null> {
    const answer = await dialog.showOpenDialog(this.#window, {
      title,
      properties: ['openDirectory', 'createDirectory'],
    });
    return answer.canceled ? null : answer.filePaths[0];
  }

  /** `defaultPath` is a name or a whole path; the answer has its extension. `kind` names that type of file. */
  async save(options: { title: string; defaultPath: string; kind: string }): Promise<string | null> {
    const { title, defaultPath, kind } = options;
    const extension = path.extname(defaultPath);
    const { canceled, filePath } = await dialog.showSaveDialog(this.#window, {
      title,
      defaultPath,
      filters: [{ name: kind, extensions: [extension.slice(1)] }],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    if (canceled || !filePath) return null;
    if (filePath.toLowerCase().endsWith(extension.toLowerCase())) return filePath;
    // Linux adds no extension, so its dialog has not asked about the file that is really meant.
    const file = filePath + extension;
    const question = { message: `${path.basename(file)} already exists.`, detail: 'Replace it?', action: 'Replace' };
    return !existsSync(file) || (await this.confirm(question)) ? file : null;
  }

  async confirm({ message, detail, action }: { message: string; detail: string; action: string }): Promise<boolean> {
    const { response } = await dialog.showMessageBox(this.#window, {
      type: 'warning',
      message,
      detail,
      buttons: [action, 'Cancel'],
      defaultId: 1,
      cancelId: 1,
      noLink: true,
    });
    return response === 0;
  }
}
