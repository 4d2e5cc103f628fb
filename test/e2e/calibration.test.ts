import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { writeSample } from '../../main/storage/files/sample.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectAccessible } from './support/accessibility.ts';
import { lacksElectron, launch, type Application } from './support/application.ts';
import { button, createProject, importFiles } from './support/steps.ts';

const STRICT_SCORER = { seconds: 2400, channels: 1, lifelike: true, scorerThresholdUv: 16 };

describe.skipIf(lacksElectron)('calibration for the laboratory', () => {
  let app: Application;
  let sensitivity: number;
  const folder = scratchFolder();
  const saved = path.join(folder, 'ours.json');
  const dialog = () => app.page.getByRole('dialog', { name: 'Calibration for the laboratory' });
  const importNight = (seed) =>
    importFiles(app, Object.values(writeSample(path.join(folder, `night-${seed}`), { ...STRICT_SCORER, seed })), {
      detect: true,
    });
  const open = async () => {
    await button(app, /^Project:/).click();
    await app.page.getByRole('menuitem', { name: 'Calibrate for the laboratory…' }).click();
    await dialog().locator('[aria-busy="false"]').waitFor();
  };

  beforeAll(async () => {
    app = await launch();
    await createProject(app);
  });

  it('says what it needs', async () => {
    await open();
    await dialog().getByText('needs at least 2 studies').waitFor();
    await expectAccessible(app, 'calibration-empty');
    await button(app, 'Done').click();
  });

  it('recommends a change, which the next import uses and its report names', async () => {
    for (const seed of [1, 2, 3]) await importNight(seed);
    await open();
    expect(await dialog().locator('tbody tr').count()).toBe(3);
    await expectAccessible(app, 'calibration-recommended');
    sensitivity = Number((await button(app, /^Make sensitivity/).innerText()).match(/\d+/));
    expect(sensitivity).toBeLessThan(40);
    await button(app, /^Make sensitivity/).click();
    await dialog().getByText(`Keep sensitivity ${sensitivity}`).waitFor();
    await app.dialogs.willSave(saved);
    await button(app, 'Save to a file…').click();
    await dialog().getByText('Saved as ours.json').waitFor();
    await expectAccessible(app, 'calibration-adopted');
    await button(app, 'Done').click();

    await importNight(4);
    await app.call('project.setSettings', { omittedSections: [] });
    const named = async (studyId) =>
      (await app.call('report.preview', { studyId, anonymous: false })).html.includes(
        `Sensitivity ${sensitivity} was calibrated`,
      );
    expect([await named(1), await named(4)]).toEqual([false, true]);
  });

  it('carries it to another project, and refuses a file that holds none', async () => {
    await createProject(app, path.join(folder, 'Other.spindlescope'));
    await open();
    const wrong = path.join(folder, 'wrong.json');
    writeFileSync(wrong, '{}');
    await app.dialogs.willOpen(wrong);
    await button(app, 'Load from a file…').click();
    await dialog().getByRole('alert').getByText('wrong.json').waitFor();

    await app.dialogs.willOpen(saved);
    await button(app, 'Load from a file…').click();
    await dialog().getByText(`Sensitivity ${sensitivity} was calibrated`).waitFor();
    expect((await app.call('app.state')).project?.settings.detection).toEqual(
      JSON.parse(readFileSync(saved, 'utf8')).settings,
    );
    await button(app, 'Go back to the standard').click();
    await dialog().getByText('the standard one').waitFor();
  });
});
