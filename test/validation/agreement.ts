// Prints the figures of docs/detectors.md, and of README.md and other-detectors.md in this folder.
// Usage: npm run agreement [-- FOLDER of DREAMS excerpts]
import { extent, range } from 'd3-array';
import { existsSync } from 'node:fs';
import {
  DEFAULT_SENSITIVITY,
  DEFAULT_SETTINGS,
  MAX_SENSITIVITY,
  type Detection,
  type DetectionSettings,
} from '../../core/model/spindle.ts';
import { measureAgreement, poolCounts, type Counts } from '../../core/scoring/agreement.ts';
import { formatInterval } from '../../core/scoring/wording.ts';
import { multipliersFor } from '../../core/spindles/bootstrap.ts';
import { bestSensitivity } from '../../core/calibration/cross-validate.ts';
import { ANALYSIS_RATE_HZ } from '../../core/spindles/chunks.ts';
import { detectChannel } from '../../core/spindles/detect-channel.ts';
import { DETECTOR_NAMES, withDetector, DETECTORS } from '../../core/spindles/detectors.ts';
import { findEdges, testOscillation } from '../../core/spindles/two-stage/stages.ts';
import { filterTrace } from '../../core/spindles/two-stage/trace.ts';
import { toOmega, RATE_HZ } from '../../core/spindles/two-stage/tuning.ts';
import { formatNumber } from '../../core/text/numbers.ts';
import { printTable } from '../../main/cli/output.ts';
import { DISTURBANCES, type Disturbance } from '../support/disturbances.ts';
import { colouredNoise } from '../support/noise.ts';
import { sharedData, requireSharedData } from '../support/shared.ts';
import { BOTH_SCORED, countsAt, readExcerpts, referenceOf, type Excerpt } from './dreams.ts';
import { signalFromSamples } from '../support/signals.ts';
import { agreementWithProgram } from './peers.ts';
import { printFrequencyErrors, printRhythmShares } from './measures.ts';
import { perMinuteInWake, readUcdNights } from './staged-nights.ts';
import { printTechnician } from './technician.ts';

const SENSITIVITIES = range(MAX_SENSITIVITY + 1);
const SEEDS = range(1, 11);
const NOISE_MINUTES = 120;

if (process.argv[2] === undefined) requireSharedData();
const folder = process.argv[2] ?? sharedData('dreams');
if (!existsSync(folder)) {
  console.error(
    `There is no folder ${folder}. Name one that holds DREAMS excerpts, as test/validation/README.md describes.`,
  );
  process.exit(1);
}
const excerpts = await readExcerpts(folder);
const names = excerpts.map(({ name }) => name);
const FIGURE_HEADS = ['F1', '95% interval', 'Precision', 'Recall', ...names];

async function detectAll(
  changes: Partial<DetectionSettings>,
  disturb: Disturbance = (signal) => signal,
): Promise<Detection[][]> {
  const settings = { ...withDetector(DEFAULT_SETTINGS, changes.detector ?? DEFAULT_SETTINGS.detector), ...changes };
  const runs = await Promise.all(
    excerpts.map(({ signal, hypnogram }) => detectChannel(disturb(signal), hypnogram, settings)),
  );
  return runs.map(({ candidates }) => candidates);
}

function countAll(runs: Detection[][], sensitivity = DEFAULT_SENSITIVITY): Counts[] {
  return excerpts.map((excerpt, i) => countsAt(referenceOf(excerpt), runs[i], sensitivity));
}

const countKept = (runs: Detection[][]) =>
  runs.flat().filter((each) => each.minSensitivity <= DEFAULT_SENSITIVITY).length;
const f1Of = (counts: Counts[]) => measureAgreement(poolCounts(counts)).f1!;

function figures(counts: Counts[]): string[] {
  const { f1, intervals, precision, recall } = measureAgreement(poolCounts(counts));
  const shares = [precision, recall, ...counts.map((each) => f1Of([each]))].map((share) => formatNumber(share, 2));
  return [formatNumber(f1, 3), formatInterval(intervals.f1), ...shares];
}

