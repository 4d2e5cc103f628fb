import { expect, it } from 'vitest';
import { formatAside, formatChange, formatMeasure, listColumns } from '../../../core/measures/measure.ts';
import { SLEEP_MEASURES } from '../../../core/measures/sleep.ts';
import { summarise } from '../../../core/measures/summary.ts';
import { MEASURES } from '../../../core/measures/table.ts';
import { cohortTable } from '../../../core/report/tables/summary-table.ts';

const spindle = (onset, duration, frequencyHz, peakToPeakUv, kind) => ({
  onset,
  duration,
  measures: { frequencyHz, peakToPeakUv, rmsUv: 10, kind, slowOscillationPhase: null },
});
const figures = summarise([spindle(10, 1, 12, 30, 'slow'), spindle(20, 2, 14, 41, 'fast')], [{ start: 0, end: 240 }]);

it.each([
  ['minutes', '4.0', ''],
  ['count', '2', ''],
  ['density', '0.50', '(0.06–1.81)'],
  ['durationSeconds', '1.50', '±0.71'],
  ['frequencyHz', '13.0', '±1.4'],
  ['peakToPeakUv', '36', '±8'],
  ['slow', '1', ''],
  ['integratedActivity', '7.5', ''],
])('gives %s as %s %s', (field, value, aside) => {
  expect([formatMeasure(MEASURES[field], figures), formatAside(MEASURES[field], figures)]).toEqual([value, aside]);
});

it('puts every measure into the cohort table, and keeps the released columns in their places', () => {
  const names = cohortTable([]).columns.map(({ name }) => name);
  const own = Object.values(MEASURES).flatMap((measure) => listColumns(measure, () => null).map(({ name }) => name));
  expect(names).toEqual(expect.arrayContaining(own));
  expect(new Set(names).size).toBe(names.length);
  expect([5, 19, 25, 33, 40].map((place) => names[place])).toEqual([
    'density',
    'review',
    'integrated_activity',
    'vector_length_p',
    'overall_density',
  ]);
});

it.each([
  [2.104, 2.356, '2.10 → 2.36 (+0.26)'],
  [2.356, 2.104, '2.36 → 2.10 (−0.26)'],
  [2.101, 2.104, '2.10 → 2.10 (0.00)'],
  [null, 1, '– → 1.00'],
])('gives the change from %s to %s as the printed figures have it', (from, to, change) => {
  const [before, now] = [from, to].map((density) => ({ ...figures, density }));
  expect(formatChange(MEASURES.density, before, now)).toBe(change);
});

it('shows wake after sleep onset with the final waking, and none where an old export lacks that', () => {
  const shown = SLEEP_MEASURES.find(({ name }) => name === 'Wake after onset');
  expect([{ finalWake: 5 }, {}].map((rest) => formatMeasure(shown, { wakeAfterSleepOnset: 2, ...rest }))).toEqual([
    '7.0',
    '–',
  ]);
});
