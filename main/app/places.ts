import { app } from 'electron';
import { existsSync } from 'node:fs';
import { findSharedPlace } from '../storage/files/location.ts';

/** Where a dialog starts when it has nothing to remember. */
export function usualFolder(): string {
  return systemFolders()[0];
}

/** Where a project is proposed. Documents is often in OneDrive or on a server. */
export function localFolder(): string {
  return systemFolders().find((folder) => findSharedPlace(folder) === null) ?? app.getPath('userData');
}

function systemFolders(): string[] {
  return (['documents', 'home', 'userData'] as const).flatMap((name) => {
    try {
      return [app.getPath(name)].filter((folder) => name === 'userData' || existsSync(folder));
    } catch {
      // Windows fails to name a folder that lies on a server which is out of reach.
      return [];
    }
  });
}
