import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { median, range } from 'd3-array';
import { beforeAll, describe, expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { detectAndStore } from '../../main/studies/project-study.ts';
import { importNight } from '../../main/storage/project/import.ts';
import { nightOf } from '../support/patients.ts';
import { CENTRAL, newProject } from '../support/projects.ts';
import { scratchFolder } from '../support/scratch.ts';
import { lacksTool } from '../support/tools.ts';
import { expectAccessible } from './support/accessibility.ts';
import { lacksElectron, launch, type Application } from './support/application.ts';
import { button, openStudy, show } from './support/steps.ts';

/** Simulated people, born from 1974 on, each with one searched night. */
async function makeProject(seeds: number[], sensitivity = 50) {
  const { file, project, release } = await newProject(scratchFolder());
  for (const seed of seeds) {
    const patient = {
      name: `Simulated ${seed}`,
      code: `MRN-${seed}`,
      birthDate: `${1974 + (seed % 10)}-01-02`,
      sex: 'F',
    };
    const studyId = await importNight(project, nightOf(patient, seed, '2024-03-01T22:00:00', 1500));
    const request = { studyId, derivations: [CENTRAL], settings: { ...DEFAULT_SETTINGS, sensitivity }, threads: 1 };
    await detectAndStore(request, { project, onProgress: () => undefined });
  }
  await release();
  return file;
}

describe.skipIf(lacksElectron)("a laboratory's reference group", () => {
  const out = scratchFolder();
  const file = path.join(out, 'reference.json');
  let app: Application;
  let middle: string;
  const readFirstPage = () =>
    app.page
      .frameLocator('iframe')
      .locator('.first')
      .innerText()
      .then((text) => text.replace(/\s+/g, ' '))
      .catch(() => '');

  async function expectOnFirstPage(study: string, text: string) {
    await openStudy(app, study);
    await show(app, 'Report');
    await expect.poll(readFirstPage, { timeout: 60_000 }).toContain(text);
  }

  async function open(project: string) {
    await app.dialogs.willOpen(project);
    await app.menu('File', 'Open project');
    await app.page.getByRole('heading', { name: 'Studies' }).waitFor();
  }

  async function chooseReference(item: string) {
    await show(app, 'Cohort');
    await button(app, /^Reference/).click();
    await app.page.getByRole('menuitem', { name: item }).click();
  }

  beforeAll(async () => {
    app = await launch();
    await open(await makeProject(range(1, 23)));
  }, 180_000);

  it('is given its groups by a pasted table and by hand', async () => {
    await show(app, 'Cohort');
    await button(app, 'Groups…').click();
    const table = [
      'patient\tgroup\tdose',
      ...range(1, 21).map((seed) => `MRN-${seed}\tcontrols\t0`),
      'MRN-99\tcontrols\t0',
    ];
    await app.electron.evaluate(({ clipboard }, text) => clipboard.writeText(text), table.join('\r\n'));
    await app.page.getByLabel('Group, night1', { exact: true }).press('Control+V');
    await app.page.getByText('No study was found for 1 row: MRN-99').waitFor();
    for (const name of ['night21', 'night22']) await app.page.getByLabel(`Select ${name}`).check();
    await app.page.getByLabel('Group, night21').fill('patients');
    await expectAccessible(app, 'groups-dialog');
    await button(app, 'Save').click();

    const groups = app.page.getByRole('table', { name: 'Groups', exact: true });
    await groups.getByRole('row', { name: /^patients 2 / }).waitFor();
    const { nights } = await app.call('cohort.load');
    const densities = nights.map(({ channels }) => channels[0].stages.find(({ stage }) => stage === 'N2')!.density);
    middle = median(densities.slice(0, 20))!.toFixed(2);
    await groups.getByRole('row', { name: `controls 20 ${middle}` }).waitFor();
    await expectAccessible(app, 'cohort-groups');
  });

  it('places a patient on page 1, but none of its own twenty', async () => {
    await chooseReference('Use “controls”');
    await button(app, 'Reference: controls, 20 people').waitFor();
    await expectOnFirstPage('night21', '20 people of “controls”, aged 41 to 50 years');
    expect(await readFirstPage()).toContain(`Group: median (middle half) ${middle}`);
    await expectOnFirstPage('night5', '20 other people are needed, and it has 19 of like age');
  });

  it('goes to another project as a file with no identities', async () => {
    await app.dialogs.willSave(file);
    await chooseReference('Save it to a file…');
    await app.page.getByText('Saved reference.json').waitFor();
    expect(readFileSync(file, 'utf8')).not.toMatch(/Simulated|MRN|night\d|\d{4}-\d\d-\d\d/);

    await open(await makeProject([25, 5], 65));
    await expect.poll(async () => (await app.call('studies.list')).length).toBe(2);
    await app.dialogs.willOpen(file);
    await chooseReference('Use one from a file…');
    await button(app, 'Reference: controls, 20 people').waitFor();
    await expectOnFirstPage('night5', 'it has 19 of like age');
    await expectOnFirstPage('night25', "the night was searched again with the group's settings");
    expect(await readFirstPage()).toContain(`Group: median (middle half) ${middle}`);
  });

  it.skipIf(lacksTool('pdftotext', '-v'))('leaves the signature on page 1', async () => {
    const pdf = path.join(out, 'reference.pdf');
    await app.call('project.setSettings', { paper: 'Letter' });
    await app.dialogs.willSave(pdf);
    await app.call('report.export', { studyId: 1, anonymous: false, format: 'pdf' });
    if (process.env.SPINDLESCOPE_PICTURES)
      copyFileSync(pdf, path.join(process.env.SPINDLESCOPE_PICTURES, 'reference.pdf'));
    expect(execFileSync('pdftotext', ['-raw', '-l', '1', pdf, '-']).toString()).toMatch(/reference group.*Physician/s);
  });
});
