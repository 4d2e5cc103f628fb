import { detectStudy } from './detect.ts';
import { attachFiles, importStudy } from './import.ts';
import { previewFiles } from './preview.ts';
import { projectFileTasks } from './project-file.ts';
import { importSample } from './sample.ts';
import { reportTasks } from './reports.ts';

/** All that a utility process can be asked to do. */
export const tasks = {
  ...projectFileTasks,
  previewFiles,
  importStudy,
  importSample,
  attachFiles,
  detectStudy,
  ...reportTasks,
};
