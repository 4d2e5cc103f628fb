import { describe, expect, test } from 'vitest';
import { readEdf } from '../../../../core/formats/edf/reader.ts';
import { requireVoltage } from '../../../../core/formats/reading/units.ts';
import { openSignal } from '../../../../core/model/signal.ts';
import { failureOf, open, sourceOfBytes } from '../../../support/label-files.ts';
import { rawEdf, tal } from '../../../support/raw-edf.ts';

const infoOf = (spec, options?) => open(rawEdf(spec), options).info;
const latin1 = (text) => Buffer.from(text, 'latin1');
const microvolts = (recording, channel, first, count) => [
  ...openSignal(recording, { channel, references: [] }).read(first, count),
];

describe('samples', () => {
  test.each([
    [false, [-32768, -1, 0, 255, 256, 32767]],
    [true, [-8388608, -32769, -1, 0, 65536, 8388607]],
  ])('keep their sign and are not clamped (BDF: %s)', (bdf, values) => {
    const recording = open(
      rawEdf({ bdf, reserved: 'EDF+C', signals: [{ samples: 3, digital: (i) => values[i % 6] }] }),
    );
    expect([...recording.readDigital(0, 0, 6)]).toEqual(values);
    expect(recording.info.warnings).toEqual([]);
  });

  test('of signals with different rates are read from any position', () => {
    const recording = open(
      rawEdf({ signals: [{ samples: 7 }, { tals: tal }, { label: 'b', samples: 3, digital: (i) => -i }] }),
    );
    expect(recording.info.channels.map(({ rateHz, samples }) => [rateHz, samples])).toEqual([
      [7, 28],
      [3, 12],
    ]);
    expect([...recording.readDigital(1, 2, 6)]).toEqual([-2, -3, -4, -5, -6, -7]);
    expect([...recording.readDigital(0, 26, 2)]).toEqual([26, 27]);
    expect(() => recording.readDigital(0, 27, 2)).toThrow(RangeError);
  });

  test.each([
    ['30', 3000, 100],
    ['0.1', 20, 200],
    ['0,5', 64, 128],
    ['10', 128, 12.8],
  ])('in records of %s s have the right rate', (seconds, samples, rateHz) => {
    expect(infoOf({ seconds, signals: [{ samples }] }).channels[0].rateHz).toBe(rateHz);
  });

  test('of one stretch are read from the file once for all channels, and opening reads little', () => {
    const bytes = rawEdf({ records: 2000, signals: [{ label: 'a' }, { label: 'b' }, { tals: tal }] });
    const source = sourceOfBytes('night.edf', bytes);
    const lengths = [];
    const recording = readEdf({
      ...source,
      read: (target, position) => (lengths.push(target.length), source.read(target, position)),
    });
    expect(lengths.reduce((sum, length) => sum + length)).toBeLessThan(2000);
    lengths.length = 0;
    for (const channel of [0, 1]) recording.readDigital(channel, 1000, 5000);
    expect(lengths).toEqual([500 * 240]);
  });
});

describe('the record count', () => {
  test.each([
    ['is -1', { count: -1 }, 0, 4, /no record count/],
    ['is 0', { count: 0 }, 0, 4, /no record count/],
    ['is a billion', { count: '1e9' }, 0, 4, /cut short.*4 whole/],
    ['is too high, with a cut-off record', {}, -5, 3, /cut short.*3 whole/],
    ['is too high in BDF', { bdf: true }, -31, 2, /cut short.*2 whole/],
    ['is too low', { count: 3 }, 0, 4, /longer than its header/],
    ['leaves spare bytes', {}, 1, 4, /1 spare byte\b/],
    ['leaves a trailer in EDF+', { signals: [{}, { tals: tal }] }, 500, 4, /500 spare bytes/],
  ])('%s', (_, spec, extra, seconds, warning) => {
    const bytes = rawEdf(spec);
    const { info } = open(Buffer.concat([bytes, Buffer.alloc(Math.max(extra, 0))], bytes.length + extra));
    expect(info.segments).toEqual([{ start: 0, end: seconds }]);
    expect(info.warnings).toEqual([expect.stringMatching(warning)]);
  });
});