/** Each recording is scored at the sensitivity that the others choose. */
function leaveOneOut(runs: Detection[][]): { counts: Counts[]; chosen: number[] } {
  const table = SENSITIVITIES.map((sensitivity) => countAll(runs, sensitivity));
  const chosen = runs.map((_, held) => bestSensitivity(table.map((row) => poolCounts(row.toSpliced(held, 1)))));
  return { chosen, counts: chosen.map((sensitivity, held) => table[sensitivity][held]) };
}

function lateCounts(excerpt: Excerpt, candidates: Detection[]): Counts[] {
  const [, second] = excerpt.scorers;
  const rest = { start: BOTH_SCORED.end, end: Infinity };
  return second
    ? [countsAt(referenceOf({ ...excerpt, scorers: [second] }, rest), candidates, DEFAULT_SENSITIVITY)]
    : [];
}

async function perMinuteInNoise(exponent: number): Promise<string[]> {
  const signal = signalFromSamples('noise', 200, colouredNoise({ seconds: 60 * NOISE_MINUTES, exponent }));
  const { candidates } = await detectChannel(signal, [], { ...DEFAULT_SETTINGS, markArtifacts: false });
  const counts = [DEFAULT_SENSITIVITY, MAX_SENSITIVITY].map(
    (sensitivity) => candidates.filter(({ minSensitivity }) => minSensitivity <= sensitivity).length,
  );
  return [
    `1/f^${exponent}`,
    ...counts.map((count) => formatNumber(count / NOISE_MINUTES, 2)),
    ...sizesInNoise(exponent),
  ];
}

/** How often each stage rejects in windows that lie at fixed places, and so were not chosen for a burst. */
function sizesInNoise(exponent: number): string[] {
  const [seconds, rateHz] = [60 * NOISE_MINUTES, ANALYSIS_RATE_HZ];
  const trace = filterTrace(
    { rateHz, first: 0, values: colouredNoise({ seconds, rateHz, exponent }) },
    DEFAULT_SETTINGS.bandHz,
  );
  const multipliers = multipliersFor(DEFAULT_SETTINGS.seed);
  const verdicts = range(3 * RATE_HZ, (seconds - 3) * RATE_HZ, 3 * RATE_HZ).map((peak) => {
    const burst = { peak, amplitudeUv: 0, window: { from: peak - 35, to: peak + 35 }, side: 30 };
    const [change] = findEdges(trace, burst, toOmega(13.5), multipliers).changes;
    return [testOscillation(trace, burst, multipliers).significant, change.significant];
  });
  return [0, 1].map((stage) => formatNumber(verdicts.filter((verdict) => verdict[stage]).length / verdicts.length, 2));
}

const runsByDetector = await Promise.all(DETECTOR_NAMES.map((detector) => detectAll({ detector })));
const [runs] = runsByDetector;
const heldOut = leaveOneOut(runs);
const labels = countAll(runs).map(({ truePositives, falseNegatives }) => truePositives + falseNegatives);
console.log(`Against the union of the scorers, in N2 and N3 up to ${BOTH_SCORED.end} s (${labels.join(', ')} labels)`);
printTable(
  ['Detector', ...FIGURE_HEADS],
  [
    ...DETECTOR_NAMES.map((detector, i) => [detector, ...figures(countAll(runsByDetector[i]))]),
    [`two-stage, one left out (${heldOut.chosen.join(', ')})`, ...figures(heldOut.counts)],
  ],
);

console.log(`\nAgainst scorer 2 alone, after ${BOTH_SCORED.end} s`);
printTable(
  ['Detector', ...FIGURE_HEADS.slice(0, 4), ...names.filter((_, i) => excerpts[i].scorers.length > 1)],
  DETECTOR_NAMES.map((detector, d) => [
    detector,
    ...figures(excerpts.flatMap((excerpt, i) => lateCounts(excerpt, runsByDetector[d][i]))),
  ]),
);

await printTechnician(excerpts);

