import type { Job } from '../../core/contract/studies.ts';

export const JOB_VERBS: Record<Job['kind'], string> = { import: 'Importing', detect: 'Detecting', export: 'Exporting' };

const URGENCY: Job['state'][] = ['running', 'failed', 'waiting', 'cancelled', 'done'];

export function isActive({ state }: Job): boolean {
  return state === 'waiting' || state === 'running';
}

/** What needs the user's eye comes first; within a state, the order of the queue. */
export function byUrgency(jobs: readonly Job[]): Job[] {
  return jobs.toSorted((a, b) => URGENCY.indexOf(a.state) - URGENCY.indexOf(b.state) || a.id - b.id);
}

/** The job that runs, or else the next to run. */
export function currentJob(jobs: readonly Job[]): Job | undefined {
  return byUrgency(jobs.filter(isActive))[0];
}

export function newFailures(before: readonly Job[], after: readonly Job[]): Job[] {
  const known = new Set(before.filter(({ state }) => state === 'failed').map(({ id }) => id));
  return after.filter(({ id, state }) => state === 'failed' && !known.has(id));
}
