import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder } from '../../support/scratch.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron, launch, type Application } from '../support/application.ts';
import { writeLines, writeNight } from '../../support/nights.ts';
import { button, dropForImport, expectJobsDone, openStudy } from '../support/steps.ts';

describe.skipIf(lacksElectron)('the welcome screen and the frame', () => {
  const folder = scratchFolder();
  const project = path.join(folder, 'Ward 3.spindlescope');
  let app: Application;
  const heading = (name: string) => app.page.getByRole('heading', { name, exact: true });
  const ground = () => app.page.evaluate(() => getComputedStyle(document.body).backgroundColor);

  async function closeProject(name: string) {
    await button(app, `Project: ${name}`).click();
    await app.page.getByRole('menuitem', { name: 'Close project' }).click();
    await heading('Spindlescope').waitFor();
  }

  beforeAll(async () => {
    app = await launch();
  });

  it('refuses a file that is no project, and stays', async () => {
    await expectAccessible(app, 'welcome');
    await app.dialogs.willOpen(writeLines(path.join(folder, 'notes.spindlescope'), ['Not a project']));
    await button(app, /^Open project/).click();
    expect(await app.page.getByRole('alert').innerText()).toContain('notes.spindlescope');
    await expectAccessible(app, 'welcome-failed');
    await button(app, 'Dismiss').click();
    expect(await heading('Spindlescope').isVisible()).toBe(true);
  });

  it('asks for a project when recordings are dropped on it', async () => {
    const dialog = await dropForImport(app, writeNight(folder, 'first').recording);
    await dialog.getByRole('button', { name: 'Import 1 recording' }).click();
    await expect.poll(app.dialogs.shown).toHaveLength(2);
    await app.dialogs.willSave(project);
    await dialog.getByRole('button', { name: 'Import 1 recording' }).click();
    await button(app, 'first').waitFor();
    await expectJobsDone(app);
  });

  it('shows a theme at once, and takes it back on Cancel', async () => {
    const light = await ground();
    await app.menu('File', 'Settings');
    await app.page.getByLabel('Dark').check();
    await expect.poll(ground).not.toBe(light);
    await app.page.keyboard.press('Escape');
    await expect.poll(ground).toBe(light);
  });

  it('keeps the settings and the open study through a restart', async () => {
    const light = await ground();
    await openStudy(app, 'first');
    await button(app, 'Settings').click();
    await app.page.getByLabel('Laboratory', { exact: true }).fill('Test Laboratory');
    await app.page.getByLabel('Letter').check();
    await expectAccessible(app, 'settings');
    await app.page.getByLabel('Dark').check();
    await button(app, 'Save').click();
    await app.page.getByRole('dialog').waitFor({ state: 'detached' });
    await app.quit();

    app = await launch({ userData: app.userData });
    await heading('Review of first').waitFor({ state: 'attached' });
    expect(await ground()).not.toBe(light);
    expect(await app.call('app.state')).toMatchObject({
      preferences: { technician: 'Test Technician', theme: 'dark' },
      project: { settings: { laboratory: 'Test Laboratory', paper: 'Letter' } },
    });
    await app.call('app.setPreferences', { theme: 'system' });
    await app.page.reload();
  });

  it("follows the native menu's commands, but not from under a dialog", async () => {
    await heading('Review of first').waitFor({ state: 'attached' });
    await app.menu('View', 'Cohort');
    await heading('Cohort').waitFor();
    await app.menu('Help', 'Keyboard shortcuts');
    await heading('Keys').waitFor();
    await app.menu('View', 'Studies');
    // A reply comes after the notices sent before it.
    await app.call('app.state');
    await app.page.keyboard.press('Escape');
    await heading('Keys').waitFor({ state: 'detached' });
    expect(await heading('Cohort').isVisible()).toBe(true);
  });

  it('opens a recent project, and a dropped one', async () => {
    await closeProject('Ward 3');
    await expectAccessible(app, 'welcome-recent');
    await button(app, /^Ward 3/).click();
    await closeProject('Ward 3');
    await app.drop(project);
    await heading('Review of first').waitFor({ state: 'attached' });
    await closeProject('Ward 3');
  });

  it('opens the sample straight into its review', async () => {
    await button(app, /^Open the sample/).click();
    await app.page.getByRole('main').getByRole('progressbar').waitFor();
    await expectAccessible(app, 'sample-busy');
    await app.page.getByRole('heading', { name: /^Review of/ }).waitFor({ state: 'attached', timeout: 280_000 });
    const [sample] = await app.call('studies.list');
    expect(sample.detected?.spindles).toBeGreaterThan(100);
    await expectAccessible(app, 'sample');
  });
});
