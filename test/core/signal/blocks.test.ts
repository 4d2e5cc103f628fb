import { expect, it } from 'vitest';
import { summariseBlocks } from '../../../core/signal/blocks.ts';
import { sweep } from '../../support/signals.ts';

it.each([4, 7, 25])('summarises blocks of %i as a plain loop does, with NaN beside a gap and the ends', (size) => {
  const values = sweep(403).fill(NaN, 210, 211);
  const filtered = values.map((value, i) => values[i - 1] - 2 * value + 0.5 * values[i + 1]);
  const { lowest, highest, filteredRms } = summariseBlocks(values, size, [1, -2, 0.5]);
  expect(filteredRms).toHaveLength(Math.floor(403 / size));
  filteredRms.forEach((rms, block) => {
    const cut = (series) => series.slice(block * size, (block + 1) * size);
    const expected = Math.hypot(...cut(filtered)) / Math.sqrt(size);
    expect([lowest[block], highest[block], rms]).toEqual(
      Number.isNaN(expected)
        ? [NaN, NaN, NaN]
        : [Math.min(...cut(values)), Math.max(...cut(values)), expect.closeTo(expected, 3)],
    );
  });
});
