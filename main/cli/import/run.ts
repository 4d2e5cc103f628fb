import type { Command } from 'commander';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { listChannelFaults } from '../../../core/channels/soundness.ts';
import { describeEventCounts } from '../../../core/intake/scored-events.ts';
import { warnOfStageFit } from '../../../core/intake/signal-checks/stage-fit.ts';
import { distinctEvents } from '../../../core/model/scored-events.ts';
import { InputError } from '../../../core/model/input-error.ts';
import type { ReadOptions } from '../../../core/model/read-options.ts';
import type { Patient } from '../../../core/model/recording.ts';
import type { FileStudy } from '../../studies/report/batch-plan.ts';
import {
  assignFileRoles,
  describeReach,
  toScoringFiles,
  type FileRoles,
  type OptionsFor,
} from '../../studies/import/assign-file-roles.ts';
import { mendFromRecording } from '../../studies/keeping/mend.ts';
import { refreshRuns } from '../../studies/project-study.ts';
import { attachFiles, importStudy } from '../../studies/import/import-study.ts';
import { recallAnswers } from '../../studies/import/remembered-answers.ts';
import { previewRecording } from '../../studies/import/preview.ts';
import { abandonImports, eraseDiscarded } from '../../storage/project/erase.ts';
import { PROJECT_EXTENSION } from '../../storage/project/file/identity.ts';
import { ownProject } from '../../storage/project/file/open.ts';
import { createProject } from '../../storage/project/file/prepare.ts';
import type { Project } from '../../storage/project/project.ts';
import { listPatients } from '../../storage/project/tables/patients.ts';
import { loadStudy, studyRows } from '../../storage/project/tables/studies.ts';
import { forEachNamed } from '../batch.ts';
import type { ImportFlags } from './flags.ts';
import { printable, printWarnings, withProgress } from '../output.ts';
import { toReadOptions } from '../options/read-options.ts';
import { chooseStudies } from '../options/study-option.ts';
import { recordingsAmong } from '../report/plan.ts';

export async function runImport(file: string, inputs: string[], flags: ImportFlags, command: Command): Promise<void> {
  if (flags.study !== undefined) {
    if (inputs.length > 0) command.error('error: give recordings or --study, but not both');
    if (!flags.hypnogram && !flags.labels) command.error('error: say what to add, with --hypnogram or --labels');
    return addToStudy(file, flags.study, flags);
  }
  if (inputs.length === 0) command.error('error: give recordings, or --study to add to one that the project holds');
  if (!existsSync(file) && !file.toLowerCase().endsWith(PROJECT_EXTENSION)) {
    command.error(`error: name the project first; a new one must end in ${PROJECT_EXTENSION}`);
  }
  const studies = await recordingsAmong(inputs, { ...flags, pair: true }, command);
  if (!existsSync(file)) await createProject(file);
  const { project, release } = await ownProject(file);
  try {
    await forEachNamed(studies, (study) => importOne(project, study, flags));
    await abandonImports(project);
    await eraseDiscarded(project);
  } finally {
    await release();
  }
}

async function importOne(project: Project, study: FileStudy, flags: ImportFlags): Promise<void> {
  const options = toReadOptions(flags);
  const remembered = await recallAnswers(project, study.path, options);
  const recording = { path: study.path, options: remembered.options };
  const { info, sleepChannels, importedAs } = previewRecording(recording, studyRows(project));
  if (importedAs !== null) {
    const mend = { file: study.path };
    const mended = await withProgress(study.name, (onProgress) => mendFromRecording(mend, { project, onProgress }));
    if (flags.hypnogram ?? flags.labels) {
      printWarnings([`Nothing was added to "${importedAs}". To do that, give --study in place of the recording.`]);
    }
    const outcome =
      mended.length > 0 ? `restored the signals of "${mended[0].name}"` : `already there as "${importedAs}"`;
    return console.log(printable(`${study.path}: ${outcome}`));
  }
  const roles = await assignFileRoles(study, options, recalling(project, options));
  const request = {
    recording,
    channels: flags.allChannels ? info.channels.map(({ name }) => name) : (remembered.channels ?? sleepChannels),
    ...(await toScoringFiles(roles, recalling(project, options))),
  };
  const studyId = await withProgress(study.name, (onProgress) => importStudy(request, { project, onProgress }));
  const { name, info: stored, labelSets, events = [], hypnogram } = loadStudy(project, studyId);
  const patient = listPatients(project).find(({ studyIds }) => studyIds.includes(studyId));
  const doubt = patient?.possiblyIds.length ? [explainDoubt(patient.details)] : [];
  const ofSignals = [...listChannelFaults(stored), warnOfStageFit(stored.checks, hypnogram) ?? []].flat();
  const warnings = [
    ...roles.leftOut,
    ...stored.warnings,
    ...ofSignals,
    ...labelSets.flatMap((set) => set.warnings),
    ...doubt,
  ];
  printWarnings(warnings.map((warning) => `${name}: ${warning}`));
  const taken = listNames(roles);
  const nights = patient?.studyIds.length ?? 1;
  const joined = nights > 1 ? `; patient ${stored.patient.code} now has ${nights} nights` : '';
  console.log(printable(`${study.path}: imported as "${name}"${taken && ` with ${taken}`}${joined}`));
  if (events.length > 0) console.log(`  Scored events: ${describeEventCounts(distinctEvents(events))}.`);
}

function recalling(project: Project, typed: ReadOptions): OptionsFor {
  return async (file) => (await recallAnswers(project, file, typed)).options;
}

function explainDoubt({ code }: Patient): string {
  return (
    `Another patient has the ID "${code}", but name, birth date and sex do not show that it is the same person, so ` +
    'the two are kept apart. If they are one, merge them under Patients in the application.'
  );
}

async function addToStudy(file: string, wanted: string, flags: ImportFlags): Promise<void> {
  const { project, release } = await ownProject(file);
  try {
    const [{ id: studyId, name }, twin] = chooseStudies(file, studyRows(project), [wanted]);
    if (twin) {
      const remedy = 'Give its number, which the list command shows.';
      throw new InputError({ file, cause: `More than one study is called "${name}".`, remedy });
    }
    const given = { hypnogram: flags.hypnogram ?? null, labels: flags.labels ?? [] };
    const options = toReadOptions(flags);
    const request = { studyId, ...(await toScoringFiles(given, recalling(project, options))) };
    await withProgress(name, async (onProgress) => {
      const { warnings } = await attachFiles(request, { project, onProgress });
      printWarnings([...describeReach(given, options), ...warnings].map((warning) => `${name}: ${warning}`));
      await refreshRuns(project, studyId, { onProgress });
    });
    console.log(printable(`"${name}" now has ${listNames(given)}`));
  } finally {
    await release();
  }
}

function listNames({ hypnogram, labels }: Omit<FileRoles, 'leftOut'>): string {
  return [hypnogram ?? [], labels]
    .flat()
    .map((file) => path.basename(file))
    .join(', ');
}
