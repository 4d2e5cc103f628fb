// Copying a file over an open project keeps its inode, and SQLite would go on to merge the two. So while a project is
// open, a file beside it lists each revision that is written, and the project's own bytes must name one of them.
import { appendFileSync, closeSync, existsSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { removeIfPossible } from '../../files/retry-locked-file.ts';
import { ID_BYTES } from './revision.ts';
import type { Database } from './sqlite.ts';

/** Closing any handle on a file drops all of a process's locks on it, so a handle outlives every connection. */
const handles = new Map<string, { connections: number; handle?: number }>();

/** In the list, this marks an id that has been seen in the file. No earlier id may appear in the file again. */
const SEEN = Buffer.from('seen in the file');

export function removeRevisionList(file: string): void {
  removeIfPossible(`${file}-revisions`);
}

/** Tells one connection whether its file is still the one that was opened. */
export class ReplacementWatch {
  readonly #file: string;
  readonly #list: string;
  readonly #inode: bigint | null;
  /** Where the file has its revision's id, or null while nothing is watched. */
  #offset: number | null = null;
  #lastSeen: Buffer | null = null;

  constructor(file: string) {
    this.#file = file;
    this.#list = `${file}-revisions`;
    this.#inode = findInode(file);
    this.#shared.connections++;
  }

  /** For the connection that holds the project's lock. The list starts with the revision in the file and in its log. */
  startList(database: Database): void {
    this.#locate(database);
    try {
      const inLog = database.prepare<[], Buffer>('SELECT mark FROM revision').pluck().get() ?? Buffer.alloc(0);
      appendFileSync(this.#list, Buffer.concat([this.#readId(), inLog.subarray(-ID_BYTES)]));
    } catch {
      // On a full disk, or with that page damaged, the project can still be read.
      removeRevisionList(this.#file);
      this.#offset = null;
    }
  }

  /** For any other connection that writes. A draft has no list. */
  joinList(database: Database): void {
    if (existsSync(this.#list)) this.#locate(database);
  }

  /** Call it before the revision is committed. */
  add(revisionId: Buffer): void {
    if (existsSync(this.#list)) appendFileSync(this.#list, revisionId);
  }

  /** The name now leads to another file, or to none. */
  wasMoved(): boolean {
    return findInode(this.#file) !== this.#inode;
  }

  /** The file holds a revision that was not written here, or one from before the last that was seen in it. */
  wasOverwritten(): boolean {
    // Another process may checkpoint the log between the two reads of one check.
    return this.#offset !== null && !this.#isListed() && !this.#isListed();
  }

  /** Call it once the connection is closed. */
  close(): void {
    const shared = this.#shared;
    if (--shared.connections > 0) return;
    if (shared.handle !== undefined) closeSync(shared.handle);
    handles.delete(this.#key);
  }

  #isListed(): boolean {
    const id = this.#readId();
    if (this.#lastSeen?.equals(id) || !existsSync(this.#list)) return true;
    const list = readFileSync(this.#list);
    const mark = list.lastIndexOf(SEEN) + SEEN.length;
    const oldest = mark < SEEN.length ? 0 : list.indexOf(list.subarray(mark, mark + ID_BYTES));
    const place = list.indexOf(id);
    if (place < oldest) return false;
    this.#lastSeen = id;
    try {
      if (place > oldest) appendFileSync(this.#list, Buffer.concat([SEEN, id]));
    } catch {
      // On a full disk the watch is only less strict.
    }
    return true;
  }

  get #key(): string {
    return `${this.#inode} ${this.#file}`;
  }

  get #shared(): { connections: number; handle?: number } {
    const shared = handles.get(this.#key) ?? { connections: 0 };
    handles.set(this.#key, shared);
    return shared;
  }

  #locate(database: Database): void {
    const page = database.prepare("SELECT rootpage FROM sqlite_schema WHERE name = 'revision'").pluck().get();
    this.#offset = Number(page) * Number(database.pragma('page_size', { simple: true })) - ID_BYTES;
    this.#readId();
  }

  #readId(): Buffer {
    const id = Buffer.alloc(ID_BYTES);
    readSync((this.#shared.handle ??= openSync(this.#file, 'r')), id, 0, ID_BYTES, this.#offset);
    return id;
  }
}

/** Null if there is no such file. Windows renames no file that is open, and some of its drives do not number files. */
function findInode(file: string): bigint | null {
  const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
  if (!stats) return null;
  return process.platform === 'win32' ? 0n : stats.ino;
}
