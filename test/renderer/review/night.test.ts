import { expect, it } from 'vitest';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { spectrogram } from '../../../core/signal/spectra.ts';
import { densityBars } from '../../../renderer/review/night/density.ts';
import { paintSpectrogram, TOP_HZ } from '../../../renderer/review/night/spectrogram-picture.ts';
import { noiseWave, sampled, signalFromSamples } from '../../support/signals.ts';
import { labelAt, labelSet, studyRecord } from '../../support/studies.ts';

it('counts density over the searched time, without rejected spindles, and tells the reviewed apart', () => {
  const labels = [5, 10, 15, 35].map((onset, i) => labelAt(i + 1, onset));
  const sets = [labelSet(1, { labels, scoredSpans: [{ start: 0, end: 50 }] })];
  const judge = (onset, verdict) => ({
    kind: 'verdicts',
    channel: 'C4-M1',
    manner: 'seen',
    marks: [{ onset, duration: 1, verdict }],
  });
  const review = resolveStudy(studyRecord(sets, [judge(5, 'accepted'), judge(10, 'rejected')])).sets[0];
  expect(densityBars(review, 90).map((bar) => [bar.perMinute, bar.reviewedPerMinute])).toEqual([
    [4, 2],
    [3, 0],
    [0, 0],
  ]);
});

it('draws a rhythm brightest at its own height, and leaves a gap clear', () => {
  const noise = noiseWave();
  const values = sampled((time) => (time >= 60 ? NaN : noise(time) + 200 * Math.sin(2 * Math.PI * 13 * time)), 90, 128);
  const { width, height, pixels } = paintSpectrogram(spectrogram(signalFromSamples('C4', 128, values)));
  const column = (x: number, part: number) =>
    Array.from({ length: height }, (_, y) => pixels[4 * (y * width + x) + part]);
  const green = column(0, 1);
  expect(TOP_HZ * (1 - green.indexOf(Math.max(...green)) / height)).toBeCloseTo(13, 0);
  expect([new Set(column(1, 3)), new Set(column(2, 3))]).toEqual([new Set([255]), new Set([0])]);
});
