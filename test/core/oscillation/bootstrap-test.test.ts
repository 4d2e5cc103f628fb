import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bootstrapTest } from '../../../core/oscillation/bootstrap-test.ts';
import { Multipliers } from '../../../core/oscillation/multipliers.ts';
import { Random } from '../../../core/random.ts';

const multipliers = new Multipliers(new Random(1));
const from =
  (values) =>
  ({ first, count }) =>
    Float64Array.from(values.slice(first, first + count));
const oneTo99 = from(Array.from({ length: 99 }, (_, i) => ((i * 37) % 99) + 1));

test.each([
  [95, 0.06, false],
  [95.5, 0.05, true],
  [1000, 0.01, true],
  [0, 1, false],
])('against the replicates 1 to 99, %d has p = %d', (statistic, pValue, significant) => {
  expect(bootstrapTest(statistic, oneTo99, { level: 0.05, replicates: 99, multipliers })).toEqual({
    statistic,
    criticalValue: 95,
    pValue,
    significant,
    replicates: 99,
  });
});

test('stopping early never changes the decision, and the p-value and critical value agree with it', () => {
  const cases = fc.record({
    seed: fc.nat(),
    permille: fc.integer({ min: 700, max: 1000 }),
    level: fc.constantFrom(0.01, 0.05, 0.1),
    replicates: fc.integer({ min: 100, max: 700 }),
  });
  fc.assert(
    fc.property(cases, ({ seed, permille, ...settings }) => {
      const random = new Random(seed);
      const bootstrap = from(Array.from({ length: settings.replicates }, () => random.uniform()));
      const [whole, early] = [false, true].map((stopEarly) =>
        bootstrapTest(permille / 1000, bootstrap, { ...settings, multipliers, stopEarly }),
      );
      for (const result of [whole, early]) {
        expect(result.pValue <= settings.level).toBe(whole.significant);
        expect(result.statistic > result.criticalValue).toBe(whole.significant);
        expect(result.significant).toBe(whole.significant);
      }
    }),
  );
});

test('a hopeless test stops after few replicates', () => {
  const settings = { level: 0.05, replicates: 1000, multipliers, stopEarly: true };
  expect(bootstrapTest(0, from(Array(1000).fill(1)), settings).replicates).toBe(64);
});

test('multipliers are standard normal, and do not depend on what was asked for before', () => {
  const [used, fresh] = [1, 1].map((seed) => new Multipliers(new Random(seed)));
  used.group(5, 3);
  used.group(0, 7);
  const values = used.group(5, 5000);
  expect(values).toEqual(fresh.group(5, 5000));
  expect(values.reduce((total, value) => total + value) / values.length).toBeCloseTo(0, 1);
  expect(values.reduce((total, value) => total + value ** 2, 0) / values.length).toBeCloseTo(1, 1);
});
