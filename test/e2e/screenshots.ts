// `npm run screenshots` retakes the manual's pictures of the window, all of simulated nights.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { writeSample } from '../../main/storage/files/sample.ts';
import { writeNightOf } from '../support/patients.ts';
import { projectRoot } from '../support/shared.ts';
import { start } from './support/start.ts';

/** An epoch of N2 with several spindles. */
const EPOCH = '145';

const folder = mkdtempSync(path.join(tmpdir(), 'spindlescope-'));
const app = await start({ userData: path.join(folder, 'user'), args: ['--force-device-scale-factor=1.5'] });
const { page } = app;
page.setDefaultTimeout(180_000);
// The window shrinks its contents to fit a small screen, which would leave a margin in the pictures.
await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.setZoomFactor(1));
await page.emulateMedia({ colorScheme: 'light' });

const click = (name: string | RegExp) => page.getByRole('button', { name, exact: true }).click();
const show = (name: string) => page.getByRole('navigation').getByRole('button', { name, exact: true }).click();

async function press(...keys: string[]) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await page.locator('[data-saved=true]').waitFor();
  }
}

async function take(name: string, ready: string, height?: number) {
  await page.mouse.move(900, 20);
  await page.waitForTimeout(1000);
  await page.locator(ready).first().waitFor();
  await page.waitForTimeout(1000);
  await page.screenshot({
    path: path.join(projectRoot, 'docs/images', `${name}.png`),
    clip: height && { x: 0, y: 0, width: 1366, height },
  });
  console.log(`docs/images/${name}.png`);
}

async function takeOtherScreens() {
  await show('Compare');
  await take('comparison', '[role=group][aria-label=F1]');
  await show('Report');
  await take('report-tab', 'iframe');
  await show('Studies');
  await page.getByRole('table', { name: 'Studies' }).locator('[aria-haspopup=menu]').click();
  await take('studies', '[role=menu]', 540);
  await page.keyboard.press('Escape');
  await app.drop(...Object.values(writeSample(folder, { seconds: 3600 })));
  await page.getByText(folder).evaluate((temporary) => temporary.remove());
  await take('import', 'dialog [aria-busy=false]');
  await click('Cancel');
}

async function searchFourChannels() {
  await click('Detect');
  for (const channel of ['F3-M2', 'F4-M1', 'C3-M2']) await page.getByRole('dialog').getByLabel(channel).check();
  await page.keyboard.press('Enter');
  await page.locator('[data-lane]').nth(4).waitFor();
  await page.locator('[data-surface]').focus();
}

async function takeReview() {
  const evidence = '[aria-busy=false][data-summary]';
  await show('Review');
  await press('g');
  await page.keyboard.type(`${EPOCH}\n`);
  await press('b', 'n', 'f');
  await page.locator('.spectrogram[data-drawn=true]').waitFor();
  await take('review', evidence);
  await press('b', 'Home', 'x');
  while (!(await page.locator('[data-status]').innerText()).includes('Miss')) await press('x');
  await press('Control+=', 'Control+=');
  await take('review-miss', evidence);
  await press('Control+z');
  await searchFourChannels();
  await press('Space');
  await take('signals', '[data-step] canvas');
  await page.getByRole('radio', { name: 'All spindles' }).check();
  await page.getByLabel('Order').selectOption('Faintest first');
  await page.locator('[data-tiles]').focus();
  await press('e', 'g');
  await take('gallery', '[data-tiles]');
  await press('Enter');
}

async function takePatient() {
  const patient = { name: 'Simulated Patient', code: 'SIM-1', birthDate: '1980-05-02', sex: 'F' };
  const starts = ['2024-03-01T22:00:00', '2025-06-10T22:00:00'];
  const nights = starts.map((start, i) => writeNightOf(folder, `night${i + 1}`, patient, i + 1, start));
  await app.drop(...nights.flatMap(Object.values));
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /^Import/ })
    .click();
  await show('Patients');
  await click(/^Simulated Patient.*2 nights/);
  await take('patients', 'table[aria-label=Nights] td.change');
}

try {
  await app.call('app.setPreferences', { technician: 'Test Technician' });
  await click(/sample/i);
  await page.locator('[data-tally]').waitFor();
  await takeOtherScreens();
  await takeReview();
  await takePatient();
} finally {
  await app.electron.close();
  rmSync(folder, { recursive: true, force: true });
}
