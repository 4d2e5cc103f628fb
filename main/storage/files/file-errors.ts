import { InputError } from '../../../core/model/input-error.ts';

type Explanations = Record<string, [cause: string, remedy: string]>;

const MISSING: Explanations[string] = ['There is no such file.', 'Check the name and the folder.'];
const UNREADABLE: Explanations[string] = ['You have no permission to read the file.', 'Ask for access, or use a copy.'];
const READING: Explanations = {
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EACCES: UNREADABLE,
  EPERM: UNREADABLE,
  EBUSY: ['Another program has locked the file.', 'Close it there and try again.'],
};

const FULL: Explanations[string] = [
  'The disk is full, so nothing was written.',
  'Free some space or choose another disk.',
];
const READ_ONLY: Explanations[string] = ['The folder is read-only, so nothing was written.', 'Choose another folder.'];
const IN_USE: Explanations[string] = [
  'The file is open in another program or protected, so nothing was replaced.',
  'Close it there and try again.',
];
const DENIED: Explanations[string] = [
  'Access was denied, so nothing was written.',
  'Choose a folder that you may write to. On Windows, Controlled folder access may be guarding this one.',
];
const NOT_FOLDER: Explanations[string] = ['A file is in the way of its folder.', 'Choose another folder.'];
const WRITING: Explanations = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: ['The file is too large for this disk, so nothing was written.', 'Choose another disk.'],
  EACCES: READ_ONLY,
  EROFS: READ_ONLY,
  EPERM: DENIED,
  EBUSY: IN_USE,
  ENOTDIR: NOT_FOLDER,
  EEXIST: NOT_FOLDER,
  ENOENT: ['Its folder does not exist and cannot be made.', 'Check the path, and that its disk is connected.'],
  EISDIR: ['A folder has this name.', 'Choose another name.'],
  ENAMETOOLONG: ['The name is too long.', 'Choose a shorter one.'],
};

/** Windows says EPERM both for a folder that is barred, on creating a file, and for an open file, on replacing it. */
export function isHeldOpen(error: unknown): boolean {
  const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  return code === 'EBUSY' || (code === 'EPERM' && syscall === 'rename');
}

/** Puts the system's refusal into words. Any other error comes back as it is. */
export function explainFileError(error: unknown, file: string, doing: 'read' | 'written'): unknown {
  const { code, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  if (!code || !syscall) return error;
  const [cause, remedy] = (doing === 'read' ? READING : WRITING)[isHeldOpen(error) ? 'EBUSY' : code] ?? [
    `The file could not be ${doing} (${code}).`,
    'Check the path and that its disk is still connected.',
  ];
  return new InputError({ file, cause, remedy });
}

export function explained<T>(file: string, doing: 'read' | 'written', work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explainFileError(error, file, doing);
  }
}
