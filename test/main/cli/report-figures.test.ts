import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { spindlescope } from '../../support/cli.ts';
import { parseCsv, visibleText } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { lacksSharedData, sharedData } from '../../support/shared.ts';
import { lacksMne, PYTHON } from '../../support/tools.ts';

const [recording, changes] = ['dynamo.edf', 'dynamo-stages.csv'].map((name) => sharedData('clips', name));

describe.skipIf(lacksSharedData)('the report on a real night', () => {
  const out = scratchFolder();
  const fileOf = (name: string) => path.join(out, 'dynamo', name);
  const tableOf = (file: string) => parseCsv(readFileSync(file, 'utf8'));
  const page = () => visibleText(readFileSync(fileOf('report.html'), 'utf8'));
  const options = ['--hypnogram', changes, '--stage-codes', 'dreams', '--no-mark-artifacts'];

  beforeAll(() => {
    expect(
      spindlescope('report', recording, ...options, '--also', 'edf', '--sections', 'all', '--out', out).status,
    ).toBe(0);
  });

  // From the table of changes by hand: 60 s of W, 210 of N1, 2,850 of N2, 1,110 of N3 and 796 of R, which comes first.
  it('has the sleep statistics that the stage changes give', () => {
    expect(page()).toContain(
      'Time recorded 83.8 min Total sleep time 82.8 min Sleep efficiency 98.8% Sleep latency 0.0 min ' +
        'REM latency 0.0 min Wake after onset 1.0 min W 1.0 min N1, 4.2% of sleep 3.5 min ' +
        'N2, 57.4% of sleep 47.5 min N3, 22.4% of sleep 18.5 min R, 16.0% of sleep 13.3 min',
    );
  });

  it('has the spindles that detect finds', () => {
    const table = path.join(scratchFolder(), 'detected.csv');
    spindlescope('detect', recording, ...options, '--out', table);
    expect(tableOf(table).length).toBeGreaterThan(100);
    expect(tableOf(fileOf('spindles.csv'))).toMatchObject(tableOf(table));
  });

  it.skipIf(lacksMne())('has the figures that SciPy gives, and annotations that MNE opens', () => {
    const script = path.join(import.meta.dirname, 'report-reference.py');
    const args = [script, recording, changes, fileOf('spindles.csv'), fileOf('annotations.edf')];
    const { stages, peakHz, annotations } = JSON.parse(execFileSync(PYTHON, args, { encoding: 'utf8' }));
    const rows = tableOf(path.join(out, 'cohort.csv'));
    expect(rows.map(({ stage }) => stage)).toEqual(['N2', 'N3']);
    stages.forEach(({ stage, peak_to_peak_mean: amplitude, ...exact }, i: number) => {
      for (const [name, value] of Object.entries(exact)) expect(Number(rows[i][name]), name).toBeCloseTo(value, 2);
      // The reference takes the range over the whole spindle, which is a little more than one swing.
      expect(Number(rows[i].peak_to_peak_mean) / amplitude).toBeCloseTo(1, 1);
      const interval = `(${exact.density_low.toFixed(2)}–${exact.density_high.toFixed(2)})`;
      expect(page()).toContain(
        `${stage} ${exact.minutes.toFixed(1)} ${exact.count} ${exact.density.toFixed(2)} ${interval}`,
      );
    });
    expect(Math.abs(Number(/Sigma peak at (\S+) Hz/.exec(page())![1]) - peakHz)).toBeLessThan(0.3);

    const marked = (label: string) => annotations.filter((mark) => mark[2].split('@@')[0] === label);
    expect(marked('spindle').map(([onset, duration]) => [onset, duration])).toEqual(
      tableOf(fileOf('spindles.csv')).map(({ onset, duration }) => [
        expect.closeTo(+onset, 3),
        expect.closeTo(+duration, 3),
      ]),
    );
    expect(marked('Sleep stage N2').reduce((sum, mark) => sum + mark[1], 0)).toBeCloseTo(2850, 2);
  });

  it.skipIf(lacksMne())('has the slow oscillations, chance levels and integrated activity that SciPy gives', () => {
    const args = [path.join(import.meta.dirname, 'slow-oscillation-reference.py'), recording, changes];
    const stages = JSON.parse(execFileSync(PYTHON, [...args, fileOf('spindles.csv')], { encoding: 'utf8' }));
    const rows = tableOf(path.join(out, 'cohort.csv'));
    expect(stages).toHaveLength(rows.length);
    stages.forEach((expected: Record<string, number>, i: number) => {
      for (const [name, value] of Object.entries(expected)) {
        // The reference filters at ten times the rate, so a wave at a limit may fall on its other side.
        const tolerance = /_p$|^vector/.test(name) ? 0.05 : name === 'coupled' ? 1.5 : 0.03 * value;
        expect(Math.abs(Number(rows[i][name]) - value), name).toBeLessThan(tolerance);
      }
    });
  });
});
