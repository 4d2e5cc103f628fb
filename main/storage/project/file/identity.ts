import { closeSync, openSync, readSync } from 'node:fs';
import path from 'node:path';
import { isHeldOpen } from '../../files/file-errors.ts';
import { retryWhileLocked } from '../../files/retry-locked-file.ts';
import { explainingFaults, projectFault } from './faults.ts';
import { MIGRATIONS } from '../migrations/index.ts';

export const PROJECT_EXTENSION = '.spindlescope';

export const BACKUP_EXTENSION = '.spindlescope-backup';

/** "Spdl" and "Spdb". A backup has an id of its own, so that nobody opens it and works in it. */
export const APPLICATION_IDS = { project: 0x5370646c, backup: 0x53706462 };

export type FileKind = keyof typeof APPLICATION_IDS;

const MAGIC = 'SQLite format 3\0';
const USER_VERSION_AT = 60;
const APPLICATION_ID_AT = 68;
const LONGEST_ENDING = '-draft-journal';
const MOST_IN_NAME = 255;

// Closing any handle on a file drops all of a process's locks on it. So these functions, which read the header
// themselves, are for files that the process does not have open.

export function isProjectFile(file: string): boolean {
  if (file.toLowerCase().endsWith(PROJECT_EXTENSION)) return true;
  return findFileKind(file) !== null;
}

/** Null for any other file, and for one that cannot be read. */
export function findFileKind(file: string): FileKind | null {
  try {
    return readHeader(file)?.kind ?? null;
  } catch {
    return null;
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
export function checkHeader(file: string, { orBackup = false } = {}): Header {
  checkPathLength(file);
  const header = explainingFaults(file, () => retryWhileLocked(() => readHeader(file), isHeldOpen));
  if (header === null) throw projectFault(file, 'foreign');
  if (header.version > MIGRATIONS.length) throw projectFault(file, 'newer');
  if (header.kind === 'backup' && !orBackup) throw projectFault(file, 'backup');
  return header;
}

interface Header {
  kind: FileKind;
  version: number;
}

function readHeader(file: string): Header | null {
  const header = Buffer.alloc(APPLICATION_ID_AT + 4);
  const handle = openSync(file, 'r');
  try {
    readSync(handle, header);
  } finally {
    closeSync(handle);
  }
  const kind = (['project', 'backup'] as const).find(
    (each) => APPLICATION_IDS[each] === header.readInt32BE(APPLICATION_ID_AT),
  );
  const ours = kind && header.toString('latin1').startsWith(MAGIC);
  return ours ? { kind, version: header.readInt32BE(USER_VERSION_AT) } : null;
}
