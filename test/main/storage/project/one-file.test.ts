import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import * as location from '../../../../main/storage/files/location.ts';
import { lockForReading } from '../../../../main/storage/project/file/lock.ts';
import { ownProject, readProject } from '../../../../main/storage/project/file/open.ts';
import { createProject } from '../../../../main/storage/project/file/prepare.ts';
import { openDatabase } from '../../../../main/storage/project/file/sqlite.ts';
import { importNight } from '../../../../main/storage/project/import.ts';
import { Project } from '../../../../main/storage/project/project.ts';
import { loadStudy } from '../../../../main/storage/project/tables/studies.ts';
import { digestsIn, faultsOf, newProject, nightToImport, saveEdit } from '../../../support/projects.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { projectRoot } from '../../../support/shared.ts';

let warnings: string[];
beforeEach(() => {
  warnings = [];
  vi.spyOn(console, 'error').mockImplementation((text) => warnings.push(text));
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  return () => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  };
});

const note = (project: Project, text: string) => saveEdit(project, 1, { kind: 'note', time: 0, text });

async function openWithNight() {
  const owned = await newProject(scratchFolder());
  await importNight(owned.project, nightToImport());
  owned.project.emptyLog();
  return owned;
}

/** Copies the file, and with the ending of its log also what a kill would leave. */
function copyAway(file: string, ...endings: string[]) {
  const copy = path.join(scratchFolder(), path.basename(file));
  for (const end of ['', ...endings]) writeFileSync(copy + end, readFileSync(file + end));
  return copy;
}

async function notesIn(file: string, open = readProject) {
  const project = await open(file);
  const notes = loadStudy(project, 1).edits.map(({ edit }) => edit.text);
  project.close();
  return notes;
}

async function owning(file: string) {
  await (await ownProject(file)).release();
  return readProject(file);
}

describe('two seconds after the last write, the file alone holds every edit', () => {
  test.each(['its owner', 'a job'])('by %s', async (writer) => {
    const { project, file } = await openWithNight();
    vi.advanceTimersByTime(5000);
    await note(writer === 'a job' ? new Project(file, 'write') : project, 'saved');
    expect(await notesIn(copyAway(file))).toEqual([]);
    vi.advanceTimersByTime(1999);
    expect(statSync(`${file}-wal`).size).toBe(0);
    expect(await notesIn(copyAway(file))).toEqual(['saved']);
  });

  test('or as soon as a long reader has finished', async () => {
    const { project, file } = await openWithNight();
    const reader = new Project(file, 'read');
    reader.database.exec('BEGIN; SELECT * FROM studies');
    await note(project, 'saved');
    vi.advanceTimersByTime(5000);
    reader.database.exec('COMMIT');
    vi.advanceTimersByTime(1000);
    expect(await notesIn(copyAway(file))).toEqual(['saved']);
  });
});

