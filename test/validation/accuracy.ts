import { findOscillations } from '../../core/oscillation/find-oscillations.ts';
import type { OscillationOptions } from '../../core/oscillation/options.ts';
import {
  BURSTS,
  LEVELS,
  MODELS,
  near,
  rejections,
  SHORT_BURSTS,
  simulate,
  squaredErrors,
  stageOne,
  weakTone,
} from './designs.ts';
import type { Experiment } from './experiment.ts';

/** Whether there are two frequencies; then for each: its squared error, a right count of changes, and theirs. */
export function burstAccuracy(series: Float64Array, options: OscillationOptions): (number | boolean)[] {
  const { frequencies } = findOscillations(series, options);
  const each = BURSTS.flatMap(({ omega, breaks }) => {
    const found = near(frequencies, omega);
    const indices = found?.changePoints.map(({ index }) => index) ?? [];
    return [
      found ? (found.omega - omega) ** 2 : NaN,
      indices.length === breaks.length,
      ...squaredErrors(indices, breaks),
    ];
  });
  return [frequencies.length === 2, ...each];
}

export const tables4and5: Experiment = {
  name: 'tables4-5',
  title: 'Tables 4 and 5: short bursts at two frequencies, with α = β',
  cases: MODELS,
  repetitions: 150,
  measures: [
    { label: '0.05: two frequencies', paper: [0.94, 0.939, 0.944, 0.941] },
    { label: '0.05: MSE of ω₁', paper: [3.4e-8, 3.1e-8, 3.1e-8, 3.2e-8] },
    { label: '0.05: four changes at ω₁', paper: [0.928, 0.931, 0.923, 0.93] },
    { label: '0.05: MSE of b₁,₁', paper: [20.24, 18.62, 26.34, 21.11] },
    { label: '0.05: MSE of b₁,₂', paper: [12.93, 17.68, 19.85, 13.06] },
    { label: '0.05: MSE of b₁,₃', paper: [13.12, 19.52, 18.25, 13.55] },
    { label: '0.05: MSE of b₁,₄', paper: [19.75, 20.88, 25.41, 20.21] },
    { label: '0.05: MSE of ω₂', paper: [6.7e-7, 6.5e-7, 6.4e-7, 6.8e-7] },
    { label: '0.05: two changes at ω₂', paper: [0.935, 0.945, 0.933, 0.937] },
    { label: '0.05: MSE of b₂,₁', paper: [9.2, 7.88, 8.16, 9.88] },
    { label: '0.05: MSE of b₂,₂', paper: [8.61, 6.84, 9.27, 8.64] },
    { label: '0.1: two frequencies', paper: [0.905, 0.898, 0.892, 0.903] },
    { label: '0.1: MSE of ω₁', paper: [3.4e-8, 3.2e-8, 3.1e-8, 3.2e-8] },
    { label: '0.1: four changes at ω₁', paper: [0.87, 0.872, 0.862, 0.872] },
    { label: '0.1: MSE of b₁,₁', paper: [19.96, 19.18, 26.63, 21.21] },
    { label: '0.1: MSE of b₁,₂', paper: [12.76, 17.31, 19.9, 13.14] },
    { label: '0.1: MSE of b₁,₃', paper: [13.54, 19.43, 18.3, 13.77] },
    { label: '0.1: MSE of b₁,₄', paper: [19.88, 20.05, 25.01, 20.3] },
    { label: '0.1: MSE of ω₂', paper: [6.7e-7, 6.5e-7, 6.4e-7, 6.8e-7] },
    { label: '0.1: two changes at ω₂', paper: [0.88, 0.887, 0.876, 0.883] },
    { label: '0.1: MSE of b₂,₁', paper: [9.96, 7.88, 8.19, 9.76] },
    { label: '0.1: MSE of b₂,₂', paper: [8.73, 6.89, 9.39, 8.61] },
  ],
  trial: (model, draw) => {
    const series = simulate(SHORT_BURSTS, MODELS[model], 1000, draw);
    return LEVELS.flatMap((level) => burstAccuracy(series, { alpha: level, beta: level, seed: draw.seed }));
  },
};

const AMPLITUDES = [0, 0.15, 0.25, 0.3, 0.35, 0.4, 0.45, 0.55];

export const power: Experiment = {
  name: 'power',
  title: 'The power curve: a tone of amplitude A at ω = 0.2π, n = 1,000',
  cases: AMPLITUDES.map((amplitude) => `A = ${amplitude}`),
  repetitions: 150,
  measures: LEVELS.map((level) => ({ label: `α = ${level}` })),
  trial: (i, draw) => rejections(stageOne(simulate(weakTone(AMPLITUDES[i]), 'AR', 1000, draw), draw)[0].pValue),
};
