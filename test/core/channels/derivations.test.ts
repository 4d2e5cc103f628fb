import { describe, expect, it } from 'vitest';
import { derivationName } from '../../../core/model/signal.ts';
import {
  defaultDerivation,
  parseDerivation,
  scoringDerivations,
  sleepChannels,
} from '../../../core/channels/derivations.ts';
import { chooseDerivations, guessedChannelWarnings } from '../../../core/channels/choice.ts';
import { eyesAndChin } from '../../../core/channels/eyes-and-chin.ts';
import { channelKind, findMirror, headSide } from '../../../core/channels/electrodes.ts';

/** A label may end in @ and a rate. */
const infoOf = (...labels) => ({
  fileName: 'night.edf',
  channels: labels.map((text) => {
    const [label, rate = 256] = text.split('@');
    return { name: label, label, rateHz: Number(rate), usable: true };
  }),
});

describe('defaultDerivation', () => {
  it.each([
    [['Channel 1'], 'Channel 1'],
    [['F4-M1', 'C3-M2', 'C4-M1', 'ECG'], 'C4-M1'],
    [['O1-A1', 'EMG1', 'C3-A1', 'FP1-A1'], 'C3-A1'],
    [['EEG C3', 'EEG C4', 'EEG A1', 'EEG A2'], 'EEG C4-EEG A1'],
    [['EEG C3-REF', 'EEG M2-REF'], 'EEG C3-REF-EEG M2-REF'],
    [['Fz', 'Cz', 'M1', 'M2'], 'Cz-(M1+M2)/2'],
    [['C4', 'C4 Impédance', 'C4-M1 (Imp)', 'C4-M1', 'M1'], 'C4-M1'],
    [['C4-P4', 'C4:A1'], 'C4:A1'],
    [['C4-Fpz', 'M1-Fpz'], 'C4-Fpz-M1-Fpz'],
    [['C4', 'M1@128'], 'C4-M1'],
    [['C4', 'M1@1'], 'C4'],
    [['EEG C4', 'EOG E1', 'EOG M2', 'EOG M1'], 'EEG C4-EOG M1'],
    [['C4', 'RM', 'LM'], 'C4-LM'],
    [['C3', 'Left mastoid', 'Right mastoid'], 'C3-Right mastoid'],
    [['C4', 'LM'], 'C4'],
    [['C4', 'Mastoid2', 'Mastoid1'], 'C4-Mastoid1'],
    [['C4', 'Ear R', 'Ear L'], 'C4-Ear L'],
    [['C4', 'M1 (ref)'], 'C4-M1 (ref)'],
    [['C4-LM', 'LM'], 'C4-LM'],
    [['Cz', 'C4', 'TP9', 'TP10'], 'C4-TP9'],
    [['C4', 'TP9', 'M1'], 'C4-M1'],
    [['C4 power@1', 'C3-M2'], 'C3-M2'],
    [['E1M2', 'F3M2', 'C3M2'], 'C3M2'],
    [['Fc5.', 'C3..'], 'C3..'],
    [['EEG Pz-Oz', 'EEG Fpz-Cz', 'EOG horizontal'], 'EEG Fpz-Cz'],
    [['SaO2', 'EEG', 'EOG(L)'], 'EEG'],
  ])('among %j is %s', (labels, expected) => {
    expect(derivationName(defaultDerivation(infoOf(...labels)))).toBe(expected);
  });

  it.each([[['ECG', 'Pulse']], [['A1', 'A2', 'A3', 'B1', 'C4']]])('is not guessed among %j', (labels) => {
    expect(() => defaultDerivation(infoOf(...labels))).toThrow(`central EEG. Choose one of: ${labels.join(', ')}.`);
  });
});

describe('parseDerivation', () => {
  const info = infoOf('EEG F4-A1', 'EEG C4', 'Cz', 'A1', 'M2', 'X-1', 'x-1', 'X-2');

  it.each([
    ['EEG F4-A1', 'EEG F4-A1', []],
    ['f4-m1', 'EEG F4-A1', []],
    ['F4', 'EEG F4-A1', []],
    ['eeg cz', 'Cz', []],
    ['x-1', 'x-1', []],
    ['C4-M1', 'EEG C4', ['A1']],
    ['c4 − a2', 'EEG C4', ['M2']],
    ['X-1-X-2', 'X-1', ['X-2']],
    ['Cz-(A1+M2)/2', 'Cz', ['A1', 'M2']],
  ])('reads %s', (text, channel, references) => {
    expect(parseDerivation(info, text)).toEqual({ channel, references });
  });

  it.each(['C3', 'C4-O1', 'C4-', '', 'Cz-(A1+O2)/2'])('lists the channels there are for "%s"', (text) => {
    expect(() => parseDerivation(info, text)).toThrow(
      `There is no channel "${text}". Choose one of: EEG F4-A1, EEG C4,`,
    );
  });

  it('refuses a channel less itself', () => {
    expect(() => parseDerivation(info, 'Cz-cz')).toThrow('less itself');
  });
});

