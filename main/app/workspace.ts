import type { BrowserWindow } from 'electron';
import type { Notices } from '../../core/contract/index.ts';
import type { AppState } from '../../core/contract/project.ts';
import { WIRES } from '../../core/contract/wires.ts';
import { VERSION } from '../../core/version.ts';
import { ChosenFiles } from './chosen-files.ts';
import { Dialogs } from './dialogs.ts';
import type { LocalStore } from './local-store.ts';

/** The window and all that its requests work on. */
export class Workspace {
  readonly window: BrowserWindow;
  readonly store: LocalStore;
  readonly dialogs: Dialogs;
  readonly files = new ChosenFiles();

  constructor(window: BrowserWindow, store: LocalStore) {
    this.window = window;
    this.store = store;
    this.dialogs = new Dialogs(window);
  }

  notify<N extends keyof Notices>(notice: N, value: Notices[N]): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(WIRES.notice + notice, value);
  }

  state(): AppState {
    const { preferences, recent } = this.store.values;
    return { version: VERSION, preferences, project: null, recent: recent.map((file) => this.files.add(file)) };
  }
}
