import type { ImportedNight } from '../../../../../main/storage/project/import.ts';
import { MIGRATIONS } from '../../../../../main/storage/project/migrations/index.ts';
import { nightToImport } from '../../../../support/projects.ts';

export const BOTH_CHANNELS = ['C4-M1', 'C3-M2'].map((channel) => ({ channel, references: [] }));

export const ADDED_ROWS = 40_000;

/** What later versions might bring: a table that is rebuilt, and one that is slow to fill. */
export const LATER_MIGRATIONS = [
  ...MIGRATIONS,
  `ALTER TABLE studies ADD COLUMN site TEXT NOT NULL DEFAULT 'none';
   CREATE TABLE newEdits AS SELECT * FROM edits;
   DELETE FROM edits;
   INSERT INTO edits SELECT * FROM newEdits;
   DROP TABLE newEdits;`,
  `CREATE TABLE added (n INTEGER PRIMARY KEY, padding BLOB) STRICT;
   WITH RECURSIVE counter(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counter WHERE n < ${ADDED_ROWS})
   INSERT INTO added SELECT n, zeroblob(200) FROM counter;`,
];

export function ramp(channel: number, first: number, count: number) {
  const values = new Int32Array(count);
  for (let i = 0; i < count; i++) values[i] = (first + i + channel) % 30_000;
  return values;
}

/** A night whose samples cost nothing to make, so that an import's time goes on writing them. */
export function rampNight(seed: number, samples = 1_200_000): ImportedNight {
  const night = nightToImport({ seed });
  const channels = night.channels.map((channel) => ({ ...channel, samples, rateHz: samples / 300 }));
  return { ...night, channels, source: { info: { ...night.source.info, channels }, readDigital: ramp } };
}
