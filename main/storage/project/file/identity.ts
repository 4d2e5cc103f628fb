import { closeSync, openSync, readSync } from 'node:fs';
import path from 'node:path';
import { isHeldOpen } from '../../files/file-errors.ts';
import { retryWhileLocked } from '../../files/retry-locked-file.ts';
import { explainingFaults, projectFault } from './faults.ts';
import { MIGRATIONS } from '../migrations/index.ts';

export const PROJECT_EXTENSION = '.spindlescope';

/** "Spdl" */
export const APPLICATION_ID = 0x5370646c;

const MAGIC = 'SQLite format 3\0';
const USER_VERSION_AT = 60;
const APPLICATION_ID_AT = 68;
const LONGEST_ENDING = '-draft-journal';
const MOST_IN_NAME = 255;

// Closing any handle on a file drops all of a process's locks on it. So these functions, which read the header
// themselves, are for files that the process does not have open.

export function isProjectFile(file: string): boolean {
  if (file.toLowerCase().endsWith(PROJECT_EXTENSION)) return true;
  try {
    return versionInHeader(file) !== null;
  } catch {
    return false;
  }
}

/** SQLite reports a path that it finds too long as it does a read-only folder. */
export function checkPathLength(file: string): void {
  const longest = path.resolve(file) + LONGEST_ENDING;
  const windows = process.platform === 'win32';
  const name = path.basename(longest);
  const nameFits = (windows ? name.length : Buffer.byteLength(name)) <= MOST_IN_NAME;
  if (!nameFits || Buffer.byteLength(longest) > (windows ? 1024 : 512)) throw projectFault(file, 'tooLong');
}

/** Refuses a foreign or newer file before SQLite can touch it. */
export function checkHeader(file: string): void {
  checkPathLength(file);
  const version = explainingFaults(file, () => retryWhileLocked(() => versionInHeader(file), isHeldOpen));
  if (version === null) throw projectFault(file, 'foreign');
  if (version > MIGRATIONS.length) throw projectFault(file, 'newer');
}

function versionInHeader(file: string): number | null {
  const header = Buffer.alloc(APPLICATION_ID_AT + 4);
  const handle = openSync(file, 'r');
  try {
    readSync(handle, header);
  } finally {
    closeSync(handle);
  }
  const ours = header.toString('latin1').startsWith(MAGIC) && header.readInt32BE(APPLICATION_ID_AT) === APPLICATION_ID;
  return ours ? header.readInt32BE(USER_VERSION_AT) : null;
}
