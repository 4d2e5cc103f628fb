// Backs up, moves or upgrades a project, and waits for upkeep-kills.ts to kill it.
import { writeSync } from 'node:fs';
import { ownProject } from '../../main/storage/project/file/open.ts';
import { backUp } from '../../main/storage/project/keeping/backup-folder.ts';
import { moveStudies } from '../../main/studies/keeping/archive.ts';

const [work, file, to] = process.argv.slice(2);
const say = (line: string) => writeSync(1, `${line}\n`);

setInterval(() => undefined, 1000);
if (work === 'upgrade') say('starting');
const { project, release } = await ownProject(file);
if (work !== 'upgrade') say('starting');
if (work === 'backup') await backUp(project);
if (work === 'move') await moveStudies({ studyIds: [1, 2], to, author: '' }, { project, onProgress: () => undefined });
await release();
say('finished');
