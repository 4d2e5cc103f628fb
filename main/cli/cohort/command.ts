import { Command } from 'commander';
import type { CohortFlags } from './run.ts';

const EXAMPLES = `
Examples:
  spindlescope cohort reports
  spindlescope cohort reports --xlsx`;

export function cohortCommand(): Command {
  return new Command('cohort')
    .summary('merge the studies in a folder of reports')
    .description('Write cohort.csv and cohort-wide.csv for the studies that report has finished in a folder.')
    .argument('<folder>', "the folder that was report's --out")
    .option('--xlsx', 'write cohort.xlsx too, with sleep statistics, agreement and definitions')
    .option('--methods', 'write methods.txt too: a paragraph for a paper')
    .option('--json', 'print every figure as JSON')
    .addHelpText('after', EXAMPLES)
    .action(async (folder: string, flags: CohortFlags) => (await import('./run.ts')).runCohort(folder, flags));
}
