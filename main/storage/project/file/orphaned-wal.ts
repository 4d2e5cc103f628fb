import { closeSync, existsSync, fstatSync, openSync, readSync, rmSync } from 'node:fs';
import path from 'node:path';
import { renameWithRetry } from '../../files/retry-locked-file.ts';
import { MARK_BYTES, parseMark } from './revision.ts';

// The layouts are those of https://sqlite.org/fileformat2.html.

interface Bytes {
  size: number;
  /** Reads zeros beyond the end of the file. */
  at(position: number, length: number): Buffer;
}

const HEADER = { bytes: 100, mode: 18, changeCounter: 24, format: 60 };
const WRITE_AHEAD_MODE = 2;
const LOG = { bytes: 32, pageBytes: 8, salt: 16 };
const FRAME = { bytes: 24, page: 0, commit: 4, salt: 8 };
const JOURNAL = { bytes: 28, sectorBytes: 20 };
const SALT_BYTES = 8;
const UNMARKED_FORMAT = 1;

/**
 * The logs beside `file` that were written for another version of it, such as before a copy was put in its place.
 * SQLite would replay them all the same. Like `checkHeader`, this is for a file that the process does not have open.
 */
export function findOrphanedWals(file: string): string[] {
  const tests = { '-wal': logBelongs, '-journal': journalBelongs };
  return Object.entries(tests)
    .filter(([end, belongs]) => withBytes(file + end, (log) => withBytes(file, (own) => belongs(log, own))) === false)
    .map(([end]) => file + end);
}

/** The caller holds the project's lock. Returns what the user must be told. */
export function setAsideOrphanedWals(file: string): string[] {
  return findOrphanedWals(file).map((log) => {
    let number = 1;
    while (existsSync(`${log}-set-aside-${number}`)) number++;
    const aside = `${log}-set-aside-${number}`;
    rmSync(`${file}-shm`, { force: true });
    renameWithRetry(log, aside);
    return (
      `${path.basename(file)}: A log of changes to another version of this file lay beside it, and was not applied. ` +
      `The project is as the file has it, so check that your latest work is there. The log is kept as "${path.basename(aside)}".`
    );
  });
}

/** While a log grows, its file is at the revision that the log started from or at one that the log holds. */
function logBelongs(log: Bytes, file: Bytes): boolean {
  const logHeader = log.at(0, LOG.bytes);
  const pageBytes = logHeader.readUInt32BE(LOG.pageBytes);
  const salt = logHeader.subarray(LOG.salt, LOG.salt + SALT_BYTES);
  if (pageBytes < MARK_BYTES) return true;
  const revisions = new Set<string>();
  let [markedPage, committed] = [0, false];
  for (let at = LOG.bytes; at + FRAME.bytes + pageBytes <= log.size; at += FRAME.bytes + pageBytes) {
    const frame = log.at(at, FRAME.bytes);
    // The rest of the file is left over from before the log was last reset.
    if (!frame.subarray(FRAME.salt, FRAME.salt + SALT_BYTES).equals(salt)) break;
    committed ||= frame.readUInt32BE(FRAME.commit) > 0;
    const mark = parseMark(log.at(at + FRAME.bytes + pageBytes - MARK_BYTES, MARK_BYTES));
    if (!mark) continue;
    markedPage = frame.readUInt32BE(FRAME.page);
    revisions.add(mark.previous).add(mark.current);
  }
  if (!committed) return true;
  const header = file.at(0, HEADER.bytes);
  // A project that was closed properly has left this mode, and has no log.
  if (header[HEADER.mode] !== WRITE_AHEAD_MODE) return false;
  if (markedPage === 0) return header.readInt32BE(HEADER.format) === UNMARKED_FORMAT;
  const own = parseMark(file.at(markedPage * pageBytes - MARK_BYTES, MARK_BYTES));
  return own !== null && revisions.has(own.current);
}

/** Only a migration or a change of mode leaves a journal. Each saves the first page first, and counts as one change. */
function journalBelongs(journal: Bytes, file: Bytes): boolean {
  const journalHeader = journal.at(0, JOURNAL.bytes);
  const first = journal.at(journalHeader.readUInt32BE(JOURNAL.sectorBytes), 4 + HEADER.bytes);
  if (journalHeader[0] === 0 || first.readUInt32BE(0) !== 1) return true;
  const changes = file.at(HEADER.changeCounter, 4).readUInt32BE() - first.readUInt32BE(4 + HEADER.changeCounter);
  return changes === 0 || changes === 1;
}

/** Null if there is no such file. */
function withBytes<T>(file: string, work: (bytes: Bytes) => T): T | null {
  let handle: number;
  try {
    handle = openSync(file, 'r');
  } catch (error) {
    if (existsSync(file)) throw error;
    return null;
  }
  const at = (position: number, length: number): Buffer => {
    const bytes = Buffer.alloc(length);
    readSync(handle, bytes, 0, length, position);
    return bytes;
  };
  try {
    return work({ size: fstatSync(handle).size, at });
  } finally {
    closeSync(handle);
  }
}
