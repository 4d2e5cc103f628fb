import { describe, expect, test } from 'vitest';
import { placeStages } from '../../../core/intake/place.ts';
import { alignLabels, placeLabels, scorerLabels } from '../../../core/intake/scorer.ts';
import { scorerSets } from '../../../core/intake/scorer-sets.ts';
import { derivationName } from '../../../core/model/signal.ts';
import { stageSeconds } from '../../../core/model/stages.ts';
import { failureOf, listOf, night, open, read, runs, SCORINGS } from '../../support/label-files.ts';
import { rawEdf, tal } from '../../support/raw-edf.ts';

const place = async (contents, recording, options?) => placeStages(await read(contents, options), recording);
const edfStages = (header, seconds = 60) =>
  rawEdf({ ...header, records: 1, seconds: 0, signals: [{ tals: () => tal(0) + tal(0, 'Sleep stage 2', seconds) }] });

describe('stages by the clock', () => {
  test.each(['remlogic', 'domino', 'noxturnal'])(
    '%s is aligned across midnight, and the unscored rest is reported',
    async (format) => {
      const start = format === 'remlogic' ? '2024-05-30T23:58:00' : '2024-06-05T23:58:00';
      const placed = await place(SCORINGS[format], night(600, start));
      expect(runs(placed)).toBe('W 60-90, N2 90-120, N3 150-180, R 180-210');
      expect(placed.warnings).toEqual(
        [/starts 1 min after/, /no stage for 30 s/, /ends 6 min 30 s earlier/].map((text) =>
          expect.stringMatching(text),
        ),
      );
    },
  );

  test.each([
    [
      'a scoring that starts after midnight',
      'time,duration,stage|00:30:00,30,N2',
      '2024-05-30T23:30:00',
      'N2 3600-3630',
    ],
    ['a recording that starts after midnight', 'time,duration,stage|23:59:00,120,N2', '2024-05-31T00:00:30', 'N2 0-30'],
    ['a start with a fraction', 'time,duration,stage|22:00:30,30,N2', '2024-05-30T22:00:00.25', 'N2 29.75-59.75'],
    ['an ambiguous date', 'time,duration,stage|05/06/2024 14:10:00,30,N2', '2024-05-06T14:00:00', 'N2 600-630'],
    [
      'the night when clocks change',
      'time,duration,stage|2024-03-31 03:30:00,30,N2',
      '2024-03-31T01:30:00',
      'N2 7200-7230',
    ],
    [
      'times from the start',
      'time,duration,stage|00:00:00,30,W|00:00:30,30,N2',
      '2024-05-30T23:30:00',
      'W 0-30, N2 30-60',
    ],
    [
      'a recording with a hidden date',
      'time,duration,stage|2024-05-30 22:10:00,30,N2',
      '1985-01-01T22:00:00',
      'N2 600-630',
    ],
  ])('%s', async (_, text, start, expected) => {
    expect(runs(await place(text.split('|'), night(7300, start)))).toBe(expected);
  });

  test('an EDF+ hypnogram goes by its own start, and may run far past an excerpt', async () => {
    const placed = await place(edfStages({ time: '21.00.00' }, 30_000), night(600));
    expect([runs(placed), placed.warnings]).toEqual(['N2 0-600', [expect.stringContaining('8 h 10 min lie outside')]]);
  });

  test.each([
    [{ date: '01.02.03' }, night(60), /date is not the recording's/],
    [{ date: '01.01.85', time: '00.00.00' }, night(60), /blanked/],
    [{}, night(60, '2000-01-01T00:00:00'), /blanked/],
  ])('a start of %o is worked around with a warning', async (header, recording, warning) => {
    const placed = await place(edfStages(header), recording);
    expect([runs(placed), placed.warnings]).toEqual(['N2 0-60', [expect.stringMatching(warning)]]);
  });

  test('the time of day alone vouches for a recording that was trimmed, not for a short excerpt', async () => {
    const anonymised = (seconds) => night(seconds, '1985-01-01T22:00:00');
    expect(runs(await place(edfStages({ time: '21.00.00' }, 30_000), anonymised(25_000)))).toBe('N2 0-25000');
    await expect(place(edfStages({ time: '21.00.00' }, 30_000), anonymised(600))).rejects.toThrow(/starts 1 h earlier/);
  });

  test('clock times on a recording with no start are placed with a warning', async () => {
    expect((await place(SCORINGS.domino, night(150, null))).warnings[0]).toMatch(/start is unknown/);
  });
});

describe('a hypnogram that does not fit', () => {
  test.each([
    [
      'is far too long',
      Array(100).fill('N2'),
      /does not fit the recording: it lasts 50 min, and the recording lasts 11 min/,
    ],
    ['is of another time of day', edfStages({ time: '10.00.00' }), /starts at 10:00:00 and the recording at 22:00:00/],
    ['is of another night and too long', edfStages({ date: '01.02.03' }, 30_000), /does not fit/],
    ['lies past the end', ['onset,duration,stage', '700,30,N2'], /all its stages lie outside/],
    ['has no stages', ['onset,duration', '1,1'], /holds no sleep stages/],
  ])('%s', async (_, contents, message) => {
    await expect(place(contents, night(660))).rejects.toThrow(message);
  });

  test.each([1, 5, 20])('asks about rows that would fit at %s s', async (epochSeconds) => {
    const rows = Array(600 / epochSeconds).fill('N2');
    expect((await failureOf(() => place(rows, night(600)))).question).toMatchObject({
      option: 'epochSeconds',
      choices: [{ value: String(epochSeconds) }],
    });
    expect(runs(await place(rows, night(600), { epochSeconds }))).toBe('N2 0-600');
  });
});

test('a last epoch that runs past the recording is cut without a word, and a missing stage counts as zero', async () => {
  const placed = await place(['W', 'N2'], night(45));
  expect([stageSeconds(placed.hypnogram), placed.warnings]).toEqual([{ W: 30, N1: 0, N2: 15, N3: 0, R: 0 }, []]);
});

test('a list of the times at which stages end is known by the length of the recording', async () => {
  const lines = ['time,stage', '90,W', '400,N2', '600,R'];
  const placed = await place(lines, night(600));
  expect([runs(placed), placed.warnings.at(-1)]).toEqual([
    'W 0-90, N2 90-400, R 400-600',
    expect.stringContaining("a stage's end"),
  ]);
  expect(runs(await place(lines, night(900)))).toBe('W 90-400, N2 400-600, R 600-630');
});

test.each([
  ['Lights Off', 'Lights On'],
  ['LIGHTS-OUT', 'lights_on'],
  ['Licht aus', 'Licht an'],
  ['Lumière éteinte', 'Lumière allumée'],
])('%s and %s set the lights', async (off, on) => {
  const lines = [
    'time,duration,event',
    `22:01:00,0,${on}`,
    `22:02:00,0,${off}`,
    '22:02:00,30,N2',
    `22:05:00,0,${on}`,
    `22:06:00,0,${off}`,
    `22:09:00,0,${on}`,
  ];
  expect((await place(lines, night(600))).lights).toEqual({ off: 120, on: 540, breaks: [{ start: 300, end: 360 }] });
});

describe("a scorer's spindles", () => {
  const table = (...rows) => read(['onset,duration,label,channel', ...rows]);

  test('are picked from mixed events, with the time that was viewed', async () => {
    const labels = scorerLabels(
      await table(
        '0,115,segmentViewed',
        '115,115,segmentViewed',
        '1,1,Spindle',
        '2,1,K-complex',
        '3,4,Arousal',
        '4,1,fast spindles',
        '5,1,Fuseau',
        '6,1,no spindle',
        '7,1,',
      ),
    );
    expect(labels).toMatchObject({
      scoredSpans: [{ start: 0, end: 230 }],
      warnings: [expect.stringContaining('"K-complex", "Arousal"')],
    });
    expect(labels.spindles.map(({ onset }) => onset)).toEqual([1, 4, 5]);
  });

  test("are all the events of a list with no labels, or with a detector's name alone", async () => {
    expect(scorerLabels(await table('1,1', '2,1'))).toMatchObject({
      spindles: [{}, {}],
      scoredSpans: null,
      warnings: [],
    });
    expect(scorerLabels(await table('1,1,Lacourse2018'))).toMatchObject({
      spindles: [{}],
      warnings: [expect.stringContaining('Lacourse2018')],
    });
  });

  test('with no duration or an absurd one are reported', async () => {
    expect(scorerLabels(await table('1,0', '2,800')).warnings).toEqual(
      [/No duration/, /Longer than 10 s/].map((text) => expect.stringMatching(text)),
    );
  });

  test('outside the recording are reported, and a file with none for it is refused', async () => {
    const placed = placeLabels(await table('1,1', '700,1'), night(600));
    expect([placed.spindles.length, placed.warnings]).toEqual([
      1,
      ['scoring.txt: Outside the recorded data: 1 spindle, the first at 700 s.'],
    ]);
    const [late, apnoeas] = [await table('700,1'), await table('1,12,Hypopnea')];
    expect(() => placeLabels(late, night(600))).toThrow(/all of them lie outside/);
    expect(() => placeLabels(apnoeas, night(600))).toThrow(/no spindles, only events labelled "Hypopnea"/);
  });

  test('of two files with clocks are put on one time line', async () => {
    const files = [await read(SCORINGS.remlogic), await read(SCORINGS.wonambi)];
    expect(alignLabels(files).map(({ spindles }) => listOf(spindles))).toEqual([
      ['spindle 7180.5+0.75 C3'],
      ['spindle 40.5+0.75 C3'],
    ]);
  });

  const { info } = open(rawEdf({ signals: [{ label: 'EEG C3-A2' }, { label: 'EEG C4-A1' }] }));
  const setsOf = async (rows, choice?) =>
    scorerSets(await table(...rows), info, choice).map((set) => [
      derivationName(set.derivation),
      set.labels.map(({ onset }) => onset),
      set.warnings.length,
    ]);

  test('make a set for each channel that they name', async () => {
    expect(await setsOf(['1,1,,C3', '2,1,,c4-m1', '3,1,,C3-A1'])).toEqual([
      ['EEG C3-A2', [1, 3], 0],
      ['EEG C4-A1', [2], 0],
    ]);
    expect(await setsOf(['1,1,,C3', '2,1,,Oz'])).toEqual([['EEG C3-A2', [1], 1]]);
  });

  test('keep the time that was viewed on each channel', async () => {
    const sets = scorerSets(await table('0,2,segmentViewed,C3', '1,2,segmentViewed,C4', '1,1,spindle,C3'), info);
    expect(sets).toMatchObject([
      { scoredSpans: [{ start: 0, end: 2 }], labels: [{}] },
      { scoredSpans: [{ start: 1, end: 3 }], labels: [] },
    ]);
  });

  test("go to the user's channel, or else to the default", async () => {
    const derivation = { channel: 'EEG C3-A2', references: [] };
    expect(await setsOf(['1,1'])).toEqual([['EEG C4-A1', [1], 0]]);
    expect(await setsOf(['1,1,,Oz'], { fallback: derivation })).toEqual([['EEG C3-A2', [1], 1]]);
    expect(await setsOf(['1,1,,C4'], { derivation })).toEqual([['EEG C3-A2', [1], 0]]);
    expect(await setsOf(['1,1,,C4', '2,1,,C3'], { derivation })).toEqual([['EEG C3-A2', [2], 1]]);
  });
});
