import { Command } from 'commander';
import { repeated } from '../options/arguments.ts';

const EXAMPLES = `
Examples:
  spindlescope project check laboratory.spindlescope
  spindlescope project backup laboratory.spindlescope --out monday.spindlescope-backup
  spindlescope project rescue monday.spindlescope-backup --look-in recordings --out restored.spindlescope
  spindlescope project move laboratory.spindlescope --study night-12 --to archive.spindlescope
  spindlescope project log laboratory.spindlescope --out log.csv`;

const STUDY = 'a study, by name or number; may be repeated';
const PERSON = ['--technician <name>', "your name, for the project's log"] as const;

/** SQLite is loaded only when one of these runs. */
const load = (): Promise<typeof import('./run.ts')> => import('./run.ts');

export function projectCommand(): Command {
  const project = new Command('project')
    .summary('check, back up or rescue a project, and move or delete its studies')
    .description('Check, back up or rescue a project, and move or delete its studies.')
    .addHelpText('after', EXAMPLES);
  project
    .command('check')
    .description('Read everything, and name each damaged study. The exit status is 1 if anything is damaged.')
    .argument('<project>', 'a project or a backup')
    .option('--json', 'print the outcome as JSON')
    .action(async (file, flags) => (await load()).runCheck(file, flags));
  project
    .command('backup')
    .description('Write the work without the signals, and verify it.')
    .argument('<project>', 'a project, which may be open in the application')
    .option('--out <file>', "where to write (default: the project's backup folder, whose older backups are thinned)")
    .action(async (file, flags) => (await load()).runBackup(file, flags));
  project
    .command('rescue')
    .description('Make a new project of all that is sound in a damaged project or a backup, which is only read.')
    .argument('<file>', 'a damaged project or a backup')
    .requiredOption('--out <project>', 'the new project')
    .option(
      '--look-in <folder>',
      'a folder with the recordings, or with a project that has them; may be repeated',
      repeated,
    )
    .option(...PERSON)
    .option('--json', 'print the outcome as JSON')
    .action(async (file, flags) => (await load()).runRescue(file, flags));
  project
    .command('move')
    .description('Move studies whole to another project, with their patients, verdicts and signatures.')
    .argument('<project>', 'the project that has them')
    .requiredOption('--study <name>', STUDY, repeated)
    .requiredOption('--to <project>', 'the other project, which is made if need be')
    .option(...PERSON)
    .action(async (file, flags) => (await load()).runMove(file, flags));
  project
    .command('bin')
    .description('Show the bin, put studies in it, restore them, or erase all that it holds.')
    .argument('<project>', 'a project')
    .option('--delete <name>', `put in the bin ${STUDY}`, repeated)
    .option('--restore <name>', `bring back ${STUDY}`, repeated)
    .option('--empty', 'erase all that is in the bin, for good')
    .option(...PERSON)
    .action(async (file, flags, command) => (await load()).runBin(file, flags, command));
  project
    .command('log')
    .description('Write who signed, reopened, exported, moved or deleted what, and when, as a CSV table.')
    .argument('<project>', 'a project, which may be open in the application')
    .option('--out <file>', 'where to write (default: standard output)')
    .action(async (file, flags) => (await load()).runLog(file, flags));
  return project;
}
