import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { expandWildcards } from '../../../../main/storage/files/paths.ts';
import { spindlescope } from '../../../support/cli.ts';
import { writeNight } from '../../../support/nights.ts';
import { scratchFolder } from '../../../support/scratch.ts';

const folder = path.join(scratchFolder(), 'nights (1) [a]');
for (const file of ['a/n10.edf', 'a/n2.EDF', 'a/.hidden.edf', 'a/n2.edf.txt', 'b/n(3).edf']) {
  mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
  writeFileSync(path.join(folder, file), '');
}

test.each([
  ['a/*.edf', ['a/n2.EDF', 'a/n10.edf']],
  ['a/n?.edf', ['a/n2.EDF']],
  ['*/n(*).edf', ['b/n(3).edf']],
  ['*/n10.edf', ['a/n10.edf']],
  ['a/*.bdf', ['a/*.bdf']],
  ['gone/*', ['gone/*']],
])('%s is expanded as a shell would', (pattern, files) => {
  expect(expandWildcards(path.join(folder, pattern))).toEqual(files.map((file) => path.join(folder, file)));
});

test('the command expands wildcards, and says when it can take only one file', () => {
  const nights = scratchFolder();
  for (const seed of [1, 2]) writeNight(nights, `night${seed}`, { seed, seconds: 120 });
  const pattern = path.join(nights, 'night?.edf');
  const imported = spindlescope('import', path.join(nights, 'new folder', 'a.spindlescope'), pattern);
  expect(imported.stdout.match(/imported as "night\d"/g)).toHaveLength(2);
  expect(spindlescope('detect', pattern)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('matches 2 files'),
  });
});
