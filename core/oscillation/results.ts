// What `findOscillations` returns. Positions count samples from 0; hertz and seconds are there if the rate is known.
import type { TestResult, Variant } from './bootstrap-test.ts';
import type { Band } from './progressive-periodogram.ts';
import type { ChangeKind } from './segments.ts';
import type { Trend } from './trend.ts';

export interface ChangePoint extends TestResult {
  /** The number of samples before the change. */
  index: number;
  seconds?: number;
  kind: ChangeKind;
}

/** From sample `start` up to `end`, the oscillation is amplitude × cos(ωt + phase), with t = 0 at the series' start. */
export interface Segment {
  start: number;
  end: number;
  startSeconds?: number;
  endSeconds?: number;
  amplitude: number;
  /** Radians, from −π to π. */
  phase: number;
  /** False where the amplitude is no more than noise would give. */
  present: boolean;
}

/** The test is stage 1's. */
export interface Oscillation extends TestResult {
  /** Radians per sample. */
  omega: number;
  hertz?: number;
  /** m̃. */
  halfWidth: number;
  /** m′. */
  changeBlockSize: number;
  /** In order of time. */
  changePoints: ChangePoint[];
  segments: Segment[];
  /** Stage 2's test of the highest T(i) that was left, which ended its search. Null if none was left. */
  finalTest: TestResult | null;
  /** T(i) for i = 0, …, n; 0 within m̃ of either end. */
  contrast: Float64Array;
}

export interface OscillationAnalysis {
  length: number;
  rateHz?: number;
  startSeconds?: number;
  variant: Variant;
  trend: Trend;
  alpha: number;
  beta: number;
  seed: number;
  /** The frequencies searched, in radians per sample. */
  band: Band;
  /** m. */
  blockSize: number;
  /** In the order found, so the strongest first. */
  frequencies: Oscillation[];
  /** Stage 1's test of the highest peak that was left, which ended its search. Null if none was left. */
  finalTest: (TestResult & { omega: number; hertz?: number }) | null;
  /** Sentences on why the results may not be trusted. */
  warnings: string[];
  /** F̄(ω), after the trend's removal. */
  periodogram: { omegas: Float64Array; heights: Float64Array };
}
