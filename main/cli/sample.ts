import { Command } from 'commander';
import { integerIn, numberIn } from './options/arguments.ts';
import { withProgress } from './output.ts';

interface SampleFlags {
  out: string;
  hours: number;
  seed: number;
  plain?: boolean;
}

export function sampleCommand(): Command {
  return new Command('sample')
    .summary('write a simulated night')
    .description('Write a simulated night, with its stages, its scored events and the labels of a simulated scorer.')
    .requiredOption('--out <folder>', 'where to write the three files')
    .option('--hours <hours>', "the night's length", numberIn(0.1, 100), 6)
    .option('--seed <number>', 'another seed gives another night', integerIn(0, Number.MAX_SAFE_INTEGER), 1)
    .option('--plain', 'no faint or doubtful spindles, no scored events, and labels that are the exact truth')
    .addHelpText('after', '\nExamples:\n  spindlescope sample --out sample\n  spindlescope report sample --out reports')
    .action(async ({ out, hours, seed, plain }: SampleFlags) => {
      const { writeSample } = await import('../storage/files/sample.ts');
      const night = { seed, seconds: Math.round(hours * 3600), lifelike: !plain, polysomnogram: !plain };
      const files = await withProgress('Simulating', async (onProgress) => writeSample(out, night, onProgress));
      console.log(Object.values(files).join('\n'));
    });
}
