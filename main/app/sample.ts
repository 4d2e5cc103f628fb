import { app } from 'electron';
import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import path from 'node:path';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { PROJECT_EXTENSION } from '../storage/project/file/identity.ts';
import { createProject } from '../storage/project/file/prepare.ts';
import { studyRows } from '../storage/project/tables/studies.ts';
import { queueImporting } from './study-jobs.ts';
import type { Workspace } from './workspace.ts';

const RIGHT_AND_LEFT = ['C4-M1', 'C3-M2'].map((channel) => ({ channel, references: [] }));

/** The sample's project keeps what is done in it. Whenever it has no study, the simulated night is made anew. */
export async function openSample(workspace: Workspace): Promise<void> {
  const file = path.join(app.getPath('userData'), `Sample${PROJECT_EXTENSION}`);
  if (!existsSync(file)) await createProject(file);
  if (!(await workspace.open(file))) return;
  const { project, queue } = workspace.current;
  if (studyRows(project).length > 0 || queue.unfinished().length > 0) return;
  const folder = path.join(app.getPath('userData'), 'sample-files');
  const detect = { derivations: RIGHT_AND_LEFT, settings: DEFAULT_SETTINGS };
  queueImporting(workspace, { title: 'Make the simulated night', detect }, ({ run }) =>
    run('importSample', folder).finally(() => rm(folder, { recursive: true, force: true })),
  );
}
