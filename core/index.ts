// The library. docs/commands.md describes it.
export { InputError } from './model/input-error.ts';

// Spindles, and the recordings that they are found in.
export type { ByteSource } from './formats/reading/byte-source.ts';
export { detectSpindles, type FoundSpindles, type SpindleOptions } from './library/detect-spindles.ts';
export { openEdf, type EdfChannel, type EdfFile } from './library/open-edf.ts';
export type { RecordingInfo } from './model/recording.ts';
export type { Spindle } from './model/spindle.ts';
export type { Hypnogram, Stage } from './model/stages.ts';
export { DETECTOR_NAMES } from './spindles/detectors.ts';

// Wu and Zhou's method for any series.
export { findOscillations } from './oscillation/find-oscillations.ts';
export type { OscillationOptions } from './oscillation/options.ts';
export { plotOscillations } from './oscillation/plot.ts';
export type { ChangePoint, Oscillation, OscillationAnalysis, Segment } from './oscillation/results.ts';
export type { ChangeKind } from './oscillation/segments.ts';

// The steps, for those who want to combine them differently. These do not check their arguments.
export { selectBlockSize, selectChangeBlockSize } from './oscillation/block-size.ts';
export {
  bootstrapTest,
  type Bootstrap,
  type TestResult,
  type TestSettings,
  type Variant,
} from './oscillation/bootstrap-test.ts';
export { findChangePoints, type ChangePointSettings, type ChangePointTest } from './oscillation/change-points.ts';
export { findFrequencies, type FrequencySettings, type FrequencyTest } from './oscillation/frequencies.ts';
export { selectHalfWidth } from './oscillation/half-width.ts';
export { candidatePositions, contrastBootstrap, localContrast } from './oscillation/local-contrast.ts';
export { Multipliers } from './oscillation/multipliers.ts';
export {
  densePeak,
  frequencyGrid,
  onDenseMesh,
  periodogramBootstrap,
  progressivePeriodogram,
  type Band,
} from './oscillation/progressive-periodogram.ts';
export { fitSegments } from './oscillation/sinusoid-fit.ts';
export { removeTrend, type Trend } from './oscillation/trend.ts';
export { Random } from './random.ts';
export { simulateNoise, type NoiseModel } from './simulation/noise-models.ts';
