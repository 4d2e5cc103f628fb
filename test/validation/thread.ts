import { serveTasks } from '../../main/workers/threads.ts';
import { runBatch, type Batch } from './experiment.ts';
import { EXPERIMENTS } from './experiments.ts';

serveTasks((batch: Batch) =>
  runBatch(
    EXPERIMENTS.find(({ name }) => name === batch.name)!,
    batch,
  ),
);
