import { findSignature } from '../../../core/model/signature.ts';
import type { StudyRecord } from '../../../core/model/study.ts';
import { isEarlier } from '../../../core/patients/night-order.ts';
import { anonymise } from '../../../core/report/anonymise.ts';
import { buildReport } from '../../../core/report/build-report.ts';
import type { StudyFigures } from '../../../core/report/cohort.ts';
import type { Report, ReportOptions } from '../../../core/report/model.ts';
import { measureResults, summariseNight } from '../../../core/report/night-summary.ts';
import { describePatient } from '../../../core/report/patient-nights.ts';
import type { OtherNights } from '../../../core/report/previous-nights.ts';
import { resolveStudy, type ResolvedStudy } from '../../../core/review/resolve-study.ts';
import { datedStart } from '../../../core/text/times.ts';
import { thawReport, type RenderedReport } from '../../storage/export/frozen-report.ts';
import type { FileFormat } from '../../storage/export/study-files.ts';
import type { Project } from '../../storage/project/project.ts';
import { readRevision } from '../../storage/project/tables/cache.ts';
import { readPatientStudies, readPatient } from '../../storage/project/tables/patients.ts';
import { readSettings } from '../../storage/project/tables/settings.ts';
import { studyRecording } from '../../storage/project/tables/signals.ts';
import { readFrozenText, readSignatures } from '../../storage/project/tables/signatures.ts';
import { loadStudy, studyRow, studyRows } from '../../storage/project/tables/studies.ts';
import { withCurrentResults } from '../detect/search-study.ts';

export function readReportOptions(project: Project): Partial<ReportOptions> {
  const { laboratory, logo, paper, omittedSections } = readSettings(project);
  return { laboratory, logo, paper, omittedSections };
}

/** That version as it was issued, or with none the one that stands. Null where the report is a draft. */
export function readSignedReport(
  project: Project,
  studyId: number,
  { version, anonymous, formats }: { version?: number; anonymous: boolean; formats: readonly FileFormat[] },
): RenderedReport | null {
  const wanted = version ?? findSignature({ signatures: readSignatures(project, studyId) })?.version;
  if (wanted === undefined) return null;
  const signed = thawReport(readFrozenText(project, studyId, wanted, anonymous), formats);
  return withCurrentPatient(signed, loadStudy(project, studyId), anonymous);
}

/** Drawn afresh from the study. The project's settings fill in what `options` leaves out. */
export async function projectReport(
  project: Project,
  studyId: number,
  options: Partial<ReportOptions>,
): Promise<Report> {
  const study = await currentStudy(project, studyId);
  const others = await readOtherNights(project, studyId);
  return buildReport(study, studyRecording(project, studyId), { ...readReportOptions(project), ...options }, others);
}

/** An earlier night's outdated result is searched again in memory, like the study's own. */
export async function readOtherNights(project: Project, studyId: number): Promise<OtherNights> {
  const { earlierIds, unordered } = findOtherNights(project, studyId);
  return { earlier: await projectNights(project, false, earlierIds), unordered };
}

/** Changes whenever the study's patient, or what `readOtherNights` gives, could. */
export function stampPatient(project: Project, studyId: number): unknown {
  const { earlierIds, unordered } = findOtherNights(project, studyId);
  const { patientId } = studyRow(project, studyId);
  const earlier = earlierIds.map((id) => [id, studyRow(project, id).typedDate, readRevision(project, id)]);
  return [readPatient(project, patientId), unordered, earlier];
}

function findOtherNights(project: Project, studyId: number): { earlierIds: number[]; unordered: number } {
  const { patientId, checksum, start: recorded, typedDate } = studyRow(project, studyId);
  const start = datedStart(recorded, typedDate);
  // The same recording may be there again, with other channels.
  const others = readPatientStudies(project, patientId).filter((night) => night.checksum !== checksum);
  const earlier = others.filter((night) => isEarlier(night.start, start));
  const later = others.filter((night) => isEarlier(start, night.start));
  return { earlierIds: earlier.map(({ id }) => id), unordered: others.length - earlier.length - later.length };
}

/** A signed report is frozen, but a cohort must know whose night it is as that now stands. */
function withCurrentPatient(signed: RenderedReport, record: StudyRecord, anonymous: boolean): RenderedReport {
  const patient = describePatient(anonymous ? anonymise(resolveStudy(record)) : record);
  return { ...signed, night: { ...signed.night, patient } };
}

/** Reads signals only to measure the spindles that a person added or moved. */
export async function projectNights(
  project: Project,
  anonymous: boolean,
  studyIds = studyRows(project).map(({ id }) => id),
): Promise<(StudyFigures & { studyId: number })[]> {
  const nights = [];
  for (const studyId of studyIds) {
    const named = await currentStudy(project, studyId);
    const study = anonymous ? anonymise(named) : named;
    nights.push({ studyId, ...summariseNight(study, measureResults(study, studyRecording(project, studyId))) });
  }
  return nights;
}

export async function currentStudy(project: Project, studyId: number): Promise<ResolvedStudy> {
  return resolveStudy(await withCurrentResults(project, loadStudy(project, studyId)));
}
