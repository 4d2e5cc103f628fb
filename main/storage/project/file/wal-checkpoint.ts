import { statSync } from 'node:fs';
import type { Project } from '../project.ts';

/** A write by another process is noticed at one check, and checkpointed at the next if no other has followed. */
const LOOK_MS = 600;

/** Keeps the one file up to date while the project is open. Returns the function that stops it. */
export function checkpointRegularly(project: Project): () => void {
  let lastSeen: unknown;
  const look = (): void => {
    try {
      // A job that is still writing empties the log by itself as it goes, and should not be held up.
      const seen = project.database.pragma('data_version', { simple: true });
      if (seen === lastSeen && statSync(`${project.file}-wal`).size > 0) project.emptyLog();
      lastSeen = seen;
    } catch {
      // On a full disk, say, the log still holds every edit, and the next look tries again.
    }
  };
  const timer = setInterval(look, LOOK_MS).unref();
  return () => clearInterval(timer);
}
