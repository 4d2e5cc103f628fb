import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { midTime, toSpan } from '../../../../core/model/events.ts';
import { openSignal, type Signal } from '../../../../core/model/signal.ts';
import { DEFAULT_SETTINGS } from '../../../../core/model/spindle.ts';
import { simulateNight } from '../../../../core/simulation/night/index.ts';
import { CHUNK_SECONDS } from '../../../../core/spindles/chunks.ts';
import { detectChannel } from '../../../../core/spindles/detect-channel.ts';
import { altered, eegWith, f1Between, spindlesIn, withGap } from '../../../support/detection.ts';
import { during, spindleWave, tone } from '../../../support/signals.ts';

const everyTenSeconds = (duration = 1) => range(5, 115, 10).map((onset) => ({ onset, duration }));

describe('the two-stage detector', () => {
  it.each([11.2, 12, 13.5, 15.8])('finds spindles of %f Hz, and their frequency', async (hz) => {
    const truth = everyTenSeconds();
    const found = await spindlesIn(eegWith(truth.map((event) => spindleWave({ ...event, hz }))));
    expect(f1Between(truth, found, 0.5)).toBe(1);
    for (const { evidence } of found) expect(Math.abs(evidence!.frequencyHz - hz)).toBeLessThan(0.4);
  });

  it.each([0.6, 1, 2.5])('puts the edges of an abrupt burst of %f s within a cycle and a half', async (duration) => {
    const truth = everyTenSeconds(duration).map(toSpan);
    const found = await spindlesIn(eegWith(truth.map(({ start, end }) => during(start, end, tone(13, 30)))));
    expect(found).toHaveLength(truth.length);
    found.map(toSpan).forEach(({ start, end }, i) => {
      expect(Math.abs(start - truth[i].start)).toBeLessThan(0.12);
      expect(Math.abs(end - truth[i].end)).toBeLessThan(0.12);
    });
  });

  it('finds faint spindles that wax and wane over 3 s', async () => {
    const truth = range(5, 595, 10).map((onset) => ({ onset, duration: 3 }));
    const waves = truth.map((event) => spindleWave({ ...event, amplitude: 14 }));
    expect(f1Between(truth, await spindlesIn(eegWith(waves, { seconds: 600, rateHz: 100 })))).toBeGreaterThan(0.9);
  });

  it('finds a long spindle that slows down, once', async () => {
    const truth = everyTenSeconds(2);
    const found = await spindlesIn(eegWith(truth.map((event) => spindleWave({ ...event, chirpHz: -1.5 }))));
    expect(f1Between(truth, found, 0.4)).toBe(1);
  });

  it.each([
    { gap: 0.3, hz: 13.5, amplitude: 30 },
    { gap: 0.3, hz: 11.8, amplitude: 30 },
    { gap: 0.6, hz: 13.5, amplitude: 20 },
  ])('finds a second spindle of $hz Hz and $amplitude µV, $gap s after the first', async ({ gap, ...second }) => {
    const firsts = everyTenSeconds();
    const seconds = firsts.map(({ onset }) => ({ onset: onset + 1 + gap, duration: 1 }));
    const waves = [
      ...firsts.map((event) => spindleWave({ ...event, amplitude: 30 })),
      ...seconds.map((event) => spindleWave({ ...event, ...second })),
    ];
    expect(f1Between([...firsts, ...seconds], await spindlesIn(eegWith(waves)), 0.4)).toBe(1);
  });

  it('finds spindles as dense as 15 a minute', async () => {
    const truth = range(3, 115, 4).map((onset) => ({ onset, duration: 1.2 }));
    expect(f1Between(truth, await spindlesIn(eegWith(truth.map(spindleWave))))).toBe(1);
  });

  it('finds spindles that ride on slow oscillations', async () => {
    const truth = everyTenSeconds();
    expect(f1Between(truth, await spindlesIn(eegWith([tone(0.8, 60), ...truth.map(spindleWave)])))).toBe(1);
  });

  it.each([
    { bandHz: [11, 13], kept: [12] },
    { bandHz: [13, 16], kept: [14.5] },
    { bandHz: [8, 11], kept: [9.5] },
    { bandHz: [16, 20], kept: [18] },
    { bandHz: [9, 16], kept: [9.5, 12, 14.5] },
  ])('keeps to the band $bandHz', async ({ bandHz: [low, high], kept }) => {
    const truth = everyTenSeconds().map((event, i) => ({ ...event, hz: [9.5, 12, 14.5, 18][i % 4], amplitude: 30 }));
    const found = await spindlesIn(eegWith(truth.map(spindleWave)), { bandHz: [low, high] });
    const inBand = truth.filter(({ hz }) => kept.includes(hz));
    expect(f1Between(inBand, found)).toBe(1);
  });

  it('works on a clip of 15 s, up to its ends', async () => {
    const truth = [0.3, 7, 13.7].map((onset) => ({ onset, duration: 1 }));
    expect(f1Between(truth, await spindlesIn(eegWith(truth.map(spindleWave), { seconds: 15 })))).toBe(1);
  });
});

