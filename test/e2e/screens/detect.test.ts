import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { derivationName } from '../../../core/model/signal.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron, launch, type Application } from '../support/application.ts';
import { writeClip, writeNight } from '../../support/nights.ts';
import { button, createProject, expectJobsDone, importFiles } from '../support/steps.ts';

describe.skipIf(lacksElectron)('detection and the queue', () => {
  let app: Application;
  const dialog = () => app.page.getByRole('dialog', { name: /^Detect spindles/ });
  const start = () => dialog().getByRole('button', { name: 'Detect', exact: true });
  const queue = () => app.page.getByRole('region', { name: 'Queue' });

  async function askToDetect(name: string) {
    await button(app, `Actions for ${name}`).click();
    await app.page.getByRole('menuitem', { name: 'Detect spindles…' }).click();
  }

  async function run() {
    await start().click();
    await dialog().waitFor({ state: 'detached' });
  }

  async function setsOf(name: string) {
    const { id } = (await app.call('studies.list')).find((study) => study.name === name)!;
    return (await app.call('study.load', { studyId: id })).record.labelSets;
  }

  beforeAll(async () => {
    const folder = scratchFolder();
    const clip = (name: string, options) => writeClip(path.join(folder, `${name}.edf`), options);
    app = await launch();
    await createProject(app);
    await importFiles(app, [
      clip('electrodes', { labels: ['F3', 'F4', 'C3', 'C4', 'O1', 'O2', 'M1', 'M2'] }),
      clip('flat', { wave: () => 0 }),
      clip('slow', { rateHz: 25 }),
      clip('fifty', { rateHz: 50 }),
      clip('unnamed', { labels: ['Input 1', 'Input 2'] }),
      writeNight(folder, 'long', { seconds: 3600, channels: 1 }).recording,
    ]);
  });

  it('searches the derivations that are ticked, and one that the user makes', async () => {
    await askToDetect('electrodes');
    expect(await dialog().getByLabel('C4-M1').isChecked()).toBe(true);
    await expectAccessible(app, 'detect');
    await dialog().getByLabel('C3-M2').check();
    await button(app, 'Another channel or derivation').click();
    await dialog().getByRole('combobox', { name: 'Channel' }).selectOption('F4');
    await dialog().getByRole('combobox', { name: 'Reference' }).selectOption('C4');
    await button(app, 'Add').click();
    await run();
    await expectJobsDone(app);
    expect((await setsOf('electrodes')).map((set) => derivationName(set.derivation))).toEqual([
      'C3-M2',
      'C4-M1',
      'F4-C4',
    ]);
  });

  it('runs with the chosen settings, and keeps them as a preset', async () => {
    await askToDetect('long');
    await dialog().getByLabel('N3').uncheck();
    await dialog().getByLabel('Highest frequency').fill('10');
    expect(await start().isDisabled()).toBe(true);
    await expectAccessible(app, 'detect-fault');
    await dialog().getByLabel('Highest frequency').fill('13');
    await button(app, 'Save as…').click();
    await app.page.getByLabel(/^Name/).fill('Slow spindles');
    await app.page.keyboard.press('Enter');
    await app.page.getByRole('dialog', { name: 'Save as a preset' }).waitFor({ state: 'detached' });
    await dialog().getByLabel('Preset').first().selectOption('Standard');
    expect(await dialog().getByLabel('Highest frequency').inputValue()).toBe('16');
    await dialog().getByLabel('Preset').first().selectOption('Slow spindles');
    await run();
    await expectJobsDone(app);
    expect(await setsOf('long')).toMatchObject([
      { origin: { settings: { stages: ['N2'], bandHz: [11, 13], sensitivity: 50 } } },
    ]);
  });

  it('asks for a channel where none is labelled as EEG, and works at 50 Hz', async () => {
    await askToDetect('unnamed');
    await dialog().getByText('Choose at least one channel.').waitFor();
    await dialog().getByLabel('Preset').first().selectOption('Standard');
    await dialog().getByLabel('Input 2').check();
    await run();
    await askToDetect('fifty');
    await run();
    await expectJobsDone(app);
    expect((await setsOf('unnamed')).map((set) => derivationName(set.derivation))).toEqual(['Input 2']);
    expect(await setsOf('fifty')).toHaveLength(1);
  });

  it('names the cause of each failure, and goes on with the other studies', async () => {
    for (const name of ['flat', 'slow', 'unnamed', 'fifty']) await app.page.getByLabel(`Select ${name}`).check();
    await app.menu('File', 'Detect spindles');
    await expectAccessible(app, 'detect-many');
    await run();
    await app.jobsEnded();
    await expect
      .poll(() => app.page.getByRole('alert').allInnerTexts())
      .toEqual([
        expect.stringMatching(/flat[^]*"C4-M1" is flat/),
        expect.stringMatching(/slow[^]*25 Hz, a rate too low/),
        expect.stringMatching(/unnamed[^]*Input 1, Input 2/),
      ]);
    expect(await setsOf('fifty')).toHaveLength(2);
    await expectAccessible(app, 'jobs-failed');
    await button(app, /^Queue.*3 failed/).click();
    await queue()
      .getByText(/a rate too low/)
      .waitFor();
    await expectAccessible(app, 'queue-failed');
    await button(app, 'Clear finished').click();
    await queue().getByText('Nothing is running').waitFor();
    await app.page.keyboard.press('Escape');
    expect(await app.page.getByRole('alert').count()).toBe(0);
  });

  it('cancels a run and leaves nothing of it, and can start it again', async () => {
    await askToDetect('long');
    // The paper's own detector is slow enough to be caught running.
    await dialog()
      .getByText(/^Advanced/)
      .click();
    await dialog().getByLabel('Paper').check();
    await run();
    await button(app, /^Queue/).click();
    await queue().getByRole('progressbar').waitFor();
    await button(app, /^Cancel: /).click();
    await queue().getByText('Cancelled').waitFor();
    expect(await setsOf('long')).toHaveLength(1);
    await button(app, /^Retry: /).click();
    await queue().getByRole('progressbar').waitFor();
    await expectAccessible(app, 'queue');
    await button(app, /^Cancel: /).click();
    expect(await app.jobsEnded()).toMatchObject([{ state: 'cancelled' }]);
  });
});
