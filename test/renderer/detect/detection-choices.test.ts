import { describe, expect, it } from 'vitest';
import { derivationName } from '../../../core/model/signal.ts';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import {
  describeSensitivity,
  faultIn,
  offeredDerivations,
  presetFor,
  STANDARD_PRESET,
  suggestedDerivations,
} from '../../../renderer/detect/detection-choices.ts';
import { labelSet, studyRecord } from '../../support/studies.ts';

function studyOf(labels: string[], labelSets = []) {
  const { info } = studyRecord([]);
  return { info: { ...info, channels: labels.map((name) => ({ ...info.channels[0], name, label: name })) }, labelSets };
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
  ])('judges %j', (change, fault) => {
    expect(faultIn({ ...DEFAULT_SETTINGS, ...change })).toEqual(fault);
  });

  it('knows a preset by its values', () => {
    const slow = { name: 'Slow', settings: { ...DEFAULT_SETTINGS, bandHz: [11, 13] } };
    const named = (change) => presetFor({ ...DEFAULT_SETTINGS, ...change }, [STANDARD_PRESET, slow])?.name;
    expect([named({}), named({ bandHz: [11, 13] }), named({ sensitivity: 51 })]).toEqual([
      'Standard',
      'Slow',
      undefined,
    ]);
  });

  it('has words for every sensitivity, and calls the default balanced', () => {
    const words = Array.from({ length: 101 }, (_, sensitivity) => describeSensitivity(sensitivity));
    expect(words).not.toContain('');
    expect(words[DEFAULT_SETTINGS.sensitivity]).toMatch(/^Balanced/);
  });
});
