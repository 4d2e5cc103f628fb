// The conditions and panels that both two-stage detectors share.
import { range } from 'd3-array';
import type { Timed } from '../../model/events.ts';
import { subtractSpans, type Span } from '../../model/spans.ts';
import type { TestFigures } from '../../model/spindle.ts';
import { progressivePeriodogram } from '../../oscillation/progressive-periodogram.ts';
import { recordedRuns, sampleRange, timeAt, type Samples } from '../../signal/samples.ts';
import { formatNumber, formatPValue, NO_VALUE } from '../../text/numbers.ts';
import { liesInSearchedTime } from '../keep.ts';
import type { Condition, Panels, BurstQuestion } from './model.ts';

const PLOTTED_HZ = range(5, 24.01, 0.05);
const TRACE_MARGIN_SECONDS = 1;

const TESTS = {
  oscillation: ['Rhythm test', 'noise alone could well give its strongest rhythm'],
  start: ['Start test', 'the rhythm has no clear start'],
  end: ['End test', 'the rhythm has no clear end'],
} as const;

export function isSearched(event: Timed, { recorded, searched, artifacts }: BurstQuestion): boolean {
  const segments = recordedRuns(recorded.values).map(({ from, to }) => ({
    start: timeAt(recorded, from),
    end: timeAt(recorded, to),
  }));
  return liesInSearchedTime(event, searched, subtractSpans(segments, artifacts));
}

/** Whether the event that was found, or else the stretch that was asked about, lies in the searched time. */
export function searchedCondition(event: Timed | null, question: BurstQuestion): Condition {
  const { start, end } = question.span;
  const held = isSearched(event ?? { onset: start, duration: end - start }, question);
  return {
    name: 'searched',
    title: 'Searched time',
    value: held ? 'yes' : 'no',
    limit: 'in the chosen stages, clear of artifacts and gaps',
    held,
    failure: 'it lies outside the chosen stages, or touches an artifact or a gap',
  };
}

/** `test` is null where the stage found nothing of the kind to test. */
export function testCondition(name: keyof typeof TESTS, test: TestFigures | null, level: number): Condition {
  const [title, failure] = TESTS[name];
  const value = test ? `p = ${formatPValue(test.pValue)}` : 'none found';
  return { name, title, value, limit: `p ≤ ${level}`, held: !!test && test.pValue <= level, failure };
}

export function durationCondition(seconds: number | null, [shortest, longest]: readonly number[]): Condition {
  const [value, limit] = [seconds === null ? NO_VALUE : `${formatNumber(seconds, 2)} s`, `${shortest} to ${longest} s`];
  const held = seconds !== null && seconds >= shortest && seconds <= longest;
  return { name: 'duration', title: 'Duration', value, limit, held, failure: `it lasts ${value}, outside ${limit}` };
}

export function periodogramCurve(
  series: ArrayLike<number>,
  rateHz: number,
): Pick<Panels['periodogram'], 'hz' | 'values'> {
  const omegas = PLOTTED_HZ.map((hz) => (2 * Math.PI * hz) / rateHz);
  return { hz: [...PLOTTED_HZ], values: [...progressivePeriodogram(series, omegas)] };
}

/** `samples` are those that the detector searched. */
export function traceAround({ start, end }: Span, samples: Samples): Samples {
  const { from, to } = sampleRange(samples, { start: start - TRACE_MARGIN_SECONDS, end: end + TRACE_MARGIN_SECONDS });
  return { rateHz: samples.rateHz, first: samples.first + from, values: samples.values.slice(from, to) };
}
