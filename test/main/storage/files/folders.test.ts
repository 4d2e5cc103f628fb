import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { expandFolders } from '../../../../main/storage/files/folders.ts';
import { writeAtomically } from '../../../../main/storage/files/atomic-write.ts';
import { lacksFileLinks, linkFolder } from '../../../support/links.ts';
import { scratchFolder } from '../../../support/scratch.ts';

test('a folder gives its files in natural order, without litter or projects', async () => {
  const folder = scratchFolder();
  const inside = (name: string) => path.join(folder, name);
  const litter = ['.DS_Store', '._night2.edf', '~$labels.xlsx', 'Thumbs.db', 'a.spindlescope', 'a.spindlescope-wal'];
  for (const name of ['night10.edf', 'night2.edf', 'scores/night2.csv', ...litter]) writeAtomically(inside(name), '');
  const expected = ['night2.edf', 'night10.edf', 'scores/night2.csv', 'missing.edf'].map(inside);
  expect(await expandFolders([folder, inside('missing.edf')])).toEqual(expected);
  await expect(expandFolders([folder], 2)).rejects.toThrow(/more than 2 files/);
});

test.skipIf(lacksFileLinks)('links are followed, but not in circles', async () => {
  const folder = scratchFolder();
  const [link, night] = ['link.edf', 'night.edf'].map((name) => path.join(folder, name));
  writeAtomically(night, '');
  symlinkSync(night, link);
  linkFolder(folder, path.join(folder, 'circle'));
  expect(await expandFolders([folder])).toEqual([link, night]);
});
