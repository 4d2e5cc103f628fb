import {
  firstPValue,
  MODELS,
  RAMP,
  rejections,
  simulate,
  SLOW_OMEGA,
  SLOW_TONE,
  stageOne,
  stageTwo,
  TWO_OMEGAS,
  TWO_TONES,
} from './designs.ts';
import type { Experiment } from './experiment.ts';

const LENGTHS = [500, 1000, 2000];

export const table1: Experiment = {
  name: 'table1',
  title: 'Table 1: oscillations found in a trend',
  cases: MODELS,
  repetitions: 400,
  measures: [
    { label: 'n = 500, α = 0.05', paper: [0.061, 0.058, 0.056, 0.06] },
    { label: 'n = 500, α = 0.1', paper: [0.121, 0.126, 0.118, 0.12] },
    { label: 'n = 1,000, α = 0.05', paper: [0.044, 0.057, 0.046, 0.045] },
    { label: 'n = 1,000, α = 0.1', paper: [0.104, 0.118, 0.108, 0.098] },
    { label: 'n = 2,000, α = 0.05', paper: [0.051, 0.053, 0.05, 0.048] },
    { label: 'n = 2,000, α = 0.1', paper: [0.11, 0.11, 0.11, 0.113] },
  ],
  trial: (model, draw) =>
    LENGTHS.flatMap((n) => rejections(stageOne(simulate(RAMP, MODELS[model], n, draw), draw)[0].pValue)),
};

export const table2: Experiment = {
  name: 'table2',
  title: 'Table 2: changes found in a steady tone',
  cases: MODELS,
  repetitions: 400,
  measures: [
    { label: 'n = 500, β = 0.05', paper: [0.058, 0.04, 0.055, 0.068] },
    { label: 'n = 500, β = 0.1', paper: [0.121, 0.078, 0.112, 0.135] },
    { label: 'n = 1,000, β = 0.05', paper: [0.047, 0.037, 0.048, 0.06] },
    { label: 'n = 1,000, β = 0.1', paper: [0.102, 0.083, 0.099, 0.124] },
    { label: 'n = 2,000, β = 0.05', paper: [0.053, 0.046, 0.054, 0.048] },
    { label: 'n = 2,000, β = 0.1', paper: [0.116, 0.105, 0.106, 0.113] },
  ],
  trial: (model, draw) =>
    LENGTHS.flatMap((n) => stageTwo(simulate(SLOW_TONE, MODELS[model], n, draw), [SLOW_OMEGA], draw))
      .map(firstPValue)
      .flatMap(rejections),
};

export const table3: Experiment = {
  name: 'table3',
  title: 'Table 3: changes found in two steady tones',
  cases: MODELS,
  repetitions: 400,
  measures: [
    { label: 'n = 500, ω₁, β = 0.05', paper: [0.058, 0.031, 0.058, 0.059] },
    { label: 'n = 500, ω₁, β = 0.1', paper: [0.13, 0.08, 0.132, 0.121] },
    { label: 'n = 500, ω₂, β = 0.05', paper: [0.04, 0.03, 0.035, 0.0375] },
    { label: 'n = 500, ω₂, β = 0.1', paper: [0.125, 0.075, 0.088, 0.075] },
    { label: 'n = 1,000, ω₁, β = 0.05', paper: [0.048, 0.04, 0.048, 0.048] },
    { label: 'n = 1,000, ω₁, β = 0.1', paper: [0.116, 0.101, 0.123, 0.102] },
    { label: 'n = 1,000, ω₂, β = 0.05', paper: [0.042, 0.041, 0.05, 0.0475] },
    { label: 'n = 1,000, ω₂, β = 0.1', paper: [0.11, 0.085, 0.09, 0.085] },
  ],
  trial: (model, draw) =>
    [500, 1000]
      .flatMap((n) => stageTwo(simulate(TWO_TONES, MODELS[model], n, draw), TWO_OMEGAS, draw))
      .map(firstPValue)
      .flatMap(rejections),
};
