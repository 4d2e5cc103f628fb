import type { Channel } from '../../../core/contract/index.ts';
import type { Handlers } from '../gateway.ts';

export const jobHandlers: Handlers<Extract<Channel, `jobs.${string}`>> = {
  'jobs.list': (_, { currentOrNull }) => currentOrNull?.queue.list() ?? [],
  'jobs.cancel': ({ jobId }, { current }) => current.queue.cancel((job) => job.id === jobId),
  'jobs.retry': ({ jobId }, { current }) => current.queue.retry(jobId),
  'jobs.clearFinished': (_, { current }) => current.queue.clear(),
};
