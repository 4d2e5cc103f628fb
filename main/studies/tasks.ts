import { calibrateProject } from './calibrate.ts';
import { detectStudy, refreshStudy } from './detect/detect-study.ts';
import { attachFiles, importStudy } from './import/import-study.ts';
import { previewFiles, findNeighbours } from './import/preview.ts';
import { projectFileTasks } from './project-file.ts';
import { scorerTasks } from './exchange.ts';
import { signalTasks } from './inspect-signals.ts';
import { importSample } from './import/sample.ts';
import { reportTasks } from './report/tasks.ts';

/** All that a utility process can be asked to do. */
export const tasks = {
  ...projectFileTasks,
  ...signalTasks,
  previewFiles,
  findNeighbours,
  importStudy,
  importSample,
  attachFiles,
  detectStudy,
  refreshStudy,
  ...reportTasks,
  calibrateProject,
  ...scorerTasks,
};

export type Tasks = typeof tasks;
