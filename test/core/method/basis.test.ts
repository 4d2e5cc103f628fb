import { describe, expect, it } from 'vitest';
import { findChannel, judgeLikeness, nameSite } from '../../../core/method/basis.ts';
import { describeSettings } from '../../../core/method/settings.ts';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';

const basis = ({ settings = {}, method = {}, ...rest } = {}) => ({
  ...{ channel: 'C4-M1', review: 'automatic', detector: 'two-stage', sensitivity: 50 },
  method: { ...describeSettings({ ...DEFAULT_SETTINGS, ...settings }), version: '0.3.0', revision: '1', ...method },
  ...rest,
});
const against = (other, operation = 'subtract') => judgeLikeness([basis(), basis(other)], operation);

describe('two figures', () => {
  it.each([
    ['another version of the package', { method: { version: '0.3.1' } }],
    ['a default that was typed', { settings: { durationSeconds: [0.5, 3] } }],
    ['another seed', { settings: { seed: 7 } }],
    ['another spelling of the channel', { channel: 'EEG C4-A1' }],
    ['an export of 0.2.0', { method: { version: '0.2.0', revision: undefined, cleaning: undefined } }],
  ])('are alike across %s', (_, other) => {
    const exported = JSON.parse(JSON.stringify(basis(other)));
    expect(judgeLikeness([basis(), exported], 'subtract')).toEqual({ obstacles: [], automaticOnly: false });
  });

  it.each([
    [{ method: { revision: '2' } }, 'revision (1, 2)'],
    [{ method: { version: '0.1.0', revision: undefined } }, 'revision (1, of version 0.1.0)'],
    [{ settings: { clean: false } }, 'cleaning (on, off)'],
    [{ settings: { leaveOut: ['artifacts', 'arousals'] } }, 'left out (artifacts, artifacts + arousals)'],
    [{ settings: { detector: 'a7', bandHz: [9, 16] } }, 'detector (two-stage, a7)'],
    [{ method: undefined, sensitivity: 50, channel: 'C3-M2' }, 'channel (C4-M1, C3-M2)'],
  ])('say why they differ: %j', (other, why) => {
    expect(against(other).obstacles).toEqual([why]);
  });

  it('may be of two channels where they are divided or pooled', () => {
    expect(['divide', 'pool'].flatMap((operation) => against({ channel: 'C3-M2' }, operation).obstacles)).toEqual([]);
  });

  it.each([
    ['reviewed', 'reviewed', false],
    ['reviewed', 'automatic', true],
    ['partly reviewed', 'partly reviewed', true],
  ])('that are %s and %s need the automatic counts: %s', (one, other, automaticOnly) => {
    expect(judgeLikeness([basis({ review: one }), basis({ review: other })], 'pool').automaticOnly).toBe(automaticOnly);
  });
});

it.each([
  ['EEG C4-A1', 'C4-M1', true],
  ['C4-M2', 'C4-M1', false],
  ['C4', 'C4-M1', false],
  ['C4-REF', 'C4', false],
  ['EEG 1', 'EEG 2', false],
  ['C4-(M1+M2)/2', 'C4-M1', false],
])('takes %s for %s: %s', (channel, name, same) => {
  expect(findChannel([{ channel }], name) !== undefined).toBe(same);
});

it('pools a site with its mirror, and with no other', () => {
  expect(['C3-A2', 'F4-M1', 'C4-P4', 'C4'].map((name) => nameSite(name) === nameSite('C4-M1'))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