describe.each([
  ['read', readProject],
  ['changed', owning],
])('when a project is opened to be %s', (_, open) => {
  test('its own log is applied, however much of it had reached the file', async () => {
    const { project, file } = await openWithNight();
    await note(project, 'first');
    const reader = new Project(file, 'read');
    reader.database.exec('BEGIN; SELECT * FROM studies');
    await note(project, 'second');
    const noneReached = copyAway(file, '-wal');
    project.database.pragma('wal_checkpoint(PASSIVE)');
    const someReached = copyAway(file, '-wal');
    reader.close();
    project.database.pragma('wal_checkpoint(PASSIVE)');
    const allReached = copyAway(file, '-wal');
    await note(project, 'third');
    const startedAfresh = copyAway(file, '-wal');
    for (const wreck of [noneReached, someReached, allReached]) {
      expect(await notesIn(wreck, open)).toEqual(['first', 'second']);
    }
    expect(await notesIn(startedAfresh, open)).toEqual(['first', 'second', 'third']);
    expect(warnings).toEqual([]);
  });

  test.each(['closed', 'still open', 'older'])('a log beside a copy that was %s is set aside', async (state) => {
    const { project, file } = await openWithNight();
    const older = copyAway(file);
    await note(project, 'shared');
    project.emptyLog();
    await note(project, 'only in the log');
    const wreck = copyAway(file, '-wal');
    const log = readFileSync(`${wreck}-wal`);

    const elsewhere = await ownProject(copyAway(wreck));
    await note(elsewhere.project, 'made elsewhere');
    await importNight(elsewhere.project, nightToImport({ seed: 2 }));
    await (state === 'closed' ? elsewhere.release() : elsewhere.project.emptyLog());
    writeFileSync(wreck, readFileSync(state === 'older' ? older : elsewhere.project.file));

    expect(await notesIn(wreck, open)).toEqual(state === 'older' ? [] : ['shared', 'made elsewhere']);
    expect(faultsOf(wreck)).toEqual([]);
    expect(readFileSync(`${wreck}-wal-set-aside-1`).equals(log)).toBe(true);
    expect(warnings).toEqual([expect.stringMatching(/another version.*not applied.*wal-set-aside-1/)]);
  });

  test('the journal of a migration is undone on its own file, and set aside beside another', async () => {
    const { project, file, release } = await openWithNight();
    await note(project, 'before');
    await release();
    const migrating = openDatabase(file);
    migrating.exec('PRAGMA cache_size = 1; BEGIN; PRAGMA user_version = 1; DELETE FROM edits; DELETE FROM chunks');
    const [own, replaced] = [copyAway(file, '-journal'), copyAway(file, '-journal')];
    migrating.close();
    expect(await notesIn(own, open)).toEqual(['before']);
    expect(warnings).toEqual([]);

    const later = await ownProject(file);
    await note(later.project, 'after');
    await later.release();
    copyFileSync(file, replaced);
    expect(await notesIn(replaced, open)).toEqual(['before', 'after']);
    expect(warnings).toEqual([expect.stringContaining('journal-set-aside-1')]);
  });

  test('the log of a first-format project, which has no marks, is applied unless the file was closed', async () => {
    const closed = path.join(projectRoot, 'test/fixtures/format-1.spindlescope');
    const file = copyAway(closed);
    openDatabase(file).exec("PRAGMA journal_mode = WAL; UPDATE studies SET name = 'In the log'");
    const [own, replaced] = [copyAway(file, '-wal'), copyAway(file, '-wal')];
    copyFileSync(closed, replaced);
    expect(loadStudy(await open(own), 1).name).toBe('In the log');
    expect(warnings).toEqual([]);
    expect(loadStudy(await open(replaced), 1).name).not.toBe('In the log');
    expect(warnings).toHaveLength(1);
  });

  test('and is refused, neither it nor its log changes', async () => {
    const { project, file } = await openWithNight();
    await note(project, 'in the log');
    const wreck = copyAway(file, '-wal');
    const bytes = readFileSync(wreck);
    writeFileSync(wreck, bytes.fill(0xa5, 100, 2100));
    const before = digestsIn(path.dirname(wreck));
    await expect(open(wreck)).rejects.toThrow(/damaged/);
    expect(digestsIn(path.dirname(wreck))).toMatchObject(before);
  });
});

test.skipIf(process.platform === 'win32')('an edit is not called saved once the file has been replaced', async () => {
  const { project, file } = await openWithNight();
  renameSync(copyAway(file), file);
  await expect(note(project, 'lost')).rejects.toThrow(/replaced while open/);
});

test('a command that changes a project in a synchronised folder warns of it', async () => {
  const folder = path.join(scratchFolder(), 'OneDrive - Hospital');
  await newProject(folder);
  expect(warnings).toEqual([expect.stringMatching(/OneDrive synchronises.*copy on this computer/)]);
});

test('on a network drive, readers and the writer take turns', async () => {
  const { file, release } = await openWithNight();
  vi.spyOn(location, 'findSharedPlace').mockReturnValue({ kind: 'network' });
  await expect(readProject(file)).rejects.toThrow(/on a network drive it cannot safely be read/);
  await release();

  const atExit = vi.spyOn(process, 'once').mockReturnValue(process);
  (await readProject(file)).close();
  lockForReading(file)();
  await expect(ownProject(file)).rejects.toThrow(/open in another/);
  atExit.mock.calls.forEach(([, unlock]) => unlock());
  expect(readdirSync(path.dirname(file))).toEqual([path.basename(file)]);
});

describe('a new project', () => {
  test('gets the folders that it lacks, even past 260 characters', async () => {
    const folder = path.join(scratchFolder(), ...Array(3).fill('deep '.repeat(18).trim()));
    const { project, file, release } = await newProject(folder);
    onTestFinished(release);
    await importNight(project, nightToImport());
    expect(existsSync(file) && file.length > 260).toBe(true);
  });

  test('says so if its path is too long for SQLite, or its folder cannot be made', async () => {
    const folder = scratchFolder();
    const deep = path.join(folder, ...Array(6).fill('d'.repeat(200)), 'a.spindlescope');
    for (const file of [deep, path.join(folder, `${'n'.repeat(235)}.spindlescope`)]) {
      await expect(createProject(file)).rejects.toThrow(/too long/);
    }
    mkdirSync(path.join(folder, 'a'));
    writeFileSync(path.join(folder, 'a/file'), '');
    await expect(createProject(path.join(folder, 'a/file/b/c.spindlescope'))).rejects.toThrow(/cannot be made/);
  });
});
