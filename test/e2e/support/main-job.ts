import { readFileSync } from 'node:fs';
import path from 'node:path';
import Papa from 'papaparse';
import { expect } from 'vitest';
import type { SampleFiles } from '../../../main/storage/files/sample.ts';
import { spindlescope } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { launch, type Application } from './application.ts';
import { createProject, detect, exportAs, importFiles, openStudy, show } from './steps.ts';

const readTable = (file: string) => Papa.parse(readFileSync(file, 'utf8'), { header: true, skipEmptyLines: true }).data;

export const figure = ({ page }: Application, name: string) =>
  page.getByRole('group', { name, exact: true }).locator('strong').innerText();

/** The whole job in the window, checked against the command line. Gives the F1 that the window showed. */
export async function doMainJob({ recording, hypnogram, labels }: SampleFiles, executable?: string) {
  const out = (name: string) => path.join(folder, name);
  const [folder, name] = [scratchFolder(), path.parse(recording).name];
  expect(spindlescope('detect', recording, '--hypnogram', hypnogram, '--out', out('command.csv')).status).toBe(0);
  const expected = readTable(out('command.csv'));
  expect(expected.length).toBeGreaterThan(30);

  const app = await launch({ executable });
  await createProject(app);
  await importFiles(app, [recording, hypnogram, labels]);
  await detect(app);
  await openStudy(app, name);
  const epoch = await pageOn(app);

  await show(app, 'Compare');
  const f1 = await figure(app, 'F1');

  await show(app, 'Report');
  await app.page.getByLabel('Agreement with scorers').check();
  await exportAs(app, 'Spindles (CSV)', out('window.csv'));
  await exportAs(app, 'Report (HTML)', out('report.html'));
  await exportAs(app, 'Report (PDF)', out('report.pdf'));
  expect(readTable(out('window.csv'))).toMatchObject(expected);
  expect(readFileSync(out('report.html'), 'utf8')).toMatch(new RegExp(`<svg[^]*>${f1}\\b`));
  expect(readFileSync(out('report.pdf'), 'latin1')).toMatch(/^%PDF-[^]*\/Type \/Page\b[^]*%%EOF\s*$/);
  await app.quit();

  const again = await launch({ executable, userData: app.userData });
  await expect.poll(() => epochShown(again)).toBe(epoch);
  await show(again, 'Compare');
  expect(await figure(again, 'F1')).toBe(f1);
  await again.quit();
  return Number(f1);
}

const epochShown = async ({ page }: Application) =>
  Number(await page.locator('[data-epoch]').getAttribute('data-epoch'));

/** Turns pages until the detector's and the scorer's lanes have both shown a spindle. Gives the epoch it ends on. */
async function pageOn(app: Application) {
  const { page } = app;
  const lanes = new Set();
  await page.locator('[data-page][data-drawn=true]').waitFor();
  let epoch = await epochShown(app);
  for (let turns = 0; turns < 10 || (lanes.size < 2 && turns < 40); turns++) {
    await page.keyboard.press('ArrowRight');
    await expect.poll(() => epochShown(app)).toBe(++epoch);
    await page.locator('[data-page][data-drawn=true]').waitFor();
    for (const label of await page.locator('[data-set][data-state]').all())
      lanes.add(await label.getAttribute('data-set'));
  }
  expect(lanes.size).toBe(2);
  return epoch;
}
