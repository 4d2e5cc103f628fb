import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeEdf } from '../../../core/formats/edf/writer.ts';
import { detectSpindles, InputError, openEdf } from '../../../core/index.ts';
import { writeAtomically } from '../../../main/storage/files/atomic-write.ts';
import { spindlescope } from '../../support/cli.ts';
import { eegWith } from '../../support/detection.ts';
import { writeNight } from '../../support/nights.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { spindleWave } from '../../support/signals.ts';

describe('the library', () => {
  it.each(['two-stage', 'yasa'])('finds in an EDF file what the command finds with %s', async (detector) => {
    const { recording: file } = writeNight(scratchFolder(), 'night', { seconds: 1800, channels: 2 });
    const edf = openEdf(readFileSync(file));
    const { name, samples, rateHz, unit } = edf.readChannel();
    const found = await detectSpindles(samples, rateHz, { detector, hypnogram: edf.readAnnotations().hypnogram });
    const { channels, settings } = JSON.parse(spindlescope('detect', file, '--detector', detector, '--json').stdout);
    expect(found.spindles.length).toBeGreaterThan(5);
    expect(channels[0]).toMatchObject({ channel: name, count: found.spindles.length });
    expect(found.density).toBeCloseTo(channels[0].density);
    expect([found.settings, unit]).toEqual([settings, 'uV']);
  });

  it('leaves out the time of an electrode that has come off, as the command does', async () => {
    const { rateHz, read, segments } = eegWith([spindleWave({ onset: 100, amplitude: 40 })], { seconds: 1200 });
    const faded = read(0, 1200 * rateHz).map((value, i) => (i >= 600 * rateHz ? value / 25 : value));
    const signal = { label: 'C4-M1', unit: 'uV', rateHz, physicalMin: -500, physicalMax: 500 };
    const signals = [{ ...signal, read: (first, count) => faded.subarray(first, first + count) }];
    const file = path.join(scratchFolder(), 'faded.edf');
    writeAtomically(file, writeEdf({ start: null, signals, segments }));
    const { searched, density } = await detectSpindles(openEdf(readFileSync(file)).readChannel().samples, rateHz);
    expect(searched.at(-1)!.end).toBeLessThan(610);
    expect(density).toBeCloseTo(JSON.parse(spindlescope('detect', file, '--json').stdout).channels[0].density, 4);
  });

  const samples = eegWith([20, 60, 100].map((onset) => spindleWave({ onset, amplitude: 40 }))).read(0, 24_000);

  it('takes a plain array, with NaN for a gap', async () => {
    const found = await detectSpindles([...samples].fill(NaN, 10_000, 14_000), 200);
    expect(found.spindles.map(({ onset }) => Math.round(onset))).toEqual([20, 100]);
    expect(found.searched).toEqual([
      { start: 0, end: 50 },
      { start: 70, end: 120 },
    ]);
  });

  it('leaves the samples as they were', async () => {
    const copy = samples.slice();
    await detectSpindles(copy, 200);
    expect(copy).toEqual(samples);
  });

  it.each([
    [[], 200, {}, 'no samples'],
    [[1, Infinity], 200, {}, 'Sample 1 is infinite'],
    [samples, 0, {}, 'rate 0'],
    [samples, 20, {}, 'too low'],
    [samples, 200, { detector: 'a8' }, 'no detector named'],
    [samples, 200, { sensitivity: 101 }, 'sensitivity is not valid'],
    [samples, 200, { durationSeconds: [3, 1] }, 'durationSeconds is not valid'],
    [samples, 200, { band: [9, 12] }, 'no option band'],
    [samples, 200, { hypnogram: [2, 2, 3] }, 'Entry 0'],
    [samples, 200, { hypnogram: ['N2', 'W'].map((stage) => ({ start: 0, end: 30, stage })) }, 'two stages'],
  ])('refuses bad input in words (%#)', async (values, rateHz, options, words) => {
    const error = await detectSpindles(values, rateHz, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(words);
  });

  it('refuses bytes that are no recording', () => {
    expect(() => openEdf(new ArrayBuffer(300))).toThrow(InputError);
  });
});
