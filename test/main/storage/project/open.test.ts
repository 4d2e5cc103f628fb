import { copyFileSync, readdirSync, readFileSync, renameSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { placeDatabase } from '../../../../main/storage/project/file/copy.ts';
import { copyProject } from '../../../../main/storage/project/keeping/copy-project.ts';
import { importNight } from '../../../../main/storage/project/import.ts';
import { MIGRATIONS } from '../../../../main/storage/project/migrations/index.ts';
import { ownProject, readProject } from '../../../../main/storage/project/file/open.ts';
import { createProject, prepareProject, PAGE_BYTES } from '../../../../main/storage/project/file/prepare.ts';
import { Project } from '../../../../main/storage/project/project.ts';
import { openDatabase } from '../../../../main/storage/project/file/sqlite.ts';
import { loadStudy, studyRows } from '../../../../main/storage/project/tables/studies.ts';
import { digestsIn, faultsOf, newProject, nightToImport, saveEdit } from '../../../support/projects.ts';
import { lacksFolderLinks, linkFolder } from '../../../support/links.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { LATER_MIGRATIONS, rampNight } from './processes/workloads.ts';

const NOTE = { kind: 'note', time: 0, text: 'A note' } as const;

async function closedProject() {
  const folder = scratchFolder();
  const { project, file, release } = await newProject(folder);
  await importNight(project, nightToImport());
  await saveEdit(project, 1, NOTE);
  const study = loadStudy(project, 1);
  await release();
  return { folder, file, study };
}

function overwrite(file: string, start: number, length: number) {
  writeFileSync(file, readFileSync(file).fill(0xa5, start, start + length));
}

const execute = (file: string, sql: string) => openDatabase(file).exec(sql).close();

describe('a file is refused untouched', () => {
  test.each<[string, RegExp, (file: string) => void]>([
    ['from a newer version', /newer version.*Update/, (file) => execute(file, 'PRAGMA user_version = 9999')],
    [
      'of another program',
      /not a Spindlescope/,
      (file) => execute(file, 'PRAGMA application_id = 0; PRAGMA journal_mode = WAL'),
    ],
    ['of text', /not a Spindlescope/, (file) => writeFileSync(file, 'onset,duration\n1,2\n')],
    ['that is empty', /not a Spindlescope/, (file) => writeFileSync(file, '')],
    ['that is cut short', /damaged/, (file) => truncateSync(file, 20.5 * PAGE_BYTES)],
    ['with a damaged schema', /damaged/, (file) => overwrite(file, 100, 2000)],
    ['that lacks a table', /damaged/, (file) => execute(file, 'DROP TABLE presets')],
  ])('%s', async (_, words, spoil) => {
    const { folder, file } = await closedProject();
    spoil(file);
    const before = digestsIn(folder);
    for (const open of [ownProject, readProject]) {
      await expect(open(file)).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(words) });
    }
    expect(digestsIn(folder)).toEqual(before);
  });

  test('that is missing, or a folder', async () => {
    const folder = scratchFolder();
    await expect(ownProject(path.join(folder, 'gone.spindlescope'))).rejects.toThrow(
      /^gone.spindlescope: There is no such/,
    );
    await expect(ownProject(folder)).rejects.toThrow(/not a Spindlescope/);
    expect(readdirSync(folder)).toEqual([]);
  });

  test('on a Node whose addons are too old for SQLite', async () => {
    const { file } = await closedProject();
    const versions = vi.spyOn(process, 'versions', 'get').mockReturnValue({ ...process.versions, napi: '9' });
    onTestFinished(() => versions.mockRestore());
    await expect(readProject(file)).rejects.toThrow(/need Node 22.14 or later/);
  });

  test('when a new project would replace it', async () => {
    const { folder, file } = await closedProject();
    const before = digestsIn(folder);
    await expect(createProject(file)).rejects.toThrow(/already exists/);
    expect(digestsIn(folder)).toEqual(before);
  });
});

