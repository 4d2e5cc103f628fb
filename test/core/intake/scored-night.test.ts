import { describe, expect, it } from 'vitest';
import { ownStages, placeStages } from '../../../core/intake/place.ts';
import { placeLabels, scorerLabels } from '../../../core/intake/scorer.ts';
import { napStatistics, sleepStatistics } from '../../../core/scoring/sleep-statistics.ts';
import { failureOf, listOf, night, open, read, runs } from '../../support/label-files.ts';
import { rawEdf, tal } from '../../support/raw-edf.ts';

const place = async (lines: string[], options = {}, seconds = 600) =>
  placeStages(await read(lines, options), night(seconds));
const table = (...rows: string[]) => ['onset,duration,label,channel', '0,600,N2', ...rows];
const describeEvents = ({ events }) =>
  events.map(({ kind, onset, duration, channels }) => `${kind} ${onset}+${duration} ${channels}`.trim());

describe('scored events', () => {
  it('are all kept, each with its kind and its signal', async () => {
    const rows = [
      '10,5,Arousal,C4',
      '20,15,Hypopnea,Flow',
      '50,9,SpO2 artifact',
      '70,4,Artifact_C3',
      '80,0,Coughs',
      '590,30,Artifact',
      '700,5,Arousal',
    ];
    const placed = await place(table(...rows));
    expect(describeEvents(placed)).toEqual([
      'arousal 10+5 C4',
      'breathing 20+15 Flow',
      'artifact 50+9 SpO2',
      'artifact 70+4 C3',
      'note 80+0',
      'artifact 590+10',
    ]);
    expect(placed.warnings).toEqual([expect.stringMatching(/outside the recording: 1 scored event/)]);
  });

  it('may be marked by a start and an end', async () => {
    expect(describeEvents(await place(table('11,0,Artifact start', '31,0,Artifact end')))).toEqual(['artifact 11+20']);
  });

  it.each([
    [['stage,artifact', 'N2,0', 'N2,1', 'N2,0'], 'artifact 30+30'],
    [['onset,duration,stage,quality', '0,30,N2,Good', '30,30,N2,Poor', '60,30,N2,Good'], 'artifact 30+30'],
    [['onset,duration,stage,exclude', '0,30,N2,no', '30,30,N2,yes', '60,30,N2,no'], 'artifact 30+30'],
    [['epoch,stage,arousal', '1,N2,no', '2,N2,yes', '3,N2,no'], 'arousal 30+30'],
    [['epoch,stage,comment', '1,N2,', '2,N2,Artifact', '3,N2,'], 'artifact 30+30'],
  ])('may be flags on epochs: %j', async (lines, event) => {
    const placed = await place(lines, {}, 90);
    expect([runs(placed), ...describeEvents(placed)]).toEqual(['N2 0-90', event]);
  });

  it('take in a remark on spindles, which makes no scorer', () => {
    const tals = (record) =>
      tal(record) + (record === 1 ? tal(1, 'good spindles here', 2) : record === 2 ? tal(2, 'Spindles') : '');
    const recording = open(rawEdf({ signals: [{}, { tals }] }));
    expect(scorerLabels(recording.annotations()).spindles).toEqual([]);
    expect(describeEvents(ownStages(recording.annotations(), recording.info))).toEqual(['note 1+2', 'note 2+0']);
  });
});

