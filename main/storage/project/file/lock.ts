import { rmSync } from 'node:fs';
import { explainFault, explainingFaults, projectFault } from './faults.ts';
import { openDatabase, isBusy, type Database } from './sqlite.ts';

/**
 * Keeps other instances from changing the project, and returns the function that lets them again. The lock is the
 * system's own, held through an empty database beside the project, so a crash leaves nothing locked.
 */
export function lockProject(file: string): () => void {
  const lockFile = `${file}-lock`;
  const holder = explainingFaults(file, () => openDatabase(lockFile, { timeout: 0 }));
  try {
    holder.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    holder.close();
    throw explainFault(file, error);
  }
  return () => {
    // Removing it while it is held leaves no moment for another to lock a file that is about to go.
    const removed = tryToRemove(lockFile);
    holder.close();
    if (!removed) tryToRemove(lockFile);
  };
}

/** Keeps every instance from changing the project, but lets others read it too. Throws if one has it open. */
export function lockForReading(file: string): () => void {
  let holder: Database | undefined;
  try {
    holder = openDatabase(`${file}-lock`, { timeout: 0 });
    holder.exec('BEGIN; SELECT * FROM sqlite_schema');
  } catch (error) {
    holder?.close();
    if (isBusy(error)) throw projectFault(file, 'shared');
    // There is no lock, and this user may not make one.
    return () => undefined;
  }
  return () => {
    holder.close();
    try {
      lockProject(file)();
    } catch {
      // The last reader to finish removes the lock file.
    }
  };
}

/** Windows removes no file that is open. One that stays behind does no harm. */
function tryToRemove(file: string): boolean {
  try {
    rmSync(file, { force: true });
    return true;
  } catch {
    return false;
  }
}
