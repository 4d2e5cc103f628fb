import { dialog, Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../../core/contract/index.ts';
import { VERSION } from '../../core/version.ts';
import { showManual } from './manual.ts';
import { chooseProject, newProject, saveCopy, openWithCare } from './project-actions.ts';
import type { Workspace } from './workspace.ts';

// Plain keys, and Ctrl with +, - and 0, belong to the review screen: no item may take them.

const MAC = process.platform === 'darwin';
const SEPARATOR: Item = { type: 'separator' };

/** Sets the menu, and keeps it in step with the project. */
export function installMenu(workspace: Workspace): void {
  const update = (): void => {
    const menus = [fileMenu(workspace), editMenu(workspace), viewMenu(workspace), helpMenu(workspace)];
    Menu.setApplicationMenu(Menu.buildFromTemplate(MAC ? withMacMenus(menus) : menus));
  };
  workspace.on('project', update);
  update();
}

function withMacMenus(menus: Item[]): Item[] {
  return [{ role: 'appMenu' }, ...menus.toSpliced(-1, 0, { role: 'windowMenu' })];
}

function fileMenu(workspace: Workspace): Item {
  const enabled = workspace.currentOrNull !== null;
  const own = isOwnProject(workspace);
  const doing = (action: (workspace: Workspace) => Promise<unknown>) => () => workspace.attempt(action(workspace));
  const submenu: Item[] = [
    { label: '&New project…', accelerator: 'CmdOrCtrl+N', click: doing(newProject) },
    { label: '&Open project…', accelerator: 'CmdOrCtrl+O', click: doing(chooseProject) },
    recentMenu(workspace),
    command(workspace, 'openSample', { label: 'Open the sa&mple' }),
    SEPARATOR,
    command(workspace, 'importFiles', { label: '&Import files…', accelerator: 'CmdOrCtrl+I', enabled: own }),
    command(workspace, 'importFolder', { label: 'Import a &folder…', accelerator: 'CmdOrCtrl+Shift+I', enabled: own }),
    command(workspace, 'detect', { label: '&Detect spindles…', accelerator: 'CmdOrCtrl+D', enabled: own }),
    SEPARATOR,
    { label: '&Save a copy…', accelerator: 'CmdOrCtrl+Shift+S', enabled, click: doing(saveCopy) },
    command(workspace, 'backups', { label: '&Backups and checks…', enabled: own }),
    command(workspace, 'rescue', { label: 'Resc&ue a project…' }),
    command(workspace, 'bin', { label: 'Bin…', enabled: own }),
    command(workspace, 'log', { label: 'Project &log…', enabled: own }),
    SEPARATOR,
    { label: '&Close project', accelerator: 'CmdOrCtrl+Shift+W', enabled, click: doing(() => workspace.close()) },
    SEPARATOR,
    command(workspace, 'settings', { label: 'Se&ttings…', accelerator: 'CmdOrCtrl+,' }),
  ];
  return { label: '&File', submenu: MAC ? submenu : [...submenu, SEPARATOR, { role: 'quit' }] };
}

function recentMenu(workspace: Workspace): Item {
  const projects = workspace.store.values.recent.map((file) => ({
    // A single & would mark the next letter as the item's key.
    label: file.replaceAll('&', '&&'),
    click: () => workspace.attempt(openWithCare(workspace, file)),
  }));
  const clear = { label: 'Clear this list', click: () => workspace.clearRecent() };
  return { label: 'Open &recent', enabled: projects.length > 0, submenu: [...projects, SEPARATOR, clear] };
}

function editMenu(workspace: Workspace): Item {
  // The window handles these keys itself, so the menu only shows them.
  const step = (kind: 'undo' | 'redo', label: string, accelerator: string): Item => ({
    label,
    accelerator,
    registerAccelerator: false,
    click: () => workspace.attempt(takeStep(workspace, kind)),
  });
  const steps = [step('undo', '&Undo', 'CmdOrCtrl+Z'), step('redo', '&Redo', 'CmdOrCtrl+Shift+Z')];
  const clipboard = (['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role }));
  return { label: '&Edit', submenu: [...steps, SEPARATOR, ...clipboard] };
}

/** In a text field it is the typing that is undone, and elsewhere the last edit to the study. */
async function takeStep(workspace: Workspace, kind: 'undo' | 'redo'): Promise<void> {
  const { webContents } = workspace.window;
  if (await webContents.executeJavaScript("document.activeElement?.matches(':read-write')")) webContents[kind]();
  else workspace.notify('menu', kind);
}

function viewMenu(workspace: Workspace): Item {
  const enabled = isOwnProject(workspace);
  const screens: [MenuCommand, string][] = [
    ['showStudies', '&Studies'],
    ['showReview', '&Review'],
    ['showComparison', '&Compare'],
    ['showReport', 'Re&port'],
    ['showCohort', 'C&ohort'],
    ['showPatients', 'P&atients'],
  ];
  const items = screens.map(([name, label], index) =>
    command(workspace, name, { label, accelerator: `CmdOrCtrl+${index + 1}`, enabled }),
  );
  return { label: '&View', submenu: [...items, SEPARATOR, { role: 'togglefullscreen' }] };
}

function helpMenu(workspace: Workspace): Item {
  const about = (): Promise<unknown> =>
    dialog.showMessageBox(workspace.window, {
      title: 'About Spindlescope',
      message: `Spindlescope ${VERSION}`,
      detail:
        'An aid to the review of sleep spindles, not a diagnosis.\nIt works offline: no data leaves this computer.',
    });
  const submenu = [
    { label: '&Manual', click: () => workspace.attempt(showManual()) },
    command(workspace, 'showKeys', { label: '&Keyboard shortcuts', accelerator: 'F1' }),
    { label: '&About Spindlescope', click: () => workspace.attempt(about()) },
  ];
  return { label: '&Help', role: 'help', submenu };
}

/** A project is open, and is not one that was sent only to be scored. */
function isOwnProject(workspace: Workspace): boolean {
  return workspace.state().project?.sentForScoring === false;
}

/** An item whose work is the window's. */
function command(workspace: Workspace, name: MenuCommand, item: Item): Item {
  return { ...item, click: () => workspace.notify('menu', name) };
}
