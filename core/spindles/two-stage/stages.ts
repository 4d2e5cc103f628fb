// The paper's two stages on one burst. Positions count samples at `RATE_HZ` from the recording's start.
import { bootstrapTest, type TestResult, type TestSettings } from '../../oscillation/bootstrap-test.ts';
import { testNextChange } from '../../oscillation/change-points.ts';
import { fourierSums } from '../../oscillation/fourier-sums.ts';
import type { Multipliers } from '../../oscillation/multipliers.ts';
import {
  frequencyGrid,
  gridPeak,
  periodogramBootstrap,
  progressivePeriodogram,
} from '../../oscillation/progressive-periodogram.ts';
import { fitSinusoid } from '../../oscillation/sinusoid-fit.ts';
import type { SampleRange } from '../../signal/samples.ts';
import type { Burst } from './bursts.ts';
import { whitened, type BandHz, type BandTrace } from './trace.ts';
import { toOmega, TUNING, RATE_HZ } from './tuning.ts';

export interface TestedOscillation extends TestResult {
  omega: number;
}

export interface Change extends TestResult {
  position: number;
  rising: boolean;
}

export interface Edges {
  /** Every change that was tested, in the order of Algorithm 2. The last may have failed. */
  changes: Change[];
  /** The first significant rise before the burst's peak. */
  start: Change | null;
  /** The first significant fall after it. */
  end: Change | null;
}

/** A replicate's maximum over half as many frequencies is nearly the same, at half the cost. */
const BOOTSTRAP_OVERSAMPLING = 2;
/** In samples: longer than an adult's longest spindle needs. */
const LONG_WINDOW = (TUNING.durationSeconds[1] + 2 * TUNING.slackSeconds) * RATE_HZ;

export function testOscillation(
  trace: BandTrace,
  { window }: Pick<Burst, 'window'>,
  multipliers: Multipliers,
): TestedOscillation {
  const { level, replicates } = TUNING;
  return testBand(whitened(trace, window.from, window.to), trace.bandHz, { level, replicates, multipliers });
}

/** Stage 1 on any series at `RATE_HZ`. A block of the bootstrap starts every `stride` samples. */
export function testBand(
  series: ArrayLike<number>,
  [lowHz, highHz]: BandHz,
  settings: TestSettings,
  stride = 1,
): TestedOscillation {
  const band = { low: toOmega(lowHz), high: toOmega(highHz) };
  const omegas = frequencyGrid(series.length, band);
  const { omega, statistic } = gridPeak(omegas, progressivePeriodogram(series, omegas));
  const bootstrap = periodogramBootstrap(series, frequencyGrid(series.length, band, BOOTSTRAP_OVERSAMPLING), {
    blockSize: TUNING.blockSamples,
    stride,
  });
  return { omega, ...bootstrapTest(statistic, bootstrap, settings) };
}

/** The samples that stage 2 needs in order to test every position in the window. */
export function stage2Run({ window, side }: Pick<Burst, 'window' | 'side'>): SampleRange {
  const margin = side + TUNING.blockSamples;
  return { from: window.from - margin + 1, to: window.to + margin };
}

/** Algorithm 2, until both edges are found or a test fails. */
export function findEdges(
  trace: BandTrace,
  burst: Omit<Burst, 'body'>,
  omega: number,
  multipliers: Multipliers,
): Edges {
  const { from, to } = stage2Run(burst);
  const series = whitened(trace, from, to);
  const sums = fourierSums(series, omega);
  const { level, replicates, blockSamples } = TUNING;
  const tuning = { halfWidth: burst.side - 1, blockSize: blockSamples - 1 };
  const settings = { ...tuning, level, replicates, multipliers, variant: 'calibrated' as const };
  const energyFrom = (index: number): number => fitSinusoid(sums, index, index + burst.side).energy;
  const edges: Edges = { changes: [], start: null, end: null };
  // The rises and falls within a long burst are its waxing and waning.
  const isLong = burst.window.to - burst.window.from > LONG_WINDOW;
  const [latestStart, earliestEnd] = isLong
    ? [Math.min(burst.window.from + burst.side, burst.peak), Math.max(burst.window.to - burst.side, burst.peak)]
    : [burst.peak, burst.peak];
  while (!edges.start || !edges.end) {
    const found = edges.changes.map(({ position }) => position - from);
    const next = testNextChange(series, omega, found, settings);
    if (!next) break;
    const { index, ...test } = next;
    const rising = energyFrom(index) > energyFrom(index - burst.side);
    const change = { ...test, position: from + index, rising };
    edges.changes.push(change);
    if (!change.significant) break;
    if (rising && change.position <= latestStart) edges.start ??= change;
    if (!rising && change.position >= earliestEnd) edges.end ??= change;
  }
  return edges;
}

/**
 * How clearly the tests were passed: the geometric mean of stage 1's and the weaker edge's ratio of statistic to
 * critical value. A p-value cannot say this, because it stops at 1 / (replicates + 1).
 */
export function measureStrength(oscillation: TestResult, start: TestResult, end: TestResult): number {
  const ratio = ({ statistic, criticalValue }: TestResult): number => statistic / criticalValue;
  return Math.sqrt(ratio(oscillation) * Math.min(ratio(start), ratio(end)));
}

/** The edge; or else the test that ended Algorithm 2, if it was on that edge's side of the peak and in its direction. */
export function edgeTest(edges: Edges, { peak }: Burst, edge: 'start' | 'end'): Change | null {
  const rising = edge === 'start';
  const fits = (change: Change): boolean => change.rising === rising && change.position < peak === rising;
  return edges[edge] ?? edges.changes.find((change) => !change.significant && fits(change)) ?? null;
}
