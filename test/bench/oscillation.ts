// Times the bootstraps' SIMD kernel against plain TypeScript, and the built library on whole series.
import { candidatePositions, contrastBootstrap } from '../../core/oscillation/local-contrast.ts';
import { LANES, Multipliers } from '../../core/oscillation/multipliers.ts';
import { frequencyGrid, periodogramBootstrap } from '../../core/oscillation/progressive-periodogram.ts';
import { Random } from '../../core/random.ts';
import { simulateNoise } from '../../core/simulation/noise-models.ts';
import { printTable } from '../../main/cli/output.ts';
import { meteredNode } from '../support/metered.ts';
import { plainStageOne, plainStageTwo } from '../support/plain-loops.ts';

const N = 1000;
const REPLICATES = 256;
const ROUNDS = 3;

/** The best processor time of several rounds, in milliseconds for one call. */
function timed(work: () => Float64Array, calls: number) {
  const result = work();
  const rounds = Array.from({ length: ROUNDS }, () => {
    const before = process.cpuUsage();
    for (let call = 0; call < calls; call++) work();
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000 / calls;
  });
  return { result, milliseconds: Math.min(...rounds) };
}

function compare(name: string, calls: number, simd: () => Float64Array, plain: () => Float64Array) {
  const [fast, slow] = [timed(simd, calls), timed(plain, calls)];
  if (!fast.result.every((value, l) => Math.abs(value / slow.result[l] - 1) < 1e-4))
    throw new Error(`${name}: the two disagree.`);
  return [
    name,
    ...[slow.milliseconds, fast.milliseconds, slow.milliseconds / fast.milliseconds].map((value) => value.toFixed(2)),
  ];
}

function benchLoops() {
  const series = simulateNoise('M1', N, new Random(1));
  const multipliers = new Multipliers(new Random(2));
  const range = { multipliers, first: 0, count: REPLICATES };
  const byReplicate = Array.from({ length: REPLICATES }, (_, l) =>
    new Float64Array(multipliers.group(Math.floor(l / LANES), N)).filter((_, i) => i % LANES === l % LANES),
  );
  const omegas = frequencyGrid(N, { low: 1 / N, high: Math.PI });
  const tuning = { halfWidth: 73, blockSize: 10, variant: 'paper' } as const;
  const positions = candidatePositions(N, tuning);
  printTable(
    [`Bootstrap, ${N} points, ${REPLICATES} replicates`, 'TypeScript (ms)', 'SIMD (ms)', 'Times faster'],
    [
      compare(
        `Stage 1, ${omegas.length} frequencies`,
        1,
        () => periodogramBootstrap(series, omegas, { blockSize: 10 })(range),
        () => plainStageOne(series, omegas, 10, byReplicate),
      ),
      compare(
        'Stage 2',
        200,
        () => contrastBootstrap(series, 1, tuning, positions)(range),
        () => plainStageTwo(series, 1, tuning, positions, byReplicate),
      ),
    ],
  );
}

/** The mean at t = k / n. The bursts are those of the paper's tables 4 and 5. */
const MEANS = {
  'Noise alone': '0',
  'One tone': '2 * Math.cos(1.0686 * k)',
  'Bursts at two frequencies':
    '(t > 0.45 && t <= 0.65 ? 2.5 * Math.cos(2.3881 * k) : t > 0.2 && t <= 0.85 ? 2 * Math.cos(1.0686 * k) : 0)',
};

/** The first call of a process also compiles the code and draws the multipliers. */
const analysisScript = (mean: string, n: number): string => `
import { findOscillations, Random, simulateNoise } from './out/cli/index.js';
const series = simulateNoise('M1', ${n}, new Random(1)).map((noise, k) => { const t = k / ${n}; return noise + ${mean}; });
console.log(JSON.stringify([1, 2].map(() => {
  const started = performance.now();
  findOscillations(series);
  return (performance.now() - started) / 1000;
})));`;

function benchSeries() {
  const rows = [N, 10 * N].flatMap((n) =>
    Object.entries(MEANS).map(([name, mean]) => {
      const runs = Array.from({ length: n === N ? ROUNDS : 1 }, () =>
        meteredNode('--input-type=module', '--eval', analysisScript(mean, n)),
      );
      const best = (call: number): string => Math.min(...runs.map(({ output }) => JSON.parse(output)[call])).toFixed(3);
      return [name, n, best(0), best(1), runs[0].megabytes.toFixed(0)];
    }),
  );
  printTable(['Series, with all defaults', 'Points', 'First call (s)', 'Second call (s)', 'Peak MB'], rows);
}

benchLoops();
benchSeries();
