import { expect, it } from 'vitest';
import { derivationName } from '../../../core/model/signal.ts';
import { montagesFor, mostCentral, referenceChoices } from '../../../renderer/review/montages.ts';

const infoOf = (...names: string[]) => ({
  channels: names.map((name) => ({ name, label: name, usable: name !== 'Broken', rateHz: name === 'SpO2' ? 1 : 256 })),
});
const info = infoOf('O1', 'C3', 'C4', 'Pz', 'M1', 'M2', 'SpO2', 'EMG chin', 'EOG left', 'Broken');
const namesOf = (montages) =>
  Object.fromEntries(montages.map(({ name, derivations }) => [name, derivations.map(derivationName)]));

it('offers the scoring derivations with the labelled ones, and every usable channel', () => {
  const sets = [
    { derivation: { channel: 'Pz', references: [] } },
    { derivation: { channel: 'C3', references: ['M2'] } },
  ];
  expect(namesOf(montagesFor(info, sets, []))).toEqual({
    'Sleep channels': ['C4-M1', 'C3-M2', 'O1-M2', 'Pz', 'EOG left', 'EMG chin'],
    Polysomnogram: ['EOG left', 'C4-M1', 'O1-M2', 'Pz', 'C3-M2', 'EMG chin', 'SpO2'],
    'All channels': ['O1', 'C3', 'C4', 'Pz', 'M1', 'M2', 'SpO2', 'EMG chin', 'EOG left'],
    'Labelled channels': ['Pz', 'C3-M2'],
  });
});

it('cuts a saved montage down to what this recording can show', () => {
  const derivations = [['C3', 'C4'], ['Fz'], ['C3', 'SpO2']].map(([channel, ...references]) => ({
    channel,
    references,
  }));
  const saved = [
    { name: 'Partly', derivations },
    { name: 'Elsewhere', derivations: derivations.slice(1) },
  ];
  expect(namesOf(montagesFor(info, [], saved).slice(3))).toEqual({ Partly: ['C3-C4'] });
});

it('takes the central trace for home, or the first where there is no EEG', () => {
  const homeOf = (recording) => mostCentral(recording, montagesFor(recording, [], []).at(-1)!.derivations).channel;
  expect([homeOf(info), homeOf(infoOf('Flow', 'SpO2'))]).toEqual(['C4', 'Flow']);
});

it('offers linked mastoids, the average and channels of the same rate as references', () => {
  const choices = referenceChoices(info, { channel: 'C3', references: [] });
  expect(choices.slice(1, 3).map(({ references }) => references)).toEqual([
    ['M1', 'M2'],
    ['O1', 'C3', 'C4', 'Pz'],
  ]);
  expect(choices.slice(3).map(({ words }) => words)).toEqual(['O1', 'C4', 'Pz', 'M1', 'M2', 'EMG chin', 'EOG left']);
});
