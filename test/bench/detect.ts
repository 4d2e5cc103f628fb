// Times the built `detect` command as a whole process, on simulated nights at 200 Hz with no stages, so all is searched.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { printTable } from '../../main/cli/output.ts';
import { writeSample } from '../../main/storage/files/sample.ts';
import { meteredNode } from '../support/metered.ts';

const RATE_HZ = 200;
const ROUNDS = 3;
const CASES = [
  { hours: 8, channels: 1, threads: 1, detector: 'two-stage' },
  { hours: 8, channels: 1, threads: 1, detector: 'a7' },
  { hours: 80, channels: 1, threads: 1, detector: 'two-stage' },
  { hours: 80, channels: 1, threads: 1, detector: 'a7' },
  { hours: 8, channels: 6, threads: 1, detector: 'two-stage' },
  { hours: 8, channels: 6, threads: 2, detector: 'two-stage' },
  { hours: 48, channels: 6, threads: 1, detector: 'two-stage' },
  { hours: 48, channels: 6, threads: 2, detector: 'two-stage' },
  { hours: 8, channels: 6, threads: 1, detector: 'a7' },
  { hours: 8, channels: 6, threads: 2, detector: 'a7' },
];

function run(args: string[]) {
  const { output, ...cost } = meteredNode('out/cli/spindlescope.js', ...args);
  return { ...cost, spindles: JSON.parse(output).channels.reduce((sum, { count }) => sum + count, 0) };
}

const folder = mkdtempSync(path.join(tmpdir(), 'spindlescope-bench-'));
const nights = new Map<string, string>();

function night(hours: number, channels: number) {
  const name = `${hours}h-${channels}`;
  const options = { seconds: hours * 3600, rateHz: RATE_HZ, channels };
  if (!nights.has(name)) nights.set(name, writeSample(path.join(folder, name), options).recording);
  return nights.get(name)!;
}

try {
  const results = CASES.map((each) => {
    const options = ['--all-eeg', '--detector', each.detector, '--threads', String(each.threads), '--json'];
    const args = ['detect', night(each.hours, each.channels), ...options, '--out', path.join(folder, 'spindles.csv')];
    const runs = Array.from({ length: ROUNDS }, () => run(args));
    const [fastest] = runs.toSorted((a, b) => a.seconds - b.seconds);
    return { ...each, ...fastest, megabytes: Math.max(...runs.map((round) => round.megabytes)) };
  });
  printTable(
    ['Detector', 'Hours', 'Channels', 'Threads', 'Spindles', 'Seconds', 'CPU s', 'Peak MB', 'Speed-up'],
    results.map(({ detector, hours, channels, threads, spindles, seconds, cpuSeconds, megabytes }, i) => [
      ...[detector, hours, channels, threads, spindles, seconds.toFixed(2), cpuSeconds.toFixed(1)],
      megabytes.toFixed(0),
      threads > 1 ? (results[i - 1].seconds / seconds).toFixed(2) : '',
    ]),
  );
  console.log(`The best time of ${ROUNDS} runs.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
