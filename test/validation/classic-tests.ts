// Fisher's test and Lin and Liu's, which assume stationary noise (the paper's supplement A).
import { floorPower } from '../../core/oscillation/block-size.ts';
import { fourierSums } from '../../core/oscillation/fourier-sums.ts';
import { removeTrend } from '../../core/oscillation/trend.ts';
import { FLAT, MODELS, rejections, simulate, stageOne } from './designs.ts';
import type { Experiment } from './experiment.ts';

const ALL_MODELS = [...MODELS, 'M5', 'M6'] as const;

/** I(ω) / (2π f̂(ω)) at the canonical frequencies. The paper names no f̂; this is Bartlett's with n^(1/3) lags. */
function standardisedPeriodogram(series: Float64Array): number[] {
  const n = series.length;
  const lags = floorPower(n, 1 / 3);
  const weighted = Array.from({ length: lags }, (_, lag) => {
    const covariance = series.subarray(lag).reduce((total, value, t) => total + value * series[t], 0) / n;
    return (lag === 0 ? 1 : 2) * (1 - lag / lags) * covariance;
  });
  let sums = fourierSums(series, 0);
  return Array.from({ length: Math.floor((n - 1) / 2) }, (_, i) => {
    const omega = (2 * Math.PI * (i + 1)) / n;
    sums = fourierSums(series, omega, sums);
    const spectrum = weighted.reduce((total, term, lag) => total + term * Math.cos(lag * omega), 0);
    return (sums.re[n] ** 2 + sums.im[n] ** 2) / n / spectrum;
  });
}

/** Both statistics, less log q, tend to Gumbel's distribution. */
function classicPValues(series: Float64Array): { fisher: number; linLiu: number } {
  const ratios = standardisedPeriodogram(removeTrend(series, 'none'));
  const largest = Math.max(...ratios);
  const mean = ratios.reduce((total, ratio) => total + ratio, 0) / ratios.length;
  const pValueOf = (statistic: number): number => 1 - Math.exp(-ratios.length * Math.exp(-statistic));
  return { fisher: pValueOf(largest), linLiu: pValueOf(largest / mean) };
}

export const classicTests: Experiment = {
  name: 'classic',
  title: "Fisher's and Lin and Liu's tests: oscillations found in noise, n = 500",
  cases: ALL_MODELS,
  repetitions: 500,
  measures: [
    { label: 'Fisher, 0.05', paper: [0.022, 0.017, 0.007, 0.014, 0.014, 0.046] },
    { label: 'Fisher, 0.1', paper: [0.041, 0.015, 0.017, 0.014, 0.014, 0.082] },
    { label: 'Lin and Liu, 0.05', paper: [0.016, 0.018, 0.006, 0.016, 0.008, 0.048] },
    { label: 'Lin and Liu, 0.1', paper: [0.028, 0.014, 0.012, 0.028, 0.012, 0.084] },
    { label: 'Stage 1, 0.05' },
    { label: 'Stage 1, 0.1' },
  ],
  trial: (model, draw) => {
    const series = simulate(FLAT, ALL_MODELS[model], 500, draw);
    const { fisher, linLiu } = classicPValues(series);
    return [fisher, linLiu, stageOne(series, draw)[0].pValue].flatMap(rejections);
  },
};