describe('borders', () => {
  const delayed = (signal: Signal, seconds: number): Signal => ({
    ...signal,
    segments: signal.segments.map(({ start, end }) => ({ start: start + seconds, end: end + seconds })),
    read: (first, count) => signal.read(first - Math.round(seconds * signal.rateHz), count),
  });

  it('gives the same spindles and tests wherever a chunk ends', async () => {
    const truth = [10, 20, 21.5, 30].map((onset) => ({ onset, duration: 1 }));
    const signal = eegWith(truth.map(spindleWave), { seconds: 40 });
    const testsAfter = async (seconds: number) =>
      (await spindlesIn(delayed(signal, seconds), { markArtifacts: false })).map(({ onset, duration, evidence }) => {
        const { oscillation, start, end, salience } = evidence!;
        return { onset: (onset - seconds).toFixed(2), duration, oscillation, start, end, salience };
      });
    const expected = await testsAfter(0);
    expect(expected).toHaveLength(truth.length);
    for (const border of range(19.5, 23, 0.1)) expect(await testsAfter(CHUNK_SECONDS - border)).toEqual(expected);
  });

  it('counts a spindle across an epoch border once, in the stage of its midpoint', async () => {
    const signal = eegWith([29.3, 59.7].map((onset) => spindleWave({ onset })));
    const epochs = (['N2', 'R', 'N3', 'N3'] as const).map((stage, i) => ({ start: 30 * i, end: 30 * i + 30, stage }));
    const midpointsIn = async (...stages: ('N2' | 'N3' | 'R')[]) =>
      (await spindlesIn(signal, { stages }, epochs)).map((spindle) => Math.floor(midTime(spindle)));
    expect(await midpointsIn('N2', 'N3')).toEqual([29, 60]);
    expect(await midpointsIn('N2', 'N3', 'R')).toEqual([29, 60]);
    expect(await midpointsIn('R')).toEqual([]);
  });

  it('lets no spindle span a gap, and keeps those beside it', async () => {
    const beside = [48, 52.2].map((onset) => ({ onset, duration: 1 }));
    const signal = eegWith([during(50, 51.6, tone(13, 30)), ...beside.map(spindleWave)]);
    const found = await spindlesIn(withGap(signal, { start: 50.7, end: 50.9 }), { sensitivity: 100 });
    expect(found.map(toSpan).filter(({ start, end }) => start < 50.9 && end > 50.7)).toEqual([]);
    for (const event of beside) expect(found.some((spindle) => f1Between([event], [spindle]))).toBe(true);
  });
});

