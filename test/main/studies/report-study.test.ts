import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { reportStudy } from '../../../main/studies/report/report-study.ts';
import { publishStudy } from '../../../main/storage/export/study-folder.ts';
import { importNight } from '../../../main/storage/project/import.ts';
import { changeSettings } from '../../../main/storage/project/tables/settings.ts';
import { newProject, nightToImport } from '../../support/projects.ts';
import { scratchFolder } from '../../support/scratch.ts';

test('--resume reports again after a change of technician, logo or formats, and only then', async () => {
  const { project, file, release } = await newProject(scratchFolder());
  const study = { kind: 'project', path: file, name: 'night', id: await importNight(project, nightToImport()) };
  const out = scratchFolder();
  const resume = async (report: object, formats = ['html']) => {
    const recipe = { settings: DEFAULT_SETTINGS, channels: {}, reading: {}, formats };
    const task = {
      study,
      recipe: { ...recipe, report: { anonymous: false, ...report } },
      out,
      resume: true,
      threads: 1,
    };
    const result = await reportStudy(task);
    if (result.files) publishStudy(out, result);
    return result.files?.['report.html'] ?? 'skipped';
  };
  const [typed, stored] = ['AAAA', 'BBBB'].map((bytes) => `data:image/png;base64,${bytes}`);

  expect(await resume({ technician: 'First Technician' })).toContain('First Technician');
  expect(await resume({ technician: 'First Technician' })).toBe('skipped');
  const technician = 'Second Technician';
  expect(await resume({ technician })).toContain(technician);
  await changeSettings(project, { logo: stored });
  expect(await resume({ technician })).toContain(stored);
  expect(await resume({ technician, logo: typed })).toContain(typed);
  expect(await resume({ technician, logo: typed })).toBe('skipped');
  expect(await resume({ technician, logo: typed }, ['html', 'spindles'])).toContain(typed);
  await release();
});
