import { BrowserWindow, nativeTheme, screen } from 'electron';
import path from 'node:path';
import type { LocalStore, WindowBounds } from './local-store.ts';

/** What a 1366 × 768 screen leaves beside its task bar, with room to spare. */
const MINIMUM = { minWidth: 1100, minHeight: 640 };
const PREFERRED = { width: 1440, height: 900 };

export function createWindow(store: LocalStore): BrowserWindow {
  const { maximized, ...bounds } = usableBounds(store.values.bounds);
  const window = new BrowserWindow({
    ...bounds,
    ...MINIMUM,
    title: 'Spindlescope',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#111419' : '#f4f5f7',
    webPreferences: {
      preload: path.join(import.meta.dirname, '../preload/index.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (maximized) window.maximize();
  window.on('close', () => store.update({ bounds: { ...window.getNormalBounds(), maximized: window.isMaximized() } }));
  return window;
}

/** The saved bounds, unless they lie on a screen that has gone. */
function usableBounds(saved: WindowBounds | null): Partial<WindowBounds> {
  const area = (saved ? screen.getDisplayMatching(saved) : screen.getPrimaryDisplay()).workArea;
  const { width, height } = saved ?? PREFERRED;
  const size = { width: Math.min(width, area.width), height: Math.min(height, area.height) };
  if (!saved) return size;
  const x = Math.max(area.x, Math.min(saved.x, area.x + area.width - size.width));
  const y = Math.max(area.y, Math.min(saved.y, area.y + area.height - size.height));
  return { ...saved, ...size, x, y };
}
