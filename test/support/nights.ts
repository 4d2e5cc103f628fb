import { renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { writeEdf } from '../../core/formats/edf/writer.ts';
import type { NightOptions } from '../../core/simulation/night/index.ts';
import { writeSample } from '../../main/storage/files/sample.ts';
import { writeAtomically } from '../../main/storage/files/atomic-write.ts';
import { noiseWave, sampled } from './signals.ts';

/** A short simulated night, as NAME.edf, NAME-hypnogram.csv and NAME-spindles.csv. */
export function writeNight(folder: string, name: string, options: Partial<NightOptions> = {}) {
  const written = writeSample(folder, { seconds: 600, channels: 2, ...options });
  const renamed = Object.entries(written).map(([kind, file]) => {
    const to = path.join(folder, path.basename(file).replace('simulated-night', name));
    renameSync(file, to);
    return [kind, to];
  });
  return Object.fromEntries(renamed) as typeof written;
}

let clips = 0;

/** A minute of one signal on each channel. No two clips are alike, since a project refuses a second copy. */
export function writeClip(
  file: string,
  { labels = ['C4-M1'], rateHz = 100, unit = 'uV', wave = noiseWave({ seed: ++clips, tones: 20 }) } = {},
) {
  const values = sampled(wave, 60, rateHz);
  const read = (first: number, count: number) => values.subarray(first, first + count);
  const signals = labels.map((label) => ({ label, unit, rateHz, physicalMin: -500, physicalMax: 500, read }));
  writeAtomically(file, writeEdf({ start: '2026-01-15T23:00:00', segments: [{ start: 0, end: 60 }], signals }));
  return file;
}

export function writeLines(file: string, lines: (string | number)[]) {
  writeFileSync(file, lines.join('\n'));
  return file;
}
