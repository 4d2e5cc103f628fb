import { closeSync, openSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../../core/model/input-error.ts';
import { explainFileError, isHeldOpen } from '../../files/file-errors.ts';
import { hasCode, isCorrupt } from './sqlite.ts';

const RESCUE = 'Make a sound project of it with File → Rescue a project, or with "spindlescope project rescue".';

const FAULTS = {
  missing: ['There is no such file.', 'Check that it has not been moved, and that its drive is connected.'],
  moved: [
    'The project was moved, deleted or replaced while open, so this was not saved.',
    'Put it back, or open it where it is now.',
  ],
  overwritten: [
    'Another file was copied over the project while it was open, so nothing more is saved to it.',
    'Close the project and open it again. Your earlier work is in its backups.',
  ],
  backup: ['This is a backup, which holds the work without the signals.', RESCUE],
  foreign: ['This is not a Spindlescope project.', 'Choose a .spindlescope file. Import a recording into a project.'],
  newer: ['This project was saved by a newer version of Spindlescope.', 'Update Spindlescope to open it.'],
  damaged: ['The project file is damaged.', RESCUE],
  exists: ['A file of this name already exists.', 'Choose another name, so that nothing in it is lost.'],
  inUse: ['The project is open in another Spindlescope.', 'Close it there first.'],
  full: ['The disk is full.', 'Free some space and try again. What was saved before is intact.'],
  unwritable: [
    'The file could not be written: its disk is full, limits the size of a file, or has been disconnected.',
    'Check the disk and try again. What was saved before is intact.',
  ],
  unreadable: ['The file could not be read.', 'Check that its drive is connected, and try again.'],
  readOnly: ['The file or its folder is read-only.', 'Use a folder that you can write to.'],
  held: [
    'Another program has locked the file, such as a virus scanner, a backup or OneDrive.',
    'Wait for it to finish, and try again.',
  ],
  tooLong: ['The name or the path of the file is too long.', 'Use a shorter name, or a folder that lies less deep.'],
  noFolder: ['Its folder does not exist and cannot be made.', 'Check the path, and that its drive is connected.'],
  shared: [
    'The project is open in another Spindlescope, and on a network drive it cannot safely be read meanwhile.',
    'Close it there first, or read a copy made with File → Save a copy.',
  ],
};

/** The first that matches holds. */
const CODES: [RegExp, keyof typeof FAULTS][] = [
  [/^(ENOENT|ENOTDIR)/, 'missing'],
  [/^EBUSY/, 'held'],
  [/^ENAMETOOLONG/, 'tooLong'],
  [/^EISDIR/, 'foreign'],
  [/^SQLITE_(CORRUPT|NOTADB)/, 'damaged'],
  [/^SQLITE_BUSY/, 'inUse'],
  [/^(SQLITE_FULL|ENOSPC|EDQUOT)/, 'full'],
  [/^SQLITE_IOERR_(SHORT_)?READ/, 'unreadable'],
  [/^(SQLITE_IOERR|EFBIG)/, 'unwritable'],
  [/^(SQLITE_(READONLY|CANTOPEN|PERM)|EACCES|EPERM|EROFS)/, 'readOnly'],
];

/** Stored data is not as it was written. Work on many studies catches this, and goes on with the others. */
class DamageError extends InputError {}

export function isDamage(error: unknown): error is InputError {
  return error instanceof DamageError;
}

/** Null if `read` meets damage. */
export function unlessDamaged<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (isDamage(error) || isCorrupt(error)) return null;
    throw error;
  }
}

export function projectFault(file: string, fault: keyof typeof FAULTS): InputError {
  const [cause, remedy] = FAULTS[fault];
  return new (fault === 'damaged' ? DamageError : InputError)({ file: path.basename(file), cause, remedy });
}

const TABLE_CONTENTS: Record<string, string> = {
  labels: 'spindles',
  labelSets: 'spindles',
  setSpans: 'searched time',
  stages: 'stages',
  edits: 'edits',
  patients: 'patient’s details',
  signatures: 'signatures',
  countersignatures: 'signatures',
  frozenReports: 'signed reports',
  scorers: 'scorers',
  settings: 'settings',
  projectLog: 'log',
  montages: 'montages',
  montageTraces: 'montages',
  presets: 'presets',
  layouts: 'remembered answers',
};

/** What a table holds, in a user's words. */
export function nameContents(table: string): string {
  return TABLE_CONTENTS[table] ?? 'details';
}

/** `subject` is a study's name, or the project's for what belongs to no study. */
export function damagedWork(subject: string, table: string): InputError {
  const cause = `The project file is damaged where it holds the ${nameContents(table)}.`;
  return new DamageError({ file: subject, cause, remedy: RESCUE });
}

export function damagedSignals(study: { name: string; fileName: string }, state: 'damaged' | 'missing'): InputError {
  return new DamageError({
    file: study.name,
    cause: `The study’s signals are ${state} in the project file.`,
    remedy: `Import ${study.fileName} again to mend it: its stages, reviews and signed reports stay.`,
  });
}

/** Puts an error of SQLite or of the system into words. Any other error is returned as it is. */
export function explainFault(file: string, error: unknown): unknown {
  const match = CODES.find(([pattern]) => hasCode(error, pattern));
  if (match) return projectFault(file, match[1] === 'readOnly' && isHeldByAnother(file, error) ? 'held' : match[1]);
  return explainFileError(error, path.basename(file), 'read');
}

export function explainingFaults<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explainFault(file, error);
  }
}

/** SQLite gives one code for every file that it cannot open, so the system is asked why. */
function isHeldByAnother(file: string, error: unknown): boolean {
  if (isHeldOpen(error)) return true;
  if (process.platform !== 'win32' || !hasCode(error, /^SQLITE/)) return false;
  try {
    closeSync(openSync(file, 'r+'));
    return false;
  } catch (reason) {
    return isHeldOpen(reason);
  }
}
