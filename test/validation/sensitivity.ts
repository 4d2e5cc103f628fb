// The error rates at n = 500 when one tuning parameter is moved from the value that the data chose.
import { calibratedBlockSize } from '../../core/oscillation/block-size.ts';
import { testNextChange } from '../../core/oscillation/change-points.ts';
import type { ContrastTuning } from '../../core/oscillation/local-contrast.ts';
import { frequencyGrid } from '../../core/oscillation/progressive-periodogram.ts';
import { removeTrend, removeTrendBeside } from '../../core/oscillation/trend.ts';
import {
  FLAT,
  fullBand,
  LEVELS,
  MODELS,
  rejections,
  simulate,
  SLOW_OMEGA,
  SLOW_TONE,
  stageOne,
  stageTwo,
  testSettings,
} from './designs.ts';
import type { Draw, Experiment, Measure } from './experiment.ts';

const N = 500;
const FACTORS = [
  { factor: 1.2, label: '× 1.2' },
  { factor: 1.4, label: '× 1.4' },
  { factor: 1 / 1.2, label: '/ 1.2' },
  { factor: 1 / 1.4, label: '/ 1.4' },
];

/** `byModel` is laid out as in the paper: the four factors at 0.05, then at 0.1. */
function measuresOf(parameter: string, levelName: string, byModel: number[][]): Measure[] {
  return FACTORS.flatMap(({ label }, f) =>
    LEVELS.map((level, l) => ({
      label: `${parameter} ${label}, ${levelName} = ${level}`,
      paper: byModel.map((row) => row[l * FACTORS.length + f]),
    })),
  );
}

function varyStageTwo(parameter: keyof ContrastTuning, model: number, draw: Draw): boolean[] {
  const series = simulate(SLOW_TONE, MODELS[model], N, draw);
  const [{ omega, halfWidth, blockSize }] = stageTwo(series, [SLOW_OMEGA], draw);
  const chosen = { ...testSettings(draw), variant: 'calibrated' as const, halfWidth, blockSize };
  const flattened = removeTrendBeside(series, [omega]);
  return FACTORS.flatMap(({ factor }) => {
    const moved = { ...chosen, [parameter]: Math.round(factor * chosen[parameter]) };
    return rejections(testNextChange(flattened, omega, [], moved)!.pValue);
  });
}

export const sensitivityToBlockSize: Experiment = {
  name: 'block-size',
  title: 'Sensitivity to m: oscillations found in noise',
  cases: MODELS,
  repetitions: 300,
  measures: measuresOf('m', 'α', [
    [0.06, 0.062, 0.058, 0.061, 0.121, 0.13, 0.12, 0.126],
    [0.057, 0.065, 0.053, 0.061, 0.121, 0.13, 0.12, 0.125],
    [0.055, 0.066, 0.051, 0.06, 0.118, 0.125, 0.111, 0.122],
    [0.06, 0.065, 0.061, 0.066, 0.12, 0.133, 0.118, 0.124],
  ]),
  trial: (model, draw) => {
    const series = simulate(FLAT, MODELS[model], N, draw);
    const chosen = calibratedBlockSize(removeTrend(series, 'smooth'), frequencyGrid(N, fullBand(N)));
    return FACTORS.flatMap(({ factor }) =>
      rejections(stageOne(series, draw, { blockSize: Math.round(factor * chosen) })[0].pValue),
    );
  },
};

export const sensitivityToChangeBlockSize: Experiment = {
  name: 'change-block-size',
  title: 'Sensitivity to m′: changes found in a steady tone',
  cases: MODELS,
  repetitions: 400,
  measures: measuresOf('m′', 'β', [
    [0.065, 0.065, 0.061, 0.069, 0.123, 0.129, 0.121, 0.128],
    [0.053, 0.06, 0.055, 0.061, 0.109, 0.12, 0.111, 0.121],
    [0.055, 0.062, 0.053, 0.064, 0.107, 0.116, 0.105, 0.12],
    [0.061, 0.069, 0.059, 0.068, 0.121, 0.131, 0.12, 0.128],
  ]),
  trial: (model, draw) => varyStageTwo('blockSize', model, draw),
};

export const sensitivityToHalfWidth: Experiment = {
  name: 'half-width',
  title: 'Sensitivity to m̃: changes found in a steady tone',
  cases: MODELS,
  repetitions: 400,
  measures: measuresOf('m̃', 'β', [
    [0.063, 0.085, 0.061, 0.07, 0.126, 0.139, 0.125, 0.131],
    [0.055, 0.08, 0.055, 0.063, 0.107, 0.14, 0.11, 0.13],
    [0.057, 0.082, 0.055, 0.067, 0.109, 0.142, 0.111, 0.125],
    [0.061, 0.086, 0.06, 0.07, 0.122, 0.139, 0.119, 0.131],
  ]),
  trial: (model, draw) => varyStageTwo('halfWidth', model, draw),
};
