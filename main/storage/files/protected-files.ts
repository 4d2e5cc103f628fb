import { statSync } from 'node:fs';
import { InputError } from '../../../core/model/input-error.ts';
import { withFile } from './file-source.ts';
import { isRecordingFile } from './read.ts';

const PROJECT_NAME = /\.spindlescope(-backup|-wal|-journal)?$/i;
/** The parts of a recording that cannot be told by their contents. */
const RECORDING_PART = /\.(eeg|vhdr|vmrk)$/i;
const SQLITE_MAGIC = 'SQLite format 3\0';

/** Throws if writing `file` would destroy a project, a backup or a recording. A mistyped name is enough for that. */
export function checkReplaceable(file: string, allowed?: 'project' | 'recording'): void {
  const kind = findProtectedKind(file);
  if (kind === null || kind === allowed) return;
  throw new InputError({
    file,
    cause: `This is a ${kind === 'project' ? 'project or a backup' : kind}, so it was not overwritten.`,
    remedy: 'Choose another name.',
  });
}

function findProtectedKind(file: string): 'project' | 'recording' | null {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size === 0) return null;
  // The name goes first, since reading a project that this process has open would drop its locks.
  if (PROJECT_NAME.test(file)) return 'project';
  if (RECORDING_PART.test(file)) return 'recording';
  const start = Buffer.alloc(Math.min(SQLITE_MAGIC.length, stats.size));
  withFile(file, (source) => source.read(start, 0));
  if (start.toString('latin1') === SQLITE_MAGIC) return 'project';
  try {
    return isRecordingFile(file) ? 'recording' : null;
  } catch (error) {
    // A damaged recording is still somebody's only copy.
    if (error instanceof InputError) return 'recording';
    throw error;
  }
}
