import type { StudyRecord } from '../../../core/model/study.ts';
import { identifyStudy } from '../../storage/export/study-folder.ts';
import { readOtherNights, readReportOptions, readSignedReport, stampPatient } from './project-report.ts';
import { withCurrentResults } from '../detect/search-study.ts';
import { readProject } from '../../storage/project/file/open.ts';
import { Project } from '../../storage/project/project.ts';
import { studyRecording } from '../../storage/project/tables/signals.ts';
import { loadStudy, studyRows } from '../../storage/project/tables/studies.ts';
import type { StudySource } from './study-source.ts';
import type { ProjectStudy, Recipe } from './study-task.ts';

export async function projectStudies(file: string): Promise<ProjectStudy[]> {
  const project = await readProject(file);
  try {
    return studyRows(project).map(({ id, name }) => ({ kind: 'project', path: project.file, name, id }));
  } finally {
    project.close();
  }
}

/** As it stands, reviews included. An outdated result is searched again, but the project is not changed. */
export function openProjectStudy({ path, id }: ProjectStudy, recipe: Recipe): StudySource {
  const project = new Project(path, 'read');
  try {
    const stored = loadStudy(project, id);
    const record = { ...stored, comments: recipe.comments ?? stored.comments };
    const { anonymous } = recipe.report;
    const signed = readSignedReport(project, id, { version: recipe.signedVersion, anonymous, formats: recipe.formats });
    return {
      identity: identifyStudy(record, anonymous),
      recording: studyRecording(project, id),
      options: { ...readReportOptions(project), ...recipe.report },
      origin: [record, recipe.signedVersion, stampPatient(project, id)],
      signed: signed && { ...signed, warnings: [...signed.warnings, ...warnOfSigned(stored, recipe)] },
      companions: [],
      record: (onProgress) => withCurrentResults(project, record, { onProgress }),
      otherNights: () => readOtherNights(project, id),
      close: () => project.close(),
    };
  } catch (error) {
    project.close();
    throw error;
  }
}

function warnOfSigned({ signatures = [] }: StudyRecord, { report, comments, signedVersion }: Recipe): string[] {
  const ignored = Object.entries({ ...report, comments })
    .filter(([option, value]) => option !== 'anonymous' && value !== undefined)
    .map(([option]) => `--${option}`);
  const reopened = signatures.some(({ version, reopening }) => version === signedVersion && reopening);
  return [
    reopened && `Version ${signedVersion} no longer stands: the study was reopened after it.`,
    ignored.length > 0 && `The report is signed, and is written as it was issued, without ${ignored.join(' or ')}.`,
  ].filter((warning) => warning !== false);
}
