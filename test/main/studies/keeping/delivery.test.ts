import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { findPatternFault, STANDARD_PATTERN } from '../../../../core/model/delivery-name.ts';
import { ownProject } from '../../../../main/storage/project/file/open.ts';
import { changeDeliverySettings, listWaitingDeliveries } from '../../../../main/storage/project/tables/deliveries.ts';
import { countersignStudy, reopenStudy } from '../../../../main/storage/project/tables/signatures.ts';
import { updateStudy } from '../../../../main/storage/project/tables/studies.ts';
import { finishDelivery, prepareDelivery } from '../../../../main/studies/report/deliver.ts';
import { reportTasks } from '../../../../main/studies/report/tasks.ts';
import { copyFixture, NO_PROGRESS } from '../../../support/keeping.ts';
import { visibleText } from '../../../support/reports.ts';
import { scratchFolder } from '../../../support/scratch.ts';

const PHYSICIAN = { version: 1, physician: 'Test Physician', impression: 'Few <spindles>.' };
const pdf = Buffer.from('%PDF-');

/** The fixture's second study was signed by a released version. */
async function openSigned() {
  const { project, release } = await ownProject(copyFixture(scratchFolder()));
  onTestFinished(release);
  const folder = scratchFolder();
  await changeDeliverySettings(project, { folder, pattern: '{id}_v{version}' });
  const exported = (anonymous: boolean) =>
    reportTasks.exportStudy(
      { studyId: 2, formats: ['html', 'spindles'], options: { anonymous, technician: '' } },
      { project, onProgress: NO_PROGRESS },
    );
  const prepare = () => ({ ...prepareDelivery(project, listWaitingDeliveries(project)[0]), pdf });
  return { project, folder, exported, prepare };
}

it('adds a countersignature to a frozen report, once, and changes nothing else', async () => {
  const { project, exported } = await openSigned();
  const before = await exported(false);
  await expect(countersignStudy(project, 1, PHYSICIAN)).rejects.toThrow(/not the signed report that stands/);
  await countersignStudy(project, 2, PHYSICIAN);
  await expect(countersignStudy(project, 2, PHYSICIAN)).rejects.toThrow(/countersigned this version already/);
  const [named, anonymous] = [await exported(false), await exported(true)];
  expect(visibleText(named.files['report.html'])).toMatch(
    /Countersigned by Test Physician.*impression Few (<|&lt;)spindles/,
  );
  expect(named.files['report.html'].split('<footer>')[0]).toBe(before.files['report.html'].split('<footer>')[0]);
  expect(named.files['spindles.csv']).toBe(before.files['spindles.csv']);
  expect(anonymous.files['report.html']).toContain('Countersigned');
  expect(anonymous.files['report.html']).not.toMatch(/Test Physician|spindles&gt;/);
});

it('waits while the folder is away, and never replaces another report', async () => {
  const { project, folder, prepare } = await openSigned();
  await countersignStudy(project, 2, PHYSICIAN);
  const prepared = prepare();
  rmSync(folder, { recursive: true });
  await expect(finishDelivery(project, prepared)).rejects.toThrow(/delivery folder is away/);
  mkdirSync(folder);
  writeFileSync(path.join(folder, 'SAMPLE_v1_countersigned.pdf'), 'Another report');
  await finishDelivery(project, prepare());
  expect(readdirSync(folder)).toEqual([' (2).json', ' (2).pdf', '.pdf'].map((end) => `SAMPLE_v1_countersigned${end}`));
  expect(listWaitingDeliveries(project)).toEqual([]);
});

it('finishes a delivery that was killed halfway under the same name, with the ID that was signed', async () => {
  const { project, folder, prepare } = await openSigned();
  await countersignStudy(project, 2, PHYSICIAN);
  await updateStudy(project, 1, { patient: { name: '', code: 'CHANGED', birthDate: '', sex: '' } });
  const json = path.join(folder, 'SAMPLE_v1_countersigned.json');
  writeFileSync(json, JSON.stringify(prepare().summary));
  await finishDelivery(project, prepare());
  expect(readdirSync(folder)).toHaveLength(2);
  expect(JSON.parse(readFileSync(json, 'utf8'))).toMatchObject({
    patient: { id: 'SAMPLE' },
    countersignature: { impression: PHYSICIAN.impression },
    pdf: { file: 'SAMPLE_v1_countersigned.pdf' },
  });
});

it('does not deliver a version that was reopened meanwhile', async () => {
  const { project, folder, prepare } = await openSigned();
  await countersignStudy(project, 2, PHYSICIAN);
  const prepared = prepare();
  await reopenStudy(project, 2, { technician: 'Test Technician', reason: 'A mistake.' });
  await finishDelivery(project, prepared);
  expect([readdirSync(folder), listWaitingDeliveries(project)]).toEqual([[], []]);
});

it('takes only a pattern that is a name, and says whose report it is', () => {
  expect([STANDARD_PATTERN, '{name}', '../{id}', '{date}'].map(findPatternFault)).toEqual([
    null,
    'There is no field {name}.',
    expect.stringContaining('cannot have'),
    expect.stringContaining('whose report'),
  ]);
});

it("names a delivery by the study's order number", async () => {
  const { project, folder, prepare } = await openSigned();
  await changeDeliverySettings(project, { folder, pattern: '{order}' });
  await project.write(() => project.run("UPDATE studies SET orderNumber = 'A-2041' WHERE id = 2"));
  await countersignStudy(project, 2, PHYSICIAN);
  expect(prepare()).toMatchObject({ name: 'A-2041_countersigned', summary: { orderNumber: 'A-2041' } });
});