const ABLATIONS: Record<string, Partial<DetectionSettings>> = {
  'As it is': {},
  'Without their strength': { without: ['strength'] },
  'Without the tests': { without: ['tests'] },
  'Without salience': { without: ['salience'] },
  'Without cleaning': { clean: false },
};
const PUBLISHED = DETECTORS.filter(({ explain }) => !explain);

console.log('\nWhat each part of the two-stage detector contributes');
const patients = existsSync(sharedData('ucd')) ? await readUcdNights() : [];
const ablated = [];
for (const [name, changes] of Object.entries(ABLATIONS)) {
  const found = await detectAll(changes);
  const { recall } = measureAgreement(poolCounts(countAll(found, MAX_SENSITIVITY)));
  const inWake = await perMinuteInWake(patients, changes);
  ablated.push([name, ...figures(countAll(found)).slice(0, 4), formatNumber(recall, 2), formatNumber(inWake, 2)]);
}
printTable(['Two-stage', ...FIGURE_HEADS.slice(0, 4), `Recall at ${MAX_SENSITIVITY}`, 'A minute in wake'], ablated);

/** A row for clean EEG, then one for each disturbance. */
async function printDisturbed(variants: Record<string, Partial<DetectionSettings>>): Promise<void> {
  const rows = ['Clean', ...Object.keys(DISTURBANCES)].map((name) => [name]);
  for (const changes of Object.values(variants)) {
    const clean = await detectAll(changes);
    rows[0].push(formatNumber(f1Of(countAll(clean)), 2));
    for (const [i, disturb] of Object.values(DISTURBANCES).entries()) {
      const found = await detectAll(changes, disturb);
      const change = Math.round(100 * (countKept(found) / countKept(clean) - 1));
      rows[i + 1].push(`${formatNumber(f1Of(countAll(found)), 2)} (${change > 0 ? '+' : ''}${formatNumber(change)}%)`);
    }
  }
  printTable(['EEG', ...Object.keys(variants)], rows);
}

console.log('\nWith a simulated disturbance: F1 against the scorers, and the change in the count');
await printDisturbed(ABLATIONS);
await printDisturbed(Object.fromEntries(PUBLISHED.map(({ title, name }) => [title, { detector: name }])));

if (existsSync(sharedData('peers'))) {
  console.log('\nAgainst the events that the original programs found');
  const peers = await Promise.all(PUBLISHED.map(({ name }) => agreementWithProgram(name, sharedData())));
  printTable(
    ['Detector', 'Their events', 'F1', 'Precision', 'Recall'],
    peers.flatMap(({ events, f1, precision, recall }, i) =>
      events > 0
        ? [[PUBLISHED[i].name, events, formatNumber(f1, 3), formatNumber(precision, 2), formatNumber(recall, 2)]]
        : [],
    ),
  );
}

console.log('\nBy sensitivity');
printTable(
  ['Sensitivity', ...FIGURE_HEADS],
  range(0, MAX_SENSITIVITY + 1, 10).map((sensitivity) => [sensitivity, ...figures(countAll(runs, sensitivity))]),
);

const reseeded = await Promise.all(SEEDS.map((seed) => detectAll({ seed })));
const bySeed = reseeded.map((found) => f1Of(countAll(found)));
const [lowest, highest] = [Math.min(...bySeed), Math.max(...bySeed)].map((f1) => formatNumber(f1, 3));
console.log(`\nOver ${SEEDS.length} seeds F1 runs from ${lowest} to ${highest}.`);
console.log(`The count runs from ${extent(reseeded.map(countKept)).join(' to ')}.`);

await printFrequencyErrors(excerpts);
await printRhythmShares([...excerpts, ...patients]);

console.log(
  `\nSpindles a minute in ${NOISE_MINUTES} minutes of noise, and the share of 1.4 s windows in which a stage rejects`,
);
printTable(
  [
    'Noise',
    `Sensitivity ${DEFAULT_SENSITIVITY}`,
    `Sensitivity ${MAX_SENSITIVITY}`,
    'Stage 1 rejects',
    'Stage 2 rejects',
  ],
  await Promise.all([0, 1, 2, 3].map(perMinuteInNoise)),
);
