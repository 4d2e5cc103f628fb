// Times the window's requests in real Electron, on a project of 300 studies and one night of 20 channels at 256 Hz.
import { quantile, range } from 'd3-array';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { openSignal } from '../../core/model/signal.ts';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { detectChannel } from '../../core/spindles/detect-channel.ts';
import { detectedLabelSet } from '../../core/spindles/label-set.ts';
import { printTable } from '../../main/cli/output.ts';
import { writeSample, type SampleFiles } from '../../main/storage/files/sample.ts';
import { importNight } from '../../main/storage/project/import.ts';
import { requestImport } from '../e2e/support/requests.ts';
import { lacksElectron, start, type Started } from '../e2e/support/start.ts';
import { CENTRAL, newProject, nightToImport } from '../support/projects.ts';

const STUDIES = 300;
const [USUAL_LABELS, MANY_LABELS] = [1000, 20_000];
const NIGHT = { seconds: 8 * 3600, rateHz: 256, channels: 20 };

const rows: string[][] = [];

function report(name: string, times: number[]) {
  rows.push([name, String(times.length), ...[0.5, 0.95, 1].map((share) => quantile(times, share)!.toFixed(1))]);
}

/** Short signals, with a night's worth of detections and their evidence. The first study has the many. */
async function writeProject(folder: string) {
  const { project, file, release } = await newProject(folder);
  const night = nightToImport({ seconds: 600, channels: 1 });
  const found = await detectChannel(openSignal(night.source, CENTRAL), [], DEFAULT_SETTINGS);
  for (const i of range(STUDIES)) {
    const count = i === 0 ? MANY_LABELS : USUAL_LABELS;
    const candidates = range(count).map((k) => ({
      ...found.candidates[k % found.candidates.length],
      onset: (600 * k) / count,
    }));
    const sets = [detectedLabelSet({ ...found, candidates }, CENTRAL, DEFAULT_SETTINGS)];
    await importNight(project, { ...night, checksum: String(i), sets });
  }
  await release();
  return file;
}

/** As the page sees it, from the request until it holds the reply, before any labels are unpacked. */
function timed({ page }: Started, channel: string, requests: unknown[]) {
  return page.evaluate(
    async ([route, all]) => {
      const times = [];
      for (const request of all) {
        const began = performance.now();
        const { problem } = await window.spindlescope.call(route, request);
        if (problem) throw new Error(problem.message);
        times.push(performance.now() - began);
      }
      return times;
    },
    [channel, requests],
  );
}

const edits = (count: number) =>
  range(count).map((time) => ({ studyId: 2, edit: { kind: 'note', time, text: 'A note' } }));

async function editWhile(app: Started, work: Promise<unknown>) {
  let ended = false;
  const began = performance.now();
  const took = work.then(() => performance.now() - began).finally(() => (ended = true));
  const times = [];
  while (!ended) {
    times.push(...(await timed(app, 'study.edit', edits(1))));
    await app.page.waitForTimeout(50);
  }
  return { took: await took, times };
}

async function measure(app: Started, file: string, night: SampleFiles) {
  await app.dialogs.willOpen(file);
  report('Open the project', await timed(app, 'project.open', [{}]));
  report(`List ${STUDIES} studies, the first time`, await timed(app, 'studies.list', [undefined]));
  report(`List ${STUDIES} studies again`, await timed(app, 'studies.list', Array(10).fill(undefined)));
  report(`Load a study of ${MANY_LABELS} detections`, await timed(app, 'study.load', Array(5).fill({ studyId: 1 })));
  report('Save an edit', await timed(app, 'study.edit', edits(200)));

  const importing = await editWhile(app, requestImport(app, night).then(app.jobsEnded));
  report('Import 8 h of 20 channels, while editing', [importing.took]);
  report('Save an edit during that import', importing.times);

  const { id: studyId, channels } = (await app.call('studies.list'))[STUDIES];
  const derivations = channels.slice(0, 8).map((channel) => ({ channel, references: [] }));
  const pages = range(200).map((i) => ({ studyId, derivations, start: 30 * ((i * 593) % 960), seconds: 30 }));
  report('Read 30 s of 8 channels', await timed(app, 'signals.read', pages));

  await app.call('study.delete', { studyId });
  const deleting = await editWhile(app, app.call('bin.erase', { studyIds: [studyId] }));
  report('Erase and overwrite that night', [deleting.took]);
  report('Save an edit during that erasure', deleting.times);
}

if (lacksElectron) {
  console.log('Skipped: this benchmark needs Electron and a display.');
} else {
  const folder = mkdtempSync(path.join(tmpdir(), 'spindlescope-'));
  try {
    const [file, night] = [await writeProject(folder), writeSample(folder, NIGHT)];
    const app = await start({ userData: path.join(folder, 'user') });
    await measure(app, file, night).finally(() => app.electron.close());
    printTable(['Request', 'Times', 'Median (ms)', '95th percentile', 'Longest'], rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
