import { closeSync, openSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../../core/model/input-error.ts';
import { explainFileError, isHeldOpen } from '../../files/file-errors.ts';
import { hasCode } from './sqlite.ts';

const FAULTS = {
  missing: ['There is no such file.', 'Check that it has not been moved, and that its drive is connected.'],
  moved: [
    'The project was moved, deleted or replaced while open, so this was not saved.',
    'Put it back, or open it where it is now.',
  ],
  foreign: ['This is not a Spindlescope project.', 'Choose a .spindlescope file. Import a recording into a project.'],
  newer: ['This project was saved by a newer version of Spindlescope.', 'Update Spindlescope to open it.'],
  damaged: ['The project file is damaged.', 'Restore it from a copy.'],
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

export function projectFault(file: string, fault: keyof typeof FAULTS): InputError {
  const [cause, remedy] = FAULTS[fault];
  return new InputError({ file: path.basename(file), cause, remedy });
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
