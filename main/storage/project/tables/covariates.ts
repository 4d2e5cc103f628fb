import { changeCovariates, type Covariate, type Covariates } from '../../../../core/model/covariates.ts';
import { unlessDamaged } from '../file/faults.ts';
import type { Project } from '../project.ts';

export function readCovariates(project: Project, study: { id: number; name: string }): Covariates {
  project.verify('covariates', study.id, study.name);
  const query = 'SELECT name, value FROM covariates WHERE studyId = ? ORDER BY rowid';
  const rows = project.all<{ name: string; value: string }>(query, study.id);
  return Object.fromEntries(rows.map(({ name, value }) => [name, value]));
}

/** A study whose columns are damaged has none here. It says so wherever it is opened. */
export function listCovariates(
  project: Project,
  studies: readonly { id: number; name: string }[],
): { studyId: number; covariates: Covariates }[] {
  return studies.map((study) => ({
    studyId: study.id,
    covariates: unlessDamaged(() => readCovariates(project, study)) ?? {},
  }));
}

/** Call within `project.write`. True if anything changed. */
export function updateCovariates(
  project: Project,
  study: { id: number; name: string },
  changes: readonly Covariate[],
): boolean {
  const earlier = readCovariates(project, study);
  const changed = changeCovariates(earlier, changes);
  if (JSON.stringify(changed) === JSON.stringify(earlier)) return false;
  project.run('DELETE FROM covariates WHERE studyId = ?', study.id);
  for (const [name, value] of Object.entries(changed)) project.insert('covariates', { studyId: study.id, name, value });
  return true;
}
