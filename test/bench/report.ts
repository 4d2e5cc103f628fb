// Times a report after detection, from a project file: 8 hours of six channels at 256 Hz, with a scorer's labels.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { EXPORT_FORMAT_NAMES } from '../../core/report/export-formats.ts';
import { printTable } from '../../main/cli/output.ts';
import { readCohort } from '../../main/studies/cohort.ts';
import { detectAndStore, projectReport } from '../../main/studies/project-study.ts';
import { studyFiles, type FileFormat } from '../../main/storage/export/study-files.ts';
import { writeFolderAtomically } from '../../main/storage/files/atomic-write.ts';
import { importNight } from '../../main/storage/project/import.ts';
import { studyRow, verifyStudy } from '../../main/storage/project/tables/studies.ts';
import { lacksElectron, start } from '../e2e/support/start.ts';
import { newProject, nightToImport } from '../support/projects.ts';

const ROUNDS = 3;

const folder = mkdtempSync(path.join(tmpdir(), 'spindlescope-bench-'));
const { project, file, release } = await newProject(folder);

async function detectedStudy() {
  const night = nightToImport({ seconds: 8 * 3600, rateHz: 256, channels: 6 });
  const studyId = await importNight(project, night);
  const derivations = night.channels.map(({ name }) => ({ channel: name, references: [] }));
  await detectAndStore({ studyId, derivations, settings: DEFAULT_SETTINGS }, { project, onProgress: () => undefined });
  assert.equal((await projectReport(project, studyId, {})).channels.length, derivations.length);
  return studyId;
}

async function timed(title: string, work: () => unknown) {
  const seconds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const started = performance.now();
    await work();
    seconds.push((performance.now() - started) / 1000);
  }
  return [title, seconds[0].toFixed(3), Math.min(...seconds).toFixed(3)];
}

async function fromProject(studyId: number) {
  const write = async (formats: FileFormat[]) =>
    writeFolderAtomically(
      path.join(folder, 'out'),
      await studyFiles(await projectReport(project, studyId, {}), formats),
    );
  return [
    await timed('HTML and spindle table', () => write(['html', 'spindles'])),
    await timed('Of that, verifying the work', () => verifyStudy(project, studyRow(project, studyId))),
    await timed('Every format but PDF', () =>
      write(EXPORT_FORMAT_NAMES.filter((format) => format !== 'pdf' && format !== 'power')),
    ),
    await timed("The night's figures for a cohort", () => readCohort(project)),
  ];
}

async function inWindow(studyId: number) {
  if (lacksElectron) return [['PDF from the window', 'needs Electron', '']];
  const app = await start({ userData: path.join(folder, 'user'), args: [file] });
  const exportPdf = async () => {
    await app.dialogs.willSave(path.join(folder, 'report.pdf'));
    await app.call('report.export', { studyId, anonymous: false, format: 'pdf' });
  };
  try {
    await app.page.getByRole('table', { name: 'Studies' }).waitFor({ timeout: 120_000 });
    return [await timed('PDF from the window', exportPdf)];
  } finally {
    await app.electron.close();
  }
}

try {
  const studyId = await detectedStudy();
  const rows = await fromProject(studyId).finally(release);
  printTable(['After detection', 'First (s)', `Best of ${ROUNDS} (s)`], [...rows, ...(await inWindow(studyId))]);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
