import { median, range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { measureEvents } from '../../../../core/spindles/measures/measure-events.ts';
import { eegWith } from '../../../support/detection.ts';
import { sampled, signalFromSamples, signalOfWave, spindleWave, sum, tone } from '../../../support/signals.ts';

const event = { onset: 10, duration: 1 };
const measure = (wave, rateHz = 200, timed = event) => measureEvents(signalOfWave(wave, 20, rateHz), [timed])[0];
const within = (value, expected, tolerance) => expect(Math.abs(value - expected)).toBeLessThanOrEqual(tolerance);

describe('measureEvents', () => {
  it.each([11, 12.4, 13.5, 16])('measures a steady tone of %f Hz, its amplitude within a twentieth', (hz) => {
    const measures = measure(tone(hz, 20, 0.3));
    within(measures.frequencyHz, hz, 0.02);
    within(measures.peakToPeakUv, 40, 2);
    within(measures.rmsUv, 20 / Math.SQRT2, 0.7);
    within(measures.oscillations, hz, 0.5);
    within(measures.chirpHz, 0, 0.05);
    within(measures.relativeSigmaPower, 1, 1 - 0.95 ** 2);
    expect(measures.kind).toBe(hz < 13 ? 'slow' : 'fast');
  });

  it.each([50, 100, 128, 256, 1000])('sees a spindle alike at %i Hz, under slow waves and an offset', (rateHz) => {
    const measures = measure(
      sum(spindleWave({ amplitude: 30 }), tone(1, 100), () => 5000),
      rateHz,
    );
    within(measures.frequencyHz, 13.5, 0.03);
    within(measures.peakToPeakUv, 60, 0.8);
    within(measures.rmsUv, 15, 0.15);
    within(measures.symmetry, 0.5, 0.04);
    within(measures.relativeSigmaPower, 1, 0.01);
  });

  it.each([0.25, 0.7])('finds the largest swing at %f of the way', (peakAt) => {
    within(measure(spindleWave({ peakAt })).symmetry, peakAt, 0.08);
  });

  it.each([-2, 1])('gives half of a steady sweep through %i Hz as the chirp', (sweepHz) => {
    const sweep = (time) => 20 * Math.cos(2 * Math.PI * (13.5 * time + (sweepHz * (time - 10.5) ** 2) / 2));
    within(measure(sweep).chirpHz, sweepHz / 2, 0.06);
  });

  it("gives the sigma band's share of the power from 4.5 to 30 Hz", () => {
    within(measure(sum(tone(13, 10), tone(24, 20), tone(1, 100))).relativeSigmaPower, 0.2, 0.01);
  });

  it.each([11.3, 13, 15.5])('does not pull %f Hz towards the middle of the band, in noise', (hz) => {
    const events = range(5, 595, 5).map((onset) => ({ onset, duration: 1 }));
    const waves = events.map((each) => spindleWave({ ...each, hz, amplitude: 12 }));
    const measured = measureEvents(eegWith(waves, { seconds: 600, rateHz: 100 }), events);
    within(
      median(measured, ({ frequencyHz }) => frequencyHz),
      hz,
      0.05,
    );
  });

  it('takes the rhythm in the band under larger alpha, and one beside the band where that is all', () => {
    within(measure(sum(spindleWave({ hz: 13.5, amplitude: 20 }), tone(9.5, 30))).frequencyHz, 13.5, 0.1);
    within(measure(spindleWave({ hz: 9.7 })).frequencyHz, 9.7, 0.05);
  });

  it('measures in the band that it is given', () => {
    const [measures] = measureEvents(signalOfWave(sum(tone(9, 10), tone(15, 30)), 20), [event], [8, 10]);
    within(measures.frequencyHz, 9, 0.03);
  });

  it('gives no value for an event that is flat, too short, too long, over a gap or past the end', () => {
    const values = sampled(tone(13, 20), 100).fill(NaN, 1050, 1060).fill(3, 2000, 4000);
    const events = [
      [30, 1],
      [50, 0.1],
      [50, 0],
      [50, 40],
      [10, 1],
      [99.5, 1],
      [5000, 1],
    ];
    const all = measureEvents(
      signalFromSamples('Cz', 100, values),
      events.map(([onset, duration]) => ({ onset, duration })),
    );
    expect(all.map((measures) => new Set(Object.values(measures)))).toEqual(events.map(() => new Set([null])));
  });

  it("keeps the events' order, across a chunk's border too", () => {
    const spindles = [
      { onset: 310, hz: 12 },
      { onset: 299.4, hz: 13.5 },
      { onset: 5, hz: 15 },
      { onset: 299.6, hz: 13.5 },
    ];
    const signal = signalOfWave(sum(...spindles.slice(0, 3).map(spindleWave)), 320);
    const all = measureEvents(
      signal,
      spindles.map(({ onset }) => ({ onset, duration: 1 })),
    );
    all.forEach(({ frequencyHz }, i) => within(frequencyHz, spindles[i].hz, 0.05));
  });
});
