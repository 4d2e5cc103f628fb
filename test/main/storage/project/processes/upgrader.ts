// Opens a project of an earlier format as the application does, and waits to be killed.
import { writeSync } from 'node:fs';
import { ownProject } from '../../../../../main/storage/project/file/open.ts';

setInterval(() => undefined, 1000);
writeSync(1, 'opening\n');
await ownProject(process.argv[2]);
writeSync(1, 'open\n');
