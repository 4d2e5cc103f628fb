import type { Job } from '../../core/contract/jobs.ts';

export const JOB_VERBS: Record<Job['kind'], string> = {
  import: 'Importing',
  detect: 'Detecting',
  export: 'Exporting',
  upkeep: 'Working',
};

const URGENCY: Job['state'][] = ['running', 'failed', 'waiting', 'cancelled', 'done'];

export function isActive({ state }: Job): boolean {
  return state === 'waiting' || state === 'running';
}

/**
 * Jobs that need the user's attention come first. Active jobs keep the order of the queue, and ended ones the reverse.
 */
export function byUrgency(jobs: readonly Job[]): Job[] {
  return jobs.toSorted(
    (a, b) => URGENCY.indexOf(a.state) - URGENCY.indexOf(b.state) || (isActive(a) ? a.id - b.id : b.id - a.id),
  );
}

/** The job that runs, or else the next to run. */
export function currentJob(jobs: readonly Job[]): Job | undefined {
  return byUrgency(jobs.filter(isActive))[0];
}

/** The jobs that have come to `ending` since `before`. */
export function newlyEnded(before: readonly Job[], after: readonly Job[], ending: Job['state']): Job[] {
  const known = new Set(before.filter(({ state }) => state === ending).map(({ id }) => id));
  return after.filter(({ id, state }) => state === ending && !known.has(id));
}
