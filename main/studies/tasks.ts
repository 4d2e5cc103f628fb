import { calibrateProject } from './calibrate.ts';
import { lowerPriority } from '../workers/priority.ts';
import { detectAndStore, refreshRuns, type ProjectDetectRequest } from './project-study.ts';
import type { TaskContext } from './store.ts';
import { attachFiles, importStudy } from './import/import-study.ts';
import { previewFiles, findNeighbours } from './import/preview.ts';
import { keepingTasks } from './keeping/tasks.ts';
import { projectFileTasks } from './project-file.ts';
import { scorerTasks } from './exchange.ts';
import { signalTasks } from './inspect-signals.ts';
import { importSample } from './import/sample.ts';
import { referenceTasks } from './reference.ts';
import { reportTasks } from './report/tasks.ts';

/** All that a utility process can be asked to do. */
export const tasks = {
  ...projectFileTasks,
  ...keepingTasks,
  ...signalTasks,
  previewFiles,
  findNeighbours,
  importStudy,
  importSample,
  attachFiles,
  /** Detection takes every core, so it gives way to the window, which reads the new runs from the project. */
  async detectStudy(request: ProjectDetectRequest, context: TaskContext): Promise<void> {
    lowerPriority();
    await detectAndStore(request, context);
  },
  refreshStudy(studyId: number, { project, onProgress }: TaskContext): Promise<void> {
    lowerPriority();
    return refreshRuns(project, studyId, { onProgress });
  },
  ...reportTasks,
  ...referenceTasks,
  calibrateProject,
  ...scorerTasks,
};

export type Tasks = typeof tasks;
