import { Command, CommanderError } from 'commander';
import { InputError } from '../../core/model/input-error.ts';
import { VERSION } from '../../core/version.ts';
import type { PdfPrinter } from '../storage/export/frozen-report.ts';
import { expandWildcards } from '../storage/files/paths.ts';
import { calibrateCommand } from './calibrate/command.ts';
import { cohortCommand } from './cohort/command.ts';
import { compareCommand } from './compare/command.ts';
import { detectCommand } from './detect/command.ts';
import { importCommand } from './import/command.ts';
import { inspectCommand } from './inspect.ts';
import { oscillationsCommand } from './oscillations/command.ts';
import { listCommand } from './list.ts';
import { problemText } from './options/read-options.ts';
import { projectCommand } from './project/command.ts';
import { reportCommand } from './report/command.ts';
import { sampleCommand } from './sample.ts';

const EXIT_BAD_INPUT = 1;
const EXIT_WRONG_USAGE = 2;

const EXAMPLES = `
Examples:
  spindlescope sample --out sample
  spindlescope inspect night.edf
  spindlescope detect night.edf --hypnogram stages.txt --out spindles.csv
  spindlescope compare scorer.txt spindles.csv
  spindlescope report nights --out reports

Each command has its own --help. The exit status is 0 on success, 1 on bad input and 2 on wrong usage.`;

/** Sets `process.exitCode`. Only the desktop program has a `printPdf`. */
export async function runProgram(args: string[], printPdf?: PdfPrinter): Promise<void> {
  try {
    await buildProgram(printPdf).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_WRONG_USAGE;
    } else if (error instanceof InputError) {
      console.error(`error: ${problemText(error)}`);
      process.exitCode = EXIT_BAD_INPUT;
    } else {
      throw error;
    }
  }
}

function buildProgram(printPdf?: PdfPrinter): Command {
  const program = new Command('spindlescope')
    .description('Find, compare and report sleep spindles in EEG. An aid to review, not a diagnosis.')
    .version(VERSION)
    .addHelpText('after', EXAMPLES)
    .showHelpAfterError('Add --help for the options and examples.')
    .exitOverride();

  const commands = [
    inspectCommand,
    detectCommand,
    compareCommand,
    calibrateCommand,
    oscillationsCommand,
    () => reportCommand(printPdf),
    cohortCommand,
    importCommand,
    listCommand,
    projectCommand,
    sampleCommand,
  ];
  for (const command of commands) program.addCommand(command().copyInheritedSettings(program));
  for (const subcommand of program.commands.flatMap(({ commands }) => commands))
    subcommand.copyInheritedSettings(program);
  program.hook('preAction', (_, command) => {
    command.processedArgs = command.processedArgs.map((typed: unknown) => {
      if (Array.isArray(typed)) return typed.flatMap(expandWildcards);
      const files = typeof typed === 'string' ? expandWildcards(typed) : [typed];
      if (files.length > 1) command.error(`error: ${String(typed)} matches ${files.length} files, where one is needed`);
      return files[0];
    });
  });

  return program;
}
