import { describe, expect, it } from 'vitest';
import { readSamples } from '../../../../core/signal/samples.ts';
import { markArtifacts } from '../../../../core/spindles/artifacts/mark-artifacts.ts';
import { analysisSamples, withMargins } from '../../../../core/spindles/chunks.ts';
import { during, noiseWave, signalOfWave, spindleWave, sum, tone } from '../../../support/signals.ts';

const span = { start: 0, end: 60 };
const eeg = noiseWave({ tones: 40 });
const muscle = noiseWave({ seed: 2, rms: 25, lowHz: 20, highHz: 48, slope: 0, tones: 20 });
const pop = during(30, 33, (time) => 200 * Math.exp((30 - time) / 0.3));
const kComplex = during(30, 31, (time) => -200 * Math.sin(2 * Math.PI * (time - 30)));
const heartbeat = (time) => 80 * Math.exp(-((((time % 0.9) - 0.4) / 0.012) ** 2));

function marksOn(wave, rateHz) {
  const signal = signalOfWave(wave, span.end, rateHz);
  return markArtifacts(readSamples(signal, withMargins(span)), analysisSamples(signal, span));
}

describe.each([100, 256])('markArtifacts at %i Hz', (rateHz) => {
  const clipped = (time) =>
    Math.min(Math.max(eeg(time) + during(30, 32, tone(0.5, 400, -Math.PI / 2))(time), -150), 150);

  it.each([
    ['flat', (time) => (time >= 30 && time < 40 ? 0 : eeg(time)), 30, 40],
    ['flat', (time) => (time >= 30 && time < 40 ? 0.2 * Math.sin(time * 77) : eeg(time)), 30, 40],
    ['clipping', clipped, 30.2, 31.8],
    ['pop', sum(eeg, pop), 30, 30.1],
    ['muscle', sum(eeg, during(30, 34, muscle)), 30, 34],
    ['movement', sum(eeg, during(30, 33, tone(1, 500, Math.PI / 2))), 30, 33],
  ])('marks %s, and at most 1.25 s on either side', (kind, wave, start, end) => {
    const marks = marksOn(wave, rateHz);
    expect(marks.map((mark) => mark.kind)).toEqual([kind]);
    for (const spare of [start - marks[0].start, marks[0].end - end]) {
      expect(spare).toBeGreaterThanOrEqual(0);
      expect(spare).toBeLessThanOrEqual(1.25);
    }
  });

  it('marks muscle that never lets up', () => {
    const [{ start, end, kind }] = marksOn(
      sum(eeg, (time) => 3 * muscle(time)),
      rateHz,
    );
    expect([kind, start < 1, end > 59]).toEqual(['muscle', true, true]);
  });

  it.each([
    ['large spindles', sum(...[11, 13.5, 16].map((hz) => spindleWave({ onset: hz * 3, hz, amplitude: 100 })))],
    ['a K-complex of 400 µV', kComplex],
    ["a child's slow waves of 700 µV", tone(0.8, 350)],
    ['alpha', during(20, 40, tone(10, 60))],
    ['50 Hz mains', tone(50, 300, 0.4)],
    ['60 Hz mains that comes and goes', (time) => tone(60, 100)(time) * Math.sin(time / 5) ** 2],
    ['a heartbeat', heartbeat],
    ['drift on an offset', (time) => 30_000 + tone(0.02, 800)(time)],
  ])('spares %s', (_, wave) => {
    expect(marksOn(sum(eeg, wave), rateHz)).toEqual([]);
  });

  it('does not take the steps of a coarse converter for clipping', () => {
    expect(marksOn((time) => 4 * Math.round(eeg(time) / 4), rateHz)).toEqual([]);
  });
});
