// Both stages, from a raw series to its oscillations and their changes.
import { InputError } from '../model/input-error.ts';
import { Random } from '../random.ts';
import type { TestResult } from './bootstrap-test.ts';
import { testFrequencies, type FrequencyTest } from './frequencies.ts';
import { Multipliers } from './multipliers.ts';
import { checkSeries, settingsFor, type OscillationOptions, type OscillationSettings } from './options.ts';
import { frequencyGrid, progressivePeriodogram } from './progressive-periodogram.ts';
import type { Oscillation, OscillationAnalysis } from './results.ts';
import { kindOfChange } from './segments.ts';
import { subtractSegments, sumOfSquares, wrapPhase } from './sinusoid-fit.ts';
import { runStageTwo, type StageTwoResult } from './stage-two.ts';
import { beforeRemoval, removeTrend, removeTrendBeside } from './trend.ts';

/** Of the series' sum of squares. Less than this is rounding error. */
const ROUNDING_SHARE = 1e-24;
const NEGLIGIBLE_NOISE_SHARE = 0.01;
/** Between neighbouring points. Above it, noise outlasts the bootstrap's blocks: see test/validation/paper.md. */
const RED_CORRELATION = 0.75;
const RED_NOISE_WARNING =
  'The noise is strongly correlated, so slow oscillations may be false and fast ones missed. Taking differences for the trend helps.';

/** Drawing the multipliers can take as long as the analysis, and they depend on the seed alone. */
let lastDrawn: { seed: number; multipliers: Multipliers } | undefined;

/** Throws an `InputError` if the series or an option cannot be used. */
export function findOscillations(series: ArrayLike<number>, options: OscillationOptions = {}): OscillationAnalysis {
  checkSeries(series);
  const settings = settingsFor(series.length, options);
  const { seed } = settings;
  if (lastDrawn?.seed !== seed) lastDrawn = { seed, multipliers: new Multipliers(new Random(seed)) };
  return analyse(series, settings, lastDrawn.multipliers);
}

function withoutTrend(series: ArrayLike<number>, { trend }: OscillationSettings): Float64Array {
  const rest = removeTrend(series, trend);
  if (sumOfSquares(rest) > ROUNDING_SHARE * sumOfSquares(removeTrend(series, 'none'))) return rest;
  throw new InputError({
    cause: 'The series is a smooth trend and nothing else, as a column of times is.',
    remedy: 'Choose a series of measurements.',
  });
}

function analyse(raw: ArrayLike<number>, settings: OscillationSettings, multipliers: Multipliers): OscillationAnalysis {
  const { variant, trend, alpha, beta, seed, band, rateHz, replicates, stopEarly, halfWidth } = settings;
  const series = withoutTrend(raw, settings);
  const shared = { variant, replicates, stopEarly, multipliers };
  const tests = testFrequencies(series, { ...shared, level: alpha, band, trend, blockSize: settings.blockSize });
  const peaks = tests.filter(({ significant }) => significant).map(({ omega }) => omega);
  const flattened = trend === 'smooth' ? removeTrendBeside(raw, peaks) : series;
  const second = runStageTwo(flattened, peaks, {
    ...shared,
    level: beta,
    halfWidth,
    blockSize: settings.changeBlockSize,
  });
  const last = tests.at(peaks.length);
  const omegas = frequencyGrid(series.length, band);
  return {
    length: series.length,
    rateHz,
    startSeconds: rateHz && settings.startSeconds,
    variant,
    trend,
    alpha,
    beta,
    seed,
    band,
    blockSize: tests[0].blockSize,
    frequencies: second.map((result, i) => describe(tests[i], result, settings)),
    finalTest: last ? { ...describeFrequency(last.omega, rateHz), ...pickTestResult(last) } : null,
    warnings: hasRedNoise(flattened, second) ? [RED_NOISE_WARNING] : [],
    periodogram: { omegas, heights: progressivePeriodogram(series, omegas) },
  };
}

function hasRedNoise(series: Float64Array, found: StageTwoResult[]): boolean {
  const noise = found.reduce((rest, { omega, segments }) => subtractSegments(rest, omega, segments), series);
  const power = sumOfSquares(noise);
  const lagged = noise.subarray(1).reduce((total, value, t) => total + value * noise[t], 0);
  return power > NEGLIGIBLE_NOISE_SHARE * sumOfSquares(series) && lagged > RED_CORRELATION * power;
}

function describe(test: FrequencyTest, result: StageTwoResult, settings: OscillationSettings): Oscillation {
  const { rateHz, startSeconds, trend } = settings;
  const { omega, segments, changes, lastTest } = result;
  const inSeconds = (position: number): number | undefined => rateHz && startSeconds + position / rateHz;
  return {
    ...describeFrequency(omega, rateHz),
    ...pickTestResult(test),
    halfWidth: result.halfWidth,
    changeBlockSize: result.blockSize,
    changePoints: changes
      .toSorted((a, b) => a.index - b.index)
      .map((change, i) => ({
        index: change.index,
        seconds: inSeconds(change.index),
        kind: kindOfChange(segments[i], segments[i + 1]),
        ...pickTestResult(change),
      })),
    segments: segments.map((segment) => {
      const { start, end, present } = segment;
      const { amplitude, phase } = beforeRemoval(segment, omega, trend);
      const times = { startSeconds: inSeconds(start), endSeconds: inSeconds(end) };
      return { start, end, ...times, amplitude, phase: wrapPhase(phase), present };
    }),
    finalTest: lastTest && pickTestResult(lastTest),
    contrast: result.contrast,
  };
}

function describeFrequency(omega: number, rateHz?: number): { omega: number; hertz?: number } {
  return { omega, hertz: rateHz && (omega * rateHz) / (2 * Math.PI) };
}

function pickTestResult({ statistic, criticalValue, pValue, significant, replicates }: TestResult): TestResult {
  return { statistic, criticalValue, pValue, significant, replicates };
}
