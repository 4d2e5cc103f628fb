import { describe, expect, it } from 'vitest';
import { bandPass, highPass, lowPass, notch } from '../../../core/signal/filter-design.ts';
import { filterZeroPhase } from '../../../core/signal/filter.ts';
import { largestDifference, sweep } from '../../support/signals.ts';
import reference from './scipy-reference.json';

const filters = {
  'low-pass 4': lowPass(4, 30, 100),
  'low-pass 5': lowPass(5, 8, 100),
  'high-pass 1': highPass(1, 0.3, 100),
  'high-pass 20': highPass(20, 11, 100),
  'band-pass 4': bandPass(4, [11, 16], 100),
  'band-pass 3': bandPass(3, [0.5, 30], 100),
  notch: notch(40, 100),
};

describe('filterZeroPhase', () => {
  it.each(Object.entries(filters))("agrees with scipy's sosfiltfilt within 0.0001 µV: %s", (name, filter) => {
    const { length, at, values } = reference.filters[name];
    const filtered = filterZeroPhase(filter, sweep(length));
    expect(
      largestDifference(
        at.map((i) => filtered[i]),
        values,
      ),
    ).toBeLessThan(1e-4);
  });

  it('filters each side of a gap on its own, and leaves the gap', () => {
    const values = sweep(500).fill(NaN, 200, 250);
    const filter = filters['band-pass 4'];
    const filtered = filterZeroPhase(filter, values);
    expect(filtered.slice(0, 200)).toEqual(filterZeroPhase(filter, values.slice(0, 200)));
    expect(filtered.slice(200, 250)).toEqual(values.slice(200, 250));
    expect(filtered.slice(250)).toEqual(filterZeroPhase(filter, values.slice(250)));
  });

  it.each([0, 1, 2, 5])('passes a constant run of %i samples through a low-pass', (length) => {
    const values = new Float32Array(length).fill(7);
    expect(largestDifference(filterZeroPhase(filters['low-pass 5'], values), values)).toBeLessThan(1e-5);
  });

  it('removes an offset of 200 mV at 5,000 Hz without a transient', () => {
    const filtered = filterZeroPhase(highPass(2, 0.3, 5000), new Float32Array(20_000).fill(2e5));
    expect(largestDifference(filtered, new Float32Array(20_000))).toBeLessThan(0.01);
  });

  it('refuses an edge at or above half the rate', () => {
    expect(() => notch(50, 100)).toThrow('needs a rate above 100 Hz');
  });
});
