import { greatest, range } from 'd3-array';
import { byOnset } from '../../model/events.ts';
import { type Span, mergeSpans, spanAt, intersectSpans } from '../../model/spans.ts';
import { MAX_SENSITIVITY, type Detection } from '../../model/spindle.ts';
import { localContrast } from '../../oscillation/local-contrast.ts';
import { fitResiduals } from '../../oscillation/sinusoid-fit.ts';
import { matchEvents } from '../../scoring/matching.ts';
import { asSource, type Samples } from '../../signal/samples.ts';
import { formatNumber, formatPercent, NO_VALUE } from '../../text/numbers.ts';
import { REFUSAL_REASONS } from '../certainty.ts';
import { chunkAround } from '../chunks.ts';
import { cleanedSamples } from '../cleaning/clean.ts';
import {
  durationCondition,
  isSearched,
  periodogramCurve,
  searchedCondition,
  testCondition,
  traceAround,
} from '../explanation/conditions.ts';
import type { Condition, BurstFindings, Panels, BurstQuestion } from '../explanation/model.ts';
import { withoutOverlaps } from '../keep.ts';
import { highestIn, type Burst } from './bursts.ts';
import { burstsAround, examineAll, isInBand, testedSpan, type Context, makeContext, rateSalience } from './examine.ts';
import { alphaShare, findRhythms } from './salience.ts';
import {
  findEdges,
  measureStrength,
  stage2Run,
  testOscillation,
  type Edges,
  type TestedOscillation,
  edgeTest,
} from './stages.ts';
import { whitened, type BandHz, type BandTrace } from './trace.ts';
import { toHz, leastStrengthAt, leastSalienceAt, minSensitivityFor, RATE_HZ, TUNING } from './tuning.ts';

/** The burst that a question is about, and what a run does with it. */
interface Subject {
  burst: Burst;
  /** True if a run would examine this burst. */
  screened: boolean;
  detection: Detection | null;
  /** A clearer candidate overlaps it. */
  displaced: boolean;
}

/** Unlike a run, it goes on after a condition has failed, so that every panel can be drawn. */
export function explainTwoStage(question: BurstQuestion): BurstFindings | null {
  const { span, recorded, settings, backgroundUv } = question;
  if (backgroundUv === null) return null;
  const samples = cleanedSamples(asSource(recorded), chunkAround(span), settings.clean);
  const context = makeContext(samples, backgroundUv, settings);
  const { trace, multipliers, durations } = context;
  const { burst, screened, detection, displaced } = findSubject(question, context);
  const [rhythm] = findRhythms(trace, [burst]);
  const oscillation = testOscillation(trace, burst, multipliers);
  const edges = findEdges(trace, burst, oscillation.omega, multipliers);
  const { start, end } = edges;
  const event = start &&
    end && { onset: start.position / RATE_HZ, duration: (end.position - start.position) / RATE_HZ };
  const searched = searchedCondition(detection ?? event, question);
  return {
    panels: buildPanels(samples, trace, burst, oscillation, edges),
    detection: searched.held && !displaced ? detection : null,
    conditions: [
      searched,
      burstCondition(burst.amplitudeUv / backgroundUv, screened),
      alphaCondition(alphaShare(trace, burst, rhythm, durations)),
      frequencyCondition(rhythm.hz, settings.bandHz),
      testCondition('oscillation', oscillation, TUNING.level),
      testCondition('start', edgeTest(edges, burst, 'start'), TUNING.level),
      testCondition('end', edgeTest(edges, burst, 'end'), TUNING.level),
      strengthCondition(start && end && measureStrength(oscillation, start, end), toHz(oscillation.omega)),
      durationCondition(event && event.duration, durations),
      salienceCondition(rateSalience(rhythm, context), settings.sensitivity),
      aloneCondition(displaced),
    ],
  };
}

/** The run's candidate that matches the span; or else the highest burst in it; or else its highest point. */
function findSubject(question: BurstQuestion, context: Context): Subject {
  const { span } = question;
  const bursts = burstsChainedTo(span, context);
  const examined = examineAll(bursts, context).map((detection, i) => ({ burst: bursts[i], detection }));
  const counted = examined.flatMap(({ detection }) => (detection && isSearched(detection, question) ? detection : []));
  const stored = withoutOverlaps(counted.sort(byOnset));
  const [match] = matchEvents([{ onset: span.start, duration: span.end - span.start }], stored).pairs;
  const subject = match
    ? examined.find(({ detection }) => detection === match.candidate)
    : greatest(
        examined.filter(({ burst }) => peaksIn(burst, span)),
        ({ burst }) => burst.amplitudeUv,
      );
  if (!subject)
    return {
      burst: highestIn(context.trace, intersectSpans([span], [chunkAround(span)])[0] ?? span, context.durations),
      screened: false,
      detection: null,
      displaced: false,
    };
  const { detection } = subject;
  return {
    ...subject,
    screened: true,
    displaced: !!detection && counted.includes(detection) && !stored.includes(detection),
  };
}

