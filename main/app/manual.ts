import { BrowserWindow, nativeTheme } from 'electron';
import { MANUAL_URL } from './security.ts';

let manual: BrowserWindow | null = null;

/** In a window of its own, so that it can be read beside the work. That window has no way to reach the project. */
export async function showManual(): Promise<void> {
  if (manual) {
    if (manual.isMinimized()) manual.restore();
    manual.focus();
    return;
  }
  manual = new BrowserWindow({
    width: 1100,
    height: 720,
    title: 'Spindlescope manual',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#111419' : '#ffffff',
    webPreferences: { sandbox: true, contextIsolation: true, spellcheck: false },
  });
  manual.removeMenu();
  manual.on('closed', () => (manual = null));
  const { webContents } = manual;
  webContents.on('before-input-event', (_event, { type, key, alt }) => {
    if (type === 'keyDown' && alt && key === 'ArrowLeft') webContents.navigationHistory.goBack();
  });
  await manual.loadURL(`${MANUAL_URL}first-night.html`);
}
