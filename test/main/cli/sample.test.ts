import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { simulateNight } from '../../../core/simulation/night/index.ts';
import { spindlescope } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';

const write = (...args) =>
  spindlescope('sample', '--out', scratchFolder(), '--hours', 0.2, ...args)
    .stdout.trim()
    .split('\n');
const inspect = (file) => JSON.parse(spindlescope('inspect', file, '--json').stdout);

it('writes an EDF+ night, its stages, and labels that say they are simulated', () => {
  const [recording, hypnogram, labels] = write().map(inspect);
  expect(recording).toMatchObject({ format: 'EDF+C', recordedSeconds: 720, warnings: [] });
  expect(recording.signals).toHaveLength(14);
  expect(Object.values<number>(hypnogram.stageSeconds).reduce((sum, seconds) => sum + seconds)).toBe(720);
  expect(labels.events).toEqual(simulateNight({ seconds: 720, lifelike: true }).labels);
  expect(labels.events[0].label).toBe('Simulated spindle');
});

it('labels exactly the true spindles of a plain night', () => {
  expect(inspect(write('--plain')[2]).events).toEqual(simulateNight({ seconds: 720 }).spindles);
});

it('writes the same bytes for the same seed only', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => readFileSync(write('--seed', seed)[0]));
  expect([first.equals(again), first.equals(other)]).toEqual([true, false]);
});
