import { Command } from 'commander';
import { addDetectOptions, estimateSleepOption } from '../options/detect-options.ts';
import { addReadOptions } from '../options/read-options.ts';
import { studyOption } from '../options/study-option.ts';
import type { DetectCommandFlags } from './flags.ts';

const EXAMPLES = `
Examples:
  spindlescope detect night.edf --hypnogram night.xml --out spindles.csv
  spindlescope detect night.edf --channel C4-M1 --channel C3-M2 --stages N2 --out spindles.csv
  spindlescope detect child.edf --estimate-sleep --band auto --duration 0.5-10
  spindlescope detect night.edf --band 11-13 --sensitivity 60 --save-preset slow.json
  spindlescope detect other.edf --preset slow.json --out slow.csv --artifacts-out artifacts.csv
  spindlescope detect laboratory.spindlescope --study night --channel C4-M1`;

export function detectCommand(): Command {
  const command = new Command('detect')
    .summary('find the spindles in a recording')
    .description('Find the spindles in a recording, write them as a table and print a summary.')
    .argument('<recording>', 'an EDF, BDF or BrainVision file, or a project, which keeps what is found')
    .addOption(studyOption())
    .option('--out <file>', 'write a CSV table with one row for each spindle')
    .option('--hypnogram <file>', "the sleep stages (default: the recording's own; with none, all of it is searched)")
    .addOption(estimateSleepOption())
    .option('--artifacts-out <file>', 'write a CSV table of the time that was marked as artifact')
    .option('--slow-oscillations-out <file>', 'write a CSV table of the slow oscillations in the searched time')
    .option('--save-preset <file>', 'write the settings of this run, for --preset')
    .option('--json', 'print the summary as JSON')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: DetectCommandFlags) => (await import('./run.ts')).runDetect(file, flags));
  return addReadOptions(addDetectOptions(command));
}
