import { totalSeconds, type Span } from '../model/spans.ts';
import { DEFAULT_SETTINGS } from '../model/spindle.ts';
import type { NamedStages } from '../model/staging.ts';
import type { Signal } from '../model/signal.ts';
import type { ResolvedSet } from '../review/resolve-set.ts';
import { eventsIn } from '../scoring/scoring.ts';
import { testCoupledCount, testVectorLength } from '../spindles/measures/coupling-chance.ts';
import { keepTroughsIn, traceSlowOscillations } from '../spindles/measures/slow-oscillations.ts';
import { splitByStage, type StageSummary } from './summary.ts';
import type { Measure } from './measure.ts';
import { computeAverage, MEASURES, type Figures, type MeasuredEvent, type SlowOscillationSummary } from './table.ts';

export interface ChannelSlowOscillations {
  overall: SlowOscillationSummary;
  byStage: Partial<Record<StageSummary['stage'], SlowOscillationSummary>>;
}

/** Fewer phases than this often line up by chance, so no page or screen shows their direction. */
export const LEAST_PHASES = 20;

export function toDegrees(radians: number): number {
  return (180 * radians) / Math.PI;
}

const hasPhase = ({ coupling }: Figures): boolean => (coupling?.count ?? 0) >= LEAST_PHASES;

/** The columns of a table of slow oscillations, in the report and in Cohort. */
export const SLOW_OSCILLATION_MEASURES: Measure<Figures>[] = [
  MEASURES.waveDensity,
  MEASURES.waveAmplitude,
  MEASURES.waveSlope,
  MEASURES.coupled,
  {
    ...MEASURES.meanPhase,
    unit: '°',
    decimals: 0,
    value: (figures) => (hasPhase(figures) ? toDegrees(figures.coupling?.meanPhase ?? NaN) : null),
  },
  {
    ...MEASURES.vectorLength,
    value: (figures) => (hasPhase(figures) ? figures.coupling?.vectorLength : null),
    chance: (figures) => (hasPhase(figures) ? figures.waves?.vectorLength : null),
  },
];

/** Reads the signal of all the counted time, which no other figure of a night's summary needs. */
export function summariseSlowOscillations(
  { set, signal, spindles }: { set: ResolvedSet; signal: Signal; spindles: readonly MeasuredEvent[] },
  hypnogram: NamedStages,
): ChannelSlowOscillations {
  const { seed, clean } = set.detection?.settings ?? DEFAULT_SETTINGS;
  const traced = traceSlowOscillations(signal, set.searched, clean);
  const summariseIn = (spans: readonly Span[]): SlowOscillationSummary => {
    const [waves, events] = [keepTroughsIn(traced, spans), eventsIn(spindles, spans)];
    const minutes = totalSeconds(spans) / 60;
    return {
      count: waves.length,
      density: minutes > 0 ? waves.length / minutes : null,
      peakToPeakUv: computeAverage(waves.map((wave) => wave.peakToPeakUv)),
      slopeUvPerSecond: computeAverage(waves.map((wave) => wave.slopeUvPerSecond)),
      coupledCount: waves.length > 0 ? testCoupledCount(events, traced, spans, seed) : null,
      vectorLength: testVectorLength(events, traced, seed),
    };
  };
  return {
    overall: summariseIn(set.searched),
    byStage: Object.fromEntries(splitByStage(set, hypnogram).map(({ stage, spans }) => [stage, summariseIn(spans)])),
  };
}
