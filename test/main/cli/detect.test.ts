import { existsSync, linkSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { writeEdf } from '../../../core/formats/edf/writer.ts';
import { SPINDLE_COLUMNS } from '../../../core/spindles/tables/spindle-table.ts';
import { writeAtomically } from '../../../main/storage/files/atomic-write.ts';
import { spindlescope } from '../../support/cli.ts';
import { writeNight } from '../../support/nights.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { during, noiseWave, sampled, spindleWave, sum, tone } from '../../support/signals.ts';

const folder = scratchFolder();
const file = (name) => path.join(folder, name);
const rowsOf = (name) =>
  Papa.parse(readFileSync(file(name), 'utf8'), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
const centresOf = (rows) => rows.map(({ onset, duration }) => Math.round(onset + duration / 2));

const SECONDS = 120;
const spindles = [15, 45, 75, 105].map((at) => spindleWave({ onset: at - 0.6, duration: 1.2, amplitude: 35 }));
const eeg = sum(noiseWave(), ...spindles, during(50, 53, tone(30, 40)), during(80, 90, tone(0.8, 80)));
const mastoid = noiseWave({ seed: 5, rms: 10 });

function signal(label, wave, { unit = 'uV', rateHz = 200, scale = 1 } = {}) {
  const values = sampled((time) => scale * wave(time), SECONDS, rateHz);
  const read = (first, count) => values.subarray(first, first + count);
  return { label, unit, rateHz, physicalMin: -500 * scale, physicalMax: 500 * scale, read };
}

const night = file('night.edf');
const signals = [
  signal('EEG C4', sum(eeg, mastoid)),
  signal('EEG M1', mastoid),
  signal('In mV', eeg, { unit: 'mV', scale: 1e-3 }),
  signal('No unit', eeg, { unit: '' }),
  signal('Flat', () => 0),
  signal('Slow', eeg, { rateHz: 10 }),
];
writeAtomically(night, writeEdf({ start: null, segments: [{ start: 0, end: SECONDS }], signals }));
const stages = file('stages.txt');
writeFileSync(stages, 'W\nN2\nN2\nN3\n');

describe('spindlescope detect', () => {
  it('writes the spindles of N2 and N3 on a central derivation, with artifacts, slow oscillations and a summary', () => {
    const outputs = [
      '--out',
      file('a.csv'),
      '--artifacts-out',
      file('b.csv'),
      '--slow-oscillations-out',
      file('c.csv'),
    ];
    const { status, stdout } = spindlescope('detect', night, '--hypnogram', stages, ...outputs, '--json');
    expect(status).toBe(0);
    const rows = rowsOf('a.csv');
    expect(Object.keys(rows[0])).toEqual(SPINDLE_COLUMNS.map(({ name }) => name));
    expect(centresOf(rows)).toEqual([45, 75, 105]);
    expect(rows.map(({ stage }) => stage)).toEqual(['N2', 'N2', 'N3']);
    expect(rows[0]).toMatchObject({ channel: 'EEG C4-EEG M1', frequency: expect.closeTo(13.5, 0), kind: 'fast' });
    expect(rows[0].stage1_statistic).toBeGreaterThan(rows[0].stage1_critical_value);

    const [artifact, ...others] = rowsOf('b.csv');
    expect([artifact.label, Math.round(artifact.onset), others]).toEqual(['muscle', 50, []]);
    expect(rowsOf('c.csv').filter(({ trough_time }) => trough_time > 80 && trough_time < 90)).toHaveLength(8);
    const minutes = 1 - artifact.duration / 60;
    expect(JSON.parse(stdout).channels[0].stages).toMatchObject([
      { stage: 'N2', count: 2, minutes: expect.closeTo(minutes, 6), density: expect.closeTo(2 / minutes, 6) },
      { stage: 'N3', count: 1, minutes: 0.5, density: 2 },
    ]);
  });

  it('searches several channels, in any unit, and all of a night with no stages', () => {
    const channels = ['c4-m1', 'In mV', 'No unit', 'C4-M1', 'Flat'].flatMap((name) => ['--channel', name]);
    const { stdout, stderr } = spindlescope('detect', night, ...channels, '--unit', 'uV', '--out', file('d.csv'));
    expect(stderr).toContain('There are no sleep stages');
    expect(stderr).toContain('warning: Channel "Flat" is flat');
    expect(stdout).toMatch(/In mV .* unscored .* 4 /);
    const rows = rowsOf('d.csv');
    expect(centresOf(rows)).toEqual(Array(3).fill([15, 45, 75, 105]).flat());
    expect(rows[4].peak_to_peak).toBeCloseTo(rows[0].peak_to_peak, 0);
  });

  it('tells the frequency that an automatic band found', () => {
    const { recording, hypnogram } = writeNight(scratchFolder(), 'night', { seconds: 3600, channels: 1 });
    const { stdout } = spindlescope('detect', recording, '--hypnogram', hypnogram, '--band', 'auto');
    expect(stdout).toMatch(/C4-M1: searched .* Hz; the night's own spindles peak at .*13\.\d Hz/);
  });

  it('saves a preset, and lets options override it', () => {
    const chosen = [
      '--stages',
      'n3,wake',
      '--band',
      '12-15.5',
      '--sensitivity',
      70,
      '--no-mark-artifacts',
      '--seed',
      9,
    ];
    spindlescope('detect', night, ...chosen, '--save-preset', file('mine.json'));
    const { stdout } = spindlescope('detect', night, '--preset', file('mine.json'), '--detector', 'a7', '--json');
    const expected = { stages: ['W', 'N3'], bandHz: [12, 15.5], sensitivity: 70, markArtifacts: false, seed: 9 };
    expect(JSON.parse(stdout).settings).toEqual({ ...expected, detector: 'a7' });
  });

  it.each([
    [['--channel', 'O2'], 1, /no channel "O2".*EEG C4, EEG M1/],
    [['--channel', 'Flat'], 1, /night.edf: Channel "Flat" is flat/],
    [['--channel', 'Slow'], 1, /10 Hz, a rate too low/],
    [['--channel', 'No unit'], 1, /has no unit[^]*--unit uV/],
    [['--preset', stages], 1, /stages.txt: This is not a preset/],
    [['--band', '16-11'], 2, /between 7 and 20 Hz/],
    [['--stages', 'N2,N5'], 2, /Give any of W, N1, N2, N3, R/],
  ])('refuses %j in words and writes nothing', (options, code, message) => {
    const { status, stderr } = spindlescope('detect', night, ...options, '--out', file('none.csv'));
    expect([status, stderr]).toEqual([code, expect.stringMatching(message)]);
    expect(existsSync(file('none.csv'))).toBe(false);
  });

  it('never overwrites an input, under any name', () => {
    linkSync(stages, file('link.csv'));
    const { status, stderr } = spindlescope('detect', night, '--hypnogram', stages, '--out', file('link.csv'));
    expect([status, stderr]).toEqual([1, expect.stringContaining('would be overwritten')]);
    expect(readFileSync(file('link.csv'), 'utf8')).toBe('W\nN2\nN2\nN3\n');
  });
});
