import type { Project } from '../storage/project/project.ts';

/** What a task has in its utility process. A task is a function of a cloneable input and this. */
export interface TaskContext {
  /** Connects on first use, and stays connected for as long as the process lives. */
  readonly project: Project;
  onProgress(fraction: number): void;
}
