// `calibrate` on a folder or a project.
import type { Command } from 'commander';
import { availableParallelism } from 'node:os';
import {
  calibrateLaboratory,
  describePooledStudy,
  POOL_HEADS,
  POOL_LEGEND,
  type LaboratoryCalibration,
} from '../../../core/calibration/pool.ts';
import { tallyStudy, type StudyTally } from '../../../core/calibration/study-tally.ts';
import { MAX_SENSITIVITY, type DetectionSettings } from '../../../core/model/spindle.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { openFileStudy } from '../../studies/report/file-study.ts';
import type { FileStudy } from '../../studies/report/study-task.ts';
import { calibrateProject } from '../../studies/calibrate.ts';
import { ownProject, readProject } from '../../storage/project/file/open.ts';
import { changeSettings } from '../../storage/project/tables/settings.ts';
import { forEachNamed } from '../batch.ts';
import { toReadOptions } from '../options/read-options.ts';
import { printable, printTable, withProgress } from '../output.ts';
import { recordingsAmong } from '../report/plan.ts';
import type { CalibrateFlags } from './flags.ts';
import { settingsToCalibrate } from './run.ts';

export async function calibrateFolder(
  folder: string,
  flags: CalibrateFlags,
  command: Command,
): Promise<LaboratoryCalibration> {
  const settings = await settingsToCalibrate(flags);
  const studies = await recordingsAmong([folder], { pair: true }, command);
  const tallies = await forEachNamed(studies, (study) => tallyFiles(study, settings, flags));
  return calibrateLaboratory(tallies, settings, new Date());
}

export async function calibrateProjectFile(
  file: string,
  { consensus: rule, adopt }: CalibrateFlags,
): Promise<LaboratoryCalibration> {
  const owned = adopt ? await ownProject(file) : null;
  const project = owned?.project ?? (await readProject(file));
  try {
    const outcome = calibrateProject({ rule }, { project });
    if (adopt && outcome.choice?.recommended) await changeSettings(project, { detection: outcome.settings });
    return outcome;
  } finally {
    await (owned ? owned.release() : project.close());
  }
}

export function printLaboratory({ studies, choice, advice }: LaboratoryCalibration): void {
  if (choice) {
    printTable(POOL_HEADS, studies.map(describePooledStudy));
    console.log(POOL_LEGEND);
  }
  console.log(printable(advice));
}

async function tallyFiles(study: FileStudy, settings: DetectionSettings, flags: CalibrateFlags): Promise<StudyTally> {
  const recipe = {
    // A run on files holds only what its sensitivity keeps.
    settings: { ...settings, sensitivity: MAX_SENSITIVITY },
    channels: { channel: flags.channel, allEeg: flags.allEeg },
    reading: toReadOptions(flags),
    scoredSpans: flags.span,
    report: { anonymous: false },
    formats: [],
  };
  const source = await openFileStudy(study, { recipe, threads: flags.threads ?? availableParallelism() });
  try {
    const resolved = resolveStudy(await withProgress(study.name, (onProgress) => source.record(onProgress)));
    const tallied = tallyStudy(resolved, settings, flags.consensus);
    const unscored = !tallied.tally && tallied.notes.length === 0;
    const notes = [...(source.leftOut ?? []), ...(unscored ? ['No labels were found for it.'] : tallied.notes)];
    return { ...tallied, notes };
  } finally {
    source.close();
  }
}
