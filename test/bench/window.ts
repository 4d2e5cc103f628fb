// Times the built application in real Electron, on 8 hours of 20 channels at 256 Hz with eight shown and four searched.
import { quantile, range } from 'd3-array';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { writeEdf } from '../../core/formats/edf/writer.ts';
import { derivationName } from '../../core/model/signal.ts';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { printTable } from '../../main/cli/output.ts';
import { writeAtomically } from '../../main/storage/files/atomic-write.ts';
import { writeSample, type SampleFiles } from '../../main/storage/files/sample.ts';
import { requestImport, requestProject } from '../e2e/support/requests.ts';
import { lacksElectron, start, type Started } from '../e2e/support/start.ts';
import { burstTrain, eegWith } from '../support/detection.ts';
import { withHeartbeat } from '../support/disturbances.ts';
import { noiseWave, sampled } from '../support/signals.ts';

const NIGHT = { seconds: 8 * 3600, rateHz: 256, channels: 20 };
const SHOWN = 8;
const SEARCHED = 4;
const MANY_LABELS = 20_000;
/** Faster than anyone reads a page. */
const PAUSE_MS = 60;

const rows: string[][] = [];
const report = (...row: string[]) => rows.push(row);

/** From the input event's own time stamp until the frame that shows its result has been drawn. */
function watchPaints() {
  const traces = () =>
    document.querySelector('.traces[data-drawn=true]')?.getAttribute('data-page') ??
    document.querySelector('[data-tiles]')?.getAttribute('data-tiles');
  window.nextPaint = (selector) => {
    const read = selector ? () => document.querySelector(selector)?.textContent : traces;
    const before = read();
    window.painted = new Promise((resolve, reject) => {
      const patience = setTimeout(() => reject(new Error(`${selector ?? 'The page'} did not change.`)), 30_000);
      let began: number;
      const begin = (event: Event) => (began ??= event.timeStamp);
      for (const type of ['keydown', 'pointerdown']) addEventListener(type, begin, { capture: true, once: true });
      const observer = new MutationObserver(() => {
        if (!read() || read() === before) return;
        observer.disconnect();
        clearTimeout(patience);
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - began)));
      });
      observer.observe(document.body, { subtree: true, attributes: true, childList: true, characterData: true });
    });
  };
}

async function timed({ page }: Started, act: () => Promise<unknown>, selector?: string): Promise<number> {
  await page.evaluate((watched) => window.nextPaint(watched), selector);
  await act();
  const milliseconds = await page.evaluate(() => window.painted);
  await sleep(PAUSE_MS);
  return milliseconds;
}

async function repeat(count: number, once: (i: number) => Promise<number>) {
  const times = [];
  for (let i = 0; i < count; i++) times.push(await once(i));
  return times;
}

function reportTimes(name: string, times: number[], limit = '') {
  const [median, high] = [0.5, 0.95].map((share) => quantile(times, share)!.toFixed(0));
  report(name, `${high} ms at the 95th percentile (median ${median}, n = ${times.length})`, limit);
}

const press = (app: Started, key: string, selector?: string) =>
  timed(app, () => app.page.keyboard.press(key), selector);

/** Golden-ratio steps spread the jumps over the night, and none lands on a page that was read ahead. */
function jumper(app: Started) {
  let share = 0;
  return async () => {
    // The strip moves when a detection adds rows with longer names.
    const { x, y, width, height } = (await app.page.getByRole('img', { name: /whole night/ }).boundingBox())!;
    share = (share + 0.618) % 1;
    return timed(app, () => app.page.mouse.click(x + 1 + (width - 2) * share, y + height - 20));
  };
}

async function importNight(app: Started, files: SampleFiles) {
  const began = performance.now();
  await requestImport(app, files);
  const [{ studyId, problem }] = await app.jobsEnded();
  if (problem) throw new Error(problem.message);
  const seconds = (performance.now() - began) / 1000;
  const [{ channels }] = await app.call('studies.list');
  report(`Import, ${channels.length} channels`, `${seconds.toFixed(1)} s`, '3 s');
  return { studyId: studyId!, derivations: channels.map((channel) => ({ channel, references: [] })) };
}

async function open(app: Started) {
  const { page } = app;
  return timed(app, () =>
    page.getByRole('table').getByRole('button', { name: 'simulated-night', exact: true }).click(),
  );
}

async function reopen(app: Started) {
  await app.page.getByRole('button', { name: /^Study:/ }).click();
  await app.page.getByRole('menuitem', { name: 'Close study' }).click();
  return open(app);
}

async function memory({ page, electron }: Started) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('HeapProfiler.collectGarbage');
  await sleep(1000);
  const { usedSize } = await devtools.send('Runtime.getHeapUsage');
  const { nodes } = await devtools.send('Memory.getDOMCounters');
  await devtools.detach();
  const metrics = await electron.evaluate(({ app }) => app.getAppMetrics());
  const megabytes = (type: string) => metrics.find((process) => process.type === type)!.memory.workingSetSize / 1024;
  return {
    'Window heap, MB': usedSize / 2 ** 20,
    'DOM nodes': nodes,
    'Window process, MB': megabytes('Tab'),
    'Main process, MB': megabytes('Browser'),
  };
}

