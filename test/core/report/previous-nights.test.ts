import { expect, it } from 'vitest';
import { findChannel } from '../../../core/method/basis.ts';
import { FOLLOWED_MEASURES, formatChange } from '../../../core/report/previous-nights.ts';
import { summarise } from '../../../core/measures/summary.ts';

it.each([
  [2.104, 2.356, '+0.26'],
  [2.356, 2.104, '−0.26'],
  [2.101, 2.104, '0.00'],
  [0, 1, '+1.00'],
  [null, 1, '–'],
])('gives the change from %s to %s as the printed figures have it', (from, to, change) => {
  const [before, now] = [from, to].map((density) => ({ ...summarise([], []), density }));
  expect(formatChange(FOLLOWED_MEASURES[0], before, now)).toBe(change);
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
