import { describe, expect, test } from 'vitest';
import { resolveTimes } from '../../../core/formats/reading/annotations.ts';
import { clockText } from '../../../core/text/clock.ts';
import { scorerLabels } from '../../../core/intake/scorer.ts';
import { failureOf, listOf, read, runs, SCORING_RUNS, SCORINGS } from '../../support/label-files.ts';

test.each([
  ['nsrr', null, ['spindle 40.5+0.75 C3']],
  ['profusion', null, ['spindle 40.5+0.75 C3']],
  ['wonambi', '2024-05-30T22:00:00', ['spindle 40.5+0.75 C3']],
  ['philips', '2024-05-30T22:00:00', ['spindle 40.5+0.75']],
  ['remlogic', '2024-05-30T23:59:00', ['spindle 40.5+0.75 C3']],
  ['noxturnal', '2024-06-05T23:59:00', ['spindle 40.5+0.75']],
  ['luna', null, ['spindle 40.5+0.75 C3']],
  ['bids', null, ['spindle 40.5+0.75']],
  ['domino', '2024-06-05T23:59:00', []],
  ['dreams', null, []],
  ['list', null, []],
  ['changes', null, []],
])('%s gives its start, stages and events', async (format, start, events) => {
  const file = await read(SCORINGS[format]);
  expect([clockText(file.start), runs(file), listOf(file.events), file.warnings]).toEqual([
    start,
    SCORING_RUNS,
    events,
    [],
  ]);
});

describe('Domino', () => {
  const events = (start, ...rows) =>
    read(['Signal ID: Spindle  K\\spindle', `Start Time: ${start}`, 'Unit: ms', 'Signal Type: Impuls', '', ...rows]);

  test.each(['5/30/2024 11:50:00 PM', '30-05-2024 23:50:00', '30/05/2024 23:50:00', '30.05.2024 23:50:00'])(
    'an event list from %s takes durations from its times, across midnight',
    async (start) => {
      const file = await events(
        start,
        '23:59:59,500-00:00:00,250; 13;Spindle',
        '00:10:00,000-00:10:01,000; 1000;K-Complex; N2',
      );
      expect(clockText(file.start)).toBe('2024-05-30T23:50:00');
      expect(listOf(file.events)).toEqual(['Spindle 599.5+0.75', 'K-Complex 1200+1']);
      expect(scorerLabels(file)).toMatchObject({ spindles: [{ onset: 599.5 }] });
    },
  );

  test("the rows' dates settle the header's, even when they all follow midnight", async () => {
    const file = await events('3/4/2024 11:50:00 PM', '05.03.2024 00:10:00,000-00:10:01,000; 1;Spindle');
    expect([clockText(file.start), file.events[0].onset]).toEqual(['2024-03-04T23:50:00', 1200]);
  });

  test('a list with no events is empty, and a curve is refused', async () => {
    expect((await events('30.05.2024 23:50:00')).events).toEqual([]);
    await expect(read(['Signal ID: SpO2', 'Signal Type: Analog', '23:50:00,000; 97'])).rejects.toThrow(/a curve/);
  });

  test('a profile of numbers takes the given codes', async () => {
    const lines = [
      'Signal ID: Profile',
      'Start Time: 30.05.2024 23:50:00',
      'Rate: 30 s',
      '23:50:00,000; 0',
      '23:50:30,000; 5',
    ];
    expect(runs(await read(lines, { stageCodes: 'rk' }))).toBe('W 0-30, R 30-60');
  });
});

describe('Luna with no header', () => {
  test.each([
    [
      ['spindle 10.5 11.25', 'spindle 20 +1'],
      ['spindle 10.5+0.75', 'spindle 20+1'],
    ],
    [['spindle\tfast\t10.5\t11.25'], ['spindle 10.5+0.75']],
    [
      ['spindle . C3 23.59.59.5 00.00.00.25 .', 'spindle . C4 00.00.10 +1 .'],
      ['spindle 0+0.75 C3', 'spindle 10.5+1 C4'],
    ],
    [['a\t.\t.\t30-05-24-23:59:59\t31-05-24-00:00:01\t.'], ['a 0+2']],
    [['a\t.\t.\td1-23:59:59\td2-00:00:01\t.'], ['a 0+2']],
    [['a e:20:2 e:20:3'], ['a 20+40']],
  ])('%j', async (lines, events) => {
    const file = await read(lines);
    expect([file.format, listOf(file.events)]).toEqual(['Luna .annot', events]);
  });

  test('clock times mixed with seconds are refused, since only a recording could relate them', async () => {
    await expect(read(['a 10 11', 'a 23:00:00 23:00:01']).then(resolveTimes)).rejects.toThrow(
      /clock times and others have seconds/,
    );
  });
});

