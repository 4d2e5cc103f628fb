import { laboratorySettings } from '../../core/method/settings.ts';
import { calibrateLaboratory, type LaboratoryCalibration } from '../../core/calibration/pool.ts';
import { tallyStudy, type StudyTally } from '../../core/calibration/study-tally.ts';
import type { DetectionSettings } from '../../core/model/spindle.ts';
import type { ConsensusRule } from '../../core/model/study.ts';
import { resolveStudy } from '../../core/review/resolve-study.ts';
import { readSettings } from '../storage/project/tables/settings.ts';
import { loadStudy, studyRows } from '../storage/project/tables/studies.ts';
import { detectSpindles, type Detected, type SearchOptions } from './detect/detect-study.ts';
import { assignFileRoles } from './import/assign-file-roles.ts';
import { withLooseStudy, type LooseFiles } from './loose-study.ts';
import type { FileStudy } from './report/batch-plan.ts';
import type { TaskContext } from './store.ts';

/** How loose recordings are read and searched for a calibration. */
export interface LooseSearch extends Pick<LooseFiles, 'reading' | 'channels' | 'scoredSpans'> {
  settings: DetectionSettings;
  byAge: boolean;
  rule?: ConsensusRule;
}

/** From the stored searches, one study in memory at a time. It changes nothing. */
export function calibrateProject(
  { rule }: { rule?: ConsensusRule },
  { project }: Pick<TaskContext, 'project'>,
): LaboratoryCalibration {
  const settings = laboratorySettings(readSettings(project));
  const tallies = studyRows(project).map(({ id }) => tallyStudy(resolveStudy(loadStudy(project, id)), settings, rule));
  return calibrateLaboratory(tallies, settings, new Date());
}

/** With the near misses, since every sensitivity is tried. */
export function searchFiles(
  files: Pick<LooseFiles, 'path' | 'name' | 'hypnogram' | 'labels'>,
  search: LooseSearch,
  options: SearchOptions,
): Promise<Detected> {
  const request = { ...search, derivations: search.channels };
  return withLooseStudy({ ...files, ...search }, (store) =>
    detectSpindles({ ...store, keepsNearMisses: true }, request, options),
  );
}

export async function tallyFiles(files: FileStudy, search: LooseSearch, options: SearchOptions): Promise<StudyTally> {
  const { leftOut, ...taken } = await assignFileRoles(files, search.reading);
  const { study } = await searchFiles({ ...files, ...taken }, search, options);
  const tallied = tallyStudy(study, search.settings, search.rule);
  const unscored = !tallied.tally && tallied.notes.length === 0;
  return { ...tallied, notes: [...leftOut, ...(unscored ? ['No labels were found for it.'] : tallied.notes)] };
}