it('keeps the signals of a polysomnogram, or everything where nothing is recognised', () => {
  const sleep = [
    'C3',
    'M2',
    'E1-M2',
    'LOC',
    'Chin1-Chin2',
    'EMG Leg L',
    'ECG',
    'SpO2',
    'Flow',
    'THOR RES',
    'VAB',
    'NAF1',
  ];
  expect(sleepChannels(infoOf(...sleep, 'Position', 'Resp Rate', 'Flow Limitation', 'ECG Imp'))).toEqual(sleep);
  expect(sleepChannels(infoOf('Ch 1', 'Ch 2'))).toEqual(['Ch 1', 'Ch 2']);
});

it('orders the scoring derivations from front to back', () => {
  const derivations = scoringDerivations(infoOf('O2', 'T7', 'C3', 'C4', 'F4', 'M1', 'M2'));
  expect(derivations.map(derivationName)).toEqual(['F4-M1', 'C4-M1', 'C3-M2', 'O2-M1']);
});

it('tells the kind, side and mirror of a channel', () => {
  expect(['EEG Fp1', 'EOG E2', 'Chin', 'EKG', 'Pos'].map((label) => channelKind({ label }))).toEqual([
    'eeg',
    'eog',
    'emg',
    'ecg',
    'other',
  ]);
  expect(['C3-M2', 'EEG C4-EEG A1', 'FT10', 'Cz-M1', 'EEG2'].map(headSide)).toEqual([
    'left',
    'right',
    'right',
    null,
    null,
  ]);
  const names = ['C4-M1', 'C3-Cz', 'C3-A2', 'F4-M1', 'Cz'];
  expect(names.map((name) => findMirror(name, names))).toEqual(['C3-A2', 'C4-M1', 'C4-M1', null, null]);
});

describe('a default that is only a guess', () => {
  const warningsFor = (labels, choice = {}) =>
    guessedChannelWarnings(infoOf(...labels), chooseDerivations(infoOf(...labels), choice));

  it.each([
    [['EEG1', 'EEG2', 'EEG3'], /check that EEG1 .*--channel\): EEG2, EEG3\.$/],
    [['EEG Pz-Oz', 'EEG Fpz-Cz'], /check that EEG Fpz-Cz .*: EEG Pz-Oz\.$/],
    [['C4', 'M2'], /C4 is searched as recorded: M2 is not subtracted/],
    [['C4-Cz', 'M1-Fpz'], /M1-Fpz is not subtracted/],
    [['O1-M2', 'ECG'], /check that O1-M2 is the one to search\.$/],
  ])('among %j says so', (labels, warning) => {
    expect(warningsFor(labels)).toEqual([expect.stringMatching(warning)]);
  });

  it.each([
    [['F4-M1', 'C4-M1'], {}],
    [['Signal'], {}],
    [['C4', 'M1'], {}],
    [['C4', 'O2'], {}],
    [['EEG1', 'EEG2'], { channel: ['EEG2'] }],
    [['EEG1', 'EEG2'], { allEeg: true }],
    [['Ch 1', 'Ch 2'], { channel: ['Ch 1'] }],
  ])('among %j with %j there is none', (labels, choice) => {
    expect(warningsFor(labels, choice)).toEqual([]);
  });
});

it.each([
  [['C4-REF', 'M1-REF'], 'C4-M1', 'C4-REF', ['M1-REF']],
  [['EEG C4-Cz', 'EEG A1-Cz'], 'c4-m1', 'EEG C4-Cz', ['EEG A1-Cz']],
  [['Cz-AVG', 'M1-AVG', 'M2-AVG'], 'Cz-(M1+M2)/2', 'Cz-AVG', ['M1-AVG', 'M2-AVG']],
  [['EEG C4', 'EOG M1'], 'C4-M1', 'EEG C4', ['EOG M1']],
  [['C4', 'Left mastoid'], 'C4-A1', 'C4', ['Left mastoid']],
])('among %j, %s needs no more of a name than its electrodes', (labels, text, channel, references) => {
  expect(parseDerivation(infoOf(...labels), text)).toEqual({ channel, references });
});

it('does not subtract electrodes that have different references', () => {
  expect(() => parseDerivation(infoOf('C4-Cz', 'M1-Fpz'), 'C4-M1')).toThrow('There is no channel');
});

it('leaves slow signals out of all the EEG', () => {
  const info = infoOf('EEG1', 'EEG1_Off@1', 'EEG2', 'EEG2 alpha@2', 'C3 Quality');
  expect(chooseDerivations(info, { allEeg: true }).map(derivationName)).toEqual(['EEG1', 'EEG2']);
});

it.each([
  [['E1', 'E1-M2', 'E2', 'E2-M1', '1', '2', '1-F', '2-F', 'Left Leg', 'M1', 'M2'], 'E1-M2, E2-M1, 1-F'],
  [['E1', 'E2', 'M1', 'M2', 'EMG Leg', 'Chin1', 'Chin1-Chin2'], 'E1-M2, E2-M1, Chin1-Chin2'],
  [['EOG(R)', 'EOG(L)', 'EMG'], 'EOG(L), EOG(R), EMG'],
  [['EOG horizontal', 'EMG submental'], 'EOG horizontal, EMG submental'],
  [['C3', 'EMG tibial'], ''],
])('shows each eye once, and the chin, among %j', (labels, shown) => {
  expect(
    eyesAndChin(infoOf(...labels))
      .map(derivationName)
      .join(', '),
  ).toBe(shown);
});
