// Retakes docs/images/report.png: two pages of the sample's PDF, side by side. It needs poppler's pdftoppm.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { projectRoot } from '../support/shared.ts';
import { start } from './support/start.ts';

/** The page that is signed, and the next. */
const PAGES = ['1', '2'];

const folder = mkdtempSync(path.join(tmpdir(), 'spindlescope-'));
const pdf = path.join(folder, 'report.pdf');
const app = await start({ userData: folder });
try {
  await app.call('project.openSample');
  await app.jobsEnded();
  const [{ id: studyId }] = await app.call('studies.list');
  await app.call('app.setPreferences', { technician: 'Test Technician' });
  await app.call('project.setSettings', { laboratory: 'Example Sleep Laboratory', paper: 'A4', omittedSections: [] });
  await app.call('study.update', { studyId, comments: 'A simulated night, not a recording of a person.' });
  await app.dialogs.willSave(pdf);
  await app.call('report.export', { studyId, anonymous: false, format: 'pdf' });

  const pictures = PAGES.map((page) => execFileSync('pdftoppm', ['-png', '-r', '96', '-f', page, '-l', page, pdf]));
  const images = pictures.map((png) => `<img src="data:image/png;base64,${png.toString('base64')}">`);
  const layout = 'display: inline-flex; gap: 16px; padding: 16px; background: #dfe3e8';
  await app.page.setViewportSize({ width: 1700, height: 1200 });
  await app.page.evaluate(
    (html) => (document.body.innerHTML = html),
    `<div id="pages" style="${layout}">${images.join('')}</div>`,
  );
  await app.page.locator('#pages').screenshot({ path: path.join(projectRoot, 'docs/images/report.png') });
} finally {
  await app.electron.close();
  rmSync(folder, { recursive: true, force: true });
}
