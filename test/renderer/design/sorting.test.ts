import { expect, it } from 'vitest';
import { sortRows } from '../../../renderer/design/sorting.ts';

it('counts the numbers in names as numbers, and ignores case', () => {
  expect(sortRows(['night10', 'Night2', 'night1'], (name) => name, false)).toEqual(['night1', 'Night2', 'night10']);
});

it('puts rows with no value last in either direction', () => {
  const sorted = (descending) => sortRows([0.5, null, -2, 0.25], (value) => value, descending);
  expect(sorted(false)).toEqual([-2, 0.25, 0.5, null]);
  expect(sorted(true)).toEqual([0.5, 0.25, -2, null]);
});
