import { readdirSync, renameSync, statSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { Random } from '../../core/random.ts';
import { writeSample, type SampleFiles } from '../../main/storage/files/sample.ts';
import { ownProject, readProject } from '../../main/storage/project/file/open.ts';
import { changeSettings } from '../../main/storage/project/tables/settings.ts';
import { loadStudy, studyRows } from '../../main/storage/project/tables/studies.ts';
import { CENTRAL, faultsOf, newProject } from '../support/projects.ts';
import { scratchFolder } from '../support/scratch.ts';
import { lacksElectron, launch, type Application } from './support/application.ts';
import { jobReaching, requestImport, requestProject } from './support/requests.ts';
import { openStudy, show } from './support/steps.ts';

// 12 kills. test/main/storage/project/kills.test.ts has the other 88.

const DETECTION = {
  studyIds: [1],
  derivations: [CENTRAL, { channel: 'C3-M2', references: [] }],
  settings: DEFAULT_SETTINGS,
};

/** Kills the job's process once it has come this far. It all happens in the main process, so that the job cannot end first. */
async function killJobAt(app: Application, kind: string, progress: number, victim: 'job' | 'application') {
  await app.electron.evaluate(
    ({ utilityProcess }, order) => {
      const { fork } = utilityProcess;
      utilityProcess.fork = (entry, args, options) => {
        const child = fork(entry, args, options);
        if (options.serviceName !== `Spindlescope ${order.kind}`) return child;
        utilityProcess.fork = fork;
        child.on('message', function strike(message) {
          if (!(message.progress >= order.progress)) return;
          child.off('message', strike);
          process.kill(order.victim === 'job' ? child.pid : process.pid, 'SIGKILL');
        });
        return child;
      };
    },
    { kind, progress, victim },
  );
}

/** Edits as fast as the replies come, and gives the ids of those that were confirmed so far. */
async function keepEditing(app: Application) {
  const confirmed: number[] = [];
  await app.page.exposeFunction('confirmEdit', (id: number) => confirmed.push(id));
  await app.page.evaluate(() => {
    const edit = { kind: 'note', time: 0, text: 'A note' };
    void (async () => {
      for (;;) window.confirmEdit((await window.spindlescope.call('study.edit', { studyId: 1, edit })).reply.id);
    })();
  });
  await expect.poll(() => confirmed.length).toBeGreaterThan(3);
  return confirmed;
}

describe.skipIf(lacksElectron)('nothing is lost', () => {
  const random = new Random(12);
  let [short, long]: SampleFiles[] = [];
  beforeAll(() => {
    short = writeSample(scratchFolder(), { seconds: 3600, channels: 2 });
    long = writeSample(scratchFolder(), { seed: 2, seconds: 3 * 3600, channels: 6, rateHz: 256 });
  });

  test('a killed or cancelled job leaves the project as it was, and succeeds on retry', async () => {
    const app = await launch();
    const file = await requestProject(app, scratchFolder());
    const starts = {
      import: () => requestImport(app, long),
      detect: async () => (await app.call('detect.start', DETECTION))[0],
    };
    for (const kind of ['import', 'detect'] as const) {
      const before = await app.call('studies.list');
      const bytesBefore = statSync(file).size;
      let jobId = 0;
      for (let kill = 0; kill < 4; kill++) {
        await killJobAt(app, kind, random.between(0.05, 0.6), 'job');
        if (jobId) await app.call('jobs.retry', { jobId });
        else jobId = (await starts[kind]()).id;
        const problem = { message: expect.stringMatching(/stopped unexpectedly/) };
        expect(await jobReaching(app, jobId, Infinity)).toMatchObject({ state: 'failed', problem });
        expect(await app.call('studies.list')).toEqual(before);
      }
      await app.call('jobs.retry', { jobId });
      await app.call('jobs.cancel', { jobId });
      expect(await jobReaching(app, jobId, Infinity)).toMatchObject({ state: 'cancelled' });
      expect(await app.call('studies.list')).toEqual(before);
      if (kind === 'import') expect(statSync(file).size).toBeLessThan(bytesBefore + 100_000);

      await app.call('jobs.retry', { jobId });
      expect(await jobReaching(app, jobId, Infinity)).toMatchObject({ state: 'done', studyId: 1 });
    }
    expect((await app.call('study.load', { studyId: 1 })).record.labelSets).toHaveLength(3);
    await app.quit();
    expect(readdirSync(path.dirname(file))).toEqual(['Spindlescope backups', path.basename(file)]);
    expect(faultsOf(file)).toEqual([]);
  });

  test('a killed application comes back with every edit that it confirmed', async () => {
    let app = await launch();
    const file = await requestProject(app, scratchFolder());
    await requestImport(app, short);
    await app.jobsEnded();
    const deaths = {
      editing: () => app.kill(),
      async importing() {
        await killJobAt(app, 'import', random.between(0.25, 0.6), 'application');
        await app.diesDuring(requestImport(app, long));
      },
      async detecting() {
        await killJobAt(app, 'detect', random.between(0.05, 0.4), 'application');
        await app.diesDuring(app.call('detect.start', DETECTION));
      },
    };
    for (const die of [deaths.editing, deaths.importing, deaths.detecting, deaths.importing]) {
      const confirmed = await keepEditing(app);
      await die();
      app = await launch({ userData: app.userData });
      expect((await app.call('app.state')).project?.file.name).toBe(path.basename(file));
      const { record } = await app.call('study.load', { studyId: 1 });
      expect(record.edits.map(({ id }) => id)).toEqual(expect.arrayContaining(confirmed));
      // The two channels of a run are stored together or not at all.
      expect(record.labelSets.length % 2).toBe(1);
      expect(await app.call('studies.list')).toHaveLength(1);
    }
    await app.quit();
    expect(faultsOf(file)).toEqual([]);
  });

  test('a copy saved while edits and an import go on is whole', async () => {
    const app = await launch();
    await requestProject(app, scratchFolder());
    await requestImport(app, short);
    await app.jobsEnded();
    const confirmed = await keepEditing(app);
    await jobReaching(app, (await requestImport(app, long)).id, 0.25);
    const copy = path.join(scratchFolder(), 'copy.spindlescope');
    await app.dialogs.willSave(copy.replace('.spindlescope', ''));
    const before = [...confirmed];
    expect(await app.call('project.saveCopy')).toMatchObject({ name: 'copy.spindlescope' });
    await app.kill();

    expect(readdirSync(path.dirname(copy))).toEqual(['copy.spindlescope']);
    expect(faultsOf(copy)).toEqual([]);
    const project = await readProject(copy);
    expect(loadStudy(project, 1).edits.map(({ id }) => id)).toEqual(expect.arrayContaining(before));
    expect(project.all('SELECT DISTINCT recordingId FROM chunks')).toHaveLength(studyRows(project).length);
    project.close();
  });

  test('comments typed a moment before quitting are saved, and changes that cannot be saved are asked about', async () => {
    const app = await launch();
    const file = await requestProject(app, scratchFolder());
    await requestImport(app, writeSample(scratchFolder(), { seconds: 600, channels: 1 }));
    await app.jobsEnded();
    await app.call('detect.start', { ...DETECTION, derivations: [] });
    await app.jobsEnded();
    await openStudy(app, 'simulated-night');
    await show(app, 'Report');

    renameSync(file, `${file}.away`);
    await app.page.getByLabel('Comments').fill('First');
    await app.electron.evaluate(({ app }) => app.quit());
    await expect.poll(async () => (await app.dialogs.shown()).at(-1).message).toBe('1 change is not saved.');
    renameSync(`${file}.away`, file);
    await app.page.getByRole('button', { name: /^(Retry|Try again)/ }).click();

    await app.page.getByLabel('Comments').fill('First and last');
    await app.quit();
    const project = await readProject(file);
    expect(loadStudy(project, 1).comments).toBe('First and last');
    project.close();
  });

  test('a project is refused while another instance has it, in both directions', async () => {
    const other = await newProject(scratchFolder());
    const app = await launch({ args: [other.file] });
    await app.page.getByText('The project is open in another Spindlescope.').waitFor();
    expect((await app.call('app.state')).project).toBeNull();

    await changeSettings(other.project, { laboratory: 'Test Laboratory' });
    await other.release();
    await app.dialogs.willOpen(other.file);
    expect((await app.call('project.open', {})).project?.settings.laboratory).toBe('Test Laboratory');
    await expect(ownProject(other.file)).rejects.toThrow(/open in another/);
    await app.quit();
  });
});
