// `calibrate` on a folder or a project.
import type { Command } from 'commander';
import {
  calibrateLaboratory,
  describePooledStudy,
  POOL_HEADS,
  POOL_LEGEND,
  type LaboratoryCalibration,
} from '../../../core/calibration/pool.ts';
import { calibrateProject, tallyFiles } from '../../studies/calibrate.ts';
import { ownProject, readProject } from '../../storage/project/file/open.ts';
import { changeSettings } from '../../storage/project/tables/settings.ts';
import { forEachNamed } from '../batch.ts';
import { printable, printTable, withProgress } from '../output.ts';
import { recordingsAmong } from '../report/plan.ts';
import type { CalibrateFlags } from './flags.ts';
import { settingsToCalibrate, toLooseSearch } from './run.ts';

export async function calibrateFolder(
  folder: string,
  flags: CalibrateFlags,
  command: Command,
): Promise<LaboratoryCalibration> {
  const settings = await settingsToCalibrate(flags);
  const studies = await recordingsAmong([folder], { pair: true }, command);
  const tallies = await forEachNamed(studies, (study) =>
    withProgress(study.name, (onProgress) =>
      tallyFiles(study, toLooseSearch(settings, flags), { threads: flags.threads, onProgress }),
    ),
  );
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
