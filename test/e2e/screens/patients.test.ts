import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { ANN, writeNightOf } from '../../support/patients.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { lacksTool } from '../../support/tools.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron, launch, type Application } from '../support/application.ts';
import { button, createProject, expectJobsDone, importFiles, openStudy, show } from '../support/steps.ts';

describe.skipIf(lacksElectron)("a patient's nights", () => {
  const out = scratchFolder();
  let app: Application;
  const readReport = () =>
    app.page
      .frameLocator('iframe')
      .locator('.first')
      .innerText()
      .then((text) => text.replace(/\s+/g, ' '))
      .catch(() => '');
  const nightRows = () =>
    app.page
      .getByRole('table', { name: 'Nights' })
      .locator('tbody tr')
      .filter({ has: app.page.locator('th') });
  const idOf = async (name: string) => (await app.call('studies.list')).find((study) => study.name === name)!.id;

  async function importNight(name: string, patient: typeof ANN, seed: number, start: string) {
    const folder = scratchFolder();
    writeNightOf(folder, name, patient, seed, start);
    await importFiles(app, [folder], { detect: true });
  }

  /** The text of the first page. */
  async function printReport(name: string, file: string, anonymous = false) {
    const pdf = path.join(out, file);
    await app.dialogs.willSave(pdf);
    await app.call('report.export', { studyId: await idOf(name), anonymous, format: 'pdf' });
    if (process.env.SPINDLESCOPE_PICTURES) copyFileSync(pdf, path.join(process.env.SPINDLESCOPE_PICTURES, file));
    return execFileSync('pdftotext', ['-raw', '-l', '1', pdf, '-'], { encoding: 'utf8' }).replace(/\s+/g, ' ');
  }

  beforeAll(async () => {
    app = await launch();
    await createProject(app);
    await importNight('follow-up', ANN, 1, '2025-06-10T22:00:00');
    await importNight('baseline', ANN, 2, '2024-03-01T22:00:00');
  });

  it('takes two nights to a report with the change', async () => {
    const { nights } = await app.call('cohort.load');
    const [now, before] = nights.map(({ channels }) => channels[0].stages[0].density!.toFixed(2));
    const change = Number(now) - Number(before);
    expect(change).not.toBe(0);
    const printed = `(${change > 0 ? '+' : '−'}${Math.abs(change).toFixed(2)})`;

    await show(app, 'Patients');
    await expect.poll(() => nightRows().count()).toBe(2);
    expect((await app.page.getByRole('table', { name: 'Nights' }).innerText()).replace(/\s+/g, ' ')).toContain(
      `${before} → ${now} ${printed}`,
    );
    await button(app, 'Actions for follow-up').click();
    await app.page.getByRole('menuitem', { name: 'Report' }).click();
    await expect.poll(readReport, { timeout: 60_000 }).toContain(`C4-M1, N2, automatic ${before} → ${now} ${printed}`);
    await show(app, 'Cohort');
    await app.page
      .getByRole('table', { name: 'Groups' })
      .getByRole('row', { name: `All 1 ${before}` })
      .waitFor();
  });

  it('asks about another name under the same ID, and joins the night on a yes', async () => {
    await importNight('married', { ...ANN, name: 'Ann Marchbanks' }, 3, '2026-02-02T22:00:00');
    await app.page.getByText('has the ID of another patient').waitFor();
    await expectAccessible(app, 'patients-doubt');
    await button(app, 'Compare them…').click();
    const dialog = app.page.getByRole('dialog', { name: 'Is this the same person?' });
    await dialog.getByLabel('Keep these details').last().check();
    await expectAccessible(app, 'patients-question');
    await button(app, 'Same person').click();
    await dialog.waitFor({ state: 'detached' });
    await show(app, 'Patients');
    await app.page.getByRole('heading', { name: 'Ann Marchbanks, MRN-0042' }).waitFor();
    await expect.poll(() => nightRows().count()).toBe(3);
  });

  it('keeps a namesake apart on a no, merges by hand, and splits again', async () => {
    await importNight('other', { ...ANN, name: 'Bo Tran', sex: 'M' }, 4, '2023-01-01T22:00:00');
    await button(app, 'Compare them…').click();
    await button(app, 'Different people').click();
    await app.page.getByText('has the ID of another patient').waitFor({ state: 'detached' });
    await show(app, 'Patients');
    await button(app, /^Bo Tran/).click();
    await button(app, 'Merge with…').click();
    await app.page.getByRole('dialog').getByRole('combobox').selectOption({ label: 'Ann Marchbanks, MRN-0042' });
    await expectAccessible(app, 'patients-merge');
    await button(app, 'Merge').click();
    await expect.poll(() => nightRows().count()).toBe(4);
    await button(app, 'Actions for other').click();
    await app.page.getByRole('menuitem', { name: 'Split off' }).click();
    await button(app, 'Split off').click();
    await app.page.getByRole('heading', { name: 'Bo Tran, MRN-0042' }).waitFor();
    await button(app, /^Ann Marchbanks.*3 nights/).click();
    await expect.poll(() => nightRows().count()).toBe(3);
  });

  it('searches an earlier night again where it was searched differently', async () => {
    const [studyId, settings] = [await idOf('baseline'), { ...DEFAULT_SETTINGS, sensitivity: 70 }];
    await app.call('detect.start', { studyIds: [studyId], derivations: [], settings });
    await expectJobsDone(app);
    await app.page.getByText('with that night searched as this one was').waitFor();
    await expectAccessible(app, 'patients');
    await openStudy(app, 'married');
    await show(app, 'Report');
    await expect.poll(readReport, { timeout: 60_000 }).toContain('That night was searched again as this one was.');
  });

  it.skipIf(lacksTool('pdftotext', '-v'))(
    'keeps the signature on the first page, with any number of channels',
    async () => {
      await app.call('project.setSettings', { paper: 'Letter' });
      expect(await printReport('married', 'one.pdf')).toMatch(/10 Jun 2025.*1 Mar 2024.*By clock time.*Physician/);
      const anonymous = await printReport('married', 'anonymous.pdf', true);
      expect(anonymous).toMatch(/Night 2.*Night 1.*Physician/);
      expect(anonymous).not.toMatch(/Marchbanks|MRN|202\d/);
      const { channels } = (await app.call('studies.list'))[0];
      for (const count of [4, 6]) {
        const derivations = channels.slice(0, count).map((channel) => ({ channel, references: [] }));
        await app.call('detect.start', { studyIds: [await idOf('married')], derivations, settings: DEFAULT_SETTINGS });
        await expectJobsDone(app);
        expect(await printReport('married', `${count}.pdf`)).toMatch(/Previous nights.*10 Jun 2025.*Physician/);
      }
    },
  );
});
