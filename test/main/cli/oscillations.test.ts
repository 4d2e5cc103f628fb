import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeEdf } from '../../../core/formats/edf/writer.ts';
import { findOscillations } from '../../../core/index.ts';
import { readSeries } from '../../../main/storage/files/series.ts';
import { writeAtomically } from '../../../main/storage/files/atomic-write.ts';
import { burst, noisy } from '../../core/oscillation/series.ts';
import { spindlescope } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { lacksSharedData, sharedData } from '../../support/shared.ts';

const folder = scratchFolder();
const [signal, noise] = [noisy(600, burst), noisy(600, () => 0, 1, 2)];
const STRICT = ['--alpha', 0.01, '--beta', 0.01];

function table(name, lines) {
  writeFileSync(path.join(folder, name), lines.join('\n'));
  return path.join(folder, name);
}

const timed = table('timed.csv', [
  'time,signal,noise',
  ...Array.from(signal, (value, t) => [t / 100, value, noise[t]]),
]);

test("gives the library's results for each column as JSON, with one plot for each", () => {
  const { status, stdout } = spindlescope(
    'oscillations',
    timed,
    ...STRICT,
    '--json',
    '--plot',
    path.join(folder, 'plot.svg'),
  );
  expect(status).toBe(0);
  const [expected] = findOscillations(signal, { rateHz: 100, alpha: 0.01, beta: 0.01 }).frequencies;
  expect(JSON.parse(stdout).series).toEqual([
    expect.objectContaining({ name: 'signal', frequencies: [{ ...expected, contrast: undefined }] }),
    expect.objectContaining({ name: 'noise', frequencies: [] }),
  ]);
  expect([1, 2].map((i) => existsSync(path.join(folder, `plot-${i}.svg`)))).toEqual([true, true]);
});

test('prints a table for a person, with the tuning that was asked for', () => {
  const tuning = ['--block-size', 9, '--half-width', 50, '--change-block-size', 7, '--rate', 200, '--band', '15-30'];
  const { stdout } = spindlescope('oscillations', timed, '--column', 'signal', ...STRICT, ...tuning);
  expect(stdout).toContain('signal: 600 points at 200 Hz, 1 oscillation at α = 0.01 (m = 9)');
  expect(stdout).toMatch(/22\.2\d+ Hz: .* 2 changes \(m̃ = 50, m′ = 7\)[^]*start[^]*stop/);
});

test.each([
  [[table('flat.csv', ['a,b', ...Array.from(noise, (value) => [value, 1])])], 1, 'flat.csv, b: The series is constant'],
  [[timed, '--alpha', 1.5], 1, 'The level alpha is 1.5'],
  [[timed, '--band', 'low'], 2, '--band'],
])('refuses %j', (args, code, cause) => {
  expect(spindlescope('oscillations', ...args)).toMatchObject({
    status: code,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});

describe('a recording', () => {
  const file = path.join(folder, 'night.edf');
  const read = (first, count) => Float32Array.from({ length: count }, (_, t) => (first + t) % 100);
  const signals = [{ label: 'C3', unit: 'uV', rateHz: 100, physicalMin: -200, physicalMax: 200, read }];
  const segments = [
    { start: 0, end: 20 },
    { start: 30, end: 600 },
  ];
  writeAtomically(file, writeEdf({ start: null, signals, segments }));

  test('gives the stretch that was asked for', async () => {
    const [{ values, ...rest }] = (await readSeries(file, { channel: ['c3'], start: 2.5, duration: 3 })).series;
    expect(rest).toEqual({ name: 'C3', rateHz: 100, startSeconds: 2.5, trend: 'difference' });
    expect([values.length, Math.round(values[0])]).toEqual([300, 50]);
  });

  test.each([
    [{}, 'at most 500 s with --start and --duration'],
    [{ start: 15, duration: 10 }, 'includes a gap'],
    [{ start: 595, duration: 10 }, 'not within the recording'],
    [{ channel: ['Fz'] }, 'C3'],
    [{ rate: 50 }, '--rate does not apply to a recording'],
  ])('refuses %j', async (choice, cause) => {
    await expect(readSeries(file, choice)).rejects.toThrow(cause);
  });

  test.skipIf(lacksSharedData)('shows both spindles of a real clip', () => {
    const { stdout } = spindlescope(
      'oscillations',
      sharedData('clips/n2-two-spindles.edf'),
      '--band',
      '11-16',
      '--json',
    );
    const [{ segments }] = JSON.parse(stdout).series[0].frequencies;
    const presentAt = (time) => segments.find(({ endSeconds }) => endSeconds > time).present;
    expect([1, 3.7, 8, 13.5, 14.5].map(presentAt)).toEqual([false, true, false, true, false]);
  });
});
