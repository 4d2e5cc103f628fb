import { mergeSpans, type Span } from '../../model/spans.ts';
import {
  MAX_SENSITIVITY,
  type Detection,
  type DetectionSettings,
  type Refusal,
  type TestFigures,
  DEFAULT_SETTINGS,
} from '../../model/spindle.ts';
import type { Multipliers } from '../../oscillation/multipliers.ts';
import type { SampleRange, Samples } from '../../signal/samples.ts';
import { median } from '../../signal/statistics.ts';
import { multipliersFor, storedTest } from '../bootstrap.ts';
import { refusedSensitivity } from '../certainty.ts';
import { burstsIn, type Burst } from './bursts.ts';
import { alphaShare, findRhythms, computeSalience } from './salience.ts';
import type { Rhythm } from './spectrum.ts';
import { edgeTest, findEdges, measureStrength, testOscillation } from './stages.ts';
import { type BandHz, type BandTrace, filterTrace } from './trace.ts';
import { toHz, leastStrengthAt, minSensitivityFor, RATE_HZ, TUNING, type Durations } from './tuning.ts';

export interface Context {
  trace: BandTrace;
  backgroundUv: number;
  /** What the background is multiplied by below the adults' band. */
  slowFactor: number;
  multipliers: Multipliers;
  durations: Durations;
  without: NonNullable<DetectionSettings['without']>;
  /** A burst that needs a higher sensitivity is not wanted, so it is not tested. */
  maxSensitivity: number;
}

/** `samples` are a chunk's, cleaned. */
export function makeContext(
  samples: Samples,
  backgroundUv: number,
  settings: DetectionSettings,
  maxSensitivity = Infinity,
): Context {
  const { seed, bandHz, autoBand, durationSeconds: durations = TUNING.durationSeconds, without = [] } = settings;
  const trace = filterTrace(samples, bandHz);
  // The night's background is then that of the adults' band. A slower burst must stand out from alpha as well.
  const isWidened = autoBand && bandHz[0] < ADULT_BAND_HZ[0];
  const slowFactor = isWidened
    ? Math.sqrt(median(trace.envelope.values) / median(filterTrace(samples, ADULT_BAND_HZ).envelope.values))
    : 1;
  return {
    trace,
    backgroundUv,
    slowFactor: Math.max(slowFactor, 1) || 1,
    multipliers: multipliersFor(seed),
    durations,
    without,
    maxSensitivity,
  };
}

export function rateSalience(rhythm: Rhythm, { backgroundUv, slowFactor }: Context): number {
  return computeSalience(rhythm, backgroundUv * (rhythm.hz < ADULT_BAND_HZ[0] ? slowFactor : 1));
}

const ADULT_BAND_HZ = DEFAULT_SETTINGS.bandHz;
/** A second of EEG places a frequency no better than this. */
const TOLERANCE_HZ = 0.25;
/** Further from the band than this, nobody would take a burst for a spindle. */
const NEAR_MISS_HZ = 1.9;
/** What is stored for an edge that stage 2 had no change to test for. */
const NO_CHANGE: TestFigures = { statistic: 0, criticalValue: 0, pValue: 1 };

export function isInBand(hz: number, [lowHz, highHz]: BandHz, toleranceHz = TOLERANCE_HZ): boolean {
  return hz >= lowHz - toleranceHz && hz <= highHz + toleranceHz;
}

/** The bursts that could give a spindle whose midpoint lies in `spans`. */
export function burstsAround(spans: readonly Span[], { trace, backgroundUv, durations }: Context): Burst[] {
  const reach = durations[1] / 2;
  const widened = spans.map(({ start, end }) => ({ start: start - reach, end: end + reach }));
  return mergeSpans(widened).flatMap((span) => burstsIn(trace, span, TUNING.leastAmplitude * backgroundUv, durations));
}

/**
 * Each burst as a candidate, refused or not, or null if it is too faint or too far from the band even for a near miss.
 * The cheap conditions come first. Where refused bursts are not wanted, their tests stop at the first that fails.
 */
export function examineAll(bursts: readonly Burst[], context: Context): (Detection | null)[] {
  return findRhythms(context.trace, bursts).map((rhythm, i) => examine(bursts[i], rhythm, context));
}

function examine(burst: Burst, rhythm: Rhythm, context: Context): Detection | null {
  const { trace, backgroundUv, multipliers, durations, without, maxSensitivity } = context;
  const salience = rateSalience(rhythm, context);
  const needed = without.includes('salience') ? 0 : minSensitivityFor(salience);
  if (needed > Math.min(maxSensitivity, MAX_SENSITIVITY) || !isInBand(rhythm.hz, trace.bandHz, NEAR_MISS_HZ))
    return null;

  let refusal: Refusal | undefined;
  const conclude = ({ from, to }: SampleRange, evidence: Detection['evidence'] = null): Detection => {
    const duration = (to - from) / RATE_HZ;
    if (duration < durations[0] || duration > durations[1]) refusal ??= 'duration';
    const event = { onset: from / RATE_HZ, duration, evidence };
    return refusal
      ? { ...event, minSensitivity: refusedSensitivity(needed), refusal }
      : { ...event, minSensitivity: needed };
  };
  const isDecided = (): boolean => !!refusal && maxSensitivity <= MAX_SENSITIVITY;

  if (alphaShare(trace, burst, rhythm, durations) > TUNING.mostAlphaShare) refusal = 'alpha';
  else if (!isInBand(rhythm.hz, trace.bandHz)) refusal = 'frequency';
  if (isDecided() || without.includes('tests')) return conclude(roughEdges(burst));
  const oscillation = testOscillation(trace, burst, multipliers);
  if (!oscillation.significant) refusal ??= 'oscillation';
  if (isDecided()) return conclude(roughEdges(burst));
  const edges = findEdges(trace, burst, oscillation.omega, multipliers);
  const { start, end } = edges;
  if (!start) refusal ??= 'start';
  if (!end) refusal ??= 'end';
  const range = start && end && !refusal ? { from: start.position, to: end.position } : roughEdges(burst);
  const frequencyHz = toHz(oscillation.omega);
  const isWeak = start && end && measureStrength(oscillation, start, end) < leastStrengthAt(frequencyHz);
  if (isWeak && !without.includes('strength')) refusal ??= 'strength';
  return conclude(range, {
    frequencyHz,
    oscillation: storedTest(oscillation),
    start: storedTest(edgeTest(edges, burst, 'start') ?? NO_CHANGE),
    end: storedTest(edgeTest(edges, burst, 'end') ?? NO_CHANGE),
    window: testedSpan(burst),
    salience,
    backgroundUv,
  });
}

/** The points of half amplitude, no closer than two change points can be. */
function roughEdges({ body, side }: Burst): SampleRange {
  const lacking = Math.ceil(Math.max(side - (body.to - body.from), 0) / 2);
  return { from: body.from - lacking, to: body.to + lacking };
}

export function testedSpan({ window }: Burst): Span {
  return { start: window.from / RATE_HZ, end: window.to / RATE_HZ };
}
