import { describe, expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { countRhythms, mayBeChance, rhythmShare } from '../../../core/spindles/rhythm-share.ts';
import { altered, burstTrain, eegWith } from '../../support/detection.ts';
import { colouredNoise } from '../../support/noise.ts';
import { signalFromSamples, tone } from '../../support/signals.ts';

const countWhole = (signal, changes = {}) =>
  countRhythms(signal, [signal.segments], { ...DEFAULT_SETTINGS, ...changes })[0];

describe('the rhythm share', () => {
  it.each([0, 1, 2.5])('is near chance in noise whose power falls as 1 / f^%f and whose level drifts', (exponent) => {
    const noise = signalFromSamples('C4-M1', 100, colouredNoise({ seconds: 5000, rateHz: 100, exponent }));
    const count = countWhole(altered(noise, (value, time) => value * (1 + tone(1 / 170, 0.25)(time))));
    expect(count.windows).toBe(1000);
    expect(rhythmShare(count)).toBeGreaterThan(0.025);
    expect(rhythmShare(count)).toBeLessThan(0.075);
    expect(mayBeChance(count)).toBe(true);
  });

  it('is counted for each stage apart, in the band that is asked for, whatever the gain', () => {
    const signal = eegWith([burstTrain(600, { hz: 13.5 })], { seconds: 1200 });
    const stages = [[{ start: 0, end: 600 }], [{ start: 600, end: 1200 }], []];
    const [spindles, none, empty] = countRhythms(signal, stages, DEFAULT_SETTINGS);
    expect(rhythmShare(spindles)).toBeCloseTo(0.5, 1);
    expect([spindles, none, empty].map(mayBeChance)).toEqual([false, true, false]);
    expect(empty).toEqual({ windows: 0, rhythmic: 0 });
    expect(
      countRhythms(
        altered(signal, (value) => value / 1024),
        stages,
        DEFAULT_SETTINGS,
      )[0],
    ).toEqual(spindles);
    expect(mayBeChance(countRhythms(signal, stages, { ...DEFAULT_SETTINGS, bandHz: [7, 9] })[0])).toBe(true);
  });

  it('is raised by a steady tone only where cleaning is declined', () => {
    const signal = eegWith([tone(13, 8)], { seconds: 600 });
    expect(mayBeChance(countWhole(signal))).toBe(true);
    expect(rhythmShare(countWhole(signal, { clean: false }))).toBeGreaterThan(0.9);
  });

  it('takes only whole windows of counted time, and has no value under five minutes', () => {
    const [count] = countRhythms(eegWith([]), [[{ start: 2, end: 21 }]], DEFAULT_SETTINGS);
    expect(count.windows).toBe(3);
    expect(rhythmShare(count)).toBeNull();
  });

  it('finds no rhythm in a flat line', () => {
    expect(countWhole(signalFromSamples('C4-M1', 100, new Float32Array(30_000)))).toEqual({ windows: 60, rhythmic: 0 });
  });
});
