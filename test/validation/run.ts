// `npm run validate` reruns the paper's experiments and prints the tables of paper.md, beside this file.
import { Argument, Command } from 'commander';
import { availableParallelism } from 'node:os';
import { integerIn } from '../../main/cli/options/arguments.ts';
import { withProgress } from '../../main/cli/output.ts';
import { ThreadPool } from '../../main/workers/threads.ts';
import { batchesOf, estimatesOf, tableOf, type Batch, type Experiment } from './experiment.ts';
import { EXPERIMENTS } from './experiments.ts';

const command = new Command('npm run validate --')
  .addArgument(new Argument('[experiments...]', 'by default, all').choices(EXPERIMENTS.map(({ name }) => name)))
  .option('--repetitions <count>', "for each case (default: those in the docs; the paper's are 1000)", integerIn(2))
  .option('--seed <number>', 'seeds the noise and the bootstraps', integerIn(0), 1)
  .option('--threads <count>', 'the results do not depend on it', integerIn(1), availableParallelism())
  .parse();
const options = command.opts<{ repetitions?: number; seed: number; threads: number }>();
const chosen = EXPERIMENTS.filter(({ name }) => command.args.length === 0 || command.args.includes(name));
const pool = new ThreadPool<Batch, number[][]>({
  entry: new URL('thread.ts', import.meta.url),
  workers: options.threads,
});

async function run(experiment: Experiment, onProgress: (fraction: number) => void): Promise<string> {
  const { repetitions = experiment.repetitions, seed } = options;
  let done = 0;
  const runCounted = async (batch: Batch): Promise<number[][]> => {
    const trials = await pool.run(batch);
    onProgress((done += batch.count) / (repetitions * experiment.cases.length));
    return trials;
  };
  const byCase = experiment.cases.map((_, i) =>
    Promise.all(batchesOf(experiment, i, repetitions, seed).map(runCounted)),
  );
  return tableOf(
    experiment,
    repetitions,
    (await Promise.all(byCase)).map((batches) => estimatesOf(batches.flat())),
  );
}

console.log("Each cell is ours ± its Monte Carlo standard error, with the paper's figure in brackets.\n");
try {
  for (const [i, experiment] of chosen.entries()) {
    const title = `${i + 1} of ${chosen.length}: ${experiment.name}`;
    if (!process.stderr.isTTY) console.error(title);
    console.log(await withProgress(title, (onProgress) => run(experiment, onProgress)));
  }
} finally {
  await pool.close();
}
