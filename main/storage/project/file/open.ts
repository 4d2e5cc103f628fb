import { accessSync, constants, realpathSync } from 'node:fs';
import path from 'node:path';
import { describePlace, findSharedPlace } from '../../files/location.ts';
import { retryWhileLocked } from '../../files/retry-locked-file.ts';
import { checkProject } from './check.ts';
import { explainingFaults } from './faults.ts';
import { checkHeader } from './identity.ts';
import { lockForReading, lockProject } from './lock.ts';
import { checkpointRegularly } from './wal-checkpoint.ts';
import { MIGRATIONS } from '../migrations/index.ts';
import { copyUpgraded, prepareProject } from './prepare.ts';
import { Project } from '../project.ts';
import { removeRevisionList } from './replacement.ts';
import { dropReserveBeside, holdReserveBeside, putReserveInFile } from './reserve.ts';
import { findOrphanedWals, setAsideOrphanedWals } from './orphaned-wal.ts';

export interface OwnedProject {
  project: Project;
  /** Leaves the project as one file. Stop its jobs first. */
  release(): Promise<void>;
}

/** The window's way of opening a project. A command needs none of it. */
export interface Opener {
  /** May run in another process. */
  prepare(file: string): Promise<void>;
  onOrphanedWal(warning: string): void;
}

const CLOSING_PATIENCE_MS = 500;

export const SHARED_PLACE_RISK =
  'If the connection drops, or the file is copied or opened elsewhere while you work, edits can be lost or the project damaged.';

/** Opens a project for changing, which only one instance can do at a time. */
export async function ownProject(chosen: string, opener?: Opener): Promise<OwnedProject> {
  const file = realPath(chosen);
  checkHeader(file);
  explainingFaults(file, () => accessSync(file, constants.W_OK));
  if (!opener) warnOfSharedPlace(file);
  const unlock = lockProject(file);
  try {
    for (const warning of explainingFaults(file, () => setAsideOrphanedWals(file)))
      (opener?.onOrphanedWal ?? warn)(warning);
    removeRevisionList(file);
    await (opener?.prepare ?? prepareProject)(file);
    const project = new Project(file, 'write');
    project.watchForReplacement();
    holdReserveBeside(file);
    const stopKeeping = checkpointRegularly(project);
    const release = (): Promise<void> => {
      stopKeeping();
      return closeAsOneFile(project).finally(unlock);
    };
    return { project, release };
  } catch (error) {
    unlock();
    throw error;
  }
}

/**
 * For commands. Opens a project to read, even one that is read-only or open in the window. An older one is upgraded,
 * or if it is read-only, a temporary copy of it.
 */
export async function readProject(chosen: string): Promise<Project> {
  const file = realPath(chosen);
  checkHeader(file);
  clearOfStrayLogs(file);
  // Computers do not share the memory that orders a log's readers and writers, so they must take turns.
  const onNetwork = findSharedPlace(path.dirname(file))?.kind === 'network';
  const keepWritersOut = (): (() => void) => (onNetwork ? lockForReading(file) : () => undefined);
  const unlock = keepWritersOut();
  try {
    if (checkProject(file).version < MIGRATIONS.length) {
      unlock();
      if (!isWritable(file)) {
        const { copy, remove } = copyUpgraded(file);
        process.once('exit', remove);
        return new Project(copy, 'read');
      }
      await (await ownProject(file)).release();
    }
    // The command's threads open connections of their own, up to its end.
    if (onNetwork) process.once('exit', keepWritersOut());
    return new Project(file, 'read');
  } finally {
    unlock();
  }
}

function isWritable(file: string): boolean {
  try {
    for (const each of [file, path.dirname(file)]) accessSync(each, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** One name for a file, whatever links lead to it, so that it has one lock and one log. */
export function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    // Windows cannot give the final name of every file that it can open. Node's own way works there, but keeps the case.
    return explainingFaults(file, () => realpathSync(file));
  }
}

/**
 * A log that is being written can look orphaned for a moment. Its writer then holds the lock, and a later check
 * passes.
 */
function clearOfStrayLogs(file: string): void {
  const look = (): void => {
    if (findOrphanedWals(file).length === 0) return;
    const unlock = lockProject(file);
    try {
      setAsideOrphanedWals(file).forEach(warn);
    } finally {
      unlock();
    }
  };
  explainingFaults(file, () => retryWhileLocked(look, () => true));
}

function warnOfSharedPlace(file: string): void {
  const place = findSharedPlace(path.dirname(file));
  if (!place) return;
  const remedy = 'It is safer to work on a copy on this computer, and to copy that back when it is closed.';
  warn(`${path.basename(file)}: The project is ${describePlace(place)}. ${SHARED_PLACE_RISK} ${remedy}`);
}

function warn(warning: string): void {
  console.error(`warning: ${warning.replace(/\p{Cc}/gu, ' ')}`);
}

async function closeAsOneFile(project: Project): Promise<void> {
  await project.whenIdle();
  const leaveLog = (): boolean => {
    project.emptyLog();
    project.database.pragma('journal_mode = DELETE');
    project.checkInPlace();
    return true;
  };
  // This fails while another program reads, or on a full disk. The log then stays until the next opening takes it up.
  dropReserveBeside(project.file);
  const isOneFile = await project.whenFree(leaveLog, CLOSING_PATIENCE_MS).catch(() => false);
  project.close();
  removeRevisionList(project.file);
  if (isOneFile) putReserveInFile(project.file);
}
