import { describe, expect, it } from 'vitest';
import { altered, spindlesIn, withGap } from '../../../support/detection.ts';
import { colouredNoise } from '../../../support/noise.ts';
import { during, signalFromSamples, tone, type Wave } from '../../../support/signals.ts';

const PAPER = { detector: 'paper', markArtifacts: false } as const;

/** The method takes raw EEG, so it finds a spindle only where there are no slow waves. */
function whiteNoiseWith(wave: Wave, rateHz = 200) {
  const noise = signalFromSamples('C4-A1', rateHz, colouredNoise({ seconds: 60, rateHz, exponent: 0, rms: 8 }));
  return altered(noise, (value, time) => value + wave(time));
}

describe("the paper's detector", () => {
  it.each([100, 200, 256])('finds a burst at %i Hz, with the tests of its 10 s window', async (rateHz) => {
    const [found, ...others] = await spindlesIn(whiteNoiseWith(during(23.5, 25, tone(14.1, 25)), rateHz), PAPER);
    expect(others).toEqual([]);
    expect(found.onset).toBeCloseTo(23.5, 1);
    expect(found.duration).toBeCloseTo(1.5, 1);
    expect(found.evidence).toMatchObject({ window: { start: 20, end: 30 }, salience: null });
    expect(found.evidence!.frequencyHz).toBeCloseTo(14.1, 0);
    for (const test of [found.evidence!.oscillation, found.evidence!.start, found.evidence!.end]) {
      expect(test.statistic).toBeGreaterThan(test.criticalValue);
    }
  });

  it('takes the bursts of a window, and not the quiet between them', async () => {
    const twice: Wave = (time) => during(22, 23.5, tone(13, 25))(time) + during(25, 26.5, tone(13, 25))(time);
    const found = await spindlesIn(whiteNoiseWith(twice), PAPER);
    expect(found.map(({ onset }) => Math.round(onset))).toEqual([22, 25]);
  });

  it.each([
    { name: 'noise', wave: () => 0 },
    { name: 'a rhythm that lasts 5 s', wave: during(22, 27, tone(13, 25)) },
    { name: 'a burst across two windows', wave: during(29.3, 30.7, tone(13, 25)) },
  ])('finds nothing in $name', async ({ wave }) => {
    expect(await spindlesIn(whiteNoiseWith(wave), PAPER)).toEqual([]);
  });

  it('leaves out a window that holds a gap', async () => {
    const signal = withGap(whiteNoiseWith(during(23.5, 25, tone(14, 25))), { start: 28, end: 29 });
    expect(await spindlesIn(signal, PAPER)).toEqual([]);
  });
});
