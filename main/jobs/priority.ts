import { readdirSync } from 'node:fs';
import { constants, setPriority } from 'node:os';

/** Makes this process, and the threads that it starts later, give way to the window. */
export function lowerPriority(): void {
  // On Linux each thread has its own priority, and V8's compiler and collector have threads already.
  const ids = process.platform === 'linux' ? readdirSync('/proc/self/task').map(Number) : [process.pid];
  for (const id of ids) {
    try {
      setPriority(id, constants.priority.PRIORITY_LOW);
    } catch {
      // The thread has ended meanwhile.
    }
  }
}
