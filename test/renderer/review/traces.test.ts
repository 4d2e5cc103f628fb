import { max, min } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { gridSteps, placeTrace, scaleBar, ticksOn } from '../../../renderer/review/traces/drawing.ts';
import { HEADROOM, layOutRows, rowAt } from '../../../renderer/review/traces/layout.ts';
import { displayFilter, filterForDisplay } from '../../../renderer/review/traces/page-traces.ts';
import { readRuler } from '../../../renderer/review/traces/ruler.ts';
import { tracePath } from '../../../renderer/review/traces/trace-path.ts';

const traceOf = (wave: (time: number) => number, seconds = 30, rateHz = 256) => {
  return {
    name: 'C4',
    rateHz,
    first: 0,
    values: Float32Array.from({ length: seconds * rateHz }, (_, i) => wave(i / rateHz)),
  };
};
const sine =
  (hz: number, size = 1) =>
  (time: number) =>
    size * Math.sin(2 * Math.PI * hz * time);
const channel = (name: string, rateHz = 256, microvoltsPerUnit: number | null = 1) => ({
  name,
  label: name,
  unit: '%',
  rateHz,
  microvoltsPerUnit,
});
const info = {
  channels: [channel('C4'), channel('C3', 50), channel('EMG chin'), channel('SpO2', 1, null), channel('ECG')],
};
const plain = (name: string) => ({ channel: name, references: [] });
const page = { start: 0, end: 30 };

describe('a trace’s path', () => {
  function drawn(trace, shown, width) {
    const points = [];
    const pen = { moveTo: (x, y) => points.push({ x, y, lifted: true }), lineTo: (x, y) => points.push({ x, y }) };
    tracePath(pen, trace, shown, width, (value) => value);
    return points;
  }

  it('keeps a spike of one sample on a long page, with at most two points a pixel', () => {
    const points = drawn(
      traceOf((time) => (time === 100 ? 500 : sine(10)(time)), 300),
      { start: 0, end: 300 },
      900,
    );
    expect(points.find(({ y }) => y === 500).x).toBeCloseTo(300);
    expect(points.length).toBeLessThanOrEqual(1802);
    expect(points.map(({ x }) => x)).toEqual(points.map(({ x }) => x).toSorted((a, b) => a - b));
  });

  it('draws every sample of a short page, out to both edges', () => {
    const points = drawn({ ...traceOf((time) => time, 10, 10), first: 100 }, { start: 12, end: 17 }, 1000);
    expect([points.length, points[0], points.at(-1)]).toEqual([51, { x: 0, y: 2, lifted: true }, { x: 1000, y: 7 }]);
  });

  it('lifts the pen over a gap', () => {
    const points = drawn(
      traceOf((time) => (time >= 10 && time < 20 ? NaN : 1)),
      page,
      300,
    );
    expect(points.filter(({ lifted }) => lifted).map(({ x }) => Math.round(x))).toEqual([0, 200]);
    expect(points.some(({ y }) => Number.isNaN(y))).toBe(false);
  });
});

describe('display filters', () => {
  const filters = { highPassHz: 0.3, lowPassHz: 70, notchHz: 50 };
  const sizeAfter = (name: string, hz: number) =>
    max(filterForDisplay(traceOf(sine(hz)), displayFilter(info, name, filters), 4).values.subarray(2560, 5120));

  it('keep spindles and slow waves, and remove drift and mains hum', () => {
    expect([13, 1, 0.05, 50].map((hz) => Number(sizeAfter('C4', hz).toFixed(1)))).toEqual([1, 1, 0, 0]);
  });

  it('show muscle above the slow waves', () => {
    expect([1, 31].map((hz) => Number(sizeAfter('EMG chin', hz).toFixed(1)))).toEqual([0, 1]);
  });

  it('leave out what a low rate cannot have, and leave the saturation alone', () => {
    expect(['C3', 'SpO2'].map((name) => displayFilter(info, name, filters).length)).toEqual([1, 0]);
  });

  it('take the drift and the hum out of the ECG, whatever is chosen for the EEG', () => {
    expect([0.05, 10, 50].map((hz) => Number(sizeAfter('ECG', hz).toFixed(1)))).toEqual([0, 1, 0]);
  });

  it('do not bend the trace beside a gap, even where it stops on a peak', () => {
    const trace = traceOf((time) => (time > 10.025 ? NaN : 300 + sine(10, 50)(time)));
    const { values } = filterForDisplay(structuredClone(trace), displayFilter(info, 'C4', filters), 4);
    expect(max(values.subarray(2000), Math.abs)).toBeLessThan(53);
    expect(values.filter(Number.isNaN).length).toBe(trace.values.filter(Number.isNaN).length);
  });
});

