import { readdirSync } from 'node:fs';
import { constants, setPriority } from 'node:os';

/**
 * On Windows the lowest is the idle class, in which a job that holds the project's write lock could get no time at all
 * while a virus scan runs.
 */
const PRIORITY = constants.priority[process.platform === 'win32' ? 'PRIORITY_BELOW_NORMAL' : 'PRIORITY_LOW'];

/** Makes this process, and the threads that it starts later, give way to the window. */
export function lowerPriority(): void {
  // On Linux each thread has its own priority, and V8's compiler and collector have threads already.
  const ids = process.platform === 'linux' ? readdirSync('/proc/self/task').map(Number) : [process.pid];
  for (const id of ids) {
    try {
      setPriority(id, PRIORITY);
    } catch {
      // The thread has ended meanwhile.
    }
  }
}
