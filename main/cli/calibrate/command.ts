import { Command, Option } from 'commander';
import { statSync } from 'node:fs';
import type { DetectionSettings } from '../../../core/model/spindle.ts';
import { CONSENSUS_RULES } from '../../../core/model/study.ts';
import { isProjectFile } from '../../storage/project/file/identity.ts';
import { addSpan } from '../options/arguments.ts';
import { addDetectOptions } from '../options/detect-options.ts';
import { printJson, printWarnings } from '../output.ts';
import { addReadOptions } from '../options/read-options.ts';
import type { CalibrateFlags } from './flags.ts';

const EXAMPLES = `
Examples:
  spindlescope calibrate scored-nights --save-preset ours.json
  spindlescope calibrate ward.spindlescope --adopt
  spindlescope calibrate night.edf first.txt second.txt --hypnogram night.xml --span 0-990 --json`;

const FOR_PROJECTS: string[] = ['consensus', 'adopt', 'savePreset', 'json'] satisfies (keyof CalibrateFlags)[];

export function calibrateCommand(): Command {
  const command = new Command('calibrate')
    .summary('choose the sensitivity that agrees best with your scorers')
    .description(
      'Choose the sensitivity that agrees best with your scorers, and recommend it only if cross-validation shows a gain.',
    )
    .argument('<input>', 'an EDF, BDF or BrainVision file, a folder of scored nights, or a project')
    .argument('[labels...]', "with a recording: one or more scorers' spindles, in any format")
    .option('--hypnogram <file>', "with a recording: the sleep stages (default: the recording's own)")
    .addOption(
      new Option(
        '--consensus <rule>',
        'how several scorers are joined (default: union for a recording, else each counts alone)',
      ).choices(CONSENSUS_RULES),
    )
    .option('--span <from-to>', 'the seconds that were scored; may be repeated', addSpan)
    .option('--save-preset <file>', 'write the settings to go on with, for --preset or another project')
    .option('--adopt', "with a project: make a recommended change the laboratory's default")
    .option('--json', 'print JSON, with the agreement at every sensitivity')
    .addHelpText('after', EXAMPLES)
    .action(async (input: string, labels: string[], flags: CalibrateFlags) => {
      const settings = await calibrateInput(input, labels, flags, command);
      if (flags.savePreset) (await import('../../storage/files/presets.ts')).writePreset(flags.savePreset, settings);
    });
  return addReadOptions(addDetectOptions(command));
}

/** Prints the outcome, and gives the settings to go on with. */
async function calibrateInput(
  input: string,
  labels: string[],
  flags: CalibrateFlags,
  command: Command,
): Promise<DetectionSettings> {
  const isProject = isProjectFile(input);
  if (flags.adopt && !isProject) command.error('error: --adopt changes a project; for files, use --save-preset');
  if (!isProject && !statSync(input, { throwIfNoEntry: false })?.isDirectory()) {
    if (labels.length === 0) command.error("error: give a recording with its scorers' labels, a folder or a project");
    const { calibrateFiles, printCalibration } = await import('./run.ts');
    const result = await calibrateFiles(input, labels, flags);
    if (flags.json) printJson(result);
    else printCalibration(result);
    printWarnings(result.warnings);
    return result.settings;
  }

  if (labels.length > 0 || flags.hypnogram) command.error('error: labels and --hypnogram go with one recording');
  const idle = command.options.find(
    (option) =>
      command.getOptionValueSource(option.attributeName()) === 'cli' && !FOR_PROJECTS.includes(option.attributeName()),
  );
  if (isProject && idle)
    command.error(`error: a project is calibrated on its stored searches, so ${idle.long} has no effect`);
  const { calibrateFolder, calibrateProjectFile, printLaboratory } = await import('./laboratory.ts');
  const outcome = await (isProject ? calibrateProjectFile(input, flags) : calibrateFolder(input, flags, command));
  if (flags.json) printJson(outcome);
  else printLaboratory(outcome);
  if (outcome.choice?.recommended && !flags.json) {
    if (flags.adopt) console.log("It is now the project's default.");
    else if (!flags.savePreset) console.log(`To keep it, add ${isProject ? '--adopt or ' : ''}--save-preset FILE.`);
  }
  printWarnings(outcome.notes);
  return outcome.settings;
}
