import { copyFileSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import type { Locator } from 'playwright-core';
import { beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { EXPORT_FORMATS } from '../../../core/report/export-formats.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { lacksSharedData, sharedData } from '../../support/shared.ts';

import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron, launch, type Application } from '../support/application.ts';
import { writeClip, writeLines, writeNight } from '../../support/nights.ts';
import {
  button,
  createProject,
  dropForImport,
  expectJobsDone,
  exportAs,
  importFiles,
  openStudy,
  show,
} from '../support/steps.ts';

describe.skipIf(lacksElectron)('the import dialog', () => {
  let app: Application;
  let folder: string;
  const inFolder = (name: string) => path.join(folder, name);
  const entries = (dialog: Locator, group: string) => dialog.getByRole('list', { name: group }).getByRole('listitem');
  const select = (dialog: Locator, name: string) =>
    dialog.getByRole('listitem').getByText(name, { exact: true }).click();
  const studies = () => app.call('studies.list');

  async function finish(dialog: Locator, name: string) {
    if (name !== 'Import') await dialog.getByLabel('Then detect spindles').uncheck();
    await dialog.getByRole('button', { name, exact: true }).click();
    await dialog.waitFor({ state: 'detached' });
    await expectJobsDone(app);
  }

  beforeAll(async () => {
    app = await launch();
  });

  beforeEach(async () => {
    folder = scratchFolder();
    await createProject(app, path.join(scratchFolder(), `${path.basename(folder)}.spindlescope`));
  });

  it('matches the files of a folder by name, and names the broken ones without stopping the rest', async () => {
    writeNight(folder, 'night1', { channels: 8 });
    mkdirSync(inFolder('later'));
    writeNight(inFolder('later'), 'night10', { seed: 2 });
    writeLines(inFolder('empty.edf'), []);
    writeLines(inFolder('letter.edf'), ['Dear colleague,', 'this is no recording.']);
    await expectAccessible(app, 'studies-empty');
    await app.dialogs.willOpen(folder);
    await button(app, 'Import a folder…').click();

    const dialog = app.page.getByRole('dialog', { name: 'Import' });
    await dialog.locator('[aria-busy="false"]').waitFor();
    expect(await entries(dialog, 'Recordings').allInnerTexts()).toEqual([
      expect.stringMatching(/night1\.edf\s+10 min · stages · 1 scorer/),
      expect.stringMatching(/night10\.edf\s+10 min · stages · 1 scorer/),
    ]);
    await select(dialog, 'night1.edf');
    await dialog.getByRole('region', { name: 'night1-hypnogram.csv' }).waitFor();
    await expectAccessible(app, 'import');
    await select(dialog, 'empty.edf');
    expect(await dialog.getByRole('alert').innerText()).toMatch(/empty\.edf: .*empty/);
    await app.page.keyboard.press('ArrowDown');
    await expect.poll(() => dialog.getByRole('alert').innerText()).toMatch(/letter\.edf: .*EDF/);
    await expectAccessible(app, 'import-broken');

    await finish(dialog, 'Import 2 recordings');
    expect(await studies()).toMatchObject([
      { staged: true, scorers: 1 },
      { staged: true, scorers: 1 },
    ]);
  });

  it.skipIf(lacksSharedData)(
    'picks the sleep channels of a real recording, and lets the user change them',
    async () => {
      const dialog = await dropForImport(app, sharedData('clips/dreams3-all-channels.edf'));
      const channel = (name: string) => dialog.getByRole('checkbox', { name: new RegExp(`^${name} `) });
      expect([await channel('C3-A1').isChecked(), await channel('ECG').isChecked()]).toEqual([true, true]);
      await expectAccessible(app, 'import-real');
      await dialog.getByRole('button', { name: 'None' }).click();
      expect(await dialog.getByRole('button', { name: 'Import', exact: true }).isDisabled()).toBe(true);
      await channel('C3-A1').check();
      await channel('ECG').check();
      await finish(dialog, 'Import 1 recording');
      expect((await studies())[0].channels.toSorted()).toEqual(['C3-A1', 'ECG']);
    },
  );

  it('asks what bare stage numbers mean, and can use one answer for all such files', async () => {
    for (const name of ['a', 'b']) {
      writeClip(inFolder(`${name}.edf`));
      writeLines(inFolder(`${name}-stages.txt`), [2, 3]);
    }
    const dialog = await dropForImport(app, folder);
    expect(await dialog.getByRole('radio', { checked: true }).count()).toBe(0);
    expect(await dialog.locator('pre').innerText()).toMatch(/2\s+3/);
    expect(await dialog.getByRole('button', { name: 'Import', exact: true }).isDisabled()).toBe(true);
    await expectAccessible(app, 'import-question');

    await dialog.getByRole('radio', { name: /YASA/ }).check();
    await dialog.getByRole('button', { name: 'Use this answer for 1 other file' }).click();
    await dialog.getByRole('button', { name: 'Import 2 recordings' }).waitFor();
    await expectAccessible(app, 'import-answered');
    await finish(dialog, 'Import 2 recordings');
    const { record } = await app.call('study.load', { studyId: (await studies())[1].id });
    expect(record.hypnogram.map(({ stage }) => stage)).toEqual(['N2', 'N3']);
  });

  it('is told a laboratory’s columns, codes and channels once, and asks nothing for the second patient', async () => {
    const dropPatient = (name: string, seed: number) => {
      const { recording } = writeNight(scratchFolder(), name, { seed, channels: 8 });
      const rows = ['wa', 'wa', 'lt', 'lt', 'tf', 'tf', 'lt', 'tr'].map((code, i) => `${seed};${60 * i};60;${code}`);
      const own = [inFolder(`${name}.edf`), inFolder(`${name}-stages.csv`)];
      copyFileSync(recording, own[0]);
      writeLines(own[1], ['Bett;Ab;Lang;Befund', ...rows]);
      return dropForImport(app, ...own);
    };
    const dialog = await dropPatient('P01', 1);
    await expectAccessible(app, 'import-unread');
    for (const [column, role] of ['Not used', 'Start', 'Duration', 'Stage'].entries()) {
      await dialog.getByLabel(`Column ${column + 1} holds`).selectOption(role);
      await dialog.locator('[aria-busy="false"]').waitFor();
    }
    for (const [code, stage] of Object.entries({ wa: 'W', lt: 'N2', tf: 'N3', tr: 'R' })) {
      await dialog.getByLabel(`${code} is`).selectOption(stage);
    }
    await dialog.getByLabel('time 0 lies').fill('30');
    await app.page.keyboard.press('Enter');
    await expect.poll(() => dialog.locator('figcaption').innerText()).toMatch(/from \d\d:\d\d:30 to/);
    await expectAccessible(app, 'import-told');
    await dialog.getByRole('checkbox', { name: /^C3-M2/ }).uncheck();
    await finish(dialog, 'Import 1 recording');

    await dropPatient('P02', 2);
    await dialog.getByText(/As you said.*tf is N3/).waitFor();
    await expectAccessible(app, 'import-remembered');
    await finish(dialog, 'Import 1 recording');
    const both = await studies();
    const loaded = await Promise.all(both.map(({ id }) => app.call('study.load', { studyId: id })));
    expect(loaded.map(({ record }) => record.hypnogram[2])).toEqual([
      { start: 270, end: 390, stage: 'N3' },
      { start: 240, end: 360, stage: 'N3' },
    ]);
    expect(both[1].channels).toEqual(both[0].channels);
    expect(both[1].channels).not.toContain('C3-M2');
  });

  it('asks before it takes a file of another name, and offers those that lie beside the recording', async () => {
    const night = writeNight(folder, 'P01');
    const dialog = await dropForImport(app, night.recording, writeLines(inFolder('P02_hypnogram.txt'), ['W', 'N2']));
    expect(await entries(dialog, 'Recordings').innerText()).toContain('no stages');
    await dialog.getByRole('button', { name: 'Use it here: P02_hypnogram.txt' }).waitFor();
    await expectAccessible(app, 'import-doubt');
    await dialog.getByRole('button', { name: 'Add them' }).click();
    await expect.poll(() => entries(dialog, 'Recordings').innerText()).toContain('stages · 1 scorer');
    await finish(dialog, 'Import 1 recording');
    const { files } = await app.call('import.study', { studyId: (await studies())[0].id });
    expect(files.map(({ fileName }) => fileName)).toEqual(['P01.edf', 'P01-hypnogram.csv', 'P01-spindles.csv']);
  });

  it('gives the open study no other night’s hypnogram, and has the user choose between two of one night', async () => {
    await importFiles(app, [writeClip(inFolder('night1.edf')), writeClip(inFolder('P07.edf'))]);
    await openStudy(app, 'night1');
    const stages = (name: string, ...lines: string[]) => writeLines(inFolder(name), lines);
    const dialog = await dropForImport(app, stages('night3-hypnogram.txt', 'W', 'W'));
    expect(await entries(dialog, 'Not matched').innerText()).toContain('night3-hypnogram.txt');
    expect(await dialog.getByRole('button', { name: 'Import', exact: true }).isDisabled()).toBe(true);
    await dialog.getByRole('button', { name: 'Cancel' }).click();

    await dropForImport(app, stages('P07-hypnogram.txt', 'W', 'N2'), stages('P07-stages.txt', 'N2', 'N3'));
    expect(await entries(dialog, 'Add to studies').innerText()).toContain('Choose one hypnogram');
    await expectAccessible(app, 'import-rivals');
    await dialog.getByRole('region', { name: 'P07-stages.txt' }).getByLabel('Use as the hypnogram').check();
    await finish(dialog, 'Import');
    await show(app, 'Studies');
    await button(app, 'Actions for P07').click();
    await app.page.getByRole('menuitem', { name: /^Patient and details/ }).click();
    expect(await app.page.getByRole('list', { name: 'Taken with it' }).innerText()).toBe('P07-stages.txt · hypnogram');
    await expectAccessible(app, 'details-taken');
    await app.page.keyboard.press('Escape');
  });

  it('searches a scorer’s channel with the laboratory’s settings, in estimated sleep where there are no stages', async () => {
    await app.call('project.setSettings', { detection: { ...DEFAULT_SETTINGS, sensitivity: 35 } });
    await app.page.reload();
    await app.page.getByText('No studies yet').waitFor();
    const { recording } = writeNight(scratchFolder(), 'night', { seconds: 3600 });
    const labels = writeLines(inFolder('night-anna.csv'), ['onset,duration,label,channel', '900,1,spindle,C3']);
    const dialog = await dropForImport(app, recording);
    await app.dialogs.willOpen(labels);
    await dialog.getByRole('button', { name: 'Add a file', exact: true }).click();
    await app.page.getByRole('menuitem', { name: 'From this computer…' }).click();
    await expect.poll(() => entries(dialog, 'Recordings').innerText()).toContain('sleep to be estimated · 1 scorer');
    await expectAccessible(app, 'import-estimate');
    await dialog.getByRole('button', { name: 'Import 1 recording' }).click();
    await button(app, 'night').waitFor();
    await expectJobsDone(app);
    const study = resolveStudy((await app.call('study.load', { studyId: (await studies())[0].id })).record);
    expect(study).toMatchObject({
      staging: { origin: { kind: 'estimate' } },
      results: [{ channel: 'C3-M2', sensitivity: 35 }],
    });
  });

  it('warns after an export as the commands would', async () => {
    const [staged, bare] = [writeNight(folder, 'a'), writeNight(scratchFolder(), 'b', { seed: 2 })];
    writeLines(staged.hypnogram, ['onset,duration,label', '0,100,W', '100,500,N2']);
    await importFiles(app, [staged.recording, staged.hypnogram, bare.recording], { detect: true });
    await app.dialogs.willOpen(scratchFolder());
    const studyIds = (await studies()).map(({ id }) => id);
    await app.call('report.exportAll', { studyIds, formats: ['luna'], anonymous: false });
    await app.page
      .getByText(/The studies differ in stages \(.*whole recording.* a: luna\.annot/)
      .first()
      .waitFor();
    await expectAccessible(app, 'export-cautions');
    await button(app, 'Dismiss').click();
    await openStudy(app, 'a');
    await show(app, 'Report');
    await exportAs(app, EXPORT_FORMATS.luna.title, inFolder('a.annot'));
    await app.page.getByText(/^luna\.annot: The stage changes/).waitFor();
    await button(app, 'Dismiss').first().click();
  });

  it('asks for the unit of a recording that gives none', async () => {
    const dialog = await dropForImport(app, writeClip(inFolder('bare.edf'), { unit: '' }));
    await dialog.getByRole('radio', { name: /millivolts|mV/i }).check();
    await finish(dialog, 'Import 1 recording');
    const { record } = await app.call('study.load', { studyId: (await studies())[0].id });
    expect(record.info.channels[0].microvoltsPerUnit).toBe(1000);
  });

  it('says that a hypnogram does not fit, and lets it be given to another recording', async () => {
    writeClip(inFolder('short.edf'));
    const night = writeNight(scratchFolder(), 'long');
    copyFileSync(night.hypnogram, inFolder('short-hypnogram.csv'));
    const dialog = await dropForImport(app, folder, night.recording);
    await dialog.getByRole('button', { name: '1 file will be left out' }).click();
    expect(await dialog.getByRole('alert').innerText()).toMatch(/short-hypnogram\.csv: The hypnogram does not fit/);
    await expectAccessible(app, 'import-misfit');

    await dialog.getByRole('button', { name: 'Take short-hypnogram.csv away' }).click();
    await entries(dialog, 'Not matched').click();
    await dialog.getByLabel('It belongs to').selectOption('long.edf');
    await expectAccessible(app, 'import-unmatched');
    await dialog.getByRole('button', { name: 'Add to it' }).click();
    await finish(dialog, 'Import 2 recordings');
    const staged = (await studies()).map(({ name, staged }) => [name, staged]);
    expect(Object.fromEntries(staged)).toEqual({ long: true, short: false });
  });

  it('adds a hypnogram and labels to a study later, on the channel that the user names', async () => {
    const night = writeNight(folder, 'night');
    await importFiles(app, [night.recording]);
    await app.dialogs.willOpen(night.hypnogram, night.labels);
    await button(app, 'Actions for night').click();
    await app.page.getByRole('menuitem', { name: 'Add a hypnogram or labels…' }).click();
    const dialog = app.page.getByRole('dialog', { name: 'Import' });
    await dialog.getByLabel('Channel that was scored').selectOption('C3-M2');
    await expectAccessible(app, 'import-attach');
    await finish(dialog, 'Import');
    const [study] = await studies();
    const { record } = await app.call('study.load', { studyId: study.id });
    expect([study.staged, record.labelSets.map((set) => set.derivation.channel)]).toEqual([true, ['C3-M2']]);
  });

  it('imports and detects by keyboard alone', async () => {
    await app.dialogs.willOpen(...Object.values(writeNight(folder, 'night')));
    await app.menu('File', 'Import files');
    await app.page.locator('button:focus', { hasText: 'Import 1 recording' }).waitFor();
    await app.page.keyboard.press('Enter');
    await button(app, 'night').waitFor();
    await expectJobsDone(app);
    expect(await studies()).toMatchObject([
      { staged: true, scorers: 1, detected: { progress: { state: 'automatic' } } },
    ]);
  });

  it('leaves out a recording that the project has, and changes nothing on Cancel', async () => {
    const first = writeClip(inFolder('first.edf'));
    await importFiles(app, [first]);
    const dialog = await dropForImport(app, first, writeNight(folder, 'second').recording);
    expect(await entries(dialog, 'Recordings').first().innerText()).toContain('Already in the project');
    await dialog.getByRole('button', { name: 'Import 1 recording' }).waitFor();
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await expectJobsDone(app);
    expect(await studies()).toHaveLength(1);
  });

  it('passes a hypnogram to the study of a recording that is dropped a second time', async () => {
    await importFiles(app, [writeClip(inFolder('P01.edf'))]);
    writeLines(inFolder('P01-stages.txt'), ['N2', 'N3']);
    const dialog = await dropForImport(app, folder);
    await expectAccessible(app, 'import-again');
    await dialog.getByRole('button', { name: 'Add its files to that study' }).click();
    await finish(dialog, 'Import');
    expect(await studies()).toMatchObject([{ staged: true }]);
  });

  it("takes a hundred recordings with one recording's channels, and keeps only whole studies on Cancel all", async () => {
    for (let number = 1; number <= 100; number++) {
      writeClip(inFolder(`p${number}.edf`), { labels: ['C4-M1', 'C3-M2'] });
      writeLines(inFolder(`p${number}_hypnogram.txt`), ['N2', 'N3']);
    }
    const dialog = await dropForImport(app, folder);
    expect(await entries(dialog, 'Recordings').filter({ hasText: '1 min · stages' }).count()).toBe(100);
    await dialog.getByRole('checkbox', { name: /^C3-M2/ }).uncheck();
    await dialog.getByRole('button', { name: 'Use for all recordings' }).click();
    await expectAccessible(app, 'import-hundred');
    await dialog.getByLabel('Include p1.edf').uncheck();
    await dialog.getByLabel('Then detect spindles').uncheck();
    await dialog.getByRole('button', { name: 'Import 99 recordings' }).click();
    await button(app, 'p2').waitFor();
    await button(app, /^Queue/).click();
    await expectAccessible(app, 'queue-long');
    await button(app, 'Cancel all').click();

    const states = (await app.jobsEnded()).map(({ state }) => state);
    expect(new Set(states)).toEqual(new Set(['done', 'cancelled']));
    const imported = states.filter((state) => state === 'done').map(() => ({ channels: ['C4-M1'], staged: true }));
    expect(await studies()).toMatchObject(imported);
  });
});
