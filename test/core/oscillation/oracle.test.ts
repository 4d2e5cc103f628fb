import { describe, expect, test } from 'vitest';
import { selectBlockSize, selectChangeBlockSize } from '../../../core/oscillation/block-size.ts';
import { candidatePositions, contrastBootstrap, localContrast } from '../../../core/oscillation/local-contrast.ts';
import { LANES, Multipliers } from '../../../core/oscillation/multipliers.ts';
import {
  densePeak,
  frequencyGrid,
  onDenseMesh,
  periodogramBootstrap,
  progressivePeriodogram,
} from '../../../core/oscillation/progressive-periodogram.ts';
import { Random } from '../../../core/random.ts';
import { simulateNoise } from '../../../core/simulation/noise-models.ts';
import * as oracle from './oracle.ts';

/** Relative. The kernel works in single precision, the rest in double. */
const SINGLE = 1e-4;
const DOUBLE = 1e-9;

const multipliers = new Multipliers(new Random(7));
const G = (replicate) => (j) =>
  multipliers.group(Math.floor(replicate / LANES), j)[(j - 1) * LANES + (replicate % LANES)];

function example(n, amplitude = 1, seed = 1) {
  const series = simulateNoise('M1', n, new Random(seed)).map(
    (e, t) => e + (t > n / 2 ? amplitude * Math.cos(0.9 * t) : 0),
  );
  // Throws where a formula would read past either end.
  const X = (k) => series[k - 1] ?? expect.unreachable(`X(${k}) does not exist`);
  return { series, X };
}

function expectClose(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  expect(Math.max(...expected.map((value, i) => Math.abs(actual[i] / value - 1)))).toBeLessThan(tolerance);
}

describe('stage 1 against the formulas', () => {
  test('F̄(ω), with a count of frequencies that does not fill the lanes', () => {
    const { series, X } = example(157);
    const omegas = [...frequencyGrid(157, { low: 0.01, high: Math.PI })];
    expect(omegas.length % LANES).not.toBe(0);
    expectClose(
      progressivePeriodogram(series, omegas),
      omegas.map((omega) => oracle.fBar(X, 157, omega)),
      SINGLE,
    );
  });

  test('F̄(ω) is within 0.2% at the longest series', () => {
    const { series, X } = example(50_000);
    const omegas = [0.001, 0.9, 2.2, 3.1];
    expectClose(
      progressivePeriodogram(series, omegas),
      omegas.map((omega) => oracle.fBar(X, 50_000, omega)),
      2e-3,
    );
  });

  test.each([0, 0.5, 3])('the peak is that of the whole dense mesh, at amplitude %d', (amplitude) => {
    const { series, X } = example(100, amplitude);
    const mesh = oracle.denseMesh(100, 0.6, 1.2);
    const heights = mesh.map((omega) => oracle.fBar(X, 100, omega));
    const omegas = frequencyGrid(100, { low: 0.6, high: 1.2 });
    const peak = densePeak(series, omegas, progressivePeriodogram(series, omegas));
    expectClose([peak.statistic], [Math.max(...heights)], SINGLE);
    expect(Math.abs(peak.omega - mesh[heights.indexOf(Math.max(...heights))])).toBeLessThan(mesh[1] - mesh[0]);
  });

  test.each([1, 7])('the replicates at m = %d, from any first one', (blockSize) => {
    const { series, X } = example(90);
    const omegas = [...frequencyGrid(90, { low: 0.5, high: 1.3 })];
    const fast = periodogramBootstrap(series, omegas, { blockSize })({ multipliers, first: 4, count: 7 });
    expectClose(
      fast,
      oracle.range(4, 10).map((l) => oracle.fTilde(X, 90, omegas, blockSize, G(l))),
      SINGLE,
    );
  });

  test('a stride is the same bootstrap with multipliers on fewer blocks', () => {
    const { series, X } = example(96);
    const omegas = [0.5, 0.9, 1.3];
    const sparse = (l) => (j) => (j % 3 === 1 ? Math.sqrt(3) * G(l)((j + 2) / 3) : 0);
    const fast = periodogramBootstrap(series, omegas, { blockSize: 6, stride: 3 })({ multipliers, first: 0, count: 5 });
    expectClose(
      fast,
      oracle.range(0, 4).map((l) => oracle.fTilde(X, 96, omegas, 6, sparse(l))),
      SINGLE,
    );
  });

  test('replicates on the grid are within 3% of those on the dense mesh, and 0.5% on average', () => {
    const { series } = example(200, 0);
    const over = (omegas) => periodogramBootstrap(series, omegas, { blockSize: 6 });
    const range = { multipliers, first: 0, count: 200 };
    const dense = [...over(oracle.denseMesh(200, 0.5, 1))(range)];
    const fast = onDenseMesh(over(frequencyGrid(200, { low: 0.5, high: 1 })))(range);
    const total = (values) => values.reduce((a, b) => a + b);
    expectClose(fast, dense, 0.03);
    expectClose([total(fast)], [total(dense)], 0.005);
  });
});

describe('stage 2 against the formulas', () => {
  const { series, X } = example(120);
  const tuning = { halfWidth: 14, blockSize: 3, variant: 'paper' } as const;

  test('T(i)', () => {
    const positions = oracle.range(15, 105);
    const curve = localContrast(series, 0.9, 14);
    expectClose(
      positions.map((i) => curve[i]),
      positions.map((i) => oracle.t(X, 0.9, 14, i)),
      DOUBLE,
    );
  });

  test('B is as wide as the formulas allow, less m̃ either side of what was found', () => {
    expect(candidatePositions(120, tuning)).toEqual(oracle.range(18, 101));
    expect(candidatePositions(120, tuning, [95, 50])).toEqual([...oracle.range(18, 35), ...oracle.range(65, 80)]);
    for (const outside of [17, 102])
      expect(() => oracle.tHat(X, 0.9, 14, 3, [outside], () => 1)).toThrow('does not exist');
  });

  test.each([[[]], [[60]]])('the replicates after finding %j', (found) => {
    const B = candidatePositions(120, tuning, found);
    // The first Υ that the formulas use is that at i = m′ + 1.
    const slow = oracle.range(0, 5).map((l) => oracle.tHat(X, 0.9, 14, 3, B, (i) => G(l)(i - 3)));
    expectClose(contrastBootstrap(series, 0.9, tuning, B)({ multipliers, first: 0, count: 6 }), slow, SINGLE);
  });
});

test.each([1, 2, 3, 4])('the plug-in block sizes are those of supplement B, seed %d', (seed) => {
  const { series, X } = example(400, 1, seed);
  const partsAt = (omega) => [Math.cos, Math.sin].map((wave) => (k) => wave(omega * (k - 1)) * X(k));
  const omegas = [0.3, 0.9, 2];
  expect(selectBlockSize(series, omegas)).toBe(oracle.plugInBlockSize(omegas.flatMap(partsAt), 400, false));
  expect(selectChangeBlockSize(series, 0.3)).toBe(oracle.plugInBlockSize(partsAt(0.3), 400, true));
});
