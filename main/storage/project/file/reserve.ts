// Opening a project and erasing a study both need a little room for SQLite's log, which a full disk would not give.
// So a project holds some in reserve: beside the file while it is open, and after its last page while it is closed,
// where SQLite ignores it. Giving either up takes no write.
import { appendFileSync, existsSync, statfsSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { removeIfPossible } from '../../files/retry-locked-file.ts';

const RESERVE_BYTES = 2 ** 20;
const NEARLY_FULL_BYTES = 64 * 2 ** 20;

/** Infinity where the drive reports no size, as some network drives do. */
export function countFreeBytes(file: string): number {
  const { bavail, bsize, blocks } = statfsSync(path.dirname(file));
  return blocks === 0 ? Infinity : bavail * bsize;
}

export function isNearlyFull(file: string): boolean {
  return countFreeBytes(file) < NEARLY_FULL_BYTES;
}

/** The caller holds the project's lock, and has no connection. `usedBytes` is the size of the project's pages. */
export function takeReserveFromFile(file: string, usedBytes: number): void {
  removeIfPossible(`${file}-reserve`);
  if (!hasLog(file) && statSync(file).size > usedBytes) truncateSync(file, usedBytes);
}

export function holdReserveBeside(file: string): void {
  try {
    if (countFreeBytes(file) > 2 * RESERVE_BYTES) writeFileSync(`${file}-reserve`, Buffer.alloc(RESERVE_BYTES));
  } catch {
    // The project works without one.
  }
}

/** For the changes that lead to more room. */
export function spendReserveIfFull(file: string): void {
  if (countFreeBytes(file) < 2 * RESERVE_BYTES) dropReserveBeside(file);
}

export function dropReserveBeside(file: string): void {
  removeIfPossible(`${file}-reserve`);
}

/** The caller holds the project's lock, and has closed it as one file. */
export function putReserveInFile(file: string): void {
  try {
    if (!hasLog(file)) appendFileSync(file, Buffer.alloc(RESERVE_BYTES));
  } catch {
    // As much as there was room for has been written.
  }
}

function hasLog(file: string): boolean {
  return existsSync(`${file}-wal`) || existsSync(`${file}-journal`);
}
