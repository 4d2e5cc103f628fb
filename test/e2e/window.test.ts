import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeSample } from '../../main/storage/files/sample.ts';
import { createProject } from '../../main/storage/project/file/prepare.ts';
import { scratchFolder } from '../support/scratch.ts';
import { lacksElectron, launch, type Application } from './support/application.ts';
import { requestImport, requestProject } from './support/requests.ts';

const openName = async (app: Application) => (await app.call('app.state')).project?.file.name;
const boundsOf = ({ electron }: Application) =>
  electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds());

describe.skipIf(lacksElectron)('the application', () => {
  test('comes back with its preferences, its place and its project, and forgets one that has gone', async () => {
    const first = await launch();
    const file = await requestProject(first, scratchFolder());
    await first.call('app.setPreferences', { theme: 'dark', technician: 'Test Technician' });
    await first.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setPosition(120, 90));
    await expect.poll(() => boundsOf(first)).toMatchObject({ x: 120 });
    await first.quit();

    const second = await launch({ userData: first.userData });
    expect(await second.call('app.state')).toMatchObject({
      preferences: { theme: 'dark', technician: 'Test Technician' },
      project: { file: { name: path.basename(file) } },
    });
    expect(await second.page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches)).toBe(true);
    expect(await boundsOf(second)).toMatchObject({ x: 120 });
    await second.quit();

    renameSync(file, `${file}.moved`);
    const third = await launch({ userData: first.userData });
    await third.page.getByText('There is no such file.').waitFor();
    expect(await third.call('app.state')).toMatchObject({ project: null, recent: [] });
    await third.quit();
  });

  test('opens projects from its command line, a second start and its menu, and stays put on a bad one', async () => {
    const folder = scratchFolder();
    const [a, b, bad] = ['a', 'b & c', 'bad'].map((name) => path.join(folder, `${name}.spindlescope`));
    await Promise.all([a, b].map(createProject));
    writeFileSync(bad, 'Not a project');
    const app = await launch({ args: [a] });
    expect(await openName(app)).toBe('a.spindlescope');

    await app.startAgain(b);
    await expect.poll(() => openName(app)).toBe('b & c.spindlescope');
    await app.menu('File', 'Open recent', a);
    await expect.poll(() => openName(app)).toBe('a.spindlescope');

    await app.dialogs.willOpen(bad);
    await app.menu('File', 'Open project');
    await app.page.getByText('This is not a Spindlescope project.').waitFor();
    expect(await openName(app)).toBe('a.spindlescope');

    await app.menu('File', 'Close project');
    await expect.poll(() => readdirSync(folder)).toEqual([a, b, bad].map((file) => path.basename(file)));
    await expect(app.menu('File', 'Save a copy')).rejects.toThrow(/no enabled item/);
    await app.quit();
  });

  test("leaves the review screen's keys, and undo in a text field, to the window", async () => {
    const app = await launch();
    const taken = await app.electron.evaluate(({ Menu }) =>
      Menu.getApplicationMenu()!.items.flatMap((menu) =>
        menu.submenu!.items.filter((item) => item.registerAccelerator).flatMap((item) => item.accelerator ?? []),
      ),
    );
    expect(taken.length).toBeGreaterThan(10);
    expect(taken.filter((keys) => !/^(Cmd|Command|Control|F\d)/.test(keys) || /\+([-=0ZY]|Plus)$/.test(keys))).toEqual(
      [],
    );

    await requestProject(app, scratchFolder());
    await app.page.getByText('No studies yet').waitFor();
    await app.menu('File', 'Settings');
    const field = app.page.getByRole('dialog').getByRole('textbox').first();
    const before = await field.inputValue();
    await field.pressSequentially('x');
    await app.menu('Edit', 'Undo');
    await expect.poll(() => field.inputValue()).toBe(before);
    await app.quit();
  });

  test('asks before it quits with a job running', async () => {
    const app = await launch();
    const file = await requestProject(app, scratchFolder());
    const files = writeSample(scratchFolder(), { seconds: 600, channels: 1 });
    // Its orders never reach the job's process, so the job is still running however slow this test is.
    await app.electron.evaluate(({ utilityProcess }) => {
      const { fork } = utilityProcess;
      utilityProcess.fork = (entry, args, options) =>
        Object.assign(fork(entry, args, options), options.serviceName.endsWith('import') && { postMessage() {} });
    });
    await requestImport(app, files);
    await app.electron.evaluate(({ app }) => app.quit());
    await expect.poll(async () => (await app.dialogs.shown()).at(-1).message).toBe('1 job has not finished.');
    expect(await app.call('jobs.list')).toMatchObject([{ state: 'running' }]);
    await app.quit();
    expect(readdirSync(path.dirname(file))).toEqual([path.basename(file)]);
  });
});
