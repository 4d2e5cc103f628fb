import { projectHandlers } from './project.ts';

export const handlers = {
  ...projectHandlers,
};
