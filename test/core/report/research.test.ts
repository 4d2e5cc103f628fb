import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { buildReport } from '../../../core/report/build-report.ts';
import { reportHtml } from '../../../core/report/document/index.ts';
import { fitSpline } from '../../../core/report/figures/scalp-spline.ts';
import { scalpFigure } from '../../../core/report/figures/scalp.ts';
import { cycleTable } from '../../../core/report/tables/cycle-table.ts';
import { summaryTable } from '../../../core/report/tables/summary-table.ts';
import { formatCsv } from '../../../core/report/tables/table.ts';
import { summarise } from '../../../core/measures/summary.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { parseCsv, recording, verdictsOn, visibleText } from '../../support/reports.ts';
import { during, spindleWave, tone } from '../../support/signals.ts';
import { labelAt, labelSet, studyRecord } from '../../support/studies.ts';

/** One signal on every channel, with a one-second spindle at each onset. */
function reportOnWave({ wave, onsets, runs, channels = ['C4-M1'], edits = [], study = {}, parts = () => ({}) }) {
  let end = 0;
  const hypnogram = runs.map(([stage, minutes]) => ({ stage, start: end, end: (end += 60 * minutes) }));
  const samples = Int32Array.from({ length: 100 * end }, (_, i) => Math.round(100 * wave(i / 100)));
  for (const onset of onsets) {
    const spindle = spindleWave({ onset });
    for (const i of range(Math.round(100 * onset), 100 * onset + 100)) samples[i] += Math.round(100 * spindle(i / 100));
  }
  const [scale] = recording.info.channels;
  const info = {
    ...recording.info,
    segments: [{ start: 0, end }],
    channels: channels.map((name) => ({ ...scale, name, label: name, samples: samples.length })),
  };
  const sets = channels.map((channel, i) =>
    labelSet(i + 1, {
      derivation: { channel, references: [] },
      scoredSpans: [{ start: 0, end }],
      labels: onsets.map((onset, k) => labelAt(k + 1, onset)),
      ...parts(channel),
    }),
  );
  const record = { ...studyRecord(sets, edits), info, hypnogram, ...study };
  const report = buildReport(
    resolveStudy(record),
    {
      info,
      readDigital: (_, first, count) => samples.subarray(first, first + count),
    },
    { omittedSections: [] },
  );
  const html = reportHtml(report, []);
  return { report, html, text: visibleText(html), rows: parseCsv(formatCsv(summaryTable([report.night]))) };
}

const silence = () => 0;

describe('slow oscillations in a report', () => {
  // Waves of 1.25 s and 120 µV, with a spindle on every eighth positive peak.
  const night = (spindles: number, parts?) =>
    reportOnWave({
      wave: tone(0.8, 60),
      onsets: range(spindles).map((i) => 69.5 + 10 * i),
      runs: [
        ['W', 1],
        ['N2', 4],
        ['N3', 1],
        ['W', 1],
      ],
      parts,
    });

  it('are counted over the time that counts', () => {
    const { rows } = night(3, () => ({ artifacts: [{ start: 120, end: 180, kind: 'pop' }] }));
    expect(rows).toMatchObject([
      {
        stage: 'N2',
        minutes: '3',
        so_count: '144',
        so_density: '48',
        coupled: '3',
        coupled_chance: '3',
        coupled_p: '1',
      },
      { stage: 'N3', minutes: '1', so_count: '48', so_density: '48', coupled_chance: '', vector_length_p: '' },
    ]);
    expect(Number(rows[0].so_peak_to_peak_mean)).toBeCloseTo(120, 0);
    expect(Number(rows[0].so_slope_mean) / 192).toBeCloseTo(1, 1);
  });

  it('give a phase and a rose from twenty spindles, and neither from nineteen', () => {
    const [few, enough] = [night(19), night(20)];
    expect(few.html).not.toContain('Phase of the slow oscillation');
    expect(few.text).toContain('19 (19.0) 1.000 Too few for a phase');
    expect(enough.html).toContain('Phase of the slow oscillation');
    // By chance, √(π / 80).
    expect(enough.text).toMatch(/20 \(20.0\) 1.000 −?\d 1.00 \(0.(19|20|21)\) 0.001/);
  });

  it('are said to be absent where there are none', () => {
    const { text, rows } = reportOnWave({
      wave: during(0, 60, tone(0.8, 60)),
      onsets: [150],
      runs: [
        ['W', 2],
        ['N2', 2],
      ],
    });
    expect(text).toContain('C4-M1 N2 0.00 No slow oscillations');
    expect(rows[0]).toMatchObject({ so_count: '0', so_slope_mean: '', coupled_p: '' });
  });
});

describe('integrated activity', () => {
  const integrate = (...spindles) =>
    summarise(
      spindles.map(([duration, rmsUv], i) => ({ onset: 10 * i, duration, measures: { rmsUv } })),
      [{ start: 0, end: 120 }],
    ).integratedActivity;

  it('sums RMS times duration over the minutes, with the mean for a spindle that has none', () => {
    expect(integrate([1, 10], [0.5, 4])).toBe(6);
    expect(integrate([1, 10], [0.5, 4], [3, null])).toBe(9);
    expect([integrate(), integrate([1, null])]).toEqual([0, null]);
  });
});

