import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { writeEdf } from '../../../../core/formats/edf/writer.ts';
import { midTime } from '../../../../core/model/events.ts';
import type { Signal } from '../../../../core/model/signal.ts';
import type { Spindle } from '../../../../core/model/spindle.ts';
import { measureAgreement, poolCounts } from '../../../../core/scoring/agreement.ts';
import { decimate, resample } from '../../../../core/signal/resample.ts';
import { writeAtomically } from '../../../../main/storage/files/atomic-write.ts';
import { altered, f1Between, spindlesIn } from '../../../support/detection.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { lacksSharedData, sharedData } from '../../../support/shared.ts';
import { signalFromSamples, tone } from '../../../support/signals.ts';
import { countsAt, readExcerpts, readSignal, referenceOf } from '../../../validation/dreams.ts';
import { perMinuteInWake, readUcdNights } from '../../../validation/staged-nights.ts';

describe.skipIf(lacksSharedData)('detection in real EEG', () => {
  const whole = { start: 0, end: 1800 };
  let signal: Signal;
  let original: Spindle[];

  beforeAll(async () => {
    signal = readSignal(sharedData('dreams/excerpt5.edf'));
    original = await spindlesIn(signal);
  });

  const expectNearlyTheSame = async (changed: Signal) =>
    expect(f1Between(original, await spindlesIn(changed), 0.7)).toBeGreaterThan(0.95);

  it.each([
    { detector: 'two-stage', least: 0.77 },
    { detector: 'paper', least: 0.6 },
    { detector: 'a7', least: 0.68 },
  ] as const)('has $detector agree with the DREAMS scorers', async ({ detector, least }) => {
    const counts = (await readExcerpts(sharedData('dreams'))).map(async (excerpt) =>
      countsAt(referenceOf(excerpt), await spindlesIn(excerpt.signal, { detector }, excerpt.hypnogram), 50),
    );
    expect(measureAgreement(poolCounts(await Promise.all(counts))).f1).toBeGreaterThanOrEqual(least);
  });

  it('has 95% of the DREAMS labels among its spindles and near misses', async () => {
    const counts = (await readExcerpts(sharedData('dreams'))).map(async (excerpt) =>
      countsAt(
        referenceOf(excerpt),
        await spindlesIn(excerpt.signal, { sensitivity: Infinity }, excerpt.hypnogram),
        Infinity,
      ),
    );
    expect(measureAgreement(poolCounts(await Promise.all(counts))).recall).toBeGreaterThanOrEqual(0.95);
  });

  it('finds few spindles in the wake of six patients', async () => {
    expect(await perMinuteInWake(await readUcdNights())).toBeLessThanOrEqual(0.2);
  });

  it.each([50, 100, 128, 256, 500, 1000])('finds nearly the same spindles at %i Hz', async (rateHz) => {
    const { values } = rateHz === 50 ? decimate(resample(signal, 100, whole), 50, 22) : resample(signal, rateHz, whole);
    await expectNearlyTheSame(signalFromSamples('EEG', rateHz, values));
  });

  it.each([
    { unit: 'mV', microvolts: 1e3 },
    { unit: 'V', microvolts: 1e6 },
  ])('finds nearly the same spindles when stored in $unit', async ({ unit, microvolts }) => {
    const file = path.join(scratchFolder(), 'scaled.edf');
    const { rateHz, read } = altered(signal, (value) => value / microvolts);
    const stored = {
      label: 'C4-M1',
      unit,
      rateHz,
      physicalMin: -500 / microvolts,
      physicalMax: 500 / microvolts,
      read,
    };
    writeAtomically(file, writeEdf({ start: null, signals: [stored], segments: [whole] }));
    await expectNearlyTheSame(readSignal(file));
  });

  it.each([
    { name: 'inverted', change: (value: number) => -value },
    { name: 'under 50 Hz hum', change: (value: number, time: number) => value + tone(50, 100)(time) },
    { name: 'under 60 Hz hum', change: (value: number, time: number) => value + tone(60, 100)(time) },
    { name: 'on a drifting offset', change: (value: number, time: number) => value + 3000 + tone(0.02, 300)(time) },
  ])('finds nearly the same spindles $name', ({ change }) => expectNearlyTheSame(altered(signal, change)));

  it('finds the two spindles of a 15 s clip', async () => {
    const found = await spindlesIn(readSignal(sharedData('clips/n2-two-spindles.edf')));
    expect(found.map((spindle) => Math.floor(midTime(spindle)))).toEqual([3, 13]);
  });

  it("finds most of what A7's authors find in their example", async () => {
    const rows = readFileSync(sharedData('clips/a7-events.txt'), 'utf8').trim().split('\n').slice(1);
    const events = rows.map((row) => row.split('\t').map(Number)).map((row) => ({ onset: row[3], duration: row[5] }));
    expect(f1Between(events, await spindlesIn(readSignal(sharedData('clips/a7.edf'))))).toBeGreaterThan(0.8);
  });
});
