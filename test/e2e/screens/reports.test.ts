import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { EXPORT_FORMATS } from '../../../core/report/export-formats.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron, launch, type Application } from '../support/application.ts';
import { writeLines, writeNight } from '../../support/nights.ts';
import {
  button,
  createProject,
  detect,
  dropForImport,
  expectJobsDone,
  exportAs,
  importFiles,
  openStudy,
  show,
} from '../support/steps.ts';

describe.skipIf(lacksElectron)('the report and cohort screens', () => {
  const out = scratchFolder();
  let app: Application;
  const report = () => app.page.frameLocator('iframe').locator('body');
  const reportText = () =>
    report()
      .innerText()
      .catch(() => '');

  beforeAll(async () => {
    const folder = scratchFolder();
    for (const seed of [1, 2, 3]) writeNight(folder, `night${seed}`, { seed, seconds: 900 });
    app = await launch();
    await createProject(app);
    await importFiles(app, [folder]);
  });

  it('takes dropped labels, and offers to detect while there is nothing to report', async () => {
    await openStudy(app, 'night1');
    await show(app, 'Report');
    await app.page.getByText('No spindles have been detected yet.').waitFor();
    await report().getByText('Simulated night').first().waitFor();
    await expectAccessible(app, 'report-empty');
    const dropped = await dropForImport(
      app,
      writeLines(path.join(out, 'night1-spindles.csv'), ['onset,duration', '200,1']),
    );
    // Any patient has a night1, so the study is only proposed.
    await dropped.getByRole('button', { name: 'Add to it' }).click();
    await dropped.getByText('1 scorer').waitFor();
    expect(await dropped.getByRole('list', { name: 'Add to studies' }).innerText()).toMatch(/night1\s+1 scorer/);
    await app.page.keyboard.press('Escape');
    await show(app, 'Cohort');
    await app.page.getByText('No spindles to summarise yet').waitFor();
    await expectAccessible(app, 'cohort-empty');
    await detect(app);
  });

  it('sets the studies side by side, with the counts that the list has', async () => {
    const rows = app.page.getByRole('table', { name: 'Spindles by study' }).locator('tbody tr');
    await expect.poll(() => rows.count()).toBe(3);
    await app.page.getByLabel('Stage').selectOption({ label: 'All time searched' });
    const counts = await rows.locator('td:nth-child(7)').allInnerTexts();
    expect(counts.map(Number)).toEqual((await app.call('studies.list')).map(({ detected }) => detected?.spindles));
    await expectAccessible(app, 'cohort');
    await app.page.getByLabel('Stage').selectOption('N3');
    expect(await rows.locator('td:nth-child(7)').allInnerTexts()).not.toEqual(counts);

    const { correlation, icc, blandAltman } = (await app.call('cohort.load')).bySubject.density;
    await app.page.getByLabel('Detector against scorer').check();
    await app.page
      .getByText(
        `Pearson’s r is ${correlation!.toFixed(2).replace('-', '−')} and the ICC ${icc!.toFixed(2).replace('-', '−')}, over 3 patients.`,
      )
      .waitFor();
    await app.page.getByText(`to ${blandAltman!.limits[1].toFixed(2).replace('-', '−')} (dashed)`).waitFor();
    await expectAccessible(app, 'cohort-scorers');
  });

  it("exports the cohort's table and all reports", async () => {
    await app.dialogs.willSave(path.join(out, 'table.csv'));
    await button(app, 'Export table…').click();
    await button(app, 'Save…').click();
    await app.page.getByText('Saved table.csv').waitFor();
    expect(readFileSync(path.join(out, 'table.csv'), 'utf8')).toContain('night3');

    const folder = scratchFolder();
    await button(app, 'Export all reports…').click();
    await expectAccessible(app, 'export-all');
    await app.page.getByLabel('Report (PDF)').uncheck();
    await app.page.getByLabel('Report (HTML)').check();
    await app.dialogs.willOpen(folder);
    await button(app, 'Choose a folder…').click();
    await app.page.getByRole('dialog').waitFor({ state: 'detached' });
    await expectJobsDone(app);
    expect(readdirSync(folder)).toEqual(expect.arrayContaining(['cohort.csv', 'night1', 'night2', 'night3']));
    expect(readdirSync(path.join(folder, 'night2'))).toEqual(expect.arrayContaining(['report.html', 'spindles.csv']));
  });

  it('redraws the preview for comments and the letterhead, and keeps the place in it', async () => {
    await show(app, 'Report');
    await report().getByText('Two-stage').first().waitFor();
    await expectAccessible(app, 'report');
    const scrolled = () => app.page.evaluate(() => frames[0].scrollY);
    await app.page.evaluate(() => frames[0].scrollTo(0, 300));
    await app.page.getByLabel('Comments').fill('<b>Restless</b> after 02:00');
    await expect.poll(reportText).toContain('<b>Restless</b> after 02:00');
    await expect.poll(scrolled).toBe(300);

    await button(app, 'Laboratory, logo and paper…').click();
    await app.page.getByLabel('Laboratory', { exact: true }).fill('Test Laboratory');
    const picker = app.page.locator('input[type=file]');
    await picker.setInputFiles(writeLines(path.join(out, 'logo.png'), ['No picture']));
    expect(await app.page.getByRole('alert').innerText()).toContain('logo.png: This is not a picture');
    const buffer = await app.page.locator('header svg').first().screenshot();
    await picker.setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer });
    await app.page.getByAltText('The laboratory’s logo').waitFor();
    await button(app, 'Save').click();
    await expect.poll(reportText).toContain('Test Laboratory');
    expect(await report().locator('img[src^="data:image/png"]').count()).toBeGreaterThan(0);
  });

  it('exports every format, with the comments that were typed a moment before', async () => {
    await app.page.getByLabel('Comments').fill('Last words');
    const { html, ...others } = EXPORT_FORMATS;
    await exportAs(app, html.title, path.join(out, html.file));
    expect(readFileSync(path.join(out, html.file), 'utf8')).toContain('Last words');
    for (const { title, file } of Object.values(others)) {
      await exportAs(app, title, path.join(out, file));
      expect(readFileSync(path.join(out, file)).length).toBeGreaterThan(100);
    }
  });

  it('says why an export failed', async () => {
    const file = path.join(writeLines(path.join(out, 'not a folder'), []), 'report.pdf');
    await app.dialogs.willSave(file);
    await button(app, 'Export PDF…').click();
    expect(await app.page.getByRole('alert').innerText({ timeout: 60_000 })).toContain('report.pdf');
    expect(existsSync(file)).toBe(false);
    await expectAccessible(app, 'report-export-failed');
    const [screen, notice] = await Promise.all(
      ['main', '[aria-label=Messages]'].map((part) => app.page.locator(part).boundingBox()),
    );
    expect(screen.y + screen.height).toBeLessThanOrEqual(notice.y + 1);
  });

  it('leaves a failure behind with its study', async () => {
    await openStudy(app, 'night3');
    expect(await app.page.getByRole('alert').count()).toBe(0);
    await openStudy(app, 'night1');
    await show(app, 'Report');
  });

  it("leaves the patient out on request, and reports a scorer's spindles if they are chosen", async () => {
    await app.page.getByLabel('Anonymous').check();
    await expect.poll(reportText).toMatch(/^(?![^]*(Simulated night|night1))[^]*Test Laboratory/);
    await app.page.getByLabel('Anonymous').uncheck();
    await button(app, 'Actions for night1-spindles, C4-M1').click();
    await app.page.getByRole('menuitem', { name: 'Make it the result' }).click();
    await expect.poll(reportText).toMatch(/^(?![^]*Two-stage)[^]*Simulated night/);
  });

  it('shows no other set on any screen during blind scoring', async () => {
    await show(app, 'Review');
    await button(app, /^Score blind/).click();
    await app.page
      .getByRole('dialog')
      .getByRole('button', { name: /^Start/ })
      .click();
    await expect.poll(() => button(app, 'Compare').isDisabled()).toBe(true);
    for (const screen of ['Compare', 'Report', 'Cohort']) {
      await app.menu('View', screen);
      // A reply comes after the notices sent before it.
      await app.call('app.state');
      expect(await button(app, 'Review').getAttribute('aria-current')).toBe('page');
      expect(await button(app, screen).isDisabled()).toBe(true);
    }
    await show(app, 'Studies');
    const row = app.page.getByRole('row').filter({ hasText: 'night1' });
    expect(await row.innerText()).toMatch(/–\s+Blind scoring/);
    await expectAccessible(app, 'studies-blind');
  });

  it('says why a report cannot be drawn', async () => {
    await openStudy(app, 'night2');
    await show(app, 'Report');
    await report().getByText('night2').first().waitFor();
    const { id } = (await app.call('studies.list')).find(({ name }) => name === 'night2')!;
    await app.call('study.delete', { studyId: id });
    await app.page.getByLabel('Anonymous').check();
    await app.page
      .getByRole('alert')
      .filter({ hasText: /The report cannot be drawn.*study.*Try again/ })
      .waitFor();
    await expectAccessible(app, 'report-failed');
  });
});
