import { expect, it } from 'vitest';
import { median, quantiles } from '../../../core/signal/statistics.ts';
import { largestDifference, sweep } from '../../support/signals.ts';
import reference from './scipy-reference.json';

it("gives numpy's quantiles", () => {
  expect(largestDifference(quantiles(sweep(512), [0, 0.1, 0.5, 0.975, 1]), reference.quantiles)).toBeLessThan(1e-5);
});

it('leaves NaN out of a median, and its input in order', () => {
  const values = Float64Array.of(10, NaN, 9, 2, NaN);
  expect(median(values)).toBe(9);
  expect([...values]).toEqual([10, NaN, 9, 2, NaN]);
  expect(median([NaN])).toBeNaN();
});
