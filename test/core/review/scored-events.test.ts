import { describe, expect, it } from 'vitest';
import { totalSeconds } from '../../../core/model/spans.ts';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { listCautions } from '../../../core/review/cautions.ts';
import { countEvents, measureEventEffects } from '../../../core/review/event-summary.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { labelAt, labelSet, studyRecord } from '../../support/studies.ts';

const event = (kind, onset, duration, channels: string[] = [], origin = 'recording') => ({
  kind,
  onset,
  duration,
  label: '',
  channels,
  origin,
});

/** Spindles at 10, 110 and 210 s in 300 s of N2. */
function resolve(events, edits = [], leaveOut?) {
  const origin = { kind: 'detector', settings: { ...DEFAULT_SETTINGS, leaveOut }, version: '0' };
  const set = labelSet(1, { origin, labels: [10, 110, 210].map((onset, i) => labelAt(i + 1, onset)) });
  return resolveStudy({ ...studyRecord([set], edits), events });
}
const counted = ({ results: [{ spindles, searched }] }) => [spindles.length, totalSeconds(searched)];

describe('a marked artifact', () => {
  it.each([[[]], [['C4-M1']], [['EEG C4-A1']], [['C4']], [['M1']], [['EEG']], [['SpO2', 'C4']]])(
    'on %j leaves the counted time',
    (channels) => {
      expect(counted(resolve([event('artifact', 100, 20, channels)]))).toEqual([2, 280]);
    },
  );

  it.each(['SpO2', 'C3-M2', 'F4-M1', 'EMG Chin', 'Airflow'])('on %s does not', (channel) => {
    expect(counted(resolve([event('artifact', 100, 20, [channel])]))).toEqual([3, 300]);
  });

  it('is overruled by the settings, or by a person who clears it', () => {
    const events = [event('artifact', 100, 20)];
    expect(counted(resolve(events, [], []))).toEqual([3, 300]);
    expect(
      counted(resolve(events, [{ kind: 'artifact', channel: null, span: { start: 100, end: 115 }, marked: false }])),
    ).toEqual([3, 295]);
  });
});

describe('arousals and breathing events', () => {
  const events = [event('arousal', 105, 10), event('breathing', 90, 20), event('limb', 5, 10)];

  it('are left out on request, with both densities either way', () => {
    const [kept, out] = [resolve(events), resolve(events, [], ['arousals'])];
    expect([counted(kept), counted(out)]).toEqual([
      [3, 300],
      [2, 290],
    ]);
    const figures = (study) =>
      measureEventEffects(study.results[0], study).map((one) => [
        one.counted,
        one.with.count,
        one.without.count,
        Math.round(60 * one.without.minutes),
      ]);
    expect(figures(kept)).toEqual([
      ['with', 3, 2, 290],
      ['with', 3, 3, 280],
      ['with', 3, 2, 275],
    ]);
    expect(figures(out)).toEqual([
      ['without', 3, 2, 290],
      [null, 3, 3, 280],
      [null, 3, 2, 275],
    ]);
  });

  it('are counted with the lights off, for each hour of sleep', () => {
    const study = resolve(events, [{ kind: 'lights', off: 60, on: null }]);
    expect(countEvents(study).map(({ kind, count, index }) => [kind, count, index])).toEqual([
      ['arousal', 1, 15],
      ['breathing', 1, 15],
      ['limb', 0, 0],
    ]);
  });
});

describe('edits', () => {
  const twice = [
    event('arousal', 105, 10, ['C4']),
    event('arousal', 105.05, 10, [], 'hypnogram'),
    event('limb', 50, 2, [], 'hypnogram'),
  ];
  const from = { kind: 'arousal', onset: 105, duration: 10 };
  const onsets = ({ events }) => events.map(({ onset }) => onset);

  it('treat an event that two files hold as one', () => {
    const move = { kind: 'changeEvent', eventId: 1, from, to: { ...from, onset: 205 } };
    expect(onsets(resolve(twice))).toEqual([50, 105]);
    expect(onsets(resolve(twice, [move]))).toEqual([50, 205]);
    expect(resolve(twice, [move, { ...move, to: null }])).toMatchObject({
      events: [{ kind: 'limb' }],
      editedEvents: 1,
    });
    expect(resolve(twice, [move, { kind: 'undo' }])).toMatchObject({ editedEvents: 0 });
  });

  it('take a hypnogram’s events away with it, but not with an estimate', () => {
    const staging = {
      kind: 'hypnogram',
      hypnogram: [{ start: 0, end: 300, stage: 'N2' }],
      lights: { off: null, on: null },
      warnings: [],
    };
    const replaced = {
      ...staging,
      origin: { kind: 'file', fileName: 'b' },
      events: [event('arousal', 7, 3, [], 'hypnogram')],
    };
    expect(onsets(resolve(twice, [replaced]))).toEqual([7, 105]);
    expect(onsets(resolve(twice, [{ ...staging, origin: { kind: 'estimate' } }]))).toEqual([50, 105]);
  });

  it('of the lights are known, and sleep outside them gets a caution', () => {
    const study = resolve([], [{ kind: 'lights', off: 150, on: null }]);
    expect([study.editedLights, resolve([]).editedLights]).toEqual([true, false]);
    expect(listCautions(study)).toContainEqual(expect.stringMatching(/2 min 30 s of sleep lie outside/));
  });
});
