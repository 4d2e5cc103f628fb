// A small seeded part of `npm run validate`. The bounds are about three standard errors either side of its results.
import { expect, test } from 'vitest';
import { power, tables4and5 } from './accuracy.ts';
import { cusum } from './cusum.ts';
import { firstPValue, MODELS, RAMP, simulate, SLOW_OMEGA, SLOW_TONE, stageOne, stageTwo } from './designs.ts';
import { batchesOf, estimatesOf, runBatch, tableOf, type Experiment } from './experiment.ts';
import { EXPERIMENTS } from './experiments.ts';

/** The mean of each measure, by its label, over the cases given. */
function means(experiment: Experiment, cases: number[], repetitions: number) {
  const batches = cases.flatMap((i) => batchesOf(experiment, i, repetitions, 1));
  const estimates = estimatesOf(batches.flatMap((batch) => runBatch(experiment, batch)));
  return Object.fromEntries(experiment.measures.map(({ label }, i) => [label, estimates[i].mean]));
}

const between = (low, high) => expect.toSatisfy((value) => value >= low && value <= high);

test('tables 1 and 2: both stages reject about one time in ten at a level of 0.1', () => {
  const quick = { replicates: 99 };
  const sizes: Experiment = {
    name: 'sizes',
    title: '',
    cases: MODELS,
    repetitions: 75,
    measures: [{ label: 'first' }, { label: 'second' }],
    trial: (model, draw) => [
      stageOne(simulate(RAMP, MODELS[model], 500, draw), draw, quick)[0].significant,
      firstPValue(stageTwo(simulate(SLOW_TONE, MODELS[model], 500, draw), [SLOW_OMEGA], draw, quick)[0]) <= 0.1,
    ],
  };
  expect(means(sizes, [0, 1, 2, 3], sizes.repetitions)).toEqual({
    first: between(0.06, 0.18),
    second: between(0.04, 0.15),
  });
});

test('tables 4 and 5: the bursts are counted and placed', () => {
  expect(means(tables4and5, [0, 1, 2, 3], 4)).toMatchObject({
    '0.05: two frequencies': between(0.8, 1),
    '0.05: MSE of ω₁': between(0, 7e-8),
    '0.05: MSE of ω₂': between(0, 7e-7),
    '0.05: four changes at ω₁': between(0.8, 1),
    '0.05: two changes at ω₂': between(0.8, 1),
    '0.05: MSE of b₁,₂': between(0, 50),
    '0.05: MSE of b₂,₁': between(0, 25),
  });
});

test('a tone of amplitude 0.45 is nearly always found', () => {
  expect(means(power, [power.cases.indexOf('A = 0.45')], 20)['α = 0.05']).toBeGreaterThanOrEqual(0.8);
});

test('energy leak breaks the CUSUM test, and not stage 2', () => {
  expect(means(cusum, [0], 30)).toMatchObject({
    'At the true ω, 0.05': between(0, 0.17),
    "With the paper's error in ω, 0.05": between(0.6, 1),
    'Stage 2 with that error, 0.05': between(0, 0.17),
  });
});

test.each(EXPERIMENTS)('$name fills its table', (experiment) => {
  const [trial] = runBatch(experiment, batchesOf(experiment, experiment.cases.length - 1, 1, 1)[0]);
  expect(trial).toHaveLength(experiment.measures.length);
  for (const { paper = experiment.cases } of experiment.measures) expect(paper).toHaveLength(experiment.cases.length);
});

test("a table shows means, Monte Carlo errors and the paper's figures", () => {
  const measures = [{ label: 'Rate', paper: [0.05] }, { label: 'MSE' }];
  const estimates = estimatesOf([
    [1, 10],
    [0, NaN],
    [0, 14],
    [0, NaN],
  ]);
  const table = tableOf({ ...power, cases: ['M1'], measures }, 4, [estimates]);
  expect(table).toMatch(/Rate +\| 0\.250 ± 0\.250 \(0\.05\) \|\n\| MSE +\| 12\.0 ± 2\.0/);
});