describe('lights', () => {
  const marks = (...times: number[]) => times.map((time, i) => `${time},0,Lights ${i % 2 ? 'on' : 'off'}`);

  it.each([
    [['60,450,lights_off'], { off: 60, on: 510 }],
    [['0,60,lights_on', '510,90,lights_on'], { off: 60, on: 510 }],
    [['60,30,Lights off', '510,30,Lights on'], { off: 60, on: 510 }],
    [['5,0,Lights on', '60,0,Lights off', '70,0,Lights off'], { off: 60, on: null }],
    [['500,0,Lights on'], { off: null, on: 500 }],
    [marks(30, 245, 290), { off: 30, on: null, breaks: [{ start: 245, end: 290 }] }],
  ])('are read from %j', async (rows, lights) => expect((await place(table(...rows))).lights).toEqual(lights));

  it('raise a question where it may be one night or two naps, and take the answer', async () => {
    const lines = table(...marks(0, 200, 400, 600));
    expect((await failureOf(() => place(lines))).question.option).toBe('lights');
    expect((await place(lines, { lights: 'naps' })).lights.naps).toBe(true);
    expect((await place(lines, { lights: 'night' })).lights.naps).toBeUndefined();
  });

  const { segments } = night(600);
  const hypnogram = [
    { start: 0, end: 60, stage: 'W' },
    { start: 60, end: 600, stage: 'N2' },
  ];
  const broken = { off: 0, on: 600, breaks: [{ start: 180, end: 420 }] };

  it('make a visit in the night wake, and the time between naps no time in bed', () => {
    expect(sleepStatistics(hypnogram, broken, segments)).toMatchObject({
      timeInBed: 10,
      totalSleep: 5,
      wakeAfterSleepOnset: 4,
      sleepLatency: 1,
    });
    const naps = { ...broken, naps: true };
    expect(sleepStatistics(hypnogram, naps, segments)).toMatchObject({
      timeInBed: 6,
      totalSleep: 5,
      wakeAfterSleepOnset: 0,
      sleepLatency: null,
    });
    expect(napStatistics(hypnogram, naps, segments)).toMatchObject([
      { start: 0, totalSleep: 2, sleepLatency: 1 },
      { start: 420, totalSleep: 3, sleepLatency: 0 },
    ]);
  });

  it('count a gap as wake in bed', () => {
    const gapped = [
      { start: 0, end: 120 },
      { start: 240, end: 600 },
    ];
    expect(sleepStatistics(hypnogram, { off: null, on: null }, gapped)).toMatchObject({
      timeInBed: 10,
      totalSleep: 7,
      efficiency: 70,
      wakeAfterSleepOnset: 2,
      unrecorded: 2,
    });
  });
});

describe('time that was cut out', () => {
  const tals = (record) => tal(record) + (record === 0 ? tal(59.95, 'boundary', 60) + tal(70, 'Arousal', 5) : '');
  const recording = open(rawEdf({ signals: [{}, { tals }], records: 120 }));

  it('is a gap, and later annotations follow it', () => {
    expect(recording.info.segments).toEqual([
      { start: 0, end: 60 },
      { start: 120, end: 180 },
    ]);
    expect(listOf(recording.annotations().events)).toEqual(['Arousal 130+5']);
  });

  it('is included in a scoring of the whole night, and skipped by one of what was left', async () => {
    const placed = async (...stages) => runs(placeStages(await read(stages), recording.info));
    expect(await placed('W', 'N1', 'N2', 'N2', 'N3', 'R')).toBe('W 0-30, N1 30-60, N2 60-120, N3 120-150, R 150-180');
    expect(await placed('W', 'N1', 'N3', 'R')).toBe('W 0-30, N1 30-60, N3 120-150, R 150-180');
    expect(listOf(placeLabels(await read(['onset,duration', '10,1', '100,1']), recording.info).spindles)).toEqual([
      '10+1',
      '160+1',
    ]);
  });
});

describe("a scorer's rows", () => {
  const spindlesIn = async (rows: string[]) => scorerLabels(await read(['onset,duration,label', ...rows]));

  it('count once where an export has lost the channels, but a stray overlap stays', async () => {
    const repeated = await spindlesIn([10, 10.02, 10.04, 30, 30.02, 30.04].map((onset) => `${onset},1,spindle`));
    expect([repeated.spindles.length, repeated.warnings]).toEqual([2, [expect.stringMatching(/4 rows repeat/)]]);
    expect((await spindlesIn([10, 10.3, 30, 50, 70].map((onset) => `${onset},1,spindle`))).spindles).toHaveLength(5);
  });

  it('may name their channel in the label', async () => {
    expect((await spindlesIn(['10,1,spindle_C3', '10,1,spindle_C4-M1', '20,1,spindle_A7'])).channels).toEqual([
      'C3',
      'C4-M1',
    ]);
  });

  it('are samples from 1 in a table of EEGLAB', async () => {
    const file = await read(['number\tlatency\tduration\ttype', '1\t501\t50\tspindle'], { rateHz: 50 });
    expect(listOf(file.events)).toEqual(['spindle 10+1']);
  });
});
