import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { guardText, toCsv, unguardText } from '../../../core/formats/export/csv.ts';
import { writeEdf } from '../../../core/formats/edf/writer.ts';
import { LABEL_WRITERS } from '../../../core/formats/export/index.ts';
import { warnOfLunaEpochs } from '../../../core/formats/export/tables.ts';
import { placeStages } from '../../../core/intake/place.ts';
import { byOnset } from '../../../core/model/events.ts';
import { openSignal } from '../../../core/model/signal.ts';
import { joinRuns, STAGES } from '../../../core/model/stages.ts';
import { writeAtomically } from '../../../main/storage/files/atomic-write.ts';
import { night, open, read } from '../../support/label-files.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { lacksMne, PYTHON } from '../../support/tools.ts';

const AWKWARD = [
  '<script>alert("x")</script>',
  '=SUM(A1)',
  '-3 dB',
  '../a, b; c',
  '纺锤波 é',
  "'quoted'",
  "'=1",
  '# 1',
  'R&K',
];
const hypnogram = [
  { start: 0, end: 60, stage: 'W' },
  { start: 90, end: 155, stage: 'N2' },
  { start: 155, end: 180, stage: 'R' },
];
const events = AWKWARD.map((label, i) => ({
  onset: 100 + i * 1.125,
  duration: i / 4,
  label,
  ...(i % 2 && { channel: 'EEG C3-M2' }),
}));
const labels = { start: '2024-05-30T22:00:00.25', segments: [{ start: 0, end: 200 }], hypnogram, events };
const bytesOf = (contents) => (typeof contents === 'string' ? contents : Buffer.concat([...contents]));

describe.each(Object.keys(LABEL_WRITERS))('%s', (format) => {
  const readBack = (contents) => read(bytesOf(LABEL_WRITERS[format](contents)));

  test('keeps awkward text as typed', async () => {
    expect(await readBack(labels)).toMatchObject({ hypnogram, events, warnings: [] });
  });

  test('with no start holds no date, and still fits its recording', async () => {
    const hidden = { ...labels, start: null };
    expect(String(bytesOf(LABEL_WRITERS[format](hidden)))).not.toMatch(/2024|30\.05|22[.:]00/);
    expect(placeStages(await readBack(hidden), night(200)).hypnogram).toEqual(hypnogram);
  });

  test('reads back to the same stages and events', async () => {
    const event = fc.record({
      onset: fc.nat(3_000_000).map((ms) => ms / 1000),
      duration: fc.nat(3000).map((ms) => ms / 1000),
      label: fc.constantFrom('spindle', 'segmentViewed', 'Lights off', 'artifact 2'),
      channel: fc.constantFrom('C4-M1', 'EEG C3 (2)', 'Cz-(M1+M2)/2'),
    });
    const epochs = fc.array(fc.constantFrom(...STAGES, null), { maxLength: 30 });
    const unique = fc.uniqueArray(event, { maxLength: 30, selector: ({ onset }) => onset });
    await fc.assert(
      fc.asyncProperty(epochs, unique, async (stages, events) => {
        const hypnogram = joinRuns(
          stages.flatMap((stage, i) => (stage ? { start: 30 * i, end: 30 * i + 30, stage } : [])),
        );
        const file = await readBack({ start: labels.start, segments: [{ start: 0, end: 3010 }], hypnogram, events });
        expect([file.hypnogram, file.events]).toEqual([hypnogram, events.toSorted(byOnset)]);
      }),
      { numRuns: 40 },
    );
  });
});

const gapped = {
  start: '2024-05-30T22:00:00.6',
  segments: [
    { start: 0, end: 60 },
    { start: 180, end: 300 },
  ],
  hypnogram: [
    { start: 0, end: 210, stage: 'N2' },
    { start: 210, end: 300, stage: 'R' },
  ],
  events: [{ onset: 190, duration: 1, label: 'spindle', channel: 'C4-M1' }],
};

describe('for Wonambi', () => {
  const epochsIn = (contents) =>
    [...LABEL_WRITERS.wonambi(contents).matchAll(/<epoch_start>(\d+)\D+(\d+)<.epoch_end><stage>(\w+)/g)].map(
      ([, start, end, stage]) => ({ start: Number(start), length: Number(end) - Number(start), stage }),
    );

  test.each([
    ['start late', [10, 70, 190], 30],
    ['follow 5 s epochs', [0, 5, 125], 5],
    ['follow no grid', [3, 10, 130], 1],
  ])('epochs have one length where stages %s', (_, [first, second, end], length) => {
    const hypnogram = [
      { start: first, end: second, stage: 'W' },
      { start: second, end, stage: 'N2' },
    ];
    const epochs = epochsIn({ ...labels, hypnogram });
    expect(new Set(epochs.map((epoch) => epoch.length))).toEqual(new Set([length]));
    const asleep = epochs.filter(({ stage }) => stage === 'NREM2');
    expect([asleep[0].start, asleep.length * length]).toEqual([second, 120]);
  });

  test('gaps are closed, and a channel has its group', () => {
    expect(
      epochsIn(gapped)
        .map(({ stage }) => stage)
        .join(),
    ).toBe('NREM2,NREM2,NREM2,REM,REM,REM');
    expect(LABEL_WRITERS.wonambi(gapped)).toContain(
      '<event_start>70</event_start><event_end>71</event_end><event_chan>C4-M1 (eeg)<',
    );
  });
});

