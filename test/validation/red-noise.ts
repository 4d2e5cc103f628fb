// Beyond the paper: noise that stays correlated for longer than the bootstrap's blocks.
import { stageOne } from './designs.ts';
import type { Experiment } from './experiment.ts';

const COEFFICIENTS = [0.7, 0.9, 1];

export const redNoise: Experiment = {
  name: 'red-noise',
  title: 'Strongly correlated noise: oscillations found in AR(1) noise, n = 500, α = 0.05',
  cases: COEFFICIENTS.map((coefficient) => `φ = ${coefficient}`),
  repetitions: 300,
  measures: [{ label: 'Smooth trend' }, { label: 'Differences' }],
  trial: (i, draw) => {
    let value = 0;
    const series = new Float64Array(500).map(() => (value = COEFFICIENTS[i] * value + draw.random.normal()));
    return (['smooth', 'difference'] as const).map(
      (trend) => stageOne(series, draw, { trend, level: 0.05 })[0].significant,
    );
  },
};
