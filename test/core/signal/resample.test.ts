import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decimate, resample } from '../../../core/signal/resample.ts';
import { largestDifference, sampled, signalFromSamples, signalOfWave, sum, tone } from '../../support/signals.ts';

const RATES = [50, 64, 100, 125, 128, 200, 256, 307 / 2.3984, 500, 512, 1000, 2048, 5000];
const eeg = sum(tone(0.8, 80), tone(13, 20, 1), tone(18, 5, 2));
const middle = { start: 2, end: 6 };

describe('resample', () => {
  it.each(RATES)('gives the true values within 0.2 µV from %f Hz, on an offset of 10 mV', (rateHz) => {
    const wave = (time) => eeg(time) + 1e4;
    const { first, values } = resample(signalOfWave(wave, 8, rateHz), 100, middle);
    expect(first).toBe(200);
    expect(largestDifference(values, sampled(wave, 6).slice(200))).toBeLessThan(0.2);
  });

  it.each([
    [100, 50],
    [128, 60],
    [200, 50],
    [200, 87],
    [1000, 60],
    [1000, 113],
  ])('from %i Hz leaves under 0.3% of a tone at %i Hz', (rateHz, hz) => {
    const { values } = resample(signalOfWave(tone(hz, 100), 8, rateHz), 100, middle);
    expect(largestDifference(values, new Float32Array(400))).toBeLessThan(0.3);
  });

  it('gives a sample the same value wherever the stretch starts', () => {
    const signals = RATES.map((rateHz) => signalOfWave(eeg, 4, rateHz));
    const wholes = signals.map((signal) => resample(signal, 100, { start: -1, end: 5 }).values);
    const position = fc.integer({ min: 0, max: 600 });
    fc.assert(
      fc.property(fc.nat(RATES.length - 1), position, position, (i, a, b) => {
        const [from, to] = [Math.min(a, b), Math.max(a, b)];
        const part = resample(signals[i], 100, { start: from / 100 - 1, end: to / 100 - 1 });
        expect(part.values).toEqual(wholes[i].slice(from, to));
      }),
    );
  });

  it('keeps its place after 80 hours at a fractional rate', () => {
    const rateHz = 1228 / 9.59375 + 0.0037;
    const read = (first, count) => Float32Array.from({ length: count }, (_, i) => eeg((first + i) / rateHz));
    const { values } = resample({ rateHz, read }, 100, { start: 288_000, end: 288_002 });
    expect(
      largestDifference(
        values,
        sampled((time) => eeg(288_000 + time), 2),
      ),
    ).toBeLessThan(0.2);
  });

  it.each([50, 200, 256])('leaves a gap at %i Hz as wide as it was, with no step beside it', (rateHz) => {
    const recorded = new Float32Array(6 * rateHz).fill(500).fill(NaN, 2 * rateHz, 3 * rateHz);
    const { values } = resample(signalFromSamples('Cz', rateHz, recorded), 100, { start: -1, end: 7 });
    const expected = new Float32Array(800).fill(NaN).fill(500, 100, 300).fill(500, 400, 700);
    expect(values.map((value) => Math.round(value * 100) / 100)).toEqual(expected);
  });
});

describe('decimate', () => {
  it('keeps the low band in its place and removes what would fold onto it', () => {
    const samples = resample(signalOfWave(sum(tone(1, 50), tone(9, 50)), 10), 100, { start: 1, end: 9 });
    const slow = decimate(samples, 10, 2);
    expect([slow.first, slow.values.length]).toEqual([10, 80]);
    expect(largestDifference(slow.values.slice(10, 70), sampled(tone(1, 50), 8, 10).slice(20))).toBeLessThan(0.2);
  });
});
