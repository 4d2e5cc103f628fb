import { app, nativeTheme, powerMonitor } from 'electron';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { PROJECT_EXTENSION } from '../storage/project/file/identity.ts';
import { findCommandArguments, runAsCommand } from './command.ts';
import { openGateway } from './gateway.ts';
import { handlers } from './handlers/index.ts';
import { LocalStore } from './local-store.ts';
import { installMenu } from './menu.ts';
import { openWithCare } from './project-actions.ts';
import { lockDown, servePages, WINDOW_URL } from './security.ts';
import { createWindow } from './window.ts';
import { Workspace } from './workspace.ts';

async function start(): Promise<void> {
  let requested = projectAmong(process.argv, process.cwd());
  let openRequested = (file: string): void => void (requested = file);
  // macOS names the file in an event, which may come before the application is ready.
  app.on('open-file', (event, file) => {
    event.preventDefault();
    openRequested(file);
  });
  await app.whenReady();

  const store = new LocalStore(path.join(app.getPath('userData'), 'preferences.json'));
  nativeTheme.themeSource = store.values.preferences.theme;
  servePages({
    window: path.join(import.meta.dirname, '../renderer'),
    manual: path.join(import.meta.dirname, 'manual'),
  });
  const workspace = new Workspace(createWindow(store), store);
  openGateway(workspace, handlers);
  installMenu(workspace);
  closeSafely(workspace);

  openRequested = (file) => workspace.attempt(openWithCare(workspace, file));
  app.on('second-instance', (_event, argv, folder) => {
    if (workspace.window.isMinimized()) workspace.window.restore();
    workspace.window.focus();
    const file = projectAmong(argv, folder);
    if (file) openRequested(file);
  });
  // On a shared computer, the person of the night before may have left the application open.
  workspace.window.on('focus', () => workspace.askWhoIfDue());
  const first = requested ?? store.values.lastProject;
  if (first) openRequested(first);
  await workspace.window.loadURL(WINDOW_URL);
}

function projectAmong(argv: string[], folder: string): string | undefined {
  const file = argv.findLast((argument) => argument.toLowerCase().endsWith(PROJECT_EXTENSION) && argument[0] !== '-');
  // A Linux desktop may name the file by its URL.
  return file?.startsWith('file://') ? fileURLToPath(file) : file && path.resolve(folder, file);
}

/** Every way of quitting closes the window, which stays until the project has been closed. */
function closeSafely(workspace: Workspace): void {
  const { window } = workspace;
  let asking = false;
  const shutDown = async (): Promise<void> => {
    asking = true;
    if (await workspace.shutDown().finally(() => (asking = false))) window.destroy();
  };
  window.on('close', (event) => {
    event.preventDefault();
    if (!asking) workspace.attempt(shutDown());
  });
  // Windows closes no window on a restart or on signing out, and a laptop may not wake from its sleep.
  window.on('session-end', () => workspace.secureAtOnce());
  powerMonitor.on('shutdown', () => workspace.secureAtOnce());
  powerMonitor.on('suspend', () => workspace.secureAtOnce());
  window.on('closed', () => app.quit());
  // All that the window showed as saved is in the project, so it can start afresh.
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason !== 'clean-exit' && reason !== 'launch-failed') window.reload();
  });
}

const commandArguments = findCommandArguments();
if (commandArguments) {
  runAsCommand(commandArguments);
} else if (app.requestSingleInstanceLock()) {
  lockDown();
  void start();
} else {
  app.quit();
}
