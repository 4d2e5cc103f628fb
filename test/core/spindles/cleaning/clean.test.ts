import { describe, expect, it } from 'vitest';
import type { Signal } from '../../../../core/model/signal.ts';
import { DEFAULT_SETTINGS } from '../../../../core/model/spindle.ts';
import { difference } from '../../../../core/signal/vectors.ts';
import { analysisSamples, chunkAt } from '../../../../core/spindles/chunks.ts';
import { cleanChunk, cleanedSamples } from '../../../../core/spindles/cleaning/clean.ts';
import { readCleanedTraces } from '../../../../core/spindles/cleaning/cleaned-trace.ts';
import { describeDisturbances } from '../../../../core/spindles/cleaning/notes.ts';
import { measureEvents } from '../../../../core/spindles/measures/measure-events.ts';
import { asSource, readSamples } from '../../../../core/signal/samples.ts';
import { detectChannel } from '../../../../core/spindles/detect-channel.ts';
import { altered, burstTrain, eegWith, f1Between, spindlesIn, withGap } from '../../../support/detection.ts';
import { BEAT_SHAPES, DISTURBANCES, withHeartbeat, withTone } from '../../../support/disturbances.ts';
import { lacksSharedData, sharedData } from '../../../support/shared.ts';
import { during, tone } from '../../../support/signals.ts';
import { readSignal } from '../../../validation/dreams.ts';

const SECONDS = 300;
const eeg = eegWith([burstTrain(SECONDS, { amplitude: 25 }, { hz: 12, amplitude: 20 })], { seconds: SECONDS });
const samplesOf = (signal: Signal) => analysisSamples(signal, chunkAt(0));

/** The share of a disturbance's RMS that cleaning leaves. Both are differenced, since an offset does no harm. */
function shareLeft(disturbed: Signal, plain = eeg) {
  const [before, truth] = [disturbed, plain].map(samplesOf);
  const error = ({ values }) => Math.hypot(...difference(values.map((value, i) => value - truth.values[i])));
  return error(cleanChunk(before).samples) / error(before);
}

describe('cleaning', () => {
  it('leaves EEG with neither heartbeat nor tone untouched, however regular its spindles', () => {
    const samples = samplesOf(eeg);
    expect(cleanChunk(samples).samples).toBe(samples);
    expect(cleanChunk(samples).disturbances).toEqual({ heartbeat: null, tones: [] });
  });

  it.each([
    { shape: 'narrow', perMinute: 42, microvolts: 60 },
    { shape: 'narrow', perMinute: 150, microvolts: -60 },
    { shape: 'biphasic', perMinute: 75, microvolts: 200 },
    { shape: 'wide', perMinute: 60, microvolts: -80 },
    { shape: 'wide', perMinute: 115, microvolts: 80 },
  ])('subtracts a $shape heartbeat of $microvolts µV at $perMinute a minute', ({ shape, ...beat }) => {
    const disturbed = withHeartbeat({ ...beat, shape: BEAT_SHAPES[shape] })(eeg);
    const { heartbeat } = cleanChunk(samplesOf(disturbed)).disturbances;
    expect(Math.abs(heartbeat.perMinute / beat.perMinute - 1)).toBeLessThan(0.1);
    expect(Math.abs(heartbeat.peakToPeakUv / Math.abs(beat.microvolts) - 1)).toBeLessThan(0.3);
    expect(shareLeft(disturbed)).toBeLessThan(0.4);
  });

  it.each([4.3, 9, 16.7, 22, 31])('subtracts a tone at %f Hz', (hz) => {
    const disturbed = withTone({ hz, microvolts: 15 })(eeg);
    expect(cleanChunk(samplesOf(disturbed)).disturbances.tones[0]).toEqual({
      hz: expect.closeTo(hz, 1),
      amplitudeUv: expect.closeTo(15, -0.3),
    });
    expect(shareLeft(disturbed)).toBeLessThan(0.2);
  });

  it('leaves a brief fast burst, so that it can be marked as an artifact', () => {
    const burst = during(50, 56, tone(30, 40));
    const samples = samplesOf(altered(eeg, (value, time) => value + burst(time)));
    expect(cleanChunk(samples)).toEqual({ samples, disturbances: { heartbeat: null, tones: [] } });
  });

  it('subtracts both at once on either side of a gap, which stays a gap', () => {
    const gap = { start: 100, end: 140 };
    const disturbed = withGap(withTone()(withHeartbeat()(eeg)), gap);
    expect(shareLeft(disturbed, withGap(eeg, gap))).toBeLessThan(0.3);
    const samples = samplesOf(disturbed);
    expect([...cleanChunk(samples).samples.values].map(Number.isNaN)).toEqual([...samples.values].map(Number.isNaN));
  });
});