describe('for Luna', () => {
  test('times count from the whole second only where there are gaps', () => {
    expect(LABEL_WRITERS.luna(gapped)).toContain('C4-M1\t190.6\t191.6');
    expect(LABEL_WRITERS.luna({ ...gapped, segments: [{ start: 0, end: 300 }] })).toContain('C4-M1\t190\t191');
  });

  test('a stage that changes within an epoch is warned of', () => {
    expect(warnOfLunaEpochs(gapped)).toEqual([]);
    expect(warnOfLunaEpochs(labels)).toEqual([expect.stringContaining('in 1 place')]);
  });
});

describe('EDF+ annotations', () => {
  test('fill records of at most 61,440 bytes', async () => {
    const many = Array.from({ length: 5000 }, (_, i) => ({ ...gapped.events[0], onset: 5 * i + 0.125 }));
    const bytes = bytesOf(LABEL_WRITERS.edf({ ...labels, events: many }));
    const [records, samples] = [236, 472].map((at) => Number(bytes.toString('latin1', at, at + 8)));
    expect(2 * samples).toBeLessThanOrEqual(61_440);
    expect(bytes.length).toBe(512 + records * 2 * samples);
    expect(await read(bytes)).toMatchObject({ hypnogram, events: many, warnings: [] });
  });

  test('keep a hidden date hidden', () => {
    const header = String(bytesOf(LABEL_WRITERS.edf({ ...labels, start: '1985-01-01T22:10:00' })));
    expect(header).toMatch(/Startdate X X X .*01\.01\.8522\.10\.00/);
  });
});

const ramp = {
  label: 'C3-M2',
  unit: 'µV',
  rateHz: 50,
  physicalMin: -500,
  physicalMax: 500,
  read: (first, count) => Array.from({ length: count }, (_, i) => ((first + i) % 1200) - 600),
};

describe('EDF+ with signals', () => {
  test('keeps samples, gaps, the patient, and more annotations than records', () => {
    const segments = [
      { start: 0, end: 2 },
      { start: 10, end: 13 },
    ];
    const patient = { name: 'Test Patient', code: 'P1', sex: 'F', birthDate: '1951-05-02' };
    const recording = open(bytesOf(writeEdf({ ...labels, patient, segments, signals: [ramp] })));
    expect(recording.info).toMatchObject({ start: '2024-05-30T22:00:00.250000', patient, segments });
    expect(recording.annotations()).toMatchObject({ hypnogram, events });
    const values = openSignal(recording, { channel: 'C3-M2', references: [] }).read(0, 650);
    expect([values[0], values[200], Math.round(values[649])]).toEqual([-500, NaN, -351]);
  });

  test('comes in pieces that join without a seam', () => {
    const pieces = [...writeEdf({ start: null, segments: [{ start: 0, end: 24_000 }], signals: [ramp] })];
    expect(Math.max(...pieces.map((piece) => piece.length))).toBeLessThan(1.1e6);
    const values = openSignal(open(Buffer.concat(pieces)), { channel: 'C3-M2', references: [] }).read(0, 1_200_000);
    expect(
      values.findIndex((value, i) => Math.abs(value - Math.min(Math.max((i % 1200) - 600, -500), 500)) > 0.01),
    ).toBe(-1);
  });
});

test.skipIf(lacksMne())('MNE opens the EDF+ files', () => {
  const [alone, whole] = ['annotations.edf', 'night.edf'].map((name) => path.join(scratchFolder(), name));
  writeAtomically(alone, LABEL_WRITERS.edf(labels));
  writeAtomically(whole, writeEdf({ ...labels, segments: [{ start: 0, end: 200 }], signals: [ramp] }));
  const script = `
import json, sys, mne
def listed(found):
    return [[a["onset"], a["duration"], a["description"].split("@@")[0]] for a in found]
raw = mne.io.read_raw_edf(sys.argv[2], verbose="error")
print(json.dumps([listed(mne.read_annotations(sys.argv[1])), listed(raw.annotations), raw.info["sfreq"], raw.get_data()[0, 700] * 1e6]))`;
  const [fromAlone, fromWhole, rateHz, sample] = JSON.parse(
    execFileSync(PYTHON, ['-c', script, alone, whole], { encoding: 'utf8' }),
  );
  const stages = hypnogram.map(({ start, end, stage }) => ({
    onset: start,
    duration: end - start,
    label: `Sleep stage ${stage}`,
  }));
  const expected = [...stages, ...events].sort(byOnset).map(({ onset, duration, label }) => [onset, duration, label]);
  expect([fromAlone, fromWhole, rateHz, Math.round(sample)]).toEqual([expected, expected, 50, 100]);
});

describe('CSV', () => {
  test('guards formulas but not numbers, and opens in Excel as UTF-8', () => {
    expect(
      toCsv(
        ['a', 'b'],
        [
          ['=SUM(A1)', -1.5],
          ['@x', '-2'],
          ['+1+1', null],
          ['é;=1', NaN],
          ['say "hi"', ' =1'],
        ],
      ),
    ).toBe(`\ufeffa,b\r\n'=SUM(A1),-1.5\r\n'@x,-2\r\n'+1+1,\r\n"é;=1",\r\n"say ""hi""",' =1\r\n`);
  });

  test('has a guard that can always be undone', () => {
    const text = fc.string({ unit: fc.constantFrom(..."'=+-@ \t1a") });
    fc.assert(
      fc.property(text, (typed) => unguardText(guardText(typed)) === typed),
      { numRuns: 1000 },
    );
  });

  test('reads back as typed', async () => {
    const file = await read(
      toCsv(
        ['onset', 'label', 'duration'],
        AWKWARD.map((label, i) => [i, label, 1]),
      ),
    );
    expect(file.events.map((event) => event.label)).toEqual(AWKWARD);
  });
});
