import { describe, expect, it } from 'vitest';
import { withTrueCalibration } from '../../../core/method/settings.ts';
import { derivationName } from '../../../core/model/signal.ts';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import {
  ageGroupFor,
  describeSensitivity,
  faultIn,
  listUnlikeChannels,
  offeredDerivations,
  presetFor,
  STANDARD_PRESET,
  startingSettings,
  suggestedDerivations,
} from '../../../renderer/detect/detection-choices.ts';
import { labelSet, studyRecord } from '../../support/studies.ts';

function studyOf(labels: string[], labelSets = []) {
  const { info } = studyRecord([]);
  const channels = labels.map((name) => ({ ...info.channels[0], name, label: name }));
  return { info: { ...info, channels }, labelSets, sets: resolveStudy(studyRecord(labelSets)).sets };
}

describe('channels', () => {
  it('offers each EEG electrode against the opposite mastoid', () => {
    const study = studyOf(['C3', 'C4', 'M1', 'M2', 'ECG']);
    expect(offeredDerivations(study).map(derivationName)).toEqual(['C3-M2', 'C4-M1']);
    expect(suggestedDerivations(study).map(derivationName)).toEqual(['C4-M1']);
  });

  it("suggests a scorer's channel, so that the two can be compared", () => {
    const scored = { origin: { kind: 'scorer', fileName: 'a.txt' }, derivation: { channel: 'F4-M1', references: [] } };
    const study = studyOf(['C4-M1', 'F4-M1'], [labelSet(1, scored), labelSet(2, scored)]);
    expect(suggestedDerivations(study).map(derivationName)).toEqual(['F4-M1']);
  });

  it('offers every channel and suggests none where no label says EEG', () => {
    const study = studyOf(['Input 1', 'Input 2']);
    expect([offeredDerivations(study).length, suggestedDerivations(study)]).toEqual([2, []]);
  });
});

describe('settings', () => {
  it.each([
    [{}, null],
    [{ stages: [] }, 'Choose at least one stage.'],
    [{ bandHz: [16, 11] }, expect.stringContaining('Give a band')],
    [{ bandHz: [null, 16] }, expect.stringContaining('Give a band')],
    [{ durationSeconds: [3, 1] }, expect.stringContaining('Give the shortest')],
    [{ durationSeconds: [0.5, null] }, expect.stringContaining('Give the shortest')],
  ])('judges %j', (change, fault) => {
    expect(faultIn({ ...DEFAULT_SETTINGS, ...change })).toEqual(fault);
  });

  it('knows a preset by its values', () => {
    const slow = { name: 'Slow', settings: { ...DEFAULT_SETTINGS, bandHz: [11, 13] } };
    const named = (change) => presetFor({ ...DEFAULT_SETTINGS, ...change }, [STANDARD_PRESET, slow])?.name;
    expect([named({}), named({ bandHz: [11, 13] }), named({ sensitivity: 51 }), named({ autoBand: true })]).toEqual([
      'Standard',
      'Slow',
      undefined,
      undefined,
    ]);
  });

  it('has words for every sensitivity, and calls the default balanced', () => {
    const words = Array.from({ length: 101 }, (_, sensitivity) => describeSensitivity(sensitivity));
    expect(words).not.toContain('');
    expect(words[DEFAULT_SETTINGS.sensitivity]).toMatch(/^Balanced/);
  });
});

describe('where the dialog starts', () => {
  const laboratory = { ...DEFAULT_SETTINGS, sensitivity: 62, calibration: 'Five nights' };
  const run = (id: number, settings) => labelSet(id, { origin: { kind: 'detector', settings, version: '0' } });

  function bornOn(birthDate: string, start = '2026-01-15T23:00:00') {
    const study = resolveStudy(studyRecord([]));
    return { ...study, info: { ...study.info, start, patient: { ...study.info.patient, birthDate } } };
  }

  it.each([
    ['', 'Adult'],
    ['2008-01-15', 'Adult'],
    ['2008-01-16', 'Child'],
    ['2024-01-15', 'Child'],
    ['2024-01-16', 'Infant'],
    ['2026-01-15', 'Adult'],
  ])('takes a patient born on "%s" for: %s', (birthDate, group) => {
    const settings = startingSettings(bornOn(birthDate), laboratory);
    expect(ageGroupFor(settings).name).toBe(group);
    expect(settings.calibration).toBe(group === 'Adult' ? 'Five nights' : undefined);
  });

  it('does not take a withheld date of recording for a childhood', () => {
    expect(startingSettings(bornOn('1980-05-01', '1985-01-01T23:00:00'), laboratory)).toEqual(laboratory);
  });

  it('takes the result as reviewed, and not a later run for comparison', () => {
    const sets = [run(1, laboratory), run(2, { ...DEFAULT_SETTINGS, detector: 'a7' })];
    const study = resolveStudy(studyRecord(sets, [{ kind: 'sensitivity', setId: 1, sensitivity: 40 }]));
    expect(startingSettings(study, laboratory)).toEqual({ ...DEFAULT_SETTINGS, sensitivity: 40 });
  });

  it('names the channels that a run would leave unlike itself', () => {
    const study = resolveStudy(studyRecord([run(1, DEFAULT_SETTINGS)]));
    const [left, right] = ['C3-M2', 'C4-M1'].map((channel) => ({ channel, references: [] }));
    expect(listUnlikeChannels(study, [left], laboratory)).toEqual(['C4-M1']);
    expect(listUnlikeChannels(study, [left], DEFAULT_SETTINGS)).toEqual([]);
    expect(listUnlikeChannels(study, [left, right], laboratory)).toEqual([]);
  });

  it.each([
    [{ stages: ['N2'] }, 'Five nights'],
    [{ calibration: undefined }, 'Five nights'],
    [{ sensitivity: 63 }, undefined],
    [{ autoBand: true }, undefined],
  ])('after %j names the calibration %s', (change, name) => {
    expect(withTrueCalibration({ ...laboratory, ...change }, [laboratory]).calibration).toBe(name);
  });
});
