import { describe, expect, it } from 'vitest';
import { cellText, listCohortColumns } from '../../../renderer/cohort/cohort-columns.ts';
import { blandAltmanPlot, correlationPlot, densityPlot } from '../../../renderer/cohort/cohort-plots.ts';
import { channelsIn, cohortSpindleRows, stagesInCohort } from '../../../renderer/cohort/cohort-rows.ts';

const summary = (count, minutes) => ({
  count,
  minutes,
  density: minutes > 0 ? count / minutes : null,
  densityInterval: minutes > 0 ? [(0.5 * count) / minutes, (2 * count) / minutes] : null,
  durationSeconds: null,
  frequencyHz: null,
  peakToPeakUv: null,
  slow: 0,
  fast: 0,
});
const channel = (name, overall, stages) => ({
  channel: name,
  review: 'automatic',
  detector: 'two-stage',
  sensitivity: 50,
  overall,
  stages,
  scorers: [],
});
const night = (studyId, ...channels) => ({ studyId, study: `night${studyId}`, sleep: null, channels });
const nights = [
  night(1, channel('F4', summary(30, 10), [{ stage: 'N2', ...summary(20, 5) }]), channel('C4', summary(0, 0), [])),
  night(2, channel('C4', summary(10, 10), [{ stage: 'unscored', ...summary(10, 10) }])),
];
const everything = { channel: null, stage: null };
const colours = { set: () => 'blue', muted: 'grey', border: 'silver', text: 'black', surface: 'white' };

describe('the table', () => {
  it('offers the channels and stages that any study has', () => {
    expect([channelsIn(nights), stagesInCohort(nights)]).toEqual([
      ['C4', 'F4'],
      ['N2', 'unscored'],
    ]);
  });

  it("takes a stage's own figures, and leaves out the nights that lack it", () => {
    expect(cohortSpindleRows(nights, { channel: null, stage: 'N2' })).toMatchObject([{ study: 'night1', density: 4 }]);
    expect(cohortSpindleRows(nights, { channel: 'C4', stage: null }).map(({ count }) => count)).toEqual([0, 10]);
  });

  it('shows what cannot be computed as a dash, never as zero', () => {
    const unsearched = cohortSpindleRows(nights, everything)[1];
    expect(
      listCohortColumns([unsearched])
        .map((column) => cellText(column, unsearched))
        .join(' '),
    ).toBe('C4 two-stage 50 Not reviewed – 0.0 0 – – – – –');
  });
});

describe('the plots', () => {
  const points = [
    { study: 'a', channel: 'C4', scorer: 's', reference: 2, candidate: 3 },
    { study: 'b', channel: 'C4', scorer: 's', reference: 4, candidate: 2 },
  ];
  const comparison = { points, correlation: null, blandAltman: { bias: -0.5, limits: [-4.7, 3.7] } };

  it('orders densities, each with its own interval', () => {
    const { labels, datasets } = densityPlot(cohortSpindleRows(nights, everything), [], colours).data;
    expect(labels).toEqual(['night2, C4', 'night1, F4']);
    expect(datasets.map(({ data }) => data)).toEqual([
      [1, 3],
      [
        [0.5, 2],
        [1.5, 6],
      ],
    ]);
  });

  it('gives the scorer and the detector the same scale, with room for every point', () => {
    const { data, options } = correlationPlot(comparison, 'per minute', colours);
    expect(data.datasets[0].data).toMatchObject([
      { x: 2, y: 3 },
      { x: 4, y: 2 },
    ]);
    expect(options.scales.x.max).toBe(options.scales.y.max);
    expect(options.scales.x.max).toBeGreaterThan(4);
  });

  it('plots detector less scorer against their mean, with zero, the limits and the bias', () => {
    const [dots, ...guides] = blandAltmanPlot(comparison, 'per minute', colours).data.datasets;
    expect(dots.data).toMatchObject([
      { x: 2.5, y: 1 },
      { x: 3, y: -2 },
    ]);
    expect(guides.map(({ data }) => data[0].y)).toEqual([0, -4.7, 3.7, -0.5]);
  });
});
