import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { expandFolders } from '../../../main/files/folders.ts';
import { writeWhole } from '../../../main/files/write-whole.ts';
import { scratchFolder } from '../../support/scratch.ts';

test('a folder gives its files in natural order, without litter, projects or circles', async () => {
  const folder = scratchFolder();
  const inside = (name: string) => path.join(folder, name);
  const litter = ['.DS_Store', '._night2.edf', '~$labels.xlsx', 'Thumbs.db', 'a.spindlescope', 'a.spindlescope-wal'];
  for (const name of ['night10.edf', 'night2.edf', 'scores/night2.csv', ...litter]) writeWhole(inside(name), '');
  symlinkSync(folder, inside('scores/circle'));
  symlinkSync(inside('night2.edf'), inside('link.edf'));
  const expected = ['link.edf', 'night2.edf', 'night10.edf', 'scores/night2.csv', 'missing.edf'].map(inside);
  expect(await expandFolders([folder, inside('missing.edf')])).toEqual(expected);
  await expect(expandFolders([folder], 3)).rejects.toThrow(/more than 3 files/);
});
