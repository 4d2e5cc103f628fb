// Page 1 is laid out by estimate, so only a real PDF can show that the signature stays on it.
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { lacksTool } from '../support/tools.ts';
import { expectAccessible } from './support/accessibility.ts';
import { lacksElectron, launch, type Application } from './support/application.ts';
import { button, openStudy, show } from './support/steps.ts';

const SENTENCE = 'The patient woke twice, and the electrode behind the left ear was put back at about three. ';

describe.skipIf(lacksElectron || lacksTool('pdftotext', '-v'))('page 1 of the sample', () => {
  const out = process.env.SPINDLESCOPE_PICTURES ?? scratchFolder();
  let app: Application;
  let studyId: number;
  let name: string;

  async function print(stem: string, anonymous = false) {
    const file = path.join(out, `${stem}.pdf`);
    await app.dialogs.willSave(file);
    await app.call('report.export', { studyId, anonymous, format: 'pdf' });
    const text = execFileSync('pdftotext', ['-layout', file, '-'], { encoding: 'utf8' });
    return text
      .split('\f')
      .slice(0, -1)
      .map((page) => page.replace(/\s+/g, ' '));
  }

  beforeAll(async () => {
    app = await launch();
    await app.call('project.openSample');
    await app.jobsEnded();
    [{ id: studyId, name }] = await app.call('studies.list');
  }, 180_000);

  it('takes the referral from the window, and is the whole report', async () => {
    await openStudy(app, name);
    await show(app, 'Report');
    await button(app, 'Patient and details…').click();
    const given = { 'Order number': 'A-2041', Referrer: 'Ward 7', Indication: 'Sleepiness', Medication: 'Zolpidem' };
    for (const [label, text] of Object.entries(given)) await app.page.getByLabel(label).fill(text);
    await expectAccessible(app, 'referral');
    await button(app, 'Save').click();
    await app.page.getByLabel('Comments').fill(SENTENCE);
    await app.page.frameLocator('iframe').getByText('woke twice').waitFor();
    await expectAccessible(app, 'first-page');
    const pages = await print('usual');
    expect(pages).toHaveLength(1);
    for (const entry of Object.entries(given)) expect(pages[0]).toContain(entry.join(' '));
    expect((await print('anonymous', true)).join()).not.toMatch(/A-2041|Ward 7|Sleepiness|Zolpidem/);
  });

  it('shows the named report to whoever signs', async () => {
    await app.page.getByLabel('Anonymous').check();
    await app.page.frameLocator('iframe').getByText('Withheld').first().waitFor();
    await button(app, 'Sign…').click();
    await app.page.frameLocator('iframe').getByText('A-2041').waitFor();
    const cautions = await app.page.frameLocator('iframe').locator('.cautions bdi').allInnerTexts();
    expect(cautions.join()).toContain('rhythm share');
    for (const caution of cautions) expect(await app.page.getByRole('dialog').innerText()).toContain(caution);
    await expectAccessible(app, 'signing');
    await app.page.keyboard.press('Escape');
  });

  it.each(['A4', 'Letter'] as const)(
    'keeps the signature on %s, however much is typed',
    async (paper) => {
      await app.call('project.setSettings', { paper, laboratory: 'Example Sleep Laboratory' });
      const comments = [3, 10, 18, 24, 60].map((times) => SENTENCE.repeat(times));
      for (const [i, text] of [...comments, 'Line\n'.repeat(15), 'WIDE WORDS 睡眠 '.repeat(70)].entries()) {
        await app.call('study.update', { studyId, comments: `${text}Last words`, medication: SENTENCE.repeat(i % 5) });
        const pages = await print(`${paper}-${i}`);
        expect(pages[0]).toMatch(/Technician Physician Signature Date An aid to review/);
        expect(pages.join()).toMatch(/Last\s?words/);
      }
    },
    120_000,
  );

  it('prints an ID the right way round after an Arabic name', async () => {
    const patient = { name: 'مريض تجريبي', code: '12-345', birthDate: '', sex: '' };
    await app.call('study.update', { studyId, patient, comments: '' });
    const [page] = await print('arabic');
    expect(page.match(/12-345/g)).toHaveLength(2);
  });
});
