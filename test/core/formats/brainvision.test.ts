import { mkdirSync, renameSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { openSignal } from '../../../core/model/signal.ts';
import { computeChecksum } from '../../../main/storage/files/checksum.ts';
import { openRecording } from '../../../main/storage/files/read.ts';
import { writeBrainVision } from '../../support/brainvision.ts';
import { listOf, runs } from '../../support/label-files.ts';
import { scratchFolder } from '../../support/scratch.ts';

const ramp = (from: number, length = 6000) => Array.from({ length }, (_, i) => from + (i % 1000));
const write = (options = {}, channels = { C3: ramp(0), C4: ramp(2000) }) =>
  writeBrainVision(scratchFolder(), channels, options);
const beside = (header: string, extension: string) => header.replace(/vhdr$/, extension);

function reading(file: string, work) {
  const recording = openRecording(file);
  try {
    return work(recording, (channel, first, count) => [
      ...openSignal(recording, { channel, references: [] }).read(first, count),
    ]);
  } finally {
    recording.close();
  }
}

describe.each(['INT_16', 'UINT_16', 'INT_32', 'IEEE_FLOAT_32'])('%s', (format) => {
  it.each([{}, { vectorized: true }, { bigEndian: true }])('is read in pieces, with %j', (layout) => {
    reading(write({ format, ...layout }), (_, read) => {
      expect(read('C4', 998, 4)).toEqual([1499, 1499.5, 1000, 1000.5]);
      expect(read('C3', 5998, 3)).toEqual([499, 499.5, NaN]);
    });
  });
});

it('makes a gap of a pause, and places the later markers after it', () => {
  const markers = [
    'Comment,Sleep stage N2,1,3000,0',
    'New Segment,,3001,1,0,20240530220130000000',
    'Bad Interval,Userdefined,3101,200,2',
  ];
  reading(write({ markers }), (recording, read) => {
    expect(recording.info).toMatchObject({
      start: '2024-05-30T22:00:00',
      segments: [
        { start: 0, end: 30 },
        { start: 90, end: 120 },
      ],
    });
    expect([runs(recording.annotations()), ...listOf(recording.annotations().events)]).toEqual([
      'N2 0-30',
      'Bad Interval 91+2 C4',
    ]);
    expect(read('C3', 8999, 3)).toEqual([NaN, 0, 0.5]);
  });
});

it('reads a header with a byte-order mark, and its filters', () => {
  const comment =
    '#     Low Cutoff [s]   High Cutoff [Hz]   Notch [Hz]\n1      0.1              35                 Off';
  const notes = reading(write({ lead: '\ufeff', comment }), (recording) => recording.notes.get('C3'));
  expect(notes).toMatchObject({ highPassHz: expect.closeTo(1.59), lowPassHz: 35 });
});

it('names a missing .eeg, and finds one that was renamed with its header', () => {
  const header = write();
  const renamed = path.join(path.dirname(header), 'P07.vhdr');
  for (const extension of ['vhdr', 'eeg', 'vmrk']) renameSync(beside(header, extension), beside(renamed, extension));
  expect(reading(renamed, ({ info }) => info.warnings[0])).toMatch(/"P07.eeg" is read instead/);
  rmSync(beside(renamed, 'eeg'));
  expect(() => openRecording(renamed)).toThrow(/P07.vhdr: Its samples are in "night.eeg", which is missing/);
});

it('refuses a vectorized file that is cut short, and the samples without their header', () => {
  const header = write({ vectorized: true });
  truncateSync(beside(header, 'eeg'), 20_002);
  expect(() => openRecording(header)).toThrow(/shorter than/);
  expect(() => openRecording(beside(header, 'eeg'))).toThrow(/Choose its header, night.vhdr/);
});

it('has a checksum that tells two nights with the same header apart', () => {
  expect(computeChecksum(write())).not.toBe(computeChecksum(write({}, { C3: ramp(1), C4: ramp(2000) })));
});

it.each([
  ['night.set', 'MATLAB 5.0 MAT-file', /EEGLAB dataset.*Export it as EDF/],
  ['night_raw.fif', '\0\0\0\x64\0\0\0\x1f\0\0\0\x14', /MNE FIF.*EDF/],
  ['DA001.EEG', 'EEG-1100A V01.00\0\0', /Nihon Kohden.*EDF/],
  ['EEG_1.TRC', '* MICROMED  Brain-Quick file *', /Micromed.*EDF/],
  ['night.mff', null, /MFF.*EDF/],
])('refuses %s by name', (name, head, message) => {
  const file = path.join(scratchFolder(), name);
  if (head === null) mkdirSync(file);
  else writeFileSync(file, head, 'latin1');
  expect(() => openRecording(file)).toThrow(message);
});
