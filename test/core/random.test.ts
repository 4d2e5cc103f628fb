import { deviation, mean } from 'd3-array';
import { expect, it } from 'vitest';
import { Random } from '../../core/random.ts';

const draws = (random, count) => Array.from({ length: count }, () => random.normal());

it('gives one stream for the same keys and another for any others', () => {
  expect(draws(new Random(1, 2), 5)).toEqual(draws(new Random(1, 2), 5));
  const keys = [[1, 2], [2, 1], [1], [1, 0], [1, 2 + 2 ** 32]];
  expect(new Set(keys.map((key) => new Random(...key).uniform())).size).toBe(keys.length);
});

it('draws from the standard normal distribution', () => {
  const values = draws(new Random(7), 100_000);
  expect(Math.abs(mean(values)!)).toBeLessThan(0.01);
  expect(deviation(values)).toBeCloseTo(1, 1);
  expect(values.filter((value) => value > 1.96).length / values.length).toBeCloseTo(0.025, 2);
});
