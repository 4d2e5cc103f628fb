import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { withoutFlags } from '../../../core/text/without-flags.ts';
import { projectRoot } from '../../support/shared.ts';

it.each([
  [
    'Take the band from the night (--band auto).',
    'Take the band from the night: tick Automatic beside Band, in Detect.',
  ],
  ['Allow a longer duration (--duration 0.5-10).', 'Allow a longer duration in Detect, such as 0.5 to 10 s.'],
  [
    'Say where it begins (--offset), or give the unit (--columns).',
    'Say where it begins, or give the unit, under “Columns, start and stage codes”.',
  ],
  ['night--offset.edf is cut short.', 'night--offset.edf is cut short.'],
])('rewords "%s"', (text, expected) => {
  expect(withoutFlags(text)).toBe(expected);
});

it('knows every flag that a sentence of core names', () => {
  // Only the oscillations command reads a table of series.
  const files = globSync('core/**/*.ts', { cwd: projectRoot }).filter(
    (file) => !/series-table|without-flags/.test(file),
  );
  const sentences = files
    .flatMap((file) => readFileSync(path.join(projectRoot, file), 'utf8').split('\n'))
    .filter((line) => /[ (]--[a-z]{3}/.test(line) && !/^\s*(\/\/|\/?\*)/.test(line))
    .map((line) => line.replace(/\$\{.*?\}/g, '1'));
  expect(sentences.length).toBeGreaterThan(10);
  expect(sentences.map(withoutFlags).filter((sentence) => sentence.includes('--'))).toEqual([]);
});
