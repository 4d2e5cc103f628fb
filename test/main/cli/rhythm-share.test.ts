import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { writeEdf } from '../../../core/formats/edf/writer.ts';
import { writeAtomically } from '../../../main/storage/files/atomic-write.ts';
import { spindlescope } from '../../support/cli.ts';
import { burstTrain, eegWith } from '../../support/detection.ts';
import { parseCsv, visibleText } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { spindleWave, tone } from '../../support/signals.ts';

/** Ten minutes of N2 with six spindles a minute, then ten of N3 with only one spindle. */
function reportOnNight(waves, ...options: string[]) {
  const folder = scratchFolder();
  const [night, stages, out] = ['night.edf', 'stages.csv', 'out'].map((name) => path.join(folder, name));
  const spindles = [burstTrain(600, {}), spindleWave({ onset: 900, amplitude: 30 })];
  const { rateHz, read, segments } = eegWith([...spindles, ...waves], { seconds: 1200 });
  const signal = { label: 'C4-M1', unit: 'uV', rateHz, physicalMin: -500, physicalMax: 500, read };
  writeAtomically(night, writeEdf({ start: null, signals: [signal], segments }));
  writeAtomically(stages, 'onset,duration,label\n0,600,N2\n600,600,N3\n');
  const { stdout } = spindlescope(
    'report',
    night,
    '--hypnogram',
    stages,
    '--out',
    out,
    '--json',
    '--sections',
    'all',
    ...options,
  );
  return {
    figures: JSON.parse(stdout)[0],
    page: visibleText(readFileSync(path.join(out, 'night/report.html'), 'utf8')),
    rows: parseCsv(readFileSync(path.join(out, 'cohort.csv'), 'utf8')),
  };
}

it('gives each stage its rhythm share, and cautions wherever the figures go where that is at chance', () => {
  const { figures, page, rows } = reportOnNight([]);
  const [n2, n3] = figures.channels[0].stages.map(({ rhythmShare }) => rhythmShare);
  expect(n2).toBeCloseTo(0.5, 1);
  expect(n3).toBeLessThan(0.1);
  expect(rows.map((row) => Number(row.rhythm_share))).toEqual([expect.closeTo(n2, 2), expect.closeTo(n3, 2)]);
  expect(page).toContain(`Rhythm share: ${Math.round(100 * n2)}% in N2, ${Math.round(100 * n3)}% in N3.`);
  const caution = 'The count may be background alone in N3 on C4-M1:';
  for (const text of [figures.cautions.join(), rows[0].warning, page]) expect(text).toContain(caution);
});

it('leaves a tone in with --no-clean, and says so in the settings and the cautions', () => {
  const [cleaned, declined] = [[], ['--no-clean']].map((options) => reportOnNight([tone(22, 25)], ...options));
  expect(Number(cleaned.rows[0].count)).toBe(60);
  expect(Number(declined.rows[0].count)).toBeLessThan(45);
  expect(declined.rows[0].settings).not.toBe(cleaned.rows[0].settings);
  expect(declined.page).toContain('cleaning off');
  expect(declined.figures.cautions.join()).toContain('Steady interference may change the count');
});