describe('scales', () => {
  test('an inverted range inverts that signal alone, with decimal commas too', () => {
    const recording = open(
      rawEdf({ signals: [{ label: 'a', physicalMin: '100,0', physicalMax: '-100,0' }, { label: 'b' }] }),
    );
    expect([microvolts(recording, 'a', 10, 1), microvolts(recording, 'b', 10, 1)]).toEqual([[-1], [1]]);
  });

  test.each([{ physicalMax: -100 }, { digitalMax: -1000 }, { physicalMin: 'none' }, { samples: 0 }])(
    '%o spoils one signal only',
    (fault) => {
      const { channels, warnings } = infoOf({ signals: [{ label: 'spare', ...fault }, {}] });
      expect(channels.map((channel) => channel.usable)).toEqual([false, true]);
      expect(warnings).toEqual([expect.stringContaining('"spare"')]);
    },
  );

  test.each([
    ['uV', 1],
    ['UV', 1],
    ['µV', 1],
    ['μV', 1],
    [latin1('µV'), 1],
    [latin1('\x83\xcaV'), 1],
    ['mV', 1e3],
    ['V', 1e6],
    ['nV', 1e-3],
  ])('%s becomes microvolts', (unit, factor) => {
    expect(microvolts(open(rawEdf({ signals: [{ unit }] })), 'C3-M2', 10, 1)[0]).toBeCloseTo(factor, 6);
  });

  test('a unit that is told corrects the header for EEG alone, with a warning', () => {
    const signals = ['C3-M2', 'ECG'].map((label) => ({ label, unit: 'mV', samples: 100 }));
    const { channels, warnings } = infoOf({ signals }, { unit: 'uV' });
    expect(channels.map((channel) => channel.microvoltsPerUnit)).toEqual([1, 1000]);
    expect(warnings).toEqual([expect.stringMatching(/unit "mV" for "C3-M2"; it is taken as uV/)]);
  });

  test('a unit that is told for a channel with none leaves the others alone', () => {
    const signals = [
      { label: 'C3-M2', unit: 'uV', samples: 100 },
      { label: 'C4-M1', unit: '', samples: 100 },
    ];
    expect(infoOf({ signals }, { unit: 'mV' }).channels.map((channel) => channel.microvoltsPerUnit)).toEqual([1, 1000]);
  });

  test.each(['', '?V'])('the unit "%s" is asked for, never assumed', async (unit) => {
    const spec = {
      signals: [
        { unit, samples: 100 },
        { label: 'SpO2', unit: '%', samples: 100 },
        { label: 'Pos', unit: '', samples: 100 },
      ],
    };
    const derivation = { channel: 'C3-M2', references: [] };
    expect(infoOf(spec).warnings).toEqual([expect.stringMatching(/no known unit for "C3-M2";/)]);
    expect((await failureOf(() => requireVoltage(infoOf(spec), derivation))).question.option).toBe('unit');
    const answered = infoOf(spec, { unit: 'mV' });
    expect(answered.channels.map((channel) => channel.microvoltsPerUnit)).toEqual([1000, null, 1000]);
    expect(() => requireVoltage(answered, derivation)).not.toThrow();
    expect(() => requireVoltage(answered, { channel: 'SpO2', references: [] })).toThrow(/Choose an EEG channel/);
  });
});

describe('header text', () => {
  test('shows Latin-1 and UTF-8 letters, and keeps whole and repeated labels', () => {
    const signals = [
      { label: latin1('Fpz è'), unit: latin1('°C') },
      { label: 'Öhr 中' },
      { label: 'EEG C3 A2' },
      { label: 'EEG C3 A2' },
      { label: '' },
    ];
    const { channels } = infoOf({ signals });
    expect(channels.map(({ name }) => name)).toEqual(['Fpz è', 'Öhr 中', 'EEG C3 A2', 'EEG C3 A2 (2)', 'Signal (5)']);
    expect([channels[0].unit, channels[3].label]).toEqual(['°C', 'EEG C3 A2']);
  });

  test.each([
    [{ date: '24.04.89' }, '1989-04-24T22:00:00', 0],
    [{ date: '01.01.85' }, '1985-01-01T22:00:00', 0],
    [{ date: '31.12.84' }, '2084-12-31T22:00:00', 0],
    [{ date: '24.04.79', recording: 'Startdate 24-APR-1979 X X X' }, '1979-04-24T22:00:00', 0],
    [{ recording: 'Startdate X X X X' }, '2024-05-30T22:00:00', 0],
    [{ date: '30/05/24', time: '22:00:07' }, '2024-05-30T22:00:07', 0],
    [{ date: ' 3. 5.24', time: ' 2. 0. 7' }, '2024-05-03T02:00:07', 0],
    [{ date: '31.03.24', time: '02.30.00' }, '2024-03-31T02:30:00', 0],
    [{ date: '05.30.24' }, '2024-05-30T22:00:00', 1],
    [{ date: '00.00.00', recording: 'Startdate 02-MAY-2021' }, '2021-05-02T22:00:00', 1],
    [{ date: '00.00.00' }, '1985-01-01T22:00:00', 1],
    [{ time: '25.61.00' }, null, 1],
  ])('%o starts at %s', (header, start, warnings) => {
    const info = infoOf(header);
    expect([info.start, info.warnings.length]).toEqual([start, warnings]);
  });

  test.each([
    ['P-01 F 02-MAY-1951 Test_Patient more', { code: 'P-01', sex: 'F', birthDate: '1951-05-02', name: 'Test Patient' }],
    ['X M Test_Patient', { code: '', sex: 'M', birthDate: '', name: 'Test Patient' }],
    ['X X X X', { code: '', sex: '', birthDate: '', name: '' }],
    ['Test Patient, bed 2', { code: '', sex: '', birthDate: '', name: 'Test Patient, bed 2' }],
  ])('gives the patient in "%s"', (patient, expected) => {
    expect(infoOf({ patient, reserved: 'EDF+C' }).patient).toEqual(expected);
  });

  test('a wrong header size is mended', () => {
    const recording = open(rawEdf({ headerBytes: 256 }));
    expect([...recording.readDigital(0, 0, 2)]).toEqual([0, 1]);
    expect(recording.info.warnings).toEqual([expect.stringContaining('true size, 512')]);
  });
});

test.each([
  ['an empty file', Buffer.alloc(0), /night\.edf: The file is empty/],
  ['text', Buffer.from('0       W\n30      N1\n'.repeat(40)), /not an EDF, BDF or BrainVision recording/],
  ['a compressed file', Buffer.from([0x1f, 0x8b, 8, 0]), /gzip archive.*Unpack/],
  ['a cut-off header', rawEdf().subarray(0, 300), /ends inside its EDF header/],
  ['a header with no data', rawEdf({ records: 0, count: 10 }), /not one whole data record/],
  ['a damaged sample count', rawEdf({ signals: [{ statedSamples: '-5' }] }), /"-5" as the sample count of "C3-M2"/],
  ['records of no length', rawEdf({ seconds: 0 }), /rates are unknown/],
  ['annotations alone', rawEdf({ signals: [{ tals: tal }] }), /annotations but no signals/],
])('%s is refused with its cause', async (_, bytes, message) => {
  expect(await failureOf(() => open(bytes))).toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});
