import type { Command } from 'commander';
import type { ProjectCheck } from '../../../core/contract/keeping.ts';
import { InputError } from '../../../core/model/input-error.ts';
import { countStudies } from '../../../core/text/numbers.ts';
import { formatMoment } from '../../../core/text/times.ts';
import { writeAtomically } from '../../storage/files/atomic-write.ts';
import { listBin, moveToBin, restoreFromBin } from '../../storage/project/bin.ts';
import { checkProject } from '../../storage/project/file/check.ts';
import { checkHeader } from '../../storage/project/file/identity.ts';
import { ownProject, readProject, realPath } from '../../storage/project/file/open.ts';
import { backUp, openBackups } from '../../storage/project/keeping/backup-folder.ts';
import { writeBackup } from '../../storage/project/keeping/backup.ts';
import { checkEverything } from '../../storage/project/keeping/check-project.ts';
import { MIGRATIONS } from '../../storage/project/migrations/index.ts';
import { Project } from '../../storage/project/project.ts';
import { studyRows } from '../../storage/project/tables/studies.ts';
import { eraseFromBin, moveStudies } from '../../studies/keeping/archive.ts';
import { rescueProject } from '../../studies/keeping/rescue.ts';
import { formatLog } from '../../studies/keeping/tasks.ts';
import { chooseStudies } from '../options/study-option.ts';
import { printable, printJson, printTable, printWarnings, withProgress } from '../output.ts';

type Person = { technician?: string };

export async function runCheck(file: string, { json }: { json?: boolean }): Promise<void> {
  const isBackup = checkHeader(realPath(file), { orBackup: true }).kind === 'backup';
  const project = isBackup ? openBackup(file) : await readProject(file);
  const check = await closing(project, () =>
    withProgress('Checking', async (onProgress) => checkEverything(project, { signals: !isBackup, onProgress })),
  );
  const damage = [...check.damagedStudies.map(({ message }) => message), ...check.otherDamage];
  printWarnings(check.warnings);
  if (json) printJson(check);
  else console.log([...damage, summariseCheck(check)].map(printable).join('\n'));
  if (damage.length > 0) printFailures([`${file} is damaged.`]);
}

function openBackup(file: string): Project {
  if (checkProject(file).version === MIGRATIONS.length) return new Project(file, 'inspect');
  throw new InputError({
    file,
    cause: 'This backup is of an earlier format.',
    remedy: 'Rescue it, and check the new project.',
  });
}

function summariseCheck({ studies, damagedStudies: { length }, otherDamage }: ProjectCheck): string {
  if (length > 0) return `Damaged: ${length} of ${countStudies(studies)}.`;
  return `Read ${countStudies(studies)}: ${otherDamage.length > 0 ? 'no study is' : 'nothing is'} damaged.`;
}

export async function runBackup(file: string, { out }: { out?: string }): Promise<void> {
  const project = await readProject(file);
  const made = await closing(project, () =>
    withProgress('Backing up', async (onProgress) => {
      if (out === undefined) return backUp(project, onProgress);
      return {
        file: out,
        warnings: await writeBackup(project, out, { onProgress, openEarlier: () => openBackups(project) }),
      };
    }),
  );
  console.log(made ? printable(`Wrote and verified ${made.file}`) : 'Nothing has changed since the last backup.');
  printFailures(made?.warnings ?? []);
}

export async function runRescue(
  file: string,
  { out, lookIn = [], technician = '', json }: Person & { out: string; lookIn?: string[]; json?: boolean },
): Promise<void> {
  const order = { file, lookIn, out, author: technician };
  const rescue = await withProgress('Rescuing', (onProgress) => rescueProject(order, onProgress));
  printWarnings(rescue.losses);
  if (json) return printJson(rescue);
  const lost = rescue.losses.length === 0 ? 'Nothing was lost.' : 'The warnings say what was lost.';
  console.log([...rescue.repairs, `${out} has ${countStudies(rescue.studies)}. ${lost}`].map(printable).join('\n'));
}

export async function runMove(
  file: string,
  { study, to, technician = '' }: Person & { study: string[]; to: string },
): Promise<void> {
  const { project, release } = await ownProject(file);
  try {
    const order = { studyIds: chooseIds(file, studyRows(project), study), to, author: technician };
    const { moved, failures } = await withProgress('Moving', (onProgress) =>
      moveStudies(order, { project, onProgress }),
    );
    for (const { name, newName } of moved) {
      console.log(printable(`Moved "${name}" to ${to}${newName === name ? '' : `, as "${newName}"`}`));
    }
    printFailures(failures);
  } finally {
    await release();
  }
}

export async function runBin(
  file: string,
  flags: Person & { delete?: string[]; restore?: string[]; empty?: boolean },
  command: Command,
): Promise<void> {
  const { technician: author = '' } = flags;
  const actions = [flags.delete, flags.restore, flags.empty].filter(Boolean).length;
  if (actions > 1) command.error('error: give one of --delete, --restore and --empty at a time');
  if (actions === 0) {
    const project = await readProject(file);
    return closing(project, async () => printBin(project));
  }
  const { project, release } = await ownProject(file);
  try {
    for (const id of chooseIds(file, studyRows(project), flags.delete)) await moveToBin(project, id, author);
    for (const id of chooseIds(file, listBin(project), flags.restore)) await restoreFromBin(project, id, author);
    if (flags.empty) {
      const order = { studyIds: listBin(project).map(({ id }) => id), author };
      const { backups, unreachable } = await withProgress('Erasing', (onProgress) =>
        eraseFromBin(order, { project, onProgress }),
      );
      printWarnings(backups.map((backup) => `This backup still has what was erased: ${backup}`));
      if (unreachable) printWarnings([`The backup folder ${unreachable} is away, and may still have what was erased.`]);
    }
    printBin(project);
  } finally {
    await release();
  }
}

function printBin(project: Project): void {
  const studies = listBin(project);
  if (studies.length === 0) return console.log('The bin is empty.');
  printTable(
    ['No.', 'In the bin', 'Patient', 'Signed reports', 'Deleted', 'By'],
    studies.map(({ id, name, patientName, patientCode, signedReports, deletedAt, deletedBy }) => [
      id,
      name,
      patientName || patientCode,
      signedReports,
      formatMoment(deletedAt),
      deletedBy,
    ]),
  );
}

export async function runLog(file: string, { out }: { out?: string }): Promise<void> {
  const project = await readProject(file);
  const table = await closing(project, async () => formatLog(project));
  if (out === undefined) process.stdout.write(table.replace(/[^\P{Cc}\r\n]/gu, ' '));
  else writeAtomically(out, table);
}

/** A name that two studies share is refused, since these commands take a study away. */
function chooseIds(file: string, studies: { id: number; name: string }[], wanted: string[] = []): number[] {
  const ids = wanted.map((text) => {
    if (studies.length === 0)
      throw new InputError({ file, cause: `There is no study "${text}".`, remedy: 'Check its name.' });
    const [study, twin] = chooseStudies(file, studies, [text]);
    if (!twin) return study.id;
    throw new InputError({ file, cause: `More than one study is called "${text}".`, remedy: 'Give its number.' });
  });
  return [...new Set(ids)];
}

function closing<T>(project: Project, work: () => Promise<T>): Promise<T> {
  return work().finally(() => project.close());
}

function printFailures(failures: readonly string[]): void {
  for (const failure of failures) console.error(`error: ${printable(failure)}`);
  if (failures.length > 0) process.exitCode = 1;
}