describe('a simulated night', async () => {
  const night = simulateNight({ seed: 3, seconds: 2400, channels: 1 });
  const signal = openSignal(night.recording, { channel: night.recording.info.channels[0].name, references: [] });
  const { candidates: all } = await detectChannel(signal, [], DEFAULT_SETTINGS);
  const candidates = all.filter(({ refusal }) => !refusal);

  it('keeps refused bursts as near misses, with the test that failed, beyond every sensitivity', () => {
    const refused = all.filter(({ refusal }) => refusal);
    expect(refused.length).toBeGreaterThan(5);
    for (const { refusal, minSensitivity, evidence } of refused) {
      expect(minSensitivity).toBeGreaterThan(100);
      if (refusal === 'oscillation' || refusal === 'start' || refusal === 'end')
        expect(evidence![refusal].pValue).toBeGreaterThan(0.1);
    }
    all.slice(1).forEach(({ onset }, i) => expect(onset).toBeGreaterThan(toSpan(all[i]).end - 1e-6));
  });

  it('refuses as weak exactly those bursts whose tests fall short of the strength for their frequency', () => {
    const isWeak = ({ evidence }) => {
      const [rhythm, ...edges] = [evidence.oscillation, evidence.start, evidence.end].map(
        ({ statistic, criticalValue }) => statistic / criticalValue,
      );
      return Math.sqrt(rhythm * Math.min(...edges)) < (evidence.frequencyHz < 12 ? 1.5 : 1.25);
    };
    const weak = all.filter(({ refusal }) => refusal === 'strength');
    expect(weak.length).toBeGreaterThan(2);
    expect(weak.filter(isWeak)).toEqual(weak);
    expect(candidates.filter(isWeak)).toEqual([]);
  });

  it('yields its spindles with no stages given', () => {
    const kept = candidates.filter(({ minSensitivity }) => minSensitivity <= 50);
    expect(f1Between(night.spindles, kept)).toBeGreaterThan(0.9);
  });

  it('has candidates in order, apart, and each with three tests passed inside its window', () => {
    candidates.forEach((candidate, i) => {
      const { oscillation, start, end, window } = candidate.evidence!;
      for (const test of [oscillation, start, end]) {
        expect(test.statistic).toBeGreaterThan(test.criticalValue);
        expect(test.pValue).toBeGreaterThanOrEqual(1 / 200);
        expect(test.pValue).toBeLessThanOrEqual(0.1);
      }
      expect(candidate.duration).toBeGreaterThanOrEqual(0.5);
      expect(candidate.onset).toBeGreaterThanOrEqual(window.start);
      expect(toSpan(candidate).end).toBeLessThanOrEqual(
        Math.min(window.end, candidates[i + 1]?.onset ?? Infinity) + 1e-9,
      );
    });
  });

  it('ranks its candidates by salience', () => {
    const bySalience = candidates.toSorted((a, b) => b.evidence!.salience! - a.evidence!.salience!);
    const sensitivities = bySalience.map(({ minSensitivity }) => minSensitivity);
    expect(sensitivities).toEqual(sensitivities.toSorted((a, b) => a - b));
    expect(sensitivities[0]).toBe(0);
    expect(sensitivities.at(-1)).toBeGreaterThan(50);
    expect(sensitivities.at(-1)).toBeLessThanOrEqual(100);
  });

  it('has the same candidates at every sensitivity, and other critical values with another seed', async () => {
    expect((await detectChannel(signal, [], { ...DEFAULT_SETTINGS, sensitivity: 10 })).candidates).toEqual(all);
    const reseeded = await spindlesIn(signal, { seed: 2, sensitivity: 100 });
    expect(f1Between(candidates, reseeded)).toBeGreaterThan(0.9);
    expect(reseeded[0].evidence!.oscillation.criticalValue).not.toBe(candidates[0].evidence!.oscillation.criticalValue);
  });

  it('keeps the same spindles when fainter candidates are not asked for', async () => {
    const kept = await detectChannel(signal, [], { ...DEFAULT_SETTINGS, sensitivity: 20 }, { keptOnly: true });
    expect(kept.candidates).toEqual(candidates.filter(({ minSensitivity }) => minSensitivity <= 20));
  });

  it.each([1e-6, 1e-3, -1, 1e3])('has the same spindles when multiplied by %f', async (gain) => {
    const settings = { markArtifacts: false };
    const scaled = altered(signal, (value) => gain * value);
    expect(f1Between(await spindlesIn(signal, settings), await spindlesIn(scaled, settings), 0.99)).toBeGreaterThan(
      0.98,
    );
  });
});
