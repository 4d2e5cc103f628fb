import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { toSpan } from '../../../../core/model/events.ts';
import type { Signal } from '../../../../core/model/signal.ts';
import { subtractSpans, type Span } from '../../../../core/model/spans.ts';
import { DEFAULT_SETTINGS, type DetectionSettings } from '../../../../core/model/spindle.ts';
import { readSamples } from '../../../../core/signal/samples.ts';
import { detectChannel } from '../../../../core/spindles/detect-channel.ts';
import { explainSpan, stretchToRead } from '../../../../core/spindles/explanation/explain-span.ts';
import type { BurstQuestion } from '../../../../core/spindles/explanation/model.ts';
import { measureBackground } from '../../../../core/spindles/two-stage/background.ts';
import { altered, eegWith, withGap } from '../../../support/detection.ts';
import { colouredNoise } from '../../../support/noise.ts';
import { lacksSharedData, sharedData } from '../../../support/shared.ts';
import { during, signalFromSamples, spindleWave, tone } from '../../../support/signals.ts';
import { readSignal } from '../../../validation/dreams.ts';

async function runOn(signal: Signal, changes: Partial<DetectionSettings> = {}) {
  const settings = { ...DEFAULT_SETTINGS, ...changes };
  const { candidates, scope, artifacts } = await detectChannel(signal, [], settings);
  const searched = subtractSpans(scope, artifacts);
  const backgroundUv = measureBackground(signal, searched, settings);
  const explain = (span: Span, other: Partial<BurstQuestion> = {}) => {
    const recorded = readSamples(signal, stretchToRead(span));
    return explainSpan(structuredClone({ span, recorded, settings, searched, artifacts, backgroundUv, ...other }));
  };
  return { candidates, settings, explain };
}

/** Both ways round: what a run stores is explained as stored, and nothing else is explained as kept. */
async function expectAgreementWithRun(signal: Signal, changes: Partial<DetectionSettings>, step = 1.3) {
  const { candidates, explain } = await runOn(signal, changes);
  expect(candidates.length).toBeGreaterThan(1);
  for (const { measures, ...stored } of candidates) {
    const { detection, kept } = explain(toSpan(stored));
    expect({ ...detection, measures }).toEqual({ ...stored, measures });
    expect(kept).toBe(stored.minSensitivity <= 50);
  }
  for (const start of range(0, Math.min(signal.segments[0].end, 600) - 1, step)) {
    const { kept, detection } = explain({ start, end: start + 1 });
    if (kept || detection) expect(candidates.map(({ onset }) => onset)).toContain(detection!.onset);
  }
}

describe('explainSpan', async () => {
  const waves = [
    spindleWave({ onset: 10, hz: 13 }),
    spindleWave({ onset: 20, amplitude: 9 }),
    spindleWave({ onset: 30, hz: 9.7, amplitude: 50 }),
    during(40, 52, tone(13, 20)),
    during(60, 75, (time) => tone(11, 25)(time) * (time > 67 && time < 68 ? 2.5 : 1)),
    during(85, 88.5, tone(13, 30)),
    spindleWave({ onset: 299.6 }),
  ];
  const signal = eegWith(waves, { seconds: 330, rateHz: 256 });
  const { candidates, settings, explain } = await runOn(signal);
  const firstFailure = (start: number, end: number, other?: Partial<BurstQuestion>) =>
    explain({ start, end }, other).conditions.find(({ held }) => !held)?.name;

  it('gives the numbers that a run stored', () => expectAgreementWithRun(signal, { seed: 5 }));

  it.skipIf(lacksSharedData)('gives the numbers that a run stored in real EEG', () =>
    expectAgreementWithRun(readSignal(sharedData('dreams/excerpt1.edf')), {}),
  );

  it("gives the numbers that the paper's detector stored", () => {
    const noise = signalFromSamples('C4-A1', 128, colouredNoise({ seconds: 40, rateHz: 128, exponent: 0, rms: 8 }));
    const bursts = altered(noise, (value, time) => value + (time % 20 > 4 && time % 20 < 5.5 ? tone(14, 25)(time) : 0));
    return expectAgreementWithRun(bursts, { detector: 'paper' }, 4.3);
  });

  it('draws the panels of a spindle from the statistics that were tested', () => {
    const [spindle] = candidates;
    const { oscillation, start, end, frequencyHz } = spindle.evidence!;
    const { panels, summary } = explain({ start: 9.5, end: 11.5 });
    const { periodogram, contrast, changePoints, trace } = panels!;
    expect(summary).toMatch(/^Kept, because it is a rhythm that noise alone would seldom give/);
    expect(periodogram).toMatchObject({ peakHz: frequencyHz, criticalValue: oscillation.criticalValue });
    expect(Math.max(...periodogram.values) / oscillation.statistic).toBeCloseTo(1, 1);
    const [rise, fall] = changePoints.toSorted((a, b) => a.time - b.time);
    expect(rise).toMatchObject({ ...start, time: spindle.onset, rising: true, significant: true });
    expect(fall).toMatchObject({ ...end, rising: false, significant: true });
    for (const { time, statistic } of changePoints) {
      expect(contrast.values[contrast.times.indexOf(time)] / statistic).toBeCloseTo(1, 1);
    }
    expect(trace.first / trace.rateHz).toBeLessThan(10);
  });

  it('names the sensitivity that would keep a faint spindle', () => {
    const span = { start: 20, end: 21 };
    const { summary, detection } = explain(span);
    const sensitivity = detection!.minSensitivity;
    expect(summary).toContain(`unless the sensitivity is ${sensitivity} or more`);
    expect(explain(span, { settings: { ...settings, sensitivity } }).kept).toBe(true);
    expect(explain(span, { settings: { ...settings, sensitivity: sensitivity - 1 } }).kept).toBe(false);
  });

  it('names the condition that failed', () => {
    expect(firstFailure(10, 11, { searched: [{ start: 30, end: 330 }] })).toBe('searched');
    expect(firstFailure(10, 11, { artifacts: [{ start: 10.6, end: 12 }] })).toBe('searched');
    expect(firstFailure(10, 11, { backgroundUv: 20 })).toBe('burst');
    expect(firstFailure(30, 31)).toBe('frequency');
    expect(firstFailure(45, 47)).toMatch(/start|end/);
    expect(firstFailure(67, 68)).toBe('alpha');
    expect(firstFailure(85, 88.5)).toBe('duration');
  });

  it('answers for an instant, a long stretch and the ends of the recording, in words with no NaN', () => {
    for (const [start, end] of [
      [10.5, 10.5],
      [0, 330],
      [0, 0.2],
      [329.8, 331],
    ]) {
      const { summary, conditions, panels } = explain({ start, end });
      expect(JSON.stringify([summary, conditions])).not.toMatch(/NaN|undefined|null/);
      expect([...panels!.periodogram.values, ...panels!.contrast.values].every(Number.isFinite)).toBe(true);
    }
  });

  it('says so where there is nothing to test', async () => {
    const broken = withGap(
      altered(signal, (value, time) => (time > 100 && time < 110 ? 7 : value)),
      { start: 150, end: 170 },
    );
    const run = await runOn(broken);
    for (const start of [104, 160, 400]) {
      expect(run.explain({ start, end: start + 1 })).toMatchObject({
        kept: false,
        panels: null,
        summary: expect.stringContaining('flat or missing'),
      });
    }
  });
});
