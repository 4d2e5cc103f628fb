// The paper's simulated series, and the steps that several experiments take on them.
import type { TestSettings } from '../../core/oscillation/bootstrap-test.ts';
import { testFrequencies, type FrequencySettings } from '../../core/oscillation/frequencies.ts';
import { densePeak, frequencyGrid, progressivePeriodogram } from '../../core/oscillation/progressive-periodogram.ts';
import { runStageTwo, type StageTwoResult, type StageTwoSettings } from '../../core/oscillation/stage-two.ts';
import { lowestFrequency, removeTrend, removeTrendBeside, type Trend } from '../../core/oscillation/trend.ts';
import { simulateNoise, type NoiseModel } from '../../core/simulation/noise-models.ts';
import type { Draw } from './experiment.ts';

export const MODELS = ['M1', 'M2', 'M3', 'M4'] as const;
export const LEVELS = [0.05, 0.1];

/** μ(k) for k = 1, …, n. */
type Mean = (k: number, n: number) => number;

export const FLAT: Mean = () => 0;
export const RAMP: Mean = (k, n) => k / n;

export const SLOW_OMEGA = Math.PI / 15;
export const SLOW_TONE: Mean = (k) => 2 * Math.sin(SLOW_OMEGA * k);

export const TWO_OMEGAS = [0.17, 0.3805].map((cycles) => 2 * Math.PI * cycles);
export const TWO_TONES: Mean = (k) => 2.5 * Math.sin(TWO_OMEGAS[0] * k) + 2 * Math.sin(TWO_OMEGAS[1] * k);

export const POWER_OMEGA = 0.2 * Math.PI;
export const weakTone =
  (amplitude: number): Mean =>
  (k) =>
    amplitude * Math.cos(POWER_OMEGA * k);

/** For n = 1,000. */
export const BURSTS = [
  { omega: 2 * Math.PI * 0.17007, amplitude: 2, breaks: [200, 450, 650, 850] },
  { omega: 2 * Math.PI * 0.38007, amplitude: 2.5, breaks: [450, 650] },
];
export const SHORT_BURSTS: Mean = (k) =>
  BURSTS.reduce((total, { omega, amplitude, breaks }) => {
    const on = breaks.some((start, i) => i % 2 === 0 && start <= k && k <= breaks[i + 1]);
    return total + (on ? amplitude * Math.cos(omega * k) : 0);
  }, 0);

/** A frequency counts as found if an estimate is this close. */
const CLOSE = 0.05;

export function simulate(mean: Mean, model: NoiseModel, n: number, { random }: Draw): Float64Array {
  return simulateNoise(model, n, random).map((noise, t) => mean(t + 1, n) + noise);
}

export function near<T extends { omega: number }>(found: T[], omega: number): T | undefined {
  return found.find((each) => Math.abs(each.omega - omega) < CLOSE);
}

/** One run at the larger level gives the decision at both, from its p-value. */
export function testSettings({ multipliers }: Draw): TestSettings {
  return { level: Math.max(...LEVELS), replicates: 1000, multipliers, stopEarly: true };
}

export function rejections(pValue: number): boolean[] {
  return LEVELS.map((level) => pValue <= level);
}

export function fullBand(n: number, trend: Trend = 'smooth') {
  return { low: lowestFrequency(n, trend), high: Math.PI };
}

export function stageOne(
  series: Float64Array,
  draw: Draw,
  { trend = 'smooth', ...changes }: Partial<FrequencySettings> & { trend?: Trend } = {},
) {
  const band = fullBand(series.length, trend);
  return testFrequencies(removeTrend(series, trend), {
    ...testSettings(draw),
    variant: 'calibrated',
    band,
    trend,
    ...changes,
  });
}

/** Stage 1's estimate of a tone so strong that its test need not be run. */
export function peakNear(series: Float64Array, omega: number): number {
  const omegas = frequencyGrid(series.length, { low: omega - CLOSE, high: omega + CLOSE });
  return densePeak(series, omegas, progressivePeriodogram(series, omegas)).omega;
}

export function stageTwo(series: Float64Array, omegas: number[], draw: Draw, changes: Partial<StageTwoSettings> = {}) {
  const peaks = omegas.map((omega) => peakNear(removeTrend(series, 'smooth'), omega));
  return runStageTwo(removeTrendBeside(series, peaks), peaks, {
    ...testSettings(draw),
    variant: 'calibrated',
    ...changes,
  });
}

export function firstPValue({ changes, lastTest }: StageTwoResult): number {
  return (changes.at(0) ?? lastTest)?.pValue ?? 1;
}

/** NaN unless the count is right. */
export function squaredErrors(found: number[], breaks: number[]): number[] {
  const sorted = found.toSorted((a, b) => a - b);
  return breaks.map((truth, i) => (found.length === breaks.length ? (sorted[i] - truth) ** 2 : NaN));
}