describe('a migration', () => {
  const backupName = `test backup of format ${MIGRATIONS.length}`;

  test('first makes a backup that the old version opens, and replaces no earlier one', async () => {
    const { folder, file, study } = await closedProject();
    writeFileSync(path.join(folder, `${backupName}.spindlescope`), 'earlier');
    await prepareProject(file, LATER_MIGRATIONS);
    await expect(readProject(file)).rejects.toThrow(/newer version/);
    expect(loadStudy(await readProject(path.join(folder, `${backupName} (2).spindlescope`)), 1)).toEqual(study);
    expect(readFileSync(path.join(folder, `${backupName}.spindlescope`), 'utf8')).toBe('earlier');
  });

  test.each(['SELECT * FROM nothingOfThisName', 'DELETE FROM studies'])(
    'that fails at "%s" changes nothing',
    async (step) => {
      const { file, study } = await closedProject();
      await expect(prepareProject(file, [...MIGRATIONS, 'DELETE FROM labels', step])).rejects.toThrow();
      expect(loadStudy(await readProject(file), 1)).toEqual(study);
    },
  );
});

test('a project has one owner at a time, under any name', async () => {
  const { file } = await closedProject();
  // Where there are no links, names ignore case.
  const link = lacksFolderLinks ? file.toUpperCase() : path.join(linkFolder(path.dirname(file)), path.basename(file));
  const first = await ownProject(file);
  for (const name of [file, link]) await expect(ownProject(name)).rejects.toThrow(/open in another/);
  await saveEdit(first.project, 1, NOTE);
  await first.release();
  expect(loadStudy((await ownProject(link)).project, 1).edits).toHaveLength(2);
});

test.skipIf(process.platform === 'win32')(
  'an edit is not called saved while the file is away, and what came before goes with it',
  async () => {
    const { file } = await closedProject();
    const { project, release } = await ownProject(file);
    await saveEdit(project, 1, NOTE);
    const moved = path.join(scratchFolder(), 'moved.spindlescope');
    renameSync(file, moved);
    await expect(saveEdit(project, 1, NOTE)).rejects.toThrow(/moved, deleted or replaced/);
    await release();
    expect(loadStudy(await readProject(moved), 1).edits).toHaveLength(2);
  },
);

test('a closed project can be copied as one file', async () => {
  const { file, study } = await closedProject();
  const copy = path.join(scratchFolder(), 'Kopie für 睡眠 #1 100%.spindlescope');
  copyFileSync(file, copy);
  expect(loadStudy((await ownProject(copy)).project, 1)).toEqual(study);
});

test("an edit waits for another connection's write without blocking, and keeps its place", async () => {
  const { file } = await closedProject();
  const { project } = await ownProject(file);
  const job = new Project(file, 'write');
  job.database.exec('BEGIN IMMEDIATE');
  const edits = [1, 2, 3].map((time) => saveEdit(project, 1, { ...NOTE, time }));
  // A write that blocked would keep this timer from ever releasing the lock.
  setTimeout(() => job.database.exec('COMMIT'), 50);
  expect((await Promise.all(edits)).map(({ id, edit }) => [id, edit.time])).toEqual([
    [2, 1],
    [3, 2],
    [4, 3],
  ]);
});

test('a copy made during an import holds the finished work and no more', async () => {
  const { folder, file, study } = await closedProject();
  const { project } = await ownProject(file);
  const copy = path.join(folder, 'copy.spindlescope');
  let copying;
  await importNight(project, rampNight(2), () => {
    copying ??= placeDatabase(copy, (draft) => copyProject(new Project(file, 'write'), draft));
  });
  await copying;
  expect(studyRows(project)).toHaveLength(2);
  expect(readdirSync(folder).filter((name) => name.startsWith('copy'))).toEqual(['copy.spindlescope']);
  expect(faultsOf(copy)).toEqual([]);
  const copied = await readProject(copy);
  expect(copied.all('SELECT DISTINCT recordingId FROM chunks')).toEqual([{ recordingId: 1 }]);
  expect(studyRows(copied).map(({ id }) => loadStudy(copied, id))).toEqual([study]);
});
