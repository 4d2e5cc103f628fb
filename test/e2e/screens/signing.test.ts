import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { writeNight } from '../../support/nights.ts';
import { visibleText } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron, launch, type Application } from '../support/application.ts';
import { button, createProject, exportAs, importFiles, openStudy, show } from '../support/steps.ts';

describe.skipIf(lacksElectron)('signing a report', () => {
  const out = scratchFolder();
  let app: Application;
  let first: string;
  const dialog = () => app.page.getByRole('dialog');
  const expectPreview = (text: string) =>
    expect
      .poll(() =>
        app.page
          .frameLocator('iframe')
          .locator('body')
          .textContent()
          .catch(() => ''),
      )
      .toContain(text);

  async function exportHtml(name: string) {
    await exportAs(app, 'Report (HTML)', path.join(out, name));
    return readFileSync(path.join(out, name), 'utf8');
  }

  async function submit(name: string) {
    await dialog().getByRole('button', { name, exact: true }).click();
    await dialog().waitFor({ state: 'detached' });
  }

  beforeAll(async () => {
    const folder = scratchFolder();
    const [, { recording }] = [1, 2].map((seed) => writeNight(folder, `night${seed}`, { seed, seconds: 600 }));
    const undated = readFileSync(recording);
    undated.write('Startdate X X X X'.padEnd(80) + '01.01.85', 88, 'latin1');
    writeFileSync(recording, undated);
    app = await launch();
    await createProject(app);
    await importFiles(app, [folder], { detect: true });
  });

  it('keeps the choice of sections and examples', async () => {
    await openStudy(app, 'night1');
    await show(app, 'Report');
    await expectPreview('Draft, not signed');
    await app.page.getByLabel('Example spindles').check();
    expect(await app.page.getByLabel('Scalp maps').count()).toBe(0);
    await button(app, 'Choose the examples…').click();
    await dialog().getByRole('checkbox').first().check();
    await expectAccessible(app, 'report-examples');
    await submit('Save');
    await expectPreview('chosen by the technician');
    await openStudy(app, 'night2');
    await openStudy(app, 'night1');
    await show(app, 'Report');
    expect(await app.page.getByLabel('Example spindles').isChecked()).toBe(true);
    await expectPreview('chosen by the technician');
    await expectAccessible(app, 'report-draft');
  });

  it('signs the comments just typed, and locks the study', async () => {
    await app.page.getByLabel('Comments').fill('First reading.');
    await button(app, 'Sign…').click();
    expect(await dialog().getByLabel('Your name').inputValue()).toBe('Test Technician');
    expect(await dialog().innerText()).toMatch(/No detection has been seen by a person/);
    await expectAccessible(app, 'report-sign');
    await submit('Sign');
    await expectPreview('Signed, version 1');
    expect(await app.page.getByLabel('Comments').count()).toBe(0);
    first = await exportHtml('first.html');
    expect(visibleText(first)).toMatch(/First reading\. Signed by Test Technician/);
    expect(first).not.toContain('Agreement with scorers');

    const [{ id: studyId }] = await app.call('studies.list');
    const edit = { kind: 'note', time: 1, text: 'Late' } as const;
    await expect(app.call('study.edit', { studyId, edit })).rejects.toThrow('signed (version 1)');
    await button(app, 'Detect').click();
    await dialog().getByText('reopen the study').waitFor();
    await app.page.keyboard.press('Escape');
  });

  it('lists and filters by state', async () => {
    await show(app, 'Studies');
    await app.page.getByLabel('State of review').selectOption('Signed');
    const rows = app.page.getByRole('table', { name: 'Studies' }).locator('tbody tr');
    await expect.poll(() => rows.allInnerTexts()).toEqual([expect.stringMatching(/night1[^]*Signed, version 1/)]);
    await app.page.getByLabel('State of review').selectOption('Any state');
    await expectAccessible(app, 'studies-signed');
  });

  it('reopens for a reason, and signs version 2', async () => {
    await show(app, 'Report');
    await button(app, 'Reopen…').click();
    expect(await dialog().getByLabel('Your name').inputValue()).toBe('Test Technician');
    expect(await button(app, 'Reopen').isDisabled()).toBe(true);
    await dialog().getByLabel('Reason').fill('The comments were incomplete.');
    await submit('Reopen');
    await expectPreview('this draft will replace version 1');
    await app.page.getByLabel('Comments').fill('Second reading.');
    await button(app, 'Sign…').click();
    await submit('Sign');
    await expectPreview('Amended, version 2');
  });

  it('exports both versions, the first as it was', async () => {
    const second = visibleText(await exportHtml('second.html'));
    expect(second).toMatch(/replaces version 1.*The comments were incomplete\..*Second reading\./);
    await app.page.getByLabel('Version to show and export').selectOption('1');
    await expectPreview('First reading.');
    await expectAccessible(app, 'report-earlier-version');
    expect(await exportHtml('first-again.html')).toBe(first);
    await exportAs(app, 'Report (PDF)', path.join(out, 'first.pdf'));
    expect(readFileSync(path.join(out, 'first.pdf'), 'latin1')).toMatch(/^%PDF/);
    expect((await app.dialogs.shown()).at(-1).defaultPath).toMatch(/night1-v1-report\.pdf$/);
    await app.page.getByLabel('Anonymous').check();
    expect(await exportHtml('anonymous.html')).not.toMatch(/night1|Simulated night|Test Technician|First reading/);
  });

  it('takes a typed date for a recording that has none', async () => {
    await app.page.getByLabel('Anonymous').uncheck();
    await openStudy(app, 'night2');
    await show(app, 'Report');
    await button(app, 'Patient and details…').click();
    await dialog().getByLabel('Date of recording').fill('2020-06-01');
    await submit('Save');
    await expectPreview('1 Jun 2020, 23:00 date typed in');
    expect((await app.call('studies.list'))[1].start).toMatch(/^2020-06-01T23:00/);
  });

  it("shows the cohort's warnings after exporting all reports", async () => {
    const [signed, { id: studyId }] = await app.call('studies.list');
    const [setId] = (await app.call('study.load', { studyId })).record.resultIds;
    await app.call('study.edit', { studyId, edit: { kind: 'sensitivity', setId, sensitivity: 20 } });
    const folder = scratchFolder();
    await app.dialogs.willOpen(folder);
    await app.call('report.exportAll', { studyIds: [signed.id, studyId], formats: ['html'], anonymous: false });
    await app.page
      .getByText(/differ in sensitivity/)
      .filter({ visible: true })
      .waitFor();
    const exported = (name: string) => readFileSync(path.join(folder, name, 'report.html'), 'utf8');
    expect(exported('night1')).toBe(readFileSync(path.join(out, 'second.html'), 'utf8'));
    expect(exported('night2')).toContain('Draft, not signed');
  });
});
