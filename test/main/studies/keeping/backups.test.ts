import { existsSync } from 'node:fs';
import path from 'node:path';
import { range } from 'd3-array';
import { expect, it } from 'vitest';
import {
  backUp,
  chooseToRemove,
  describeBackups,
  setBackupFolder,
} from '../../../../main/storage/project/keeping/backup-folder.ts';
import { loadStudy } from '../../../../main/storage/project/tables/studies.ts';
import { Project } from '../../../../main/storage/project/project.ts';
import { changing, copyFixture, NO_PROGRESS, reading, tamper } from '../../../support/keeping.ts';
import { saveEdit } from '../../../support/projects.ts';
import { scratchFolder } from '../../../support/scratch.ts';

const NOTE = { kind: 'note', time: 0, text: 'A note' } as const;
const at = (hour: number) => new Date(2026, 2, 9, hour);

it('thins two years of backups to the latest, days, weeks and months', () => {
  let kept = [];
  for (const hour of range(0, 2 * 365 * 24, 6)) {
    kept.unshift({ file: '', madeAt: at(hour) });
    const removed = chooseToRemove(kept);
    kept = kept.filter((backup) => !removed.includes(backup));
  }
  const ages = kept.map(({ madeAt }) => (kept[0].madeAt - madeAt) / 86_400_000);
  expect(ages.slice(0, 9).map((days) => Math.round(days * 4) / 4)).toEqual([0, 0.25, 0.5, 1, 2, 3, 4, 5, 6]);
  expect(new Set(kept.map(({ madeAt }) => madeAt.getMonth())).size).toBe(12);
  expect(ages.filter((days) => days > 6.5 && days < 35).length).toBeGreaterThanOrEqual(3);
  expect(kept.length).toBeLessThanOrEqual(24);
});

it('backs up only what has changed, and thins as it goes', async () => {
  await changing(copyFixture(scratchFolder()), async (project) => {
    for (const hour of range(1, 6)) {
      await saveEdit(project, 1, NOTE);
      expect(await backUp(project, NO_PROGRESS, at(hour))).toMatchObject({ warnings: [] });
    }
    expect(await backUp(project, NO_PROGRESS, at(7))).toBeNull();
    expect(describeBackups(project)).toMatchObject({ count: 3, lastAt: at(5).toISOString(), problem: null });
  });
});

it('never carries damage into a backup, and then thins none', async () => {
  const file = copyFixture(scratchFolder());
  const { labelSets } = await changing(file, async (project) => {
    for (const hour of [1, 2, 3]) await saveEdit(project, 1, NOTE).then(() => backUp(project, NO_PROGRESS, at(hour)));
    await saveEdit(project, 1, NOTE);
    return loadStudy(project, 1);
  });
  tamper(file, 'DELETE FROM labels WHERE setId = 2 AND id = (SELECT min(id) FROM labels WHERE setId = 2)');
  await reading(file, async (project) => {
    const made = (await backUp(project, NO_PROGRESS, at(4)))!;
    expect(made.warnings.join()).toMatch(/project is damaged[^]*taken unchanged from a backup/);
    expect(loadStudy(new Project(made.file, 'inspect'), 1).labelSets).toEqual(labelSets);
    expect(describeBackups(project).count).toBe(4);
    await expect(reading(made.file, NO_PROGRESS)).rejects.toThrow(/This is a backup.*rescue/);
  });
});

it('says so while the chosen folder is away, and does not make it', async () => {
  const folder = path.join(scratchFolder(), 'other disk');
  await changing(copyFixture(scratchFolder()), async (project) => {
    await setBackupFolder(project, folder);
    await expect(backUp(project)).rejects.toThrow(/backup folder is away/);
    expect([describeBackups(project).problem, existsSync(folder)]).toEqual([expect.stringContaining('away'), false]);
  });
});
