import fs from 'node:fs';

/** What Windows answers while a virus scanner, the indexer or a synchronising program has a file open. */
const HELD = ['EPERM', 'EBUSY', 'EACCES'];
/** About a second and a half in all. */
const PAUSES_MS = [10, 20, 50, 100, 200, 400, 700];

export function isLockedByOther(error: unknown): boolean {
  return HELD.includes((error as NodeJS.ErrnoException | null)?.code ?? '');
}

/** Waits out a passing lock. It blocks, so that nothing else in the process comes between the steps of a write. */
export function retryWhileLocked<T>(attempt: () => T, mayPass: (error: unknown) => boolean = isLockedByOther): T {
  for (const pause of PAUSES_MS) {
    try {
      return attempt();
    } catch (error) {
      if (!mayPass(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return attempt();
}

export function renameWithRetry(from: string, to: string): void {
  // Windows gives the same answer when a folder has the name, which will not pass.
  const taken = (): boolean => fs.statSync(to, { throwIfNoEntry: false })?.isDirectory() ?? false;
  retryWhileLocked(
    () => fs.renameSync(from, to),
    (error) => isLockedByOther(error) && !taken(),
  );
}

export function removeWithRetry(file: string): void {
  retryWhileLocked(() => fs.rmSync(file, { recursive: true, force: true }));
}

/** For what does no harm if it stays behind, and must not hide the error that came before. */
export function removeIfPossible(file: string): void {
  try {
    removeWithRetry(file);
  } catch {
    // The file stays, which does no harm.
  }
}