/** Those that touch the span, and all that touch them in turn: any of these can displace another. */
function burstsChainedTo(span: Span, context: Context): Burst[] {
  const reachOut = ({ window, side }: Burst): Span => ({
    start: (window.from - side / 2) / RATE_HZ,
    end: (window.to + side / 2) / RATE_HZ,
  });
  const bursts = burstsAround([chunkAround(span)], context);
  const chain = mergeSpans([span, ...bursts.map(reachOut)]).filter(
    ({ start, end }) => start <= span.start && end >= span.end,
  );
  return bursts.filter(({ peak }) => spanAt(chain, peak / RATE_HZ));
}

function peaksIn({ peak }: Burst, { start, end }: Span): boolean {
  return peak / RATE_HZ >= start && peak / RATE_HZ <= end;
}

function buildPanels(
  samples: Samples,
  trace: BandTrace,
  burst: Burst,
  oscillation: TestedOscillation,
  edges: Edges,
): Panels {
  const { omega, criticalValue } = oscillation;
  const { from, to } = stage2Run(burst);
  const contrast = localContrast(fitResiduals(whitened(trace, from, to), omega, []), omega, burst.side - 1);
  const positions = range(burst.window.from, burst.window.to + 1);
  const curve = periodogramCurve(whitened(trace, burst.window.from, burst.window.to), RATE_HZ);
  return {
    window: testedSpan(burst),
    periodogram: { ...curve, criticalValue, peakHz: toHz(omega) },
    contrast: {
      times: positions.map((position) => position / RATE_HZ),
      values: positions.map((position) => contrast[position - from]),
      criticalValue: edges.changes[0].criticalValue,
    },
    trace: traceAround(testedSpan(burst), samples),
    changePoints: edges.changes.map(({ position, ...test }) => ({ ...test, time: position / RATE_HZ })),
  };
}

function burstCondition(ratio: number, held: boolean): Condition {
  const faint = ratio < TUNING.leastAmplitude;
  return {
    name: 'burst',
    title: 'Burst in the band',
    value: `${formatNumber(ratio, 1)} × background${held || faint ? '' : ', no peak'}`,
    limit: `a peak of ${TUNING.leastAmplitude} × or more`,
    held,
    failure: faint
      ? "the band's amplitude hardly rises above the night's background"
      : "the band's amplitude has no peak of its own here: it is higher just beside this stretch",
  };
}

/** It gives no figure, so that the measured frequency is the only one that a spindle is shown with. */
function frequencyCondition(hz: number, bandHz: BandHz): Condition {
  const held = isInBand(hz, bandHz);
  const value = `${held ? 'in' : hz < bandHz[0] ? 'below' : 'above'} the band`;
  const failure = `its strongest rhythm lies ${value}`;
  return { name: 'frequency', title: 'Strongest rhythm', value, limit: `${bandHz.join(' to ')} Hz`, held, failure };
}

/** `strength` is null unless both edges were found. */
function strengthCondition(strength: number | null, hz: number): Condition {
  const least = leastStrengthAt(hz);
  const forSlow = least > TUNING.leastStrength.usual ? ' for a rhythm as slow as alpha' : '';
  return {
    name: 'strength',
    title: 'Strength of the tests',
    // Rounded down, so that a strength just under the limit does not seem to reach it.
    value: strength === null ? NO_VALUE : formatNumber(Math.floor(100 * strength) / 100, 2),
    limit: `${formatNumber(least, 2)} or more${forSlow}`,
    held: strength !== null && strength >= least,
    failure: REFUSAL_REASONS.strength,
  };
}

function alphaCondition(share: number): Condition {
  return {
    name: 'alpha',
    title: 'Alpha beside it',
    value: `${formatPercent(share)} of the time`,
    limit: `${formatPercent(TUNING.mostAlphaShare)} or less`,
    held: share <= TUNING.mostAlphaShare,
    failure: REFUSAL_REASONS.alpha,
  };
}

function salienceCondition(salience: number, sensitivity: number): Condition {
  const needed = minSensitivityFor(salience);
  const remedy = needed > MAX_SENSITIVITY ? 'at any sensitivity' : `unless the sensitivity is ${needed} or more`;
  return {
    name: 'salience',
    title: 'Salience',
    value: formatNumber(salience, 2),
    limit: `${formatNumber(leastSalienceAt(sensitivity), 2)} or more at sensitivity ${sensitivity}`,
    held: needed <= sensitivity,
    failure: `it stands out too little from the waves around it, ${remedy}`,
  };
}

function aloneCondition(displaced: boolean): Condition {
  return {
    name: 'alone',
    title: 'Overlap',
    value: displaced ? 'yes' : 'none',
    limit: 'none with a clearer spindle',
    held: !displaced,
    failure: 'a clearer spindle overlaps it',
  };
}
