import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { writeSample } from '../../../main/storage/files/sample.ts';
import { detectChannels } from '../../../main/studies/detect/detect-channels.ts';
import { scratchFolder } from '../../support/scratch.ts';

const { recording } = writeSample(scratchFolder(), { seconds: 3600, channels: 2 });
const source = { kind: 'file', path: recording, options: {} } as const;
const derivations = [
  { channel: 'C4-M1', references: [] },
  { channel: 'C3-M2', references: [] },
  { channel: 'C4-M1', references: ['C3-M2'] },
];
const detect = (options, chosen = derivations) => detectChannels(source, chosen, [], DEFAULT_SETTINGS, options);

let workers;
const watch = ({ worker }) => {
  const exit = vi.fn();
  workers.push({ worker: worker.on('exit', exit), exit });
};
beforeEach(() => {
  workers = [];
  subscribe('worker_threads', watch);
});
afterEach(() => {
  unsubscribe('worker_threads', watch);
  for (const { exit } of workers) expect(exit).toHaveBeenCalled();
});

/** Holds this thread back at each step, as a slow core would, so that the worker gets its share however late it starts. */
const dawdle = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);

it('finds the same on two threads as on one, each channel with its own edits', async () => {
  const artifactEdits = derivations.map((_, i) => ({ marked: [{ start: 100 * i, end: 100 * i + 50 }], cleared: [] }));
  const alone = await detect({ threads: 1, artifactEdits });
  expect(workers).toHaveLength(0);
  expect(alone.map(({ channel }) => channel)).toEqual(['C4-M1', 'C3-M2', 'C4-M1-C3-M2']);
  expect(alone.map(({ artifacts }) => artifacts.find(({ kind }) => kind === 'manual')?.start)).toEqual([0, 100, 200]);
  expect(alone[0].candidates.length).toBeGreaterThan(50);
  expect(await detect({ threads: 2, artifactEdits, onProgress: dawdle })).toEqual(alone);
  expect(workers).toHaveLength(1);
});

it('starts no thread for a short recording', async () => {
  await detect({ threads: 8 }, derivations.slice(0, 1));
  expect(workers).toHaveLength(0);
});

it.each([1, 2])('stops on %i threads when it is cancelled', async (threads) => {
  const controller = new AbortController();
  const onProgress = vi.fn(() => controller.abort());
  await expect(detect({ threads, signal: controller.signal, onProgress })).rejects.toMatchObject({
    name: 'AbortError',
  });
  expect(onProgress).toHaveBeenCalledOnce();
});

it('fails with a message when a thread dies', async () => {
  const onProgress = () => {
    void workers[0].worker.terminate();
    dawdle();
  };
  await expect(detect({ threads: 2, onProgress })).rejects.toThrow('A worker thread stopped');
});
