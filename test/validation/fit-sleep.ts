// Fits the estimate of sleep and prints its figures for README.md. Usage: npm run fit:sleep [-- --write]
import { groups, rollup, sum } from 'd3-array';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { format, resolveConfig } from 'prettier';
import { subtractSpans, totalSeconds } from '../../core/model/spans.ts';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { EPOCH_SECONDS, joinRuns, stageAt, STAGES, type Hypnogram } from '../../core/model/stages.ts';
import { detectChannel } from '../../core/spindles/detect-channel.ts';
import { sleepLogOdds, type SleepModel } from '../../core/staging/estimate-sleep.ts';
import { describeEpochs, measureEpochs, type Epoch } from '../../core/staging/features.ts';
import { formatNumber, formatPercent } from '../../core/text/numbers.ts';
import { printTable } from '../../main/cli/output.ts';
import { projectRoot, requireSharedData } from '../support/shared.ts';
import { fitLogistic } from './logistic.ts';
import { readStagedNights, type StagedNight } from './staged-nights.ts';

const RIDGE = 0.03;
/** Roughly those of a patient's night. The recordings hold mostly W and N3, which are the easy ones. */
const STAGE_SHARES = { W: 0.2, N1: 0.1, N2: 0.4, N3: 0.15, R: 0.15 };

requireSharedData();
const nights = (await readStagedNights()).map((night) => ({ ...night, powers: measureEpochs(night.signal) }));
type Night = (typeof nights)[number];

const scoredStage = ({ hypnogram }: StagedNight, { start }: Epoch) => stageAt(hypnogram, start + EPOCH_SECONDS / 2);
const isScoredSleep = (night: Night, epoch: Epoch) => ['N2', 'N3'].includes(scoredStage(night, epoch) ?? '');

function scoredEpochs(night: Night, powers = night.powers) {
  return describeEpochs(powers)
    .filter((epoch) => scoredStage(night, epoch) !== null)
    .map((epoch) => ({
      features: epoch.values,
      stage: scoredStage(night, epoch),
      positive: isScoredSleep(night, epoch),
    }));
}

/** Within a stage, a recording weighs as the root of its length, so that neither long nights nor short excerpts rule. */
function fit(training: Night[]): SleepModel {
  const cases = training.flatMap((night) =>
    scoredEpochs(night).map((epoch, _, all) => ({ ...epoch, weight: all.length ** -0.5 })),
  );
  const totals = rollup(
    cases,
    (alike) => sum(alike, ({ weight }) => weight),
    ({ stage }) => stage,
  );
  const weighed = cases.map((each) => ({
    ...each,
    weight: (each.weight * STAGE_SHARES[each.stage!]) / totals.get(each.stage)!,
  }));
  return fitLogistic(weighed, RIDGE);
}

const dataSets = groups(nights, ({ dataSet }) => dataSet);
const heldOut = new Map(dataSets.map(([name]) => [name, fit(nights.filter(({ dataSet }) => dataSet !== name))]));

function judge(night: Night, powers?: Epoch[]) {
  const model = heldOut.get(night.dataSet);
  return scoredEpochs(night, powers).map((epoch) => ({ ...epoch, estimated: sleepLogOdds(epoch.features, model) > 0 }));
}
type Judged = ReturnType<typeof judge>;

const shareTaken = (epochs: Judged) => epochs.filter(({ estimated }) => estimated).length / epochs.length;

function agreement(epochs: Judged): (string | number)[] {
  const [sleep, rest] = [true, false].map((side) => epochs.filter(({ positive }) => positive === side));
  const [scored, taken] = [sleep.length / epochs.length, shareTaken(epochs)];
  const chance = scored * taken + (1 - scored) * (1 - taken);
  const agreed = epochs.filter(({ positive, estimated }) => positive === estimated).length / epochs.length;
  const kappa = formatNumber((agreed - chance) / (1 - chance), 2);
  return [epochs.length, kappa, formatPercent(shareTaken(sleep)), formatPercent(shareTaken(rest))];
}

async function density({ signal }: Night, hypnogram: Hypnogram): Promise<string> {
  const { candidates, scope, artifacts } = await detectChannel(signal, hypnogram, DEFAULT_SETTINGS, { keptOnly: true });
  return formatNumber((60 * candidates.length) / totalSeconds(subtractSpans(scope, artifacts)), 2);
}

async function densities(night: Night): Promise<string[]> {
  const estimate = joinRuns(
    describeEpochs(night.powers)
      .filter(({ values }) => sleepLogOdds(values, heldOut.get(night.dataSet)) > 0)
      .map(({ start }) => ({ start, end: start + EPOCH_SECONDS, stage: 'N2' })),
  );
  return [await density(night, night.hypnogram), await density(night, estimate), await density(night, [])];
}

const HEADS = ['Epochs', 'Kappa', 'N2 and N3 taken', 'Other stages taken'];
console.log('Each data set, by a model fitted to the others');
printTable(
  ['Data set', ...HEADS],
  dataSets.map(([name, members]) => [name, ...agreement(members.flatMap((night) => judge(night)))]),
);

console.log('\nEach recording, by the same models, with spindles a minute');
const rows = [];
for (const night of nights) rows.push([night.name, ...agreement(judge(night)), ...(await densities(night))]);
printTable(['Recording', ...HEADS, 'Scored', 'Estimated', 'Whole'], rows);

console.log('\nThe share of each stage that is taken');
const everyEpoch = nights.flatMap((night) => judge(night));
printTable(
  ['Stage', 'Epochs', 'Taken'],
  STAGES.map((stage) => everyEpoch.filter((epoch) => epoch.stage === stage)).map((epochs, i) => [
    STAGES[i],
    epochs.length,
    formatPercent(shareTaken(epochs)),
  ]),
);

const [onlySleep, noSleep] = [true, false].map((side) =>
  shareTaken(
    nights.flatMap((night) =>
      judge(
        night,
        night.powers.filter((epoch) => isScoredSleep(night, epoch) === side),
      ),
    ),
  ),
);
console.log(
  `\nCut down to their N2 and N3, the recordings have ${formatPercent(onlySleep)} taken; cut down to the rest, ${formatPercent(noSleep)}.`,
);

if (process.argv.includes('--write')) {
  const file = path.join(projectRoot, 'core/staging/weights.ts');
  const { intercept, weights } = fit(nights);
  const rounded = (value: number) => Number(value.toFixed(3));
  const source = `// Written by npm run fit:sleep, from all its recordings. The weights are in the order of \`describeEpochs\`.
export const SLEEP_MODEL = { intercept: ${rounded(intercept)}, weights: [${weights.map(rounded)}] };`;
  writeFileSync(file, await format(source, { ...(await resolveConfig(file)), filepath: file }));
}
