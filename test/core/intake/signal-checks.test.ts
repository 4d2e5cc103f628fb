import { globSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { chooseDerivations, explainPassedOver } from '../../../core/channels/choice.ts';
import { findDeadTime, listChannelFaults } from '../../../core/channels/soundness.ts';
import { parsePrefilter } from '../../../core/formats/edf/channels.ts';
import { withSignalChecks } from '../../../core/intake/signal-checks/index.ts';
import { warnOfStageFit } from '../../../core/intake/signal-checks/stage-fit.ts';
import { derivationName, openSignal } from '../../../core/model/signal.ts';
import { Random } from '../../../core/random.ts';
import { highPass, lowPass } from '../../../core/signal/filter-design.ts';
import { filterZeroPhase } from '../../../core/signal/filter.ts';
import { simulateNight } from '../../../core/simulation/night/index.ts';
import { openRecording } from '../../../main/storage/files/read.ts';
import { lacksSharedData, sharedData } from '../../support/shared.ts';

const [RATE, SECONDS] = [128, 1200];
const night = simulateNight({ seconds: SECONDS, channels: 4 }).recording;
const [c4, c3, f4, f3] = night.info.channels.map(({ name }) =>
  openSignal(night, { channel: name, references: [] }).read(0, RATE * SECONDS),
);
const random = new Random(5);
const flat = new Float32Array(c4.length);
const noise = (microvolts: number) => flat.map(() => microvolts * random.normal());
const spliced = (values, other, from, to) =>
  values.map((value, i) => (i >= from * RATE && i < to * RATE ? other[i] : value));

function check(signals: Record<string, Float32Array>, notes = {}) {
  const channels = Object.keys(signals).map((name) => ({ ...night.info.channels[0], name, label: name }));
  const readDigital = (channel, first, count) =>
    Int32Array.from(Object.values(signals)[channel].subarray(first, first + count), (value) =>
      Math.round(32.767 * value),
    );
  return withSignalChecks({ info: { ...night.info, channels }, readDigital, notes: new Map(Object.entries(notes)) });
}
const faultsIn = (...parts: Parameters<typeof check>) => listChannelFaults(check(...parts).info);
const chosen = ({ info }, choice = {}) => chooseDerivations(info, choice).map(derivationName);

it('finds nothing wrong with a sound night, at any gain that leaves it EEG', () => {
  for (const gain of [0.4, 1, 2])
    expect(faultsIn({ 'C4-M1': c4.map((v) => gain * v), 'C3-M2': c3, 'F4-M1': f4 })).toEqual([]);
});

describe('a dead electrode', () => {
  it.each([
    ['is flat throughout', flat],
    ['is clipped at the limit of its range throughout', flat.map(() => 1000)],
    ['is too faint to be EEG', noise(1)],
    ['has no signal for 10 min', spliced(c4, noise(1.2), 600, 1200)],
    [
      'has no signal for 10 min',
      spliced(
        c4,
        flat.map(() => NaN),
        0,
        600,
      ),
    ],
  ])('%s, and the other side is searched', (fault, values) => {
    const recording = check({ 'C4-M1': values, 'C3-M2': c3 });
    expect(chosen(recording)).toEqual(['C3-M2']);
    expect(explainPassedOver(recording.info, chooseDerivations(recording.info, {}))).toEqual([
      `C3-M2 is searched in place of C4-M1: C4-M1 ${fault}.`,
    ]);
  });

  it('loses the time that it was dead, to the second, and so does all that is referenced to it', () => {
    const { info } = check({ C4: c4, M1: spliced(f3, noise(1), 307, 391) });
    expect(findDeadTime(info, { channel: 'C4', references: ['M1'] })).toEqual([{ start: 307, end: 391 }]);
    expect(chosen({ info })).toEqual(['C4-M1']);
  });

  it('takes no time away where it may be the reference of the amplifier', () => {
    const { info } = check({ C4: c4, Cz: flat, M1: flat, M2: f3 });
    expect(findDeadTime(info, { channel: 'C4', references: ['M1'] })).toEqual([]);
    expect(findDeadTime(info, { channel: 'Cz', references: ['M2'] })).toEqual([]);
  });

  it('may be marked so beside the recording', () => {
    expect(chosen(check({ 'C4-M1': c4, 'C3-M2': c3 }, { 'C4-M1': { markedBad: true } }))).toEqual(['C3-M2']);
  });

  it('is skipped among the numbered electrodes of a net', () => {
    const net = Object.fromEntries(
      Array.from({ length: 16 }, (_, i) => [`E${i + 1}`, c4.map((value) => value * (1 + i / 20))]),
    );
    expect(chosen(check({ ...net, Cz: flat }), { allEeg: true })).toEqual(Object.keys(net));
  });
});

describe('polarity and copies', () => {
  const negated = c4.map((value) => -value);

  it('are named once for a pair', () => {
    expect(faultsIn({ 'C4-M1': c4, 'C3-M2': c4 })).toEqual(['C3-M2 holds the same samples as C4-M1.']);
    expect(faultsIn({ 'C4-M1': negated, 'C3-M2': c3 })).toEqual([expect.stringMatching(/C3-M2 mirrors C4-M1/)]);
  });

  it('are no fault where the label has the mastoid first', () => {
    const recording = check({ 'M1-C4': negated, 'C3-M2': c3 });
    expect([listChannelFaults(recording.info), chosen(recording)]).toEqual([[], ['C4-M1']]);
    const [asked] = chooseDerivations(recording.info, { channel: ['c4-a1'] });
    expect(openSignal(recording, asked).read(500, 1)[0]).toBeCloseTo(c4[500], 1);
  });
});

describe('a filter', () => {
  it('shows in the spectrum', () => {
    const sigma = filterZeroPhase([...highPass(4, 11, RATE), ...lowPass(4, 16, RATE)], c4);
    expect(faultsIn({ 'C4-M1': sigma })).toEqual([expect.stringMatching(/little but the spindle band/)]);
    expect(faultsIn({ 'C4-M1': filterZeroPhase(highPass(2, 1, RATE), c4) })).toEqual([
      expect.stringMatching(/high-pass/),
    ]);
  });

  it.each([
    ['HP:1Hz LP:30Hz', 1],
    ['HP: 0,1 s', 1],
    ['HP:0.3Hz LP:15Hz', 1],
    ['HP:0.5Hz LP:100Hz N:50Hz', 0],
    ['HP:DC; LP:417 Hz', 0],
    ['HP:10 LP:250', 0],
    ['HP:35Hz LP:0.3Hz', 0],
  ])('is believed from the header "%s" only if the signal allows it', (header, count) => {
    expect(faultsIn({ 'C4-M1': c4 }, { 'C4-M1': parsePrefilter(header) })).toHaveLength(count);
  });
});

it('prefers a mastoid derivation to a bipolar one', () => {
  expect(chosen(check({ 'C4-C3': c4, 'C3-M2': c3 }))).toEqual(['C3-M2']);
  expect(chosen(check({ 'C4-P4': c4, 'F4-M1': f4 }))).toEqual(['F4-M1']);
});

it('warns of stages that do not fit the EEG', () => {
  const { recording, hypnogram } = simulateNight({ channels: 1 });
  const { checks } = withSignalChecks(recording).info;
  const shifted = hypnogram.map((run) => ({ ...run, start: run.start + 2700, end: run.end + 2700 }));
  expect([warnOfStageFit(checks, hypnogram), warnOfStageFit(checks, shifted)]).toEqual([
    null,
    expect.stringMatching(/do not fit/),
  ]);
});

it.skipIf(lacksSharedData)('finds no fault in the real recordings, but for one whose EEG goes flat', () => {
  const files = globSync(sharedData('{clips,dreams,ucd}/*.edf'));
  const found = files.flatMap((file) => {
    const recording = openRecording(file);
    const faults = listChannelFaults(withSignalChecks(recording).info);
    recording.close();
    return faults.map((fault) => `${path.basename(file)}: ${fault}`);
  });
  expect(files.length).toBeGreaterThan(10);
  expect(found).toEqual([expect.stringMatching(/^ucddb008.edf: EEG has no signal for 1[89]/)]);
});
