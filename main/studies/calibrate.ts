import { laboratorySettings } from '../../core/calibration/laboratory.ts';
import { calibrateLaboratory, type LaboratoryCalibration } from '../../core/calibration/pool.ts';
import { tallyStudy } from '../../core/calibration/study-tally.ts';
import type { ConsensusRule } from '../../core/model/study.ts';
import { resolveStudy } from '../../core/review/resolve-study.ts';
import { readSettings } from '../storage/project/tables/settings.ts';
import { loadStudy, studyRows } from '../storage/project/tables/studies.ts';
import type { TaskContext } from './context.ts';

/** From the stored searches, one study in memory at a time. It changes nothing. */
export function calibrateProject(
  { rule }: { rule?: ConsensusRule },
  { project }: Pick<TaskContext, 'project'>,
): LaboratoryCalibration {
  const settings = laboratorySettings(readSettings(project));
  const tallies = studyRows(project).map(({ id }) => tallyStudy(resolveStudy(loadStudy(project, id)), settings, rule));
  return calibrateLaboratory(tallies, settings, new Date());
}
