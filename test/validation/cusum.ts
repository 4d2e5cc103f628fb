// The global test that energy leak breaks (the paper's supplement A), with the bootstrap of Zhou (2013).
import { floorPower } from '../../core/oscillation/block-size.ts';
import { bootstrapTest, type Bootstrap } from '../../core/oscillation/bootstrap-test.ts';
import { testNextChange } from '../../core/oscillation/change-points.ts';
import { fourierSums } from '../../core/oscillation/fourier-sums.ts';
import { LANES } from '../../core/oscillation/multipliers.ts';
import { MODELS, peakNear, rejections, simulate, testSettings } from './designs.ts';
import type { Draw, Experiment } from './experiment.ts';

const N = 1000;
const OMEGA = (2 * Math.PI ** 2) / 20;
const PAPER_MSE = [1.65e-6, 1.51e-6, 1.58e-6, 1.53e-6];
const PAPER_REJECTIONS = [
  [0.738, 0.744, 0.74, 0.739],
  [0.828, 0.832, 0.837, 0.81],
];

/** The greatest distance of a complex path from the straight line between its ends. It starts at 0. */
function largestBridge(re: Float64Array, im: Float64Array): number {
  const last = re.length - 1;
  let largest = 0;
  for (let i = 1; i < last; i++) {
    largest = Math.max(largest, (re[i] - (i / last) * re[last]) ** 2 + (im[i] - (i / last) * im[last]) ** 2);
  }
  return Math.sqrt(largest);
}

function cusumPValue(series: Float64Array, omega: number, draw: Draw): number {
  const n = series.length;
  const m = floorPower(n, 1 / 3);
  const count = n - m + 1;
  const { re, im } = fourierSums(series, omega);
  const [blocksRe, blocksIm] = [re, im].map((sums) =>
    Float64Array.from({ length: count }, (_, j) => sums[j + m] - sums[j] - (m / n) * sums[n]),
  );
  const [walkRe, walkIm] = [new Float64Array(count + 1), new Float64Array(count + 1)];
  const bootstrap: Bootstrap = (range) =>
    Float64Array.from({ length: range.count }, (_, l) => {
      const multipliers = range.multipliers.group(Math.floor((range.first + l) / LANES), count);
      for (let j = 0; j < count; j++) {
        walkRe[j + 1] = walkRe[j] + blocksRe[j] * multipliers[j * LANES + (l % LANES)];
        walkIm[j + 1] = walkIm[j] + blocksIm[j] * multipliers[j * LANES + (l % LANES)];
      }
      return largestBridge(walkRe, walkIm) / Math.sqrt(m * count);
    });
  return bootstrapTest(largestBridge(re, im) / Math.sqrt(n), bootstrap, testSettings(draw)).pValue;
}

export const cusum: Experiment = {
  name: 'cusum',
  title: 'The CUSUM test: changes found in a steady tone, n = 1,000',
  cases: MODELS,
  repetitions: 300,
  measures: [
    { label: 'At the true ω, 0.05' },
    { label: 'At the true ω, 0.1' },
    { label: 'MSE of our estimate', paper: PAPER_MSE },
    { label: 'At our estimate, 0.05', paper: PAPER_REJECTIONS[0] },
    { label: 'At our estimate, 0.1', paper: PAPER_REJECTIONS[1] },
    { label: "With the paper's error in ω, 0.05", paper: PAPER_REJECTIONS[0] },
    { label: "With the paper's error in ω, 0.1", paper: PAPER_REJECTIONS[1] },
    { label: 'Stage 2 with that error, 0.05' },
    { label: 'Stage 2 with that error, 0.1' },
  ],
  trial: (model, draw) => {
    const series = simulate((k) => 2 * Math.sin(OMEGA * k), MODELS[model], N, draw);
    const estimate = peakNear(series, OMEGA);
    const astray = OMEGA + Math.sqrt(PAPER_MSE[model]) * draw.random.normal();
    const local = { ...testSettings(draw), variant: 'calibrated' as const, halfWidth: 73, blockSize: 10 };
    return [
      ...rejections(cusumPValue(series, OMEGA, draw)),
      (estimate - OMEGA) ** 2,
      ...rejections(cusumPValue(series, estimate, draw)),
      ...rejections(cusumPValue(series, astray, draw)),
      ...rejections(testNextChange(series, astray, [], local)!.pValue),
    ];
  },
};