describe('density by cycle', () => {
  const night = {
    wave: silence,
    onsets: [100, 200, 300, 400, 1400, 1500],
    runs: [
      ['N2', 16],
      ['R', 4],
      ['N1', 2],
      ['N2', 10],
      ['N3', 5],
    ],
  };
  const readCycles = ({ report }) => parseCsv(formatCsv(cycleTable([report.night])));

  it('counts what the headline counts', () => {
    const parts = () => ({ artifacts: [{ start: 600, end: 960, kind: 'pop' }] });
    const made = reportOnWave({ ...night, parts, edits: [verdictsOn([200], 'rejected')] });
    expect(readCycles(made)).toMatchObject([
      { cycle: '1', start: '0', end: '1200', complete: '1', minutes: '10', count: '3', density: '0.3' },
      { cycle: '2', start: '1200', end: '2220', complete: '0', minutes: '15', count: '2', density: '0.1333' },
    ]);
    expect(made.text).toMatch(/1 23:58–00:18 10.0 3 0.30 .* 2 \* 00:18–00:35 15.0 2 0.13/);
  });

  it('is not taken from an estimate of sleep', () => {
    const made = reportOnWave({ ...night, study: { hypnogramOrigin: { kind: 'estimate' } } });
    expect(readCycles(made)).toMatchObject([{ cycle: '', note: 'No scored sleep stages' }]);
    expect(made.text).not.toContain('By sleep cycle');
  });
});

describe('scalp maps', () => {
  const SIX = ['F3-M2', 'F4-M1', 'C3-M2', 'C4-M1', 'O1-M2', 'O2-M1'];
  const night = { wave: silence, onsets: [20, 40], runs: [['N2', 1]], channels: SIX };
  const MAP = 'aria-label="Spindles per minute"';

  it('need six electrodes', () => {
    expect(reportOnWave(night).html).toContain(MAP);
    expect(reportOnWave({ ...night, channels: [...SIX.slice(1), 'F3-C3'] }).text).not.toContain('Scalp maps');
  });

  it('are withheld across unlike searches, and take the automatic counts across unlike reviews', () => {
    const unlike = reportOnWave({ ...night, edits: [{ kind: 'sensitivity', setId: 2, sensitivity: 10 }] });
    expect(unlike.html).not.toContain(MAP);
    expect(unlike.text).toContain('Scalp maps Withheld: the channels differ in sensitivity (50, 10).');
    expect(reportOnWave({ ...night, edits: [verdictsOn([20], 'rejected')] }).text).toContain('these are the detector');
  });

  it('do not draw a lost electrode as one without spindles', () => {
    const parts = (channel) => (channel === 'Cz-M1' ? { artifacts: [{ start: 0, end: 45, kind: 'flat' }] } : {});
    const { html, text } = reportOnWave({ ...night, channels: [...SIX, 'Cz-M1', 'Pz-Oz'], parts });
    expect(html).not.toContain('>Cz</text>');
    expect(text).toMatch(/\(crosses\): Cz-M1 \. Left out for another reference, .*: Pz-Oz/);
  });

  it("interpolate as SciPy's RBFInterpolator does, within the measured range", () => {
    const points = [
      [-0.3, 0.4, 1],
      [0.3, 0.4, 2],
      [-0.4, 0, 4],
      [0.4, 0, 3],
      [-0.2, -0.8, 0.5],
      [0.2, -0.8, 1],
    ];
    const valueAt = fitSpline(points.map(([x, y, value]) => ({ position: [x, y], value })));
    for (const [x, y, value] of [...points, [0, 0, 3.21658], [0.1, -0.4, 2.58998], [0, -1, 0.5]])
      expect(valueAt([x, y])).toBeCloseTo(value, 4);
  });

  it('are darkest over the electrode with the most, with the left on the left and the nose up', () => {
    const values = [
      [-0.4, 0.4, 4],
      [0.4, 0.4, 1],
      [-0.4, -0.4, 1],
      [0.4, -0.4, 1],
    ];
    const { source } = scalpFigure(
      values.map(([x, y, value]) => ({ site: '', position: [x, y], value })),
      [],
      '',
    );
    const [centreX, centreY] = /<circle cx="(\d+)" cy="(\d+)"/.exec(source)!.slice(1).map(Number);
    const darkest = [...source.matchAll(/<path d="([^"]*)" fill="rgb/g)].at(-1)![1];
    const strips = [...darkest.matchAll(/M(\d+) (\d+)h(\d+)/g)].map((match) => match.slice(1).map(Number));
    expect(strips.length).toBeGreaterThan(10);
    expect(strips.filter(([x, y, width]) => x + width > centreX || y > centreY)).toEqual([]);
  });

  it('stand with one table in place of a section for each of many channels', () => {
    const channels = ['Fp1-M2', 'Fp2-M1', 'F7-M2', 'F8-M1', 'T7-M2', 'T8-M1', ...SIX];
    const { html, text, rows } = reportOnWave({ ...night, channels });
    expect(html).toContain(MAP);
    expect(html.match(/<section class="channel">|<div class="examples">/g)).toHaveLength(2);
    expect(text).toContain('Channel C4-M1');
    for (const channel of channels) expect(text).toContain(`${channel} 0.0% 1.0 2 2.00 1.00 13.5`);
    expect(visibleText(html.split('<div class="sheet">')[0])).toMatch(/C4-M1 1.0 .* C3-M2 1.0 .* F4-M1 1.0 /);
    expect(new Set(rows.map(({ channel }) => channel)).size).toBe(12);
  });
});
