import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { writeSample } from '../../../main/storage/files/sample.ts';
import { importStudy } from '../../../main/studies/import/import-study.ts';
import { importNight } from '../../../main/storage/project/import.ts';
import { spindlescope } from '../../support/cli.ts';
import { newProject, nightToImport, saveEdit } from '../../support/projects.ts';
import { scratchFolder } from '../../support/scratch.ts';

const listed = (file: string) => JSON.parse(spindlescope('list', file, '--json').stdout).studies;

test('detect on a project finds what it finds in the files, and stores it', async () => {
  const folder = scratchFolder();
  const { recording, hypnogram } = writeSample(folder, { seconds: 1200, channels: 2 });
  const { project, file, release } = await newProject(scratchFolder());
  const request = { recording: { path: recording }, channels: ['C4-M1', 'C3-M2'], hypnogram: { path: hypnogram } };
  await importStudy(request, { project, onProgress: () => undefined });
  await release();

  const [fromFiles, fromProject] = ['files.csv', 'project.csv'].map((name) => path.join(folder, name));
  spindlescope('detect', recording, '--hypnogram', hypnogram, '--out', fromFiles);
  expect(spindlescope('detect', file, '--study', 'simulated-night', '--out', fromProject).status).toBe(0);

  const table = readFileSync(fromProject, 'utf8');
  expect(table).toBe(readFileSync(fromFiles, 'utf8'));
  const spindles = table.trim().split('\n').length - 1;
  expect(spindles).toBeGreaterThan(5);
  expect(listed(file)).toMatchObject([{ id: 1, name: 'simulated-night', detected: { spindles } }]);
  expect(readdirSync(path.dirname(file))).toEqual([path.basename(file)]);
});

test("detection follows a study's edits, and one study's failure does not stop the next", async () => {
  const { project, file, release } = await newProject(scratchFolder());
  await importNight(project, nightToImport({ seed: 1, channels: 1 }));
  const studyId = await importNight(project, nightToImport({ seed: 2 }));
  await saveEdit(project, studyId, { kind: 'restage', span: { start: 0, end: 300 }, stage: 'W' });
  await saveEdit(project, studyId, { kind: 'restage', span: { start: 60, end: 240 }, stage: 'N2' });
  await saveEdit(project, studyId, { kind: 'artifact', channel: null, span: { start: 60, end: 120 }, marked: true });
  await release();

  const { status, stdout, stderr } = spindlescope(
    'detect',
    file,
    '--channel',
    'C3-M2',
    '--no-mark-artifacts',
    '--json',
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/simulated-night.*no channel "C3-M2".*C4-M1/);
  expect(JSON.parse(stdout).studies).toMatchObject([{ id: studyId, channels: [{ minutes: 2 }] }]);
});

test('a project that is open elsewhere can be listed, but not changed', async () => {
  const { project, file, release } = await newProject(scratchFolder());
  await importNight(project, nightToImport());
  expect(spindlescope('list', file).stdout).toMatch(/simulated-night.*2026-01-15.*not detected/);
  expect(spindlescope('detect', file)).toMatchObject({ status: 1, stderr: expect.stringMatching(/open in another/) });
  await release();
  expect(spindlescope('detect', file, '--study', '7').stderr).toMatch(/no study "7"/);
});

test('import pairs the files of a folder, names a broken one, and skips what is there already', () => {
  const folder = scratchFolder();
  writeSample(folder, { seconds: 600, channels: 2 });
  writeFileSync(path.join(folder, 'broken.edf'), 'Not a recording');
  const file = path.join(scratchFolder(), 'new.spindlescope');
  expect(spindlescope('import', file, folder)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/broken.edf/),
  });
  expect(spindlescope('import', file, folder).stdout).toMatch(/already there as "simulated-night"/);
  expect(listed(file)).toMatchObject([{ channels: ['C4-M1', 'C3-M2'], staged: true, scorers: 1 }]);
});
