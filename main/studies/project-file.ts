import type { StudySummary } from '../../core/contract/studies.ts';
import { copyProject } from '../storage/project/keeping/copy-project.ts';
import { eraseDiscarded } from '../storage/project/erase.ts';
import { prepareProject } from '../storage/project/file/prepare.ts';
import { listStudies } from '../storage/project/summaries.ts';
import type { TaskContext } from './store.ts';

/** The work on the project file as a whole that could hold up the main process. */
export const projectFileTasks = {
  prepareProject: (file: string): Promise<void> => prepareProject(file),
  copyProject: (draft: string, { project, onProgress }: TaskContext): Promise<string[]> =>
    copyProject(project, draft, onProgress),
  eraseDiscarded: (_: undefined, { project }: TaskContext): Promise<void> => eraseDiscarded(project),
  listStudies: (_: undefined, { project }: TaskContext): Promise<StudySummary[]> => listStudies(project),
};
