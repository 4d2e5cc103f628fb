import { randomBytes } from 'node:crypto';
import type { Database } from './sqlite.ts';

// SQLite does not record which version of a file a log belongs to. So each transaction leaves a mark that names the
// revision before it and the one that it makes. The mark is its table's only row, so it ends its page, and can be read
// from the file and from the log without letting SQLite join the two.

/** These bytes cannot occur in valid text. */
const SIGN = Buffer.from('\xff\x00Spdl revision\xfe', 'latin1');
export const ID_BYTES = 16;
export const MARK_BYTES = SIGN.length + 2 * ID_BYTES;

export interface Revision {
  previous: string;
  current: string;
}

/** Call it within each transaction that writes. Returns the new revision's id. */
export function markRevision(database: Database): Buffer {
  const before = database.prepare<[], Buffer>('SELECT mark FROM revision').pluck().get() ?? Buffer.alloc(MARK_BYTES);
  const mark = Buffer.concat([SIGN, before.subarray(-ID_BYTES), randomBytes(ID_BYTES)]);
  database.prepare('UPDATE revision SET mark = ?').run(mark);
  return mark.subarray(-ID_BYTES);
}

/** Takes the last MARK_BYTES of any page. */
export function parseMark(bytes: Buffer): Revision | null {
  if (!bytes.subarray(0, SIGN.length).equals(SIGN)) return null;
  const middle = SIGN.length + ID_BYTES;
  return { previous: bytes.toString('hex', SIGN.length, middle), current: bytes.toString('hex', middle) };
}
