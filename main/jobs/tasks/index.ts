import { projectFileTasks } from './project-file.ts';

/** All that a utility process can be asked to do. */
export const tasks = {
  ...projectFileTasks,
};
