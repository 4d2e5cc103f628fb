import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { openSignal } from '../../../../core/model/signal.ts';
import { DEFAULT_SETTINGS } from '../../../../core/model/spindle.ts';
import { trimmingLimits, zScores } from '../../../../core/spindles/a7/baseline.ts';
import { computeFeatures } from '../../../../core/spindles/a7/features.ts';
import { defaultDerivation } from '../../../../core/channels/derivations.ts';
import { detectChannel } from '../../../../core/spindles/detect-channel.ts';
import { openRecording } from '../../../../main/storage/files/read.ts';
import { lacksSharedData, sharedData } from '../../../support/shared.ts';
import { sampled, sum, tone } from '../../../support/signals.ts';

it.skipIf(lacksSharedData)("finds exactly the nine events of the authors' example", async () => {
  const rows = readFileSync(sharedData('clips/a7-events.txt'), 'utf8').trim().split('\n').slice(1);
  const expected = rows.map((row) => row.split('\t').map(Number)).map((cells) => [cells[3], cells[5]]);
  const recording = openRecording(sharedData('clips/a7.edf'));
  const signal = openSignal(recording, defaultDerivation(recording.info));
  const { candidates } = await detectChannel(signal, [], { ...DEFAULT_SETTINGS, detector: 'a7' });
  recording.close();
  expect(expected).toHaveLength(9);
  expect(candidates.map(({ onset, duration }) => [onset, duration])).toEqual(expected);
});

it('gives the features of two equal tones, one in the band', () => {
  // Both have whole cycles in a window of 0.3 s.
  const features = computeFeatures(sampled(sum(tone(40 / 3, 20), tone(70 / 3, 20)), 30), [11, 16]);
  expect(features.absolutePower[150]).toBeCloseTo(200, -1);
  expect(features.covariance[150]).toBeCloseTo(Math.log10((200 * 30) / 29 + 1), 1);
  expect(features.correlation[150]).toBeCloseTo(Math.SQRT1_2, 1);
  // The band holds the main lobe's middle 5.5 Hz, which is 80% of the tone.
  expect(10 ** features.relativePower[150]).toBeCloseTo(0.4, 1);
});

describe('the baseline', () => {
  const ramp = Float32Array.from({ length: 1000 }, (_, i) => i);
  /** Valid time stops after window 499 and goes on at 2,500. */
  const windows = Int32Array.from(ramp, (i) => (i < 500 ? i : i + 2000));
  const zOfZero = (window, limits = [0, 999]) =>
    zScores(Float32Array.of(0), window, { windows, values: ramp, limits })[0];
  const expectedZ = (from, count) => -(from + (count - 1) / 2) / Math.sqrt((count * (count + 1)) / 12);

  it('is trimmed at percentiles that put value i of n at (i − 0.5) / n', () => {
    expect(trimmingLimits(ramp).map((limit) => limit.toFixed(6))).toEqual(['99.500000', '899.500000']);
  });

  it.each([
    ['around the window', 300, 152],
    ['from the next valid window, jumping over invalid time', 1000, 352],
    ['the first 298 at the start', 10, 0],
    ['the last 298 past the end', 9000, 702],
  ])('is %s', (_, window, from) => {
    expect(zOfZero(window)).toBeCloseTo(expectedZ(from, 298), 4);
  });

  it('counts only values within the limits, and gives no score if none is', () => {
    expect(zOfZero(300, [200, 299])).toBeCloseTo(expectedZ(200, 100), 4);
    expect(zOfZero(300, [900, 999])).toBeNaN();
  });
});
