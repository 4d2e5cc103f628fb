import { Command, InvalidArgumentError, Option } from 'commander';
import { VARIANTS } from '../../../core/oscillation/bootstrap-test.ts';
import type { Band } from '../../../core/oscillation/progressive-periodogram.ts';
import { TRENDS } from '../../../core/oscillation/trend.ts';
import { integerIn, numberIn, repeated } from '../options/arguments.ts';
import type { OscillationFlags } from './run.ts';

const EXAMPLES = `
Examples:
  spindlescope oscillations series.csv
  spindlescope oscillations series.csv --column flow --rate 25 --plot flow.svg
  spindlescope oscillations night.edf --channel C3-M2 --start 3600 --duration 10 --band 11-16
  spindlescope oscillations series.csv --variant paper --trend none --block-size 14 --json`;

const FROM_DATA = '(default: chosen from the data)';

export function oscillationsCommand(): Command {
  const anyNumber = numberIn(-Infinity);
  return new Command('oscillations')
    .summary('find the oscillations in any series')
    .description('Find the frequencies at which any series oscillates, and where each starts, stops or changes.')
    .argument('<file>', 'a table with one series per column, or an EDF, BDF or BrainVision recording')
    .option('--json', 'print JSON')
    .option('--plot <file>', 'draw both stages and the series as SVG; several series give numbered files')
    .optionsGroup('A table:')
    .option('--column <name>', 'a heading, or a number from 1; may be repeated (default: all)', repeated)
    .option('--rate <hertz>', 'samples per second (default: from a column of times, if any)', anyNumber)
    .optionsGroup('A recording:')
    .option('--channel <name>', 'a channel, or a difference such as C4-M1; may be repeated', repeated)
    .option('--start <seconds>', 'where the stretch starts (default: 0)', numberIn(0))
    .option('--duration <seconds>', 'its length (default: to the end)', numberIn(0))
    .optionsGroup('The method:')
    .option('--alpha <level>', 'the level of the test for a frequency (default: 0.05)', anyNumber)
    .option('--beta <level>', 'the level of the test for a change (default: 0.05)', anyNumber)
    .option('--band <low-high>', 'the frequencies to search: in Hz if the rate is known, else radians per sample', band)
    .addOption(
      new Option('--variant <name>', '"paper" follows it to the letter (default: calibrated)').choices(VARIANTS),
    )
    .addOption(
      new Option(
        '--trend <way>',
        'how a trend is removed (default: smooth; difference for recordings and "paper")',
      ).choices(TRENDS),
    )
    .option('--block-size <m>', `stage 1's bootstrap block, in samples ${FROM_DATA}`, integerIn(1))
    .option('--half-width <m>', `the samples that stage 2 compares on either side ${FROM_DATA}`, integerIn(2))
    .option('--change-block-size <m>', `stage 2's bootstrap block ${FROM_DATA}`, integerIn(1))
    .option('--replicates <count>', 'the most bootstrap replicates in one test (default: 1000)', integerIn(1))
    .option('--no-stop-early', 'draw them all, even once a test can no longer reject')
    .option('--seed <number>', 'seeds the bootstraps (default: 1)', integerIn(0, Number.MAX_SAFE_INTEGER))
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: OscillationFlags) => {
      const { runOscillations } = await import('./run.ts');
      await runOscillations(file, flags);
    });
}

function band(text: string): Band {
  const edges = text.split(/(?<!e)[-–,:]/i).map(numberIn(0));
  if (edges.length === 2 && edges[0] < edges[1]) return { low: edges[0], high: edges[1] };
  throw new InvalidArgumentError('Give the lower and then the upper frequency, such as 11-16.');
}
