import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { ownProject, readProject } from '../../main/storage/project/file/open.ts';
import { importNight } from '../../main/storage/project/import.ts';
import { loadStudy } from '../../main/storage/project/tables/studies.ts';
import { newProject, nightToImport, saveEdit } from '../support/projects.ts';
import { scratchFolder } from '../support/scratch.ts';
import { lacksElectron, launch, type Application } from './support/application.ts';

const note = (text: string) => ({ kind: 'note', time: 0, text }) as const;
const openProject = async (app: Application) => (await app.call('app.state')).project?.file;
const lastDialog = async (app: Application) => (await app.dialogs.shown()).at(-1);

async function closedProject(folder = scratchFolder()) {
  const { project, file, release } = await newProject(folder);
  await importNight(project, nightToImport());
  await release();
  return file;
}

async function open(app: Application, file: string) {
  await app.dialogs.willOpen(file);
  await app.call('project.open', {});
}

function copyAlone(file: string) {
  const copy = path.join(scratchFolder(), path.basename(file));
  copyFileSync(file, copy);
  return copy;
}

async function countEdits(file: string) {
  const project = await readProject(file);
  const { edits } = loadStudy(project, 1);
  project.close();
  return edits.length;
}

/** Stops the main process's repeating timers, so that the log is not emptied in the ordinary way. */
const stopTimers = (app: Application) =>
  app.electron.evaluate(() => void (globalThis.setInterval = () => setTimeout(() => undefined)));

describe.skipIf(lacksElectron)('the one file', () => {
  test('holds every edit after two idle seconds and a kill', async () => {
    const file = await closedProject();
    const app = await launch({ args: [file] });
    await openProject(app);
    for (let i = 0; i < 100; i++) await app.call('study.edit', { studyId: 1, edit: note('saved') });
    await sleep(2000);
    await app.kill();
    expect(await countEdits(copyAlone(file))).toBe(100);
  });

  test('holds every edit at once when the session ends', async () => {
    const [file, app] = [await closedProject(), await launch()];
    await stopTimers(app);
    await open(app, file);
    await app.call('study.edit', { studyId: 1, edit: note('saved') });
    expect(await countEdits(copyAlone(file))).toBe(0);
    await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].emit('session-end'));
    await app.kill();
    expect(await countEdits(copyAlone(file))).toBe(1);
  });

  test('keeps the work done elsewhere when it is copied away after a kill, and back', async () => {
    const [file, first] = [await closedProject(), await launch()];
    await stopTimers(first);
    await open(first, file);
    await first.call('study.edit', { studyId: 1, edit: note('only in the log') });
    await first.kill();
    const away = await ownProject(copyAlone(file));
    for (const text of ['made', 'elsewhere']) await saveEdit(away.project, 1, note(text));
    await away.release();
    copyFileSync(away.project.file, file);

    const second = await launch();
    await open(second, file);
    expect((await lastDialog(second)).detail).toMatch(/another version of this file.*wal-set-aside-1/);
    const { record } = await second.call('study.load', { studyId: 1 });
    expect(record.edits.map(({ edit }) => edit.text)).toEqual(['made', 'elsewhere']);
    await second.quit();
  });

  test('is kept out of a synchronised folder, unless the user insists', async () => {
    const oneDrive = path.join(scratchFolder(), 'OneDrive - Hospital');
    const [file, home, app] = [await closedProject(oneDrive), scratchFolder(), await launch()];
    await app.electron.evaluate(({ app }, folders) => Object.entries(folders).forEach((each) => app.setPath(...each)), {
      documents: oneDrive,
      home,
    });

    await app.dialogs.willSave(path.join(oneDrive, 'new.spindlescope'));
    await app.call('project.create');
    expect(await app.dialogs.shown()).toMatchObject([
      { defaultPath: path.join(home, 'Sleep studies.spindlescope') },
      { message: expect.stringContaining('OneDrive synchronises') },
    ]);
    expect(readdirSync(oneDrive)).toEqual([path.basename(file)]);

    const copy = path.join(home, path.basename(file));
    await app.dialogs.answerMessages(0);
    await app.dialogs.willSave(copy);
    await open(app, file);
    expect(await lastDialog(app)).toMatchObject({ defaultPath: copy });
    expect((await openProject(app)).folder).toContain(path.basename(home));
    expect(await app.call('studies.list')).toHaveLength(1);

    // A day later, the same answers must not replace the copy that holds the day's work.
    const second = copy.replace('.spindlescope', ' (2).spindlescope');
    await app.dialogs.willSave(second);
    await open(app, file);
    expect((await app.dialogs.shown()).slice(-2)).toMatchObject([
      { detail: expect.stringContaining(copy) },
      { defaultPath: second },
    ]);

    await app.dialogs.answerMessages(1);
    await app.dialogs.tickMessages();
    await open(app, file);
    await open(app, copy);
    await open(app, file);
    expect(await lastDialog(app)).toMatchObject({ title: 'Open project', defaultPath: home });
    expect((await openProject(app)).folder).toContain('OneDrive');
    await app.quit();
  });

  test('stays among the recent projects while its disk is away', async () => {
    const disk = path.join(scratchFolder(), 'disk');
    mkdirSync(disk);
    const first = await launch({ args: [await closedProject(disk)] });
    await openProject(first);
    await first.quit();
    renameSync(disk, `${disk} unplugged`);

    const second = await launch({ userData: first.userData });
    await second.page.getByText('that its drive is connected').waitFor();
    const [{ token }] = (await second.call('app.state')).recent;
    renameSync(`${disk} unplugged`, disk);
    expect((await second.call('project.open', { token })).project).not.toBeNull();
    await second.quit();
  });

  test('is proposed somewhere even when the system cannot name Documents', async () => {
    const app = await launch();
    await app.electron.evaluate(({ app }) => {
      const { getPath } = app;
      app.getPath = (name) => getPath.call(app, name === 'documents' ? 'no such folder' : name);
    });
    await app.call('project.create');
    expect(existsSync(path.dirname((await lastDialog(app)).defaultPath))).toBe(true);
    await app.quit();
  });
});
