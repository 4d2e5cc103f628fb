import { expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { copyFloats, newDoubles, newFloats, withScratch } from '../../core/scratch.ts';
import { detectChannel } from '../../core/spindles/detect-channel.ts';
import { DETECTOR_NAMES, withDetector } from '../../core/spindles/detectors.ts';
import { runChunk } from '../../core/spindles/run-chunk.ts';
import { burstTrain, eegWith } from '../support/detection.ts';

it('gives zeros again after the pool has been used, and arrays that never overlap, even once it is full', () => {
  withScratch(() => newFloats(1000).fill(7));
  withScratch(() => {
    const arrays = [newFloats(3), newDoubles(5), newFloats(2 ** 20), newFloats(2 ** 20), newDoubles(5)];
    expect(arrays.map((array) => array.some((value) => value !== 0))).not.toContain(true);
    arrays.forEach((array, i) => array.fill(i));
    expect(arrays.map((array) => [array[0], array.at(-1)])).toEqual(arrays.map((_, i) => [i, i]));
  });
});

it('leaves alone what was made outside it, also after its work has failed', () => {
  expect(() => withScratch(() => newFloats(-1))).toThrow();
  const kept = copyFloats(Float32Array.of(1, 2));
  withScratch(() => newFloats(100).fill(9));
  expect([...kept]).toEqual([1, 2]);
});

it.each(DETECTOR_NAMES)('is not left in anything that a chunk of %s returns', async (detector) => {
  const signal = eegWith([burstTrain(60, {})], { seconds: 60 });
  const pool = withScratch(() => newFloats(1).buffer);
  const buffersIn = (value: unknown): unknown[] =>
    ArrayBuffer.isView(value) ? [value.buffer] : Object.values(value instanceof Object ? value : {}).flatMap(buffersIn);
  const results: unknown[] = [];
  const run = async (task) => results[results.push(runChunk(signal, task)) - 1];
  await detectChannel(signal, [], withDetector(DEFAULT_SETTINGS, detector), { runner: { lanes: 1, run } });
  expect(results).toHaveLength(2);
  expect(buffersIn(results).includes(pool)).toBe(false);
});