async function measurePaging(app: Started) {
  const jump = jumper(app);
  reportTimes('Jump', await repeat(200, jump), '33 ms');
  await app.page.keyboard.press('Home');
  await repeat(200, () => press(app, 'ArrowRight'));
  const before = await memory(app);
  reportTimes('Page turn', await repeat(1000, (i) => press(app, i < 600 ? 'ArrowRight' : 'ArrowLeft')), '33 ms');
  const after = await memory(app);
  for (const [name, value] of Object.entries(before))
    report(`${name}, over those turns`, `${+value.toFixed(1)} to ${+after[name].toFixed(1)}`, 'no growth');
  await app.page.keyboard.press('n');
  reportTimes(
    'Accept on four channels and move on, until saved',
    await repeat(100, () => press(app, 'f', '[data-progress]')),
    '33 ms',
  );
}

/** As long as the window asks for before it takes a screen as seen. */
const LOOK_MS = 1100;

async function measureTiles(app: Started, kind = '') {
  const { page } = app;
  const showStep = async (name: string) => {
    await page.getByRole('radio', { name }).click();
    await page.locator('[data-tiles]').focus();
  };
  await page.getByRole('radio', { name: 'Tiles' }).click();
  const began = performance.now();
  await showStep('All spindles');
  report(`Tiles${kind}, the first screen`, `${(performance.now() - began).toFixed(0)} ms, with the click`, '');
  const flips = await repeat(40, () => press(app, 'q', '[data-tile] strong'));
  reportTimes(`Tiles${kind}, change an answer`, flips, '33 ms');
  const screens = await repeat(20, () => sleep(LOOK_MS).then(() => press(app, 'Enter')));
  reportTimes(`Tiles${kind}, confirm and show the next screen`, screens, '33 ms');
  const back = await repeat(20, () => press(app, 'PageUp'));
  // The last few screens are kept, so those are left out.
  reportTimes(`Tiles${kind}, a screen that was not read ahead`, back.slice(4));
  await page.getByRole('radio', { name: 'Epochs' }).click();
}

/** Imports and opens one signal under several names, since the drawing does not care what each holds. */
async function openCopies(app: Started, file: string, labels: string[], { rateHz, read, segments }, detect = false) {
  const signals = labels.map((label) => ({ label, unit: 'uV', rateHz, physicalMin: -500, physicalMax: 500, read }));
  writeAtomically(file, writeEdf({ start: '2026-01-15T23:00:00', segments, signals }));
  await app.dialogs.willOpen(file);
  const [{ token }] = await app.call('import.choose', { what: 'files' });
  const plan = { recording: { token, options: {} }, channels: labels, hypnogram: null, labels: [] };
  await app.call('import.start', { plans: [plan], detect: null });
  const studyIds = [(await app.jobsEnded()).at(-1)!.studyId!];
  const derivations = labels.map((channel) => ({ channel, references: [] }));
  if (detect) await app.call('detect.start', { studyIds, derivations, settings: DEFAULT_SETTINGS });
  await app.jobsEnded();
  const { page } = app;
  await page.getByRole('navigation').getByRole('button', { name: 'Studies' }).click();
  await page
    .getByRole('table')
    .getByRole('button', { name: path.parse(file).name, exact: true })
    .click();
  await page.locator('.spectrogram[data-drawn=true]').waitFor({ timeout: 120_000 });
}

async function measureHeartbeat(app: Started, folder: string) {
  const seconds = 4 * 3600;
  const signal = withHeartbeat()(eegWith([burstTrain(seconds, {})], { seconds }));
  await openCopies(app, path.join(folder, 'heartbeat.edf'), ['C4-M1', 'C3-M2', 'F4-M1', 'F3-M2'], signal, true);
  await measureTiles(app, ' with a heartbeat');
}

async function measureManyChannels(app: Started, folder: string) {
  const { page } = app;
  const [seconds, rateHz] = [1800, 256];
  const values = sampled(noiseWave({ seed: 1, tones: 20 }), seconds, rateHz);
  const read = (first: number, count: number) => values.subarray(first, first + count);
  const labels = range(128).map((i) => `EEG E${i + 1}`);
  await openCopies(app, path.join(folder, 'dense.edf'), labels, {
    rateHz,
    read,
    segments: [{ start: 0, end: seconds }],
  });
  if (await page.getByLabel('Montage').count()) await page.getByLabel('Montage').selectOption('All channels');
  await page.locator('[data-trace]').nth(127).waitFor();
  await page.locator('[data-surface]').focus();
  reportTimes(
    'Page turn with 128 channels',
    await repeat(100, (i) => press(app, i < 50 ? 'ArrowRight' : 'ArrowLeft')),
    '50 ms',
  );
}

