import { expect, it } from 'vitest';
import { itemAfterKey } from '../../../renderer/design/menu.ts';

it.each([
  ['ArrowDown', 0, 1],
  ['ArrowDown', 3, 0],
  ['ArrowUp', 0, 3],
  ['Home', 2, 0],
  ['End', 1, 3],
  ['a', 1, null],
])('%s moves from item %d of four to %s', (key, from, to) => {
  expect(itemAfterKey(key, from, 4)).toBe(to);
});
