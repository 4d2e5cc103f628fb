import { deserialize, serialize } from 'node:v8';
import { VERSION } from '../../../../core/version.ts';
import type { Project } from '../project.ts';

export interface CacheEntry {
  studyId: number;
  key: string;
  /** Names all that the value depends on besides the study's signals. A value with another stamp is replaced. */
  stamp?: string;
}

/** Another version may work a value out differently, and another V8 may store it in another format. */
const WRITER = `${VERSION} ${serialize(null).toString('hex')}`;

/** Keeps with its study something that is slow to work out. It may hold typed arrays, but must not name the patient. */
export async function cached<T>(project: Project, entry: CacheEntry, compute: () => T | Promise<T>): Promise<T> {
  const { studyId, key } = entry;
  const stamp = `${WRITER} ${entry.stamp ?? ''}`;
  const query = 'SELECT value FROM cache WHERE studyId = ? AND key = ? AND stamp = ?';
  const row = project.get<{ value: Uint8Array }>(query, studyId, key, stamp);
  if (row) return deserialize(row.value);
  const value = await compute();
  const bytes = serialize(value);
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