async function measureDuringDetection(app: Started, detect: () => Promise<unknown>) {
  const jump = jumper(app);
  const [turns, jumps] = [[] as number[], [] as number[]];
  while (jumps.length < 100) {
    await detect();
    while (
      jumps.length < 100 &&
      (await app.call('jobs.list')).some(({ state }) => state === 'running' || state === 'waiting')
    ) {
      jumps.push(await jump());
      const epoch = Number(await app.page.locator('[data-epoch]').getAttribute('data-epoch'));
      turns.push(await press(app, epoch > 480 ? 'ArrowLeft' : 'ArrowRight'));
    }
  }
  reportTimes('Page turn during detection', turns, '50 ms');
  reportTimes('Jump during detection', jumps, '50 ms');
  for (const { id } of await app.call('jobs.list')) await app.call('jobs.cancel', { jobId: id });
  await app.jobsEnded();
}

async function measureManyLabels(app: Started, studyId: number, file: string) {
  const lines = range(MANY_LABELS).map((i) => `${(i * NIGHT.seconds) / MANY_LABELS},0.7`);
  writeFileSync(file, ['onset,duration', ...lines].join('\n'));
  await app.dialogs.willOpen(file);
  const [{ token }] = await app.call('import.choose', { what: 'files' });
  await app.call('import.attach', { studyId, hypnogram: null, labels: [{ token, options: {} }] });
  await app.jobsEnded();
  const { page } = app;
  await page
    .getByLabel('Work on')
    .selectOption({ label: await page.getByLabel('Work on').getByText(/^many/).innerText() });
  await page.getByRole('radio', { name: 'Spindles', exact: true }).check();
  const sort = (i: number) => page.getByRole('button', { name: i % 2 ? 'Stage' : 'µV', exact: true }).click();
  await page.getByRole('row').nth(1).getByText(/^\d+$/).waitFor({ timeout: 120_000 });
  reportTimes(
    'Sort a list of 20,000',
    await repeat(20, (i) => timed(app, () => sort(i), 'table:has(th[aria-sort]) tbody')),
  );
  await page.getByRole('slider', { name: /^Page/ }).focus();
  await page.keyboard.press('Home');
  reportTimes('Next spindle among 20,000', await repeat(100, () => press(app, 's', '[data-status]')));
  reportTimes('Reject among 20,000, until saved', await repeat(50, () => press(app, 'd', '[data-progress]')), '33 ms');

  // As the result, with a verdict on every one: the most that a verdict ever has to be laid over.
  const { record } = await app.call('study.load', { studyId });
  const { id: setId, derivation, labels } = record.labelSets.at(-1)!;
  const marks = labels.map(({ onset, duration }) => ({ onset, duration, verdict: 'accepted' as const }));
  await app.call('study.edit', { studyId, edit: { kind: 'choose', setId, replaces: false } });
  await app.call('study.edit', {
    studyId,
    edit: { kind: 'verdicts', channel: derivationName(derivation), manner: 'seen', marks },
  });
  await page.getByRole('radio', { name: 'Evidence' }).check();
  await reopen(app);
  await page.getByRole('img', { name: /whole night/ }).click();
  const verdicts = await repeat(50, async () => {
    await press(app, 's', '[data-status]');
    return press(app, 'Delete', '[data-verdict]');
  });
  reportTimes('Reject among 20,000 that are all judged, until saved', verdicts, '33 ms');
}

async function measure(app: Started, folder: string) {
  const files = writeSample(folder, NIGHT);
  await app.page.evaluate(watchPaints);
  await requestProject(app, folder);
  const { studyId, derivations } = await importNight(app, files);
  const detect = (chosen) =>
    app.call('detect.start', { studyIds: [studyId], derivations: chosen, settings: DEFAULT_SETTINGS });
  await app.call('project.setSettings', { montages: [{ name: 'Eight', derivations: derivations.slice(0, SHOWN) }] });
  await detect(derivations.slice(0, SEARCHED));
  await app.jobsEnded();
  const first = await open(app);
  await app.page.getByLabel('Montage').selectOption('Eight');
  const slowest = Math.max(first, ...(await repeat(4, () => reopen(app))));
  report('Open the study, slowest of 5', `${slowest.toFixed(0)} ms`, '1,000 ms');
  await app.page.locator('.spectrogram[data-drawn=true]').waitFor({ timeout: 120_000 });
  await measurePaging(app);
  await measureTiles(app);
  await measureDuringDetection(app, () => detect(derivations.slice(0, 16)));
  await measureManyLabels(app, studyId, path.join(folder, 'many.csv'));
  await measureHeartbeat(app, folder);
  await measureManyChannels(app, folder);
}

if (lacksElectron) console.log('Skipped: this needs Electron and a display.');
else {
  const folder = mkdtempSync(path.join(tmpdir(), 'spindlescope-bench-'));
  const app = await start({ userData: path.join(folder, 'user') });
  try {
    await measure(app, folder);
  } finally {
    printTable(['What', 'Measured', 'Limit'], rows);
    await app.dialogs.answerMessages(0);
    await app.electron.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
