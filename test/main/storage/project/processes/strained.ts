import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { toProblem } from '../../../../../core/model/input-error.ts';
import { writeAtomically } from '../../../../../main/storage/files/atomic-write.ts';
import { placeDatabase } from '../../../../../main/storage/project/file/copy.ts';
import { copyProject } from '../../../../../main/storage/project/keeping/copy-project.ts';
import { importNight } from '../../../../../main/storage/project/import.ts';
import { ownProject, readProject } from '../../../../../main/storage/project/file/open.ts';
import { createProject } from '../../../../../main/storage/project/file/prepare.ts';
import { openDatabase } from '../../../../../main/storage/project/file/sqlite.ts';
import { loadStudy } from '../../../../../main/storage/project/tables/studies.ts';
import { saveEdit } from '../../../../support/projects.ts';
import { rampNight } from './workloads.ts';

// Works on a project where it cannot, and prints as JSON what came of each attempt.

const NOBODY = 65_534;
const [hardship, file] = process.argv.slice(2);
const beside = (name: string) => path.join(path.dirname(file), name);
const results = {};

async function attempt(name: string, work: () => unknown) {
  try {
    results[name] = { value: await work() };
  } catch (error) {
    results[name] = toProblem(error);
  }
}

async function readOnly() {
  // Permissions do not bind root. The addon is loaded first, since another user may not be able to reach it.
  openDatabase(':memory:').close();
  if (process.getuid() === 0) process.setuid(NOBODY);
  await attempt('open', () => ownProject(file));
  await attempt('create', () => createProject(beside('new.spindlescope')));
  await attempt('export', () => writeAtomically(beside('export.csv'), 'new'));
  await attempt('read', async () => loadStudy(await readProject(file), 1).name);
}

async function noRoom() {
  const { project, release } = await ownProject(file);
  // On a disk of its own, another program takes the room that the import had counted on.
  const fillDisk = () =>
    hardship === 'full' && attempt('fill', () => writeFileSync(beside('filler'), Buffer.alloc(64e6), { flag: 'a' }));
  if (hardship === 'full') await attempt('largeImport', () => importNight(project, rampNight(1, 20e6)));
  await attempt('import', () => importNight(project, rampNight(2), fillDisk));
  const saved = [];
  await attempt('edit', async () => {
    for (;;) saved.push((await saveEdit(project, 1, { kind: 'note', time: 0, text: 'x'.repeat(20_000) })).id);
  });
  await attempt('copy', () => placeDatabase(beside('copy.spindlescope'), (draft) => copyProject(project, draft)));
  await attempt('export', () => writeAtomically(beside('export.csv'), new Uint8Array(8e6)));
  await attempt('read', () => loadStudy(project, 1).edits.length);
  rmSync(beside('filler'), { force: true });
  await attempt('editLater', async () => saved.push((await saveEdit(project, 1, { kind: 'undo' })).id));
  results['saved'] = saved;
  await release();
}

await (hardship === 'readOnly' ? readOnly() : noRoom());
console.log(JSON.stringify(results));
