import { writeSync } from 'node:fs';
import { DEFAULT_SETTINGS } from '../../../../../core/model/spindle.ts';
import { detectAndStore } from '../../../../../main/studies/project-study.ts';
import { deleteStudy, eraseDiscarded } from '../../../../../main/storage/project/erase.ts';
import { importNight } from '../../../../../main/storage/project/import.ts';
import { ownProject } from '../../../../../main/storage/project/file/open.ts';
import { prepareProject } from '../../../../../main/storage/project/file/prepare.ts';
import { saveEdit } from '../../../../support/projects.ts';
import { BOTH_CHANNELS, LATER_MIGRATIONS, rampNight } from './workloads.ts';

// Works on a project until it is killed, and prints a line for each thing that it has been told is saved.

const [workload, file] = process.argv.slice(2);
const say = (line: unknown) => writeSync(1, `${line}\n`);

const workloads = {
  async import({ project }, turn: number) {
    return importNight(project, rampNight(turn));
  },
  async detect({ project }) {
    const request = { studyId: 1, derivations: BOTH_CHANNELS, settings: DEFAULT_SETTINGS };
    await detectAndStore(request, { project, onProgress: () => undefined });
  },
  async edit({ project }, turn: number) {
    const spans = [1, 2, 3].map((start) => ({ start, end: start + turn }));
    return (await saveEdit(project, 1, { kind: 'scoredSpans', setId: 1, spans })).id;
  },
  async delete({ project }, turn: number) {
    const studyId = await importNight(project, { ...rampNight(turn, 20_000), checksum: 'Deleted Patient' });
    await deleteStudy(project, studyId);
    say(studyId);
    await eraseDiscarded(project);
  },
};

if (workload === 'migrate') {
  say('ready');
  await prepareProject(file, LATER_MIGRATIONS);
  say('migrated');
  setInterval(() => undefined, 1000);
} else {
  const owned = await ownProject(file);
  say('ready');
  for (let turn = 1; ; turn++) say(await workloads[workload](owned, turn));
}
