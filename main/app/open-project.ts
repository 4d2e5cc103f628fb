import { availableParallelism } from 'node:os';
import type { Job } from '../../core/contract/jobs.ts';
import type { Tasks } from '../studies/tasks.ts';
import { JobQueue } from '../workers/queue.ts';
import type { TaskRunner } from '../workers/task.ts';
import { UtilityPool } from '../workers/utility-pool.ts';
import { ownProject } from '../storage/project/file/open.ts';
import type { Project } from '../storage/project/project.ts';
import { findAssignment } from '../storage/project/tables/assignment.ts';
import { readSettings } from '../storage/project/tables/settings.ts';
import { Upkeep } from './upkeep.ts';

/** A project with the processes that work on it. */
export interface OpenProject {
  /** The main process's own connection, for what takes milliseconds. */
  project: Project;
  queue: JobQueue<Tasks>;
  /** Long-lived processes for quick work that the queue does not show. */
  quick: TaskRunner<Tasks>;
  upkeep: Upkeep;
  /** Cancels the jobs, and backs up the work. */
  close(): Promise<void>;
}

/** Enough that a slow task, such as a night's overview, does not hold up the others. */
const QUICK_PROCESSES = 3;

export function quickRunner(projectFile: string | null): TaskRunner<Tasks> {
  return new UtilityPool<Tasks>({ projectFile, size: QUICK_PROCESSES, name: 'Spindlescope tasks' });
}

export async function openProject(
  projectFile: string,
  {
    onJobs,
    onUpkeep,
    onOrphanedWal,
  }: { onJobs(jobs: Job[]): void; onUpkeep(): void; onOrphanedWal(warning: string): void },
): Promise<OpenProject> {
  const quick = quickRunner(projectFile);
  const prepare = (file: string): Promise<void> => quick.run('prepareProject', file);
  const { project, release } = await ownProject(projectFile, { prepare, onOrphanedWal }).catch(
    async (error: unknown) => {
      await quick.stop();
      throw error;
    },
  );
  try {
    // The window cannot be drawn without these. Refusing now leaves the project that is open as it is.
    readSettings(project);
    findAssignment(project);
  } catch (error) {
    await quick.stop();
    await release();
    throw error;
  }
  const upkeep = new Upkeep(project, onUpkeep);
  const queue: JobQueue<Tasks> = new JobQueue(
    ({ kind }) => new UtilityPool<Tasks>({ projectFile, size: availableParallelism(), name: `Spindlescope ${kind}` }),
    () => onJobs(queue.list()),
  );
  // Finishes what a crash cut short. If it cannot now, the next opening tries again.
  quick.run('eraseDiscarded', undefined).catch(() => undefined);
  const close = async (): Promise<void> => {
    await queue.close();
    await quick.stop();
    await upkeep.close();
    await release();
  };
  return { project, queue, quick, upkeep, close };
}
