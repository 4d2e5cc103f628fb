import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import type { StudyRecord } from '../../../../core/model/study.ts';
import { Random } from '../../../../core/random.ts';
import { eraseDiscarded } from '../../../../main/storage/project/erase.ts';
import { importNight } from '../../../../main/storage/project/import.ts';
import { MIGRATIONS } from '../../../../main/storage/project/migrations/index.ts';
import { ownProject, readProject } from '../../../../main/storage/project/file/open.ts';
import { prepareProject } from '../../../../main/storage/project/file/prepare.ts';
import { Project } from '../../../../main/storage/project/project.ts';
import { studyRecording } from '../../../../main/storage/project/tables/signals.ts';
import { loadStudy, studyRows } from '../../../../main/storage/project/tables/studies.ts';
import { bundleScript } from '../../../support/bundle.ts';
import { faultsOf, newProject, nightToImport, saveEdit } from '../../../support/projects.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { ADDED_ROWS, LATER_MIGRATIONS, ramp } from './processes/workloads.ts';

// 88 kills besides those of deletion. The end-to-end tests add 12 of the application and its utility processes.
const KILLS = { import: 22, detect: 16, edit: 28, migrate: 22, delete: 10 };

let victim: string;
let original: { file: string; study: StudyRecord };

beforeAll(async () => {
  victim = await bundleScript(path.join(import.meta.dirname, 'processes/victim.ts'));

  const { project, file, release } = await newProject(scratchFolder());
  await importNight(project, nightToImport({ seed: 0, seconds: 900 }));
  await saveEdit(project, 1, { kind: 'note', time: 1, text: 'Made before the kill' });
  original = { file, study: loadStudy(project, 1) };
  await release();
});

/**
 * Kills a process at work on a copy of the project, and gives what it had reported as saved. It is first allowed
 * a few reports, so that the moments spread over the work on a slow machine too.
 */
async function killDuring(workload: string, random: Random, { reports = 1, withinMs = 150 }) {
  const file = path.join(scratchFolder(), 'test.spindlescope');
  copyFileSync(original.file, file);
  const child = spawn(process.execPath, [victim, workload, file], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [awaited, delay] = [1 + random.integer(reports + 1), random.between(0, withinMs)];
  let [output, timer] = ['', undefined];
  child.stdout.on('data', (text) => {
    output += text;
    if (output.split('\n').length > awaited) timer ??= setTimeout(() => child.kill('SIGKILL'), delay);
  });
  await once(child, 'close');
  expect(child.killed, 'the process ran until it was killed').toBe(true);
  return { file, saved: output.trim().split('\n').slice(1) };
}

/** Opens each wreck as the application does, and checks what holds after any kill. */
async function afterKills(workload: string, pace: object, check: (project: Project, saved: number[]) => void) {
  const random = new Random(KILLS[workload], workload.length);
  for (let kill = 0; kill < KILLS[workload]; kill++) {
    const { file, saved } = await killDuring(workload, random, pace);
    const { project, release } = await ownProject(file);
    expect(faultsOf(file)).toEqual([]);
    await eraseDiscarded(project);
    const { labelSets, edits, resultIds, ...study } = loadStudy(project, 1);
    expect(resultIds).toEqual(labelSets.slice(1, 3).map(({ id }) => id));
    expect({ ...study, resultIds: [], labelSets: labelSets.slice(0, 1), edits: edits.slice(0, 1) }).toEqual(
      original.study,
    );
    expect(project.all('SELECT id FROM recordings')).toHaveLength(studyRows(project).length);
    check(project, saved.map(Number));
    const studies = studyRows(project).length;
    await release();
    expect(readdirSync(path.dirname(file))).toEqual(['test.spindlescope']);
    if (studies === 1) expect(readFileSync(file).includes('Deleted Patient')).toBe(false);
    rmSync(file);
  }
}

test('a killed import leaves whole studies only', () =>
  afterKills('import', {}, (project, saved) => {
    const imported = studyRows(project).slice(1);
    expect(imported.map(({ id }) => id).slice(0, saved.length)).toEqual(saved);
    for (const { id } of imported) {
      const { info, readDigital } = studyRecording(project, id);
      info.channels.forEach(({ samples }, channel) => {
        const [stored, given] = [readDigital, ramp].map((read) => Buffer.from(read(channel, 0, samples).buffer));
        expect(stored.equals(given)).toBe(true);
      });
      expect(loadStudy(project, id).labelSets).toHaveLength(1);
    }
  }));

test('a killed detection leaves whole runs only', () =>
  afterKills('detect', {}, (project, saved) => {
    const sets = loadStudy(project, 1).labelSets.slice(1);
    expect([saved.length, saved.length + 1]).toContain(sets.length / 2);
    sets.forEach((set, i) => {
      expect(set.labels.length).toBeGreaterThan(0);
      expect(set.labels).toEqual(sets[i % 2].labels);
    });
  }));

test('every edit that was reported as saved is there, whole', () =>
  afterKills('edit', { reports: 20, withinMs: 40 }, (project, saved) => {
    const edits = loadStudy(project, 1).edits.slice(1);
    expect(edits.map(({ id }) => id).slice(0, saved.length)).toEqual(saved);
    edits.forEach(({ edit }, i) =>
      expect(edit.spans).toEqual([1, 2, 3].map((start) => ({ start, end: start + i + 1 }))),
    );
  }));

test('a killed deletion is finished on opening', () =>
  afterKills('delete', { withinMs: 60 }, (project, saved) => {
    expect(studyRows(project).filter(({ id }) => saved.includes(id))).toEqual([]);
  }));

test('a killed migration leaves the old version or the new, and succeeds the next time', async () => {
  const random = new Random(3);
  for (let kill = 0; kill < KILLS.migrate; kill++) {
    const { file, saved } = await killDuring('migrate', random, { reports: 0, withinMs: 150 });
    const wreck = new Project(file, 'read');
    const version = wreck.database.pragma('user_version', { simple: true });
    expect([LATER_MIGRATIONS.length, ...(saved.length > 0 ? [] : [MIGRATIONS.length])]).toContain(version);
    expect(loadStudy(wreck, 1)).toEqual(original.study);
    wreck.close();
    expect(faultsOf(file)).toEqual([]);

    await prepareProject(file, LATER_MIGRATIONS);
    const migrated = new Project(file, 'read');
    expect(migrated.get('SELECT count(*) AS count FROM added')).toEqual({ count: ADDED_ROWS });
    expect(loadStudy(migrated, 1)).toEqual(original.study);
    migrated.close();
    const backup = await readProject(file.replace('test.', `test backup of format ${MIGRATIONS.length}.`));
    expect(loadStudy(backup, 1)).toEqual(original.study);
    backup.close();
    rmSync(file);
  }
});