describe('the ruler', () => {
  it('reads a spindle’s size and frequency', () => {
    const { low, high, frequencyHz } = readRuler(traceOf(sine(13, 20)), { start: 1, end: 2.2 })!;
    expect(high - low).toBeCloseTo(40, 0);
    expect(frequencyHz).toBeCloseTo(13, 0);
  });

  it('counts slow waves and not the ripples on them', () => {
    const reading = readRuler(
      traceOf((time) => sine(1, 80)(time) + sine(13, 8)(time)),
      { start: 1, end: 5 },
    );
    expect(reading!.frequencyHz).toBeCloseTo(1, 1);
  });

  it('gives no frequency for a slope, and nothing in a gap', () => {
    expect(
      readRuler(
        traceOf((time) => time),
        { start: 1, end: 2 },
      ),
    ).toEqual({ low: 1, high: 2, frequencyHz: null });
    expect(
      readRuler(
        traceOf(() => NaN),
        { start: 1, end: 2 },
      ),
    ).toBeNull();
  });
});

describe('rows', () => {
  const lane = (id: number, name: string) => ({ id, channel: name, derivation: plain(name) });
  const choices = {
    derivations: ['C4', 'C3'].map(plain),
    lanes: [lane(1, 'Fz'), lane(2, 'C4')],
    sigma: plain('C4'),
    agreement: plain('C4'),
  };

  it('put each lane below its trace, or at the foot, and fill the height', () => {
    const rows = layOutRows(choices, 501);
    expect(rows.map(({ key }) => key)).toEqual([
      'trace C4',
      'sigma C4',
      'lane 2',
      'agreement C4',
      'trace C3',
      'lane 1',
    ]);
    expect(rows.map(({ top, height }) => top + height)).toEqual([
      ...rows.slice(1).map(({ top }) => top),
      501 - HEADROOM,
    ]);
    expect(rowAt(rows, 480)?.key).toBe('lane 1');
  });

  it('overflow rather than become too thin to read', () => {
    const derivations = Array.from({ length: 100 }, (_, i) => plain(`E${i}`));
    expect(min(layOutRows({ derivations, lanes: [] }, 500), (row) => row.height)).toBe(28);
  });
});

describe('the scale', () => {
  const yOf = (name: string, value: number, view = {}) => {
    const row = { kind: 'trace', name, derivation: plain(name), top: 100, height: 100 };
    const trace = traceOf((time) => 90 + time / 3);
    const { zero, perUnit } = placeTrace(
      { row, trace, info, page },
      { scale: 10, gains: [], negativeUp: true, ...view },
    );
    return zero + value * perUnit;
  };

  it('puts negative up, by as much as the bar says', () => {
    const { microvolts, pixels } = scaleBar(10, 66);
    expect([microvolts, yOf('C4', -microvolts)]).toEqual([100, 150 - pixels]);
    expect(pixels).toBeCloseTo((10 * 96) / 25.4);
  });

  it('follows the switch and a channel’s gain', () => {
    expect(yOf('C4', 50, { negativeUp: false, gains: [{ channel: 'C4', gain: 2 }] })).toBeCloseTo(yOf('C4', -100));
  });

  it('shows saturation from 85% to 100%, with more upward', () => {
    expect([85, 100].map((value) => Math.round(yOf('SpO2', value)))).toEqual([190, 110]);
  });

  it('has a line every second, counted from the epochs', () => {
    expect(ticksOn({ start: 12.5, end: 17.5 }, -17.5, gridSteps(page).line)).toEqual([12.5, 13.5, 14.5, 15.5, 16.5]);
  });
});
