import { deserialize, serialize } from 'node:v8';
import zlib from 'node:zlib';
import { VERSION } from '../../../../core/version.ts';
import { isDamage } from '../file/faults.ts';
import type { Project } from '../project.ts';

export interface CacheEntry {
  studyId: number;
  key: string;
  /** Names all that the value depends on besides the study's signals. A value with another stamp is replaced. */
  stamp?: string;
}

/** Four would do, but eight keep a typed array within the value aligned. */
const CHECKSUM_BYTES = 8;

/** Another version may work a value out differently, and another V8 may store it in another format. */
const WRITER = `${VERSION} ${serialize(null).toString('hex')}`;

/** Keeps with its study something that is slow to work out. It may hold typed arrays, but must not name the patient. */
export async function cached<T>(project: Project, entry: CacheEntry, compute: () => T | Promise<T>): Promise<T> {
  const { studyId, key } = entry;
  const stamp = `${WRITER} ${entry.stamp ?? ''}`;
  const query = 'SELECT value FROM cache WHERE studyId = ? AND key = ? AND stamp = ?';
  const checksum = (bytes: Uint8Array): number => zlib.crc32(bytes, zlib.crc32(`${studyId} ${key} ${stamp}`));
  try {
    // A value starts with its checksum. One that is damaged is worked out again.
    const stored = project.get<{ value: unknown }>(query, studyId, key, stamp)?.value;
    if (Buffer.isBuffer(stored) && stored.length > CHECKSUM_BYTES) {
      const rest = stored.subarray(CHECKSUM_BYTES);
      if (stored.readUInt32LE() === checksum(rest)) return deserialize(rest);
    }
  } catch (error) {
    if (!isDamage(error)) throw error;
  }
  const value = await compute();
  const serialized = serialize(value);
  const bytes = Buffer.concat([Buffer.alloc(CHECKSUM_BYTES), serialized]);
  bytes.writeUInt32LE(checksum(serialized));
  // A project that is full or read-only loses only time by this, so no caller needs to hear of it.
  await project
    .write(() => project.run('INSERT OR REPLACE INTO cache VALUES (?, ?, ?, ?)', studyId, key, stamp, bytes))
    .catch(() => undefined);
  return value;
}

/** A stamp that changes with a study's label sets and edits. `stagesRevision` counts the runs redone in place. */
export function readRevision(project: Project, studyId: number): string {
  const newest = (table: string): string => `(SELECT max(id) FROM ${table} WHERE studyId = studies.id) AS ${table}`;
  const query = `SELECT stagesRevision, ${newest('labelSets')}, ${newest('edits')} FROM studies WHERE id = ?`;
  return JSON.stringify(project.get(query, studyId) ?? null);
}
