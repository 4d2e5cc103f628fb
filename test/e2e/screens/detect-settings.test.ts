import { beforeAll, describe, expect, it } from 'vitest';
import { totalSeconds } from '../../../core/model/spans.ts';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { writeNight } from '../../support/nights.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron, launch, type Application } from '../support/application.ts';
import { onReview } from '../support/review.ts';
import { button, createProject, expectJobsDone, importFiles, openStudy, show } from '../support/steps.ts';

describe.skipIf(lacksElectron)('what the detect dialog proposes', () => {
  let app: Application;
  const dialog = () => app.page.getByRole('dialog', { name: /^Detect spindles/ });
  const field = (name: string) => dialog().getByLabel(name, { exact: true });
  const start = () => dialog().getByRole('button', { name: 'Detect', exact: true });
  const findId = async (name: string) => (await app.call('studies.list')).find((study) => study.name === name)!.id;
  const stored = async (name: string) =>
    resolveStudy((await app.call('study.load', { studyId: await findId(name) })).record);
  const resultSettings = async (name: string) => (await stored(name)).results.map((set) => set.detection?.settings);

  async function askToDetect(name: string) {
    await show(app, 'Studies');
    await button(app, `Actions for ${name}`).click();
    await app.page.getByRole('menuitem', { name: 'Detect spindles…' }).click();
    await dialog().waitFor();
  }

  async function chooseDetector(name: string, asResult = true) {
    if (!(await field(name).isVisible()))
      await dialog()
        .getByText(/^Advanced/)
        .click();
    await field(name).check();
    if (!asResult) return;
    await dialog()
      .getByRole('checkbox', { name: /^Make it the result/ })
      .check();
  }

  async function run() {
    await start().click();
    await dialog().waitFor({ state: 'detached' });
    await expectJobsDone(app);
  }

  beforeAll(async () => {
    const staged = ['adult', 'other', 'child', 'infant'].flatMap((name, seed) => {
      const { recording, hypnogram } = writeNight(scratchFolder(), name, { seed: seed + 1 });
      return [recording, hypnogram];
    });
    const unstaged = ['unstaged', 'sliver'].map(
      (name, seed) => writeNight(scratchFolder(), name, { seconds: 3600, channels: 1, seed: seed + 1 }).recording,
    );
    app = await launch();
    await createProject(app);
    await app.call('app.setPreferences', { technician: 'Test Technician' });
    await importFiles(app, [...staged, ...unstaged]);
    for (const [name, birthDate] of Object.entries({ child: '2019-06-01', infant: '2025-06-01' })) {
      await app.call('study.update', { studyId: await findId(name), patient: { name, code: '', birthDate, sex: '' } });
    }
  });

  it('starts from the study or the laboratory, and never from another patient', async () => {
    await askToDetect('adult');
    await run();
    await askToDetect('other');
    await chooseDetector('A7', false);
    expect(await start().isDisabled()).toBe(true);
    await chooseDetector('A7');
    await run();
    await askToDetect('adult');
    await field('C4-M1').uncheck();
    await field('C3-M2').check();
    await chooseDetector('Luna');
    await dialog().getByText('Other settings were used on C4-M1').waitFor();
    await expectAccessible(app, 'detect-unlike');
    await app.page.keyboard.press('Escape');
    await askToDetect('adult');
    await field('C3-M2').check();
    await run();
    expect(await resultSettings('adult')).toEqual([DEFAULT_SETTINGS, DEFAULT_SETTINGS]);
    await askToDetect('other');
    expect(await field('A7').isChecked()).toBe(true);
    await app.page.keyboard.press('Escape');
  });

  it('keeps the result beside a run for comparison, and else replaces it', async () => {
    const detectors = async () =>
      (await stored('other')).sets.map((set) => [set.detection?.settings.detector, set.isResult]);
    await askToDetect('other');
    await chooseDetector('YASA', false);
    await expectAccessible(app, 'detect-comparison');
    await run();
    expect(await detectors()).toEqual([
      ['a7', true],
      ['yasa', false],
    ]);
    await askToDetect('other');
    await chooseDetector('Luna');
    await run();
    expect(await detectors()).toEqual([
      ['yasa', false],
      ['luna', true],
    ]);
  });

  it('proposes settings from the age, which can be changed', async () => {
    await askToDetect('child');
    await dialog().getByText('The patient was 6 years old.').waitFor();
    expect([await field('Child').isChecked(), await field('Lowest frequency').isDisabled()]).toEqual([true, true]);
    await expectAccessible(app, 'detect-child');
    await field('Adult').check();
    expect([await field('Automatic').isChecked(), await field('Longest duration').inputValue()]).toEqual([false, '3']);
    await field('Longest duration').fill('0.4');
    expect(await start().isDisabled()).toBe(true);
    await field('Longest duration').fill('');
    await field('Longest duration').pressSequentially('3.5');
    await field('Automatic').check();
    await run();
    expect(await resultSettings('child')).toMatchObject([{ autoBand: true, durationSeconds: [0.5, 3.5] }]);
  });

  it('suits each of several studies to its age', async () => {
    const names = ['other', 'child', 'infant'];
    for (const name of names) await app.page.getByLabel(`Select ${name}`).check();
    await app.menu('File', 'Detect spindles');
    expect(await field('Each by age').isChecked()).toBe(true);
    await run();
    const settings = (await Promise.all(names.map(resultSettings))).flat();
    expect(settings.map((each) => each?.durationSeconds)).toEqual([undefined, [0.5, 5], [0.5, 10]]);
  });

  it('estimates sleep in a night with no stages, calls it so, and takes corrections', async () => {
    await askToDetect('unstaged');
    expect(await field('Estimate sleep').isChecked()).toBe(true);
    await field('N2').uncheck();
    expect(await start().isDisabled()).toBe(true);
    await field('N2').check();
    await expectAccessible(app, 'detect-estimate');
    await run();
    await app.page.getByRole('cell', { name: 'Estimated', exact: true }).waitFor();
    const before = await stored('unstaged');

    await openStudy(app, 'unstaged');
    const review = await onReview(app);
    await app.page.getByText(/^Estimated N2 or N3, not scored/).waitFor();
    const epoch = before.hypnogram[0].start / 30 + 1;
    await review.goTo(epoch);
    await review.expectText('[data-stage]').toBe('Estimated');
    await expectAccessible(app, 'review-estimate');
    await review.press('ControlOrMeta+l', 'w');
    await expect.poll(async () => (await stored('unstaged')).results[0].outdated, { timeout: 30_000 }).toBe(false);
    const after = await stored('unstaged');
    expect(after.staging.origin.kind).toBe('estimate');
    expect(totalSeconds(after.results[0].scoredSpans)).toBe(totalSeconds(before.results[0].scoredSpans) - 30);
    await show(app, 'Report');
    await app.page.frameLocator('iframe').getByText('Estimated, not scored', { exact: true }).waitFor();
    await expectAccessible(app, 'report-estimate');
  });

  it('warns where one epoch is staged, and keeps that epoch in an estimate', async () => {
    await openStudy(app, 'sliver');
    const review = await onReview(app);
    await review.goTo(1);
    await review.press('r');
    await askToDetect('sliver');
    const warning = dialog().getByText(/\(99%\) has no sleep stage/);
    await warning.waitFor();
    await expectAccessible(app, 'detect-sliver');
    await field('Estimate sleep').check();
    await warning.waitFor({ state: 'detached' });
    await run();
    const { namedStages, results } = await stored('sliver');
    expect(namedStages[0]).toEqual({ start: 0, end: 30, stage: 'R' });
    expect(totalSeconds(results[0].searched)).toBeGreaterThan(1200);
  });
});
