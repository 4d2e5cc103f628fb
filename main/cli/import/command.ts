import { Command, Option } from 'commander';
import { repeated } from '../options/arguments.ts';
import { addReadOptions } from '../options/read-options.ts';
import type { ImportFlags } from './flags.ts';

const EXAMPLES = `
Examples:
  spindlescope import laboratory.spindlescope recordings/
  spindlescope import laboratory.spindlescope night.edf --hypnogram night.xml --labels scorer.txt
  spindlescope import laboratory.spindlescope --study night --hypnogram rescored.xml`;

export function importCommand(): Command {
  const command = new Command('import')
    .summary('add recordings, or their stages and labels, to a project')
    .description(
      'Add recordings to a project, each with the hypnogram and labels that are named like it. ' +
        'Those that the project already holds are skipped. With --study, add labels to a study or replace its hypnogram.',
    )
    .argument('<project>', 'a .spindlescope file, which is made if need be')
    .argument('[recordings...]', 'EDF, BDF or BrainVision files, or folders of them')
    .option('--hypnogram <file>', "one recording's stages")
    .option('--labels <file>', "a scorer's spindles for one recording; may be repeated", repeated)
    .option('--look-in <folder>', 'another folder with hypnograms or labels; may be repeated', repeated)
    .option('--all-channels', 'keep every channel (default: EEG, EOG, EMG, ECG, breathing and SpO2)')
    .addOption(
      new Option('--study <name>', 'add to this study of the project, by name or number').conflicts([
        'lookIn',
        'allChannels',
      ]),
    )
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, inputs: string[], flags: ImportFlags) =>
      (await import('./run.ts')).runImport(file, inputs, flags, command),
    );
  return addReadOptions(command);
}