describe("a run's notes on the signal", () => {
  const notesOn = async (signal: Signal, detector = 'two-stage') =>
    (await detectChannel(signal, [], { ...DEFAULT_SETTINGS, detector })).findings.quality;

  it('name what was subtracted, with a headline only where it is large', async () => {
    expect(await notesOn(eeg)).toEqual([]);
    expect(await notesOn(withTone({ microvolts: 2 })(withHeartbeat()(eeg)))).toEqual([
      {
        text: expect.stringMatching(/heartbeat of about [56]\d µV at [67]\d a minute in 100% .* was subtracted/),
        headline: 'A strong heartbeat was subtracted from the EEG',
      },
      { text: expect.stringMatching(/interference of about 2\.\d µV at 22\.0 Hz/), headline: null },
    ]);
  });

  it('name what was left in where cleaning is declined, and the run then measures the EEG as recorded', async () => {
    const signal = withTone()(eeg);
    const { findings, candidates } = await detectChannel(signal, [], { ...DEFAULT_SETTINGS, clean: false });
    expect(findings.quality[0]).toEqual({
      text: expect.stringContaining('Cleaning was turned off'),
      headline: 'Steady interference may change the count',
    });
    const measures = candidates.map((candidate) => candidate.measures);
    expect(measures).toEqual(measureEvents(signal, candidates, undefined, undefined, false));
    expect(measures).not.toEqual(measureEvents(signal, candidates));
  });

  it('leave out a line too small to matter, and a pulse that one or two chunks show', () => {
    const notes = (count: number, found) =>
      describeDisturbances(
        'C4',
        Array(count).fill({ seconds: 300, heartbeat: null, tones: [], ...found }),
        'subtracted',
      );
    expect(notes(4, { tones: [{ hz: 20, amplitudeUv: 0.2 }] })).toEqual([]);
    expect(notes(2, { heartbeat: 'faint' })).toEqual([]);
    expect(notes(3, { heartbeat: 'faint' })[0].text).toContain('too indistinct');
  });

  it('say that a published method searched the EEG as recorded', async () => {
    expect(await notesOn(withHeartbeat()(eeg), 'a7')).toMatchObject([
      { headline: 'A strong heartbeat may change the count' },
    ]);
  });
});

describe('the cleaned trace', () => {
  const long = eegWith([], { seconds: 620 });

  it("holds the very samples that a run searches, across a chunk's border and before the start", () => {
    const signal = withTone()(withHeartbeat()(long));
    const [across, early] = readCleanedTraces(signal, [
      { start: 298, end: 303 },
      { start: -2, end: 1 },
    ]);
    const [first, second] = [0, 300].map((time) => asSource(cleanedSamples(signal, chunkAt(time))));
    expect(across).toMatchObject({ rateHz: 100, first: 29_800, subtracted: ['heartbeat', 'tone'] });
    expect([...across.values]).toEqual([...first.read(29_800, 200), ...second.read(30_000, 300)]);
    expect(early.values).toEqual(first.read(-200, 300));
  });

  it('is the recording itself where there is nothing to subtract', () => {
    const span = { start: 10, end: 13 };
    expect(readCleanedTraces(long, [span])).toEqual([{ ...readSamples(long, span), subtracted: [] }]);
  });
});

describe.skipIf(lacksSharedData)('real EEG', () => {
  it.each(Object.keys(DISTURBANCES))('keeps its count within a tenth under: %s', async (name) => {
    const signal = readSignal(sharedData('dreams/excerpt5.edf'));
    const [plain, disturbed] = [await spindlesIn(signal), await spindlesIn(DISTURBANCES[name](signal))];
    expect(Math.abs(disturbed.length / plain.length - 1)).toBeLessThan(0.1);
    expect(f1Between(plain, disturbed)).toBeGreaterThan(0.88);
  });
});
