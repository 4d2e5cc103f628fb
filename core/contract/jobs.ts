import { z } from 'zod';
import type { Problem } from '../model/input-error.ts';
import { route } from './route.ts';
import { id, nothing } from './schemas.ts';

export interface Job {
  id: number;
  kind: 'import' | 'detect' | 'export' | 'upkeep';
  title: string;
  studyId: number | null;
  state: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled';
  /** The share of the work that is done, from 0 to 1. */
  progress: number;
  problem: Problem | null;
  /** What the user should know of a job that is done. */
  warnings?: string[];
}

export const jobRoutes = {
  'jobs.list': route<Job[]>()(nothing),
  'jobs.cancel': route()(z.object({ jobId: id })),
  'jobs.retry': route()(z.object({ jobId: id })),
  'jobs.clearFinished': route()(nothing),
};
