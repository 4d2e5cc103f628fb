import { Command } from 'commander';
import type { StudySummary } from '../../core/contract/studies.ts';
import { findSignature } from '../../core/model/signature.ts';
import { isDated } from '../../core/patients/night-order.ts';
import { formatNumber, NO_VALUE } from '../../core/text/numbers.ts';
import { formatDuration } from '../../core/text/times.ts';
import { printable, printJson, printTable } from './output.ts';

const EXAMPLES = `
Examples:
  spindlescope list laboratory.spindlescope
  spindlescope list laboratory.spindlescope --json`;

export function listCommand(): Command {
  return new Command('list')
    .summary("show a project's studies")
    .description("Show a project's studies and the state of their reviews.")
    .argument('<project>', 'a .spindlescope file, which may be open in the application')
    .option('--json', 'print JSON, with the files that each study took')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: { json?: boolean }) => {
      const { readProject } = await import('../storage/project/file/open.ts');
      const { listStudies } = await import('../storage/project/summaries.ts');
      const { readTakenFiles } = await import('../storage/project/tables/taken-files.ts');
      const project = await readProject(file);
      const studies = await listStudies(project)
        .then((all) =>
          all.map((study) => ({
            ...study,
            start: isDated(study.start) ? study.start : null,
            files: readTakenFiles(project, study.id),
          })),
        )
        .finally(() => project.close());
      if (flags.json) printJson({ studies });
      else printStudies(studies);
      const damage = studies.flatMap((study) => study.damage ?? []);
      for (const message of damage) console.error(`error: ${printable(message)}`);
      if (damage.length > 0) process.exitCode = 1;
    });
}

function nameSigning(signatures: StudySummary['signatures']): string {
  const signature = findSignature({ signatures });
  if (signature) return `${signature.countersignature ? 'countersigned' : 'signed'}, version ${signature.version}`;
  return signatures.length > 0 ? 'reopened' : 'draft';
}

function printStudies(studies: StudySummary[]): void {
  if (studies.length === 0) return console.log('The project has no studies.');
  printTable(
    ['No.', 'Study', 'Patient', 'Date', 'Length', 'Stages', 'Scorers', 'Spindles', 'Review', 'Report'],
    studies.map(
      ({ id, name, patient, start, recordedSeconds, staged, estimated, scorers, detected, signatures, damage }) => [
        id,
        name,
        patient.name || patient.code || NO_VALUE,
        start?.slice(0, 10) ?? NO_VALUE,
        formatDuration(recordedSeconds),
        estimated ? 'estimated' : staged ? 'yes' : 'no',
        scorers,
        formatNumber(detected?.spindles),
        damage ? 'damaged' : (detected?.progress.state ?? 'not detected'),
        nameSigning(signatures),
      ],
    ),
  );
}
