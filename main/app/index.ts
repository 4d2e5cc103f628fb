import { app, nativeTheme } from 'electron';
import path from 'node:path';
import { openGateway } from './gateway.ts';
import { handlers } from './handlers/index.ts';
import { LocalStore } from './local-store.ts';
import { lockDown, servePages, WINDOW_URL } from './security.ts';
import { createWindow } from './window.ts';
import { Workspace } from './workspace.ts';

async function start(): Promise<void> {
  await app.whenReady();
  const store = new LocalStore(path.join(app.getPath('userData'), 'preferences.json'));
  nativeTheme.themeSource = store.values.preferences.theme;
  servePages(path.join(import.meta.dirname, '../renderer'));
  const workspace = new Workspace(createWindow(store), store);
  openGateway(workspace, handlers);
  await workspace.window.loadURL(WINDOW_URL);
}

lockDown();
void start();
