// Times the backup of a year's work: 1,000 nights, each searched, reviewed and signed. Their signals are short, since a
// backup leaves them out.
import { quantile, range } from 'd3-array';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { openSignal } from '../../core/model/signal.ts';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { detectChannel } from '../../core/spindles/detect-channel.ts';
import { detectedLabelSet } from '../../core/spindles/label-set.ts';
import { printTable } from '../../main/cli/output.ts';
import { importNight } from '../../main/storage/project/import.ts';
import { writeBackup } from '../../main/storage/project/keeping/backup.ts';
import { appendEdit } from '../../main/storage/project/tables/edits.ts';
import { insertSignature } from '../../main/storage/project/tables/signatures.ts';
import { lacksElectron, start } from '../e2e/support/start.ts';
import { CENTRAL, newProject, nightToImport } from '../support/projects.ts';

const NIGHTS = Number(process.argv[2] ?? 1000);
/** Together about 0.9 MB, which is what the work on a real night weighs. */
const [LABELS, EDITS, REPORT_BYTES] = [3000, 100, 120_000];

const folder = mkdtempSync(path.join(tmpdir(), 'spindlescope-bench-'));
const { project, file, release } = await newProject(folder);

async function fillProject() {
  const night = nightToImport({ seconds: 600, channels: 1 });
  const found = await detectChannel(openSignal(night.source, CENTRAL), [], DEFAULT_SETTINGS);
  const candidates = range(LABELS).map((k) => ({ ...found.candidates[k % found.candidates.length], onset: k / 5 }));
  const sets = [detectedLabelSet({ ...found, candidates }, CENTRAL, DEFAULT_SETTINGS)];
  const report = randomBytes(REPORT_BYTES).toString('base64');
  const signature = { version: 1, technician: 'Test Technician', signedAt: new Date().toISOString(), reopening: null };
  for (const i of range(NIGHTS)) {
    const studyId = await importNight(project, { ...night, checksum: String(i), sets });
    await project.write(() => {
      for (const time of range(EDITS)) appendEdit(project, studyId, '', { kind: 'note', time, text: 'A note' });
      // The first study stays open to edits.
      if (i > 0) insertSignature(project, studyId, signature, { named: report, anonymous: report });
    });
  }
}

async function timeBackup() {
  const [out, began, cpu] = [path.join(folder, 'work.backup'), performance.now(), process.cpuUsage()];
  await writeBackup(project, out);
  const [{ user, system }, megabytes] = [process.cpuUsage(cpu), Math.round(statSync(out).size / 1e6)];
  const seconds = `${((performance.now() - began) / 1000).toFixed(1)} s, of which ${((user + system) / 1e6).toFixed(1)} s on the processor`;
  rmSync(out);
  return [`Back up and verify ${NIGHTS} nights (${megabytes} MB)`, seconds];
}

async function timeEditsMeanwhile() {
  if (lacksElectron) return ['Save an edit meanwhile', 'needs Electron'];
  const app = await start({ userData: path.join(folder, 'user'), args: [file] });
  try {
    await app.page.getByRole('table', { name: 'Studies' }).waitFor({ timeout: 600_000 });
    await app.call('backup.make');
    const times = [];
    while ((await app.call('jobs.list')).some(({ kind, state }) => kind === 'upkeep' && state === 'running')) {
      const began = performance.now();
      await app.call('study.edit', { studyId: 1, edit: { kind: 'note', time: 0, text: 'A note' } });
      times.push(performance.now() - began);
      await app.page.waitForTimeout(50);
    }
    return [
      'Save an edit meanwhile: median, 95th percentile, longest',
      [0.5, 0.95, 1].map((share) => `${quantile(times, share)!.toFixed(0)} ms`).join(', '),
    ];
  } finally {
    await app.electron.close();
  }
}

try {
  await fillProject();
  const backup = await timeBackup().finally(release);
  printTable(['What', 'Time'], [backup, await timeEditsMeanwhile()]);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
