// The figures of a project's studies, for Cohort, Patients and a report's previous nights.
import { isEarlier } from '../../core/patients/night-order.ts';
import { anonymise } from '../../core/report/anonymise.ts';
import type { ProjectCohort } from '../../core/contract/reports.ts';
import { measureResults, summariseNight } from '../../core/report/night-summary.ts';
import type { OtherNights } from '../../core/report/previous-nights.ts';
import { summariseSlowOscillations } from '../../core/report/slow-oscillation-summary.ts';
import type { ResolvedStudy } from '../../core/review/resolve-study.ts';
import { datedStart } from '../../core/text/times.ts';
import { computeDigest } from '../storage/export/export-manifest.ts';
import type { Project } from '../storage/project/project.ts';
import { cached, readRevision } from '../storage/project/tables/cache.ts';
import { readPatient, readPatientStudies } from '../storage/project/tables/patients.ts';
import { studyRecording } from '../storage/project/tables/signals.ts';
import { loadStudy, studyRow, studyRows } from '../storage/project/tables/studies.ts';
import { resolveCurrent } from './detect/detect-study.ts';
import { searchableIn } from './detect/recording-source.ts';

export interface CohortRequest {
  anonymous?: boolean;
  /** These take reading the signal of each channel whose spindles or time have changed. */
  slowOscillations?: boolean;
  /** By default, all. */
  studyIds?: number[];
}

export async function readCohort(project: Project, request: CohortRequest = {}): Promise<ProjectCohort['nights']> {
  const nights = [];
  for (const studyId of request.studyIds ?? studyRows(project).map(({ id }) => id)) {
    const named = await resolveCurrent(searchableIn(project.file, studyId), loadStudy(project, studyId));
    const study = request.anonymous ? anonymise(named) : named;
    const measured = measureResults(study, studyRecording(project, studyId));
    const slowOscillations = [];
    for (const result of request.slowOscillations ? measured : []) {
      const { channel, searched, detection } = result.set;
      const spindles = result.spindles.map(({ onset, duration, measures }) => [onset, duration, measures]);
      const stamp = computeDigest(JSON.stringify([searched, study.namedStages, detection?.settings, spindles]));
      const entry = { studyId, key: `slow oscillations ${channel}`, stamp };
      slowOscillations.push(await cached(project, entry, () => summariseSlowOscillations(result, study.namedStages)));
    }
    nights.push({ studyId, ...summariseNight(study, measured, slowOscillations) });
  }
  return nights;
}

export async function readOtherNights(project: Project, study: ResolvedStudy): Promise<OtherNights> {
  const { earlierIds, unordered } = findOtherNights(project, study.id);
  return { earlier: await readCohort(project, { studyIds: earlierIds }), unordered };
}

/** Changes whenever the study's patient, or what `readOtherNights` gives, could. */
export function stampOtherNights(project: Project, studyId: number): unknown {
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
