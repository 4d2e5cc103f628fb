import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { LogEntry } from '../../core/model/edits.ts';
import { simulateNight, type NightOptions } from '../../core/simulation/night/index.ts';
import { appendEdit } from '../../main/storage/project/tables/edits.ts';
import type { ImportedNight } from '../../main/storage/project/import.ts';
import { ownProject } from '../../main/storage/project/file/open.ts';
import { createProject } from '../../main/storage/project/file/prepare.ts';
import type { Project } from '../../main/storage/project/project.ts';
import { openDatabase } from '../../main/storage/project/file/sqlite.ts';

export const CENTRAL = { channel: 'C4-M1', references: [] };

export async function newProject(folder: string) {
  const file = path.join(folder, 'test.spindlescope');
  await createProject(file);
  return { file, ...(await ownProject(file)) };
}

/** A short simulated night with its stages and its true spindles, ready to import. */
export function nightToImport(options: Partial<NightOptions> = {}): ImportedNight {
  const { recording, hypnogram, spindles } = simulateNight({ seconds: 300, channels: 2, ...options });
  const origin = { kind: 'scorer', fileName: 'labels.csv' } as const;
  return {
    source: recording,
    channels: recording.info.channels,
    checksum: `seed ${options.seed}`,
    stages: {
      hypnogram,
      lights: { off: null, on: null },
      origin: { kind: 'file', fileName: 'stages.txt' },
      warnings: [],
    },
    sets: [{ name: 'Simulated', origin, derivation: CENTRAL, scoredSpans: recording.info.segments, labels: spindles }],
  };
}

export const saveEdit = (project: Project, studyId: number, edit: LogEntry) =>
  project.write(() => appendEdit(project, studyId, 'Test Technician', edit));

/** What SQLite's own checks find wrong. */
export function faultsOf(file: string) {
  const database = openDatabase(file);
  const faults = [...database.pragma('integrity_check'), ...database.pragma('foreign_key_check')];
  database.close();
  return faults.filter((row) => row.integrity_check !== 'ok');
}

/** Each file's name with a digest of its bytes. Only for a folder whose projects this process does not have open. */
export function digestsIn(folder: string) {
  const digest = (name: string) =>
    createHash('sha256')
      .update(readFileSync(path.join(folder, name)))
      .digest('hex');
  return Object.fromEntries(readdirSync(folder).map((name) => [name, digest(name)]));
}
