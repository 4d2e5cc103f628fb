import { expect, test } from 'vitest';
import { Random } from '../../../core/random.ts';
import { simulateNoise } from '../../../core/simulation/noise-models.ts';

/** The mean of `term` over the twentieth of a long series around time `t`. */
function around(model, t, term) {
  const noise = simulateNoise(model, 400_000, new Random(1)).subarray((t - 0.025) * 400_000, (t + 0.025) * 400_000);
  return noise.subarray(1).reduce((total, value, i) => total + term(value, noise[i]), 0) / noise.length;
}

const arma = (ar, ma) => ((1 + ar * ma) * (ar + ma)) / (1 + 2 * ar * ma + ma * ma);

test.each([
  ['M1', 0.9, arma(0.5 * Math.cos(0.9), 0.27)],
  ['M2', 0.7, 0.5 * Math.cos(0.7)],
  ['M2', 0.8, 0.3],
  ['M3', 0.2, 0.5 * Math.cos(0.2)],
  ['M3', 0.5, 0.04],
  ['M3', 0.9, 0.3 * Math.sin(0.9)],
  ['M4', 0.9, arma(0.5 * Math.cos(0.9), 0.27)],
  ['M6', 0.5, 0],
])('%s at t = %d has the lag-one correlation of its formula', (model, t, correlation) => {
  expect(Math.abs(around(model, t, (a, b) => a * b) / around(model, t, (a) => a * a) - correlation)).toBeLessThan(0.02);
});

test("M5's level rises, and M4 has M1's variance with heavier tails", () => {
  expect(around('M5', 0.25, (a) => a * a)).toBeCloseTo(0.25, 1);
  expect(around('M5', 0.75, (a) => a * a)).toBeCloseTo(1, 1);
  const ratio = (power) => around('M4', 0.5, (a) => a ** power) / around('M1', 0.5, (a) => a ** power);
  expect(ratio(2)).toBeCloseTo(1, 1);
  expect(ratio(4)).toBeGreaterThan(1.3);
});
