// Edits a project until kills.ts kills it, and prints each note once it has been told that it is saved.
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { deleteStudy, eraseDiscarded } from '../../main/storage/project/erase.ts';
import { ownProject } from '../../main/storage/project/file/open.ts';
import { importNight } from '../../main/storage/project/import.ts';
import { Project } from '../../main/storage/project/project.ts';
import { rampNight } from '../main/storage/project/processes/workloads.ts';
import { saveEdit } from '../support/projects.ts';

const [file, moment, round] = process.argv.slice(2);
const say = (line: string) => writeSync(1, `${line}\n`);
const edits = ['closing', 'idle'].includes(moment) ? 10 : Infinity;

/** On a connection of its own, as a job has. */
async function importAndDelete(job: Project) {
  for (let turn = 0; ; turn++) {
    await eraseDiscarded(job);
    for (const { id } of job.all('SELECT id FROM studies WHERE id > 1')) await deleteStudy(job, id);
    await importNight(job, { ...rampNight(1), checksum: `${round} ${turn}` });
  }
}

setInterval(() => undefined, 1000);
say('starting');
const { project, release } = await ownProject(file);
say('open');
if (moment === 'importing') void importAndDelete(new Project(file, 'write'));
for (let edit = 0; edit < edits; edit++) {
  const text = `note ${round} ${edit}`;
  await saveEdit(project, 1, { kind: 'note', time: 0, text });
  say(text);
  await sleep(moment === 'emptying' ? 10 : 1);
}
say('finished');
if (moment === 'closing') await release();
