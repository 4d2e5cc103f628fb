import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { sum } from 'd3-array';
import { beforeAll, expect, it } from 'vitest';
import { writeEdf } from '../../../core/formats/edf/writer.ts';
import { writeAtomically } from '../../../main/storage/files/atomic-write.ts';
import { spindlescope } from '../../support/cli.ts';
import { parseCsv } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';

const folder = scratchFolder();
const at = (name: string) => path.join(folder, name);
const readTable = (name: string) => parseCsv(readFileSync(at(name), 'utf8'));
const report = (out: string, ...options: string[]) =>
  spindlescope(
    'report',
    '--manifest',
    at('m.csv'),
    '--no-mark-artifacts',
    '--threads',
    1,
    '--out',
    at(out),
    ...options,
  );

function writeManifest(group: string) {
  const rows = [`a.edf,s.csv,${group},007,,,0.5,no`, 'b.edf,s.csv,controls,=1+1,47.5,female,2,moved house'];
  writeFileSync(at('m.csv'), ['recording,hypnogram,Group,mrn,age,sex,density,exclude', ...rows].join('\n'));
}

beforeAll(() => {
  // Tones of 20 µV at 2 Hz and 10 µV at 13 Hz, whose powers are 200 and 50 µV².
  const wave = (t: number) => 20 * Math.sin(4 * Math.PI * t) + 10 * Math.sin(26 * Math.PI * t);
  const read = (first: number, count: number) =>
    Float32Array.from({ length: count }, (_, i) => wave((first + i) / 100));
  const signals = [{ label: 'C4-M1', unit: 'uV', rateHz: 100, physicalMin: -500, physicalMax: 500, read }];
  for (const [name, birthDate, sex] of [
    ['a', '1925-01-01', 'M'],
    ['b', '', ''],
  ]) {
    const patient = { name, code: name, birthDate, sex };
    const segments = [{ start: 0, end: 300 }];
    writeAtomically(at(`${name}.edf`), writeEdf({ start: '2024-03-01T22:00:00', patient, signals, segments }));
  }
  writeFileSync(at('s.csv'), 'onset,duration,label\n0,300,N2\n');
  writeManifest('patients');
});

it("carries a manifest's columns to both tables, and follows a change on resuming", () => {
  expect(report('out', '--also', 'power,methods').status).toBe(0);
  expect(readTable('out/cohort-wide.csv')).toMatchObject([
    { study: 'a', group: 'patients', mrn: '007', age: '99.17', sex: 'M', excluded: '', 'minutes_C4-M1_N2': '5' },
    { study: 'b', group: 'controls', mrn: "'=1+1", age: '47.5', sex: 'F', excluded: 'moved house' },
  ]);
  expect(readTable('out/cohort.csv')[0]).toMatchObject({ group: 'patients', given_density: '0.5' });
  expect(readFileSync(at('out/methods.txt'), 'utf8')).toMatch(
    /1 recording of 1 person.*1 other recording was excluded/,
  );

  const powers = readTable('out/a/band-power.csv').filter(({ stage }) => stage === 'N2');
  expect(powers.map(({ power }) => Math.round(Number(power)))).toEqual([200, 0, 0, 50, 0]);
  expect(sum(powers, (row) => Number(row.relative_power))).toBeCloseTo(1, 3);

  writeManifest('others');
  report('out', '--also', 'power,methods', '--resume');
  expect(readTable('out/cohort-wide.csv')[0].group).toBe('others');
});

it('gives whole years up to 90 in an anonymous table, and free columns only when asked', () => {
  expect(report('shared', '--anonymous').stderr).toContain('The column "mrn" is left out');
  const rows = readTable('shared/cohort-wide.csv');
  expect(rows.map(({ age, excluded }) => `${age} ${excluded}`).sort()).toEqual(['47 yes', '90 ']);
  expect(Object.keys(rows[0]).filter((name) => /mrn|given/.test(name))).toEqual([]);
  expect(readFileSync(at(`shared/${rows[0].study}/study.json`), 'utf8')).not.toMatch(/mrn|moved house/);
  report('shared', '--anonymous', '--keep-columns');
  expect(readTable('shared/cohort-wide.csv').map(({ mrn }) => mrn)).toContain('007');
});