describe('Wonambi', () => {
  const twoRaters = SCORINGS.wonambi
    .join('')
    .replace(
      '</annotations>',
      '<rater name="second"><stages><epoch><epoch_start>0</epoch_start><epoch_end>30</epoch_end><stage>NREM1</stage></epoch></stages></rater></annotations>',
    );

  test('several raters are asked about', async () => {
    const { question } = await failureOf(() => read(twoRaters));
    expect([question.option, question.choices.map(({ value }) => value)]).toEqual(['rater', ['first', 'second']]);
    expect(runs(await read(twoRaters, { rater: 'second' }))).toBe('N1 0-30');
    await expect(read(twoRaters, { rater: 'third' })).rejects.toThrow(/no scorer "third", only "first", "second"/);
  });

  test('its CSV exports are tables', async () => {
    const stages = await read([
      'Wonambi v7.11',
      'clock start time,start,end,stage',
      '22:00:00,0,30,Wake',
      '22:00:30,30,60,NREM2',
    ]);
    expect([runs(stages), stages.start]).toEqual(['W 0-30, N2 30-60', null]);
    const events = await read([
      'Wonambi v7.11',
      'Index,Start time,End time,Stitches,Stage,Cycle,Event type,Channel',
      '1,40.5,41.25,0,NREM2,,spindle,C3 (eeg)',
    ]);
    expect([runs(events), listOf(events.events)]).toEqual(['', ['spindle 40.5+0.75 C3']]);
  });
});

test("a DREAMS scoring names its channel, and its sister's K-complexes are no spindles", async () => {
  expect(listOf((await read(['[vis1_Spindles/CZ-A1]', '  500.2200\t    1.0700'])).events)).toEqual([
    'spindle 500.22+1.07 CZ-A1',
  ]);
  expect(scorerLabels(await read(['[vis1_Kcomplexes/CZ-A1]', '5.5 0.9'])).spindles).toEqual([]);
});

test('RemLogic takes its stages from the events alone, whatever else was exported', async () => {
  const only = (pattern) => read(SCORINGS.remlogic.filter((line) => !pattern.test(line)));
  expect(runs(await only(/spindle/))).toBe(SCORING_RUNS);
  expect(runs(await only(/\tSLEEP-/))).toBe('');
});

test('an event that is called like a stage stays an event where the format keeps stages apart', async () => {
  const file = await read(SCORINGS.profusion.join('').replace('>spindle<', '>Wake<').replace('0.75', '20'));
  expect([runs(file), listOf(file.events)]).toEqual([SCORING_RUNS, ['Wake 40.5+20 C3']]);
});

test('Noxturnal is read in a language whose headings are unknown', async () => {
  const file = await read([
    'Alkuaika,Loppuaika,Tapahtuma,Kesto,',
    '[],[],[],[s],',
    '15.01.2016 22:30:00,15.01.2016 22:30:30,Valve,30,',
    '15.01.2016 22:30:08,15.01.2016 22:30:09,Sukkula,0.8,',
  ]);
  expect([runs(file), listOf(file.events)]).toEqual(['W 0-30', ['Sukkula 8+0.8']]);
});

describe('XML', () => {
  test('a list of <Event> elements is read as a table', async () => {
    const event = (type, from, to) =>
      `<Event><Type dt:dt="string">${type}</Type><StartTime>2024-05-30T${from}</StartTime><StopTime>2024-05-30T${to}</StopTime></Event>`;
    const file = await read(
      `<EventExport><Events>${event('SLEEP-S2', '22:00:00', '22:00:30')}${event('SPINDLE', '22:00:10.5', '22:00:11.25')}</Events></EventExport>`,
    );
    expect([runs(file), listOf(file.events)]).toEqual(['N2 0-30', ['SPINDLE 10.5+0.75']]);
  });

  test("Profusion's own epoch length is used", async () => {
    expect(runs(await read(SCORINGS.profusion.join('').replace('>30<', '>20<')))).toBe(
      'W 0-20, N2 20-40, N3 60-80, R 80-100',
    );
  });

  test('a bare ampersand and a declared code page are read as meant', async () => {
    const xml = SCORINGS.profusion.join('').replace('>spindle<', '>R&K \xe2\xe5\xf0\xe5\xf2\xe5\xed\xee<');
    const file = await read(Buffer.from(`<?xml version="1.0" encoding="windows-1251"?>${xml}`, 'latin1'));
    expect([file.events[0].label, file.warnings.length]).toEqual(['R&K веретено', 1]);
  });

  test.each([
    [SCORINGS.nsrr.slice(0, -1), /damaged or cut short at line 8/],
    ['<svg><g/></svg>', /root element "svg"/],
    ['<!DOCTYPE html><html><br></html>', /root element "html"/],
  ])('%# is refused with its cause', async (xml, message) => {
    await expect(read(xml)).rejects.toThrow(message);
  });
});
