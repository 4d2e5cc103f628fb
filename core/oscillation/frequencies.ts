// The paper's Algorithm 1.
import { calibratedBlockSize, selectBlockSize } from './block-size.ts';
import { bootstrapTest, type TestResult, type TestSettings, type Variant } from './bootstrap-test.ts';
import {
  densePeak,
  frequencyGrid,
  onDenseMesh,
  periodogramBootstrap,
  progressivePeriodogram,
  type Band,
} from './progressive-periodogram.ts';
import { steadyResiduals } from './refinement.ts';
import { removeTrend, type Trend } from './trend.ts';

export interface FrequencySettings extends TestSettings {
  variant: Variant;
  band: Band;
  /** m. Chosen from the data if absent. */
  blockSize?: number;
  /** How the series' trend has been removed. */
  trend?: Trend;
}

export interface FrequencyTest extends TestResult {
  /** Where F̄ is highest, in radians per sample. */
  omega: number;
  blockSize: number;
}

/** Every step's test, in order. Only the last can be insignificant: it is the one that ended the search. */
export function testFrequencies(series: ArrayLike<number>, settings: FrequencySettings): FrequencyTest[] {
  const tests: FrequencyTest[] = [];
  let omegas = frequencyGrid(series.length, settings.band);
  const literal = settings.variant === 'paper';
  const blockSize = settings.blockSize ?? (literal ? selectBlockSize : calibratedBlockSize)(series, omegas);
  const stride = literal ? 1 : Math.ceil(blockSize / 2);
  while (omegas.length > 0) {
    const { omega, statistic } = densePeak(series, omegas, progressivePeriodogram(series, omegas));
    const bootstrap = onDenseMesh(periodogramBootstrap(series, omegas, { blockSize, stride }));
    const test = bootstrapTest(statistic, bootstrap, settings);
    tests.push({ omega, blockSize, ...test });
    if (!test.significant) break;
    const radius = exclusionRadius(blockSize, series.length);
    omegas = omegas.filter((candidate) => Math.abs(candidate - omega) > radius);
    if (!literal) series = withoutTone(series, omega, settings.trend);
  }
  return tests;
}

/** The significant frequencies, in the order found. */
export function findFrequencies(series: ArrayLike<number>, settings: FrequencySettings): FrequencyTest[] {
  return testFrequencies(series, settings).filter((test) => test.significant);
}

/** A strong tone leaks into the blocks far beyond its exclusion zone, as does its share of the fitted trend. */
function withoutTone(series: ArrayLike<number>, omega: number, trend?: Trend): Float64Array {
  return removeTrend(steadyResiduals(series, omega), trend === 'smooth' ? 'smooth' : 'none');
}

/** log m / (4√m), but at least the peak's own width, since the formula gives 0 at m = 1. */
function exclusionRadius(blockSize: number, n: number): number {
  return Math.max(Math.log(blockSize) / (4 * Math.sqrt(blockSize)), (2 * Math.PI) / n);
}
