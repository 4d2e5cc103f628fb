// Times Cohort on a project of 1,000 nights. Their signals are short, since only the 900 spindles of each are read.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { serialize } from 'node:v8';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { buildCohort } from '../../core/report/cohort.ts';
import { printTable } from '../../main/cli/output.ts';
import { importNight } from '../../main/storage/project/import.ts';
import { storeRuns } from '../../main/storage/project/runs.ts';
import { readCohort } from '../../main/studies/cohort.ts';
import { detectAndStore } from '../../main/studies/project-study.ts';
import { CENTRAL, newProject, nightToImport } from '../support/projects.ts';

const [NIGHTS, SPINDLES, SECONDS] = [1000, 900, 300];

const folder = mkdtempSync(path.join(tmpdir(), 'spindlescope-bench-'));
const { project, release } = await newProject(folder);
try {
  const night = { ...nightToImport({ seconds: SECONDS, channels: 1 }), sets: [] };
  const request = { studyId: await importNight(project, night), derivations: [CENTRAL], settings: DEFAULT_SETTINGS };
  const [found] = (await detectAndStore(request, { project, onProgress: () => undefined })).runs;
  const labels = Array.from({ length: SPINDLES }, (_, i) => found.spindles[i % found.spindles.length]);
  for (let i = 1; i < NIGHTS; i++) {
    const studyId = await importNight(project, { ...night, checksum: `night ${i}` });
    await storeRuns(project, studyId, [{ ...found, labels }], { purpose: 'result', author: '' });
  }
  const seconds = [];
  for (let round = 0; round < 2; round++) {
    const started = performance.now();
    const cohort = buildCohort(await readCohort(project));
    // As it is sent to the window.
    serialize(cohort);
    seconds.push(((performance.now() - started) / 1000).toFixed(2));
    assert.equal(cohort.nights.at(-1)?.channels[0].overall.count, SPINDLES);
  }
  printTable(['Cohort', 'First (s)', 'Second (s)'], [[`${NIGHTS} nights`, ...seconds]]);
} finally {
  await release();
  rmSync(folder, { recursive: true, force: true });
}
