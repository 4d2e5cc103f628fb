// A project's reference group: gathered from its own studies, or kept from another project's file.
import type { ReferenceStatus } from '../../core/contract/groups.ts';
import { isCurrentRevision } from '../../core/method/basis.ts';
import { findGroup, isIncluded } from '../../core/model/covariates.ts';
import { InputError } from '../../core/model/input-error.ts';
import { measureResults, summariseNight } from '../../core/report/night-summary.ts';
import { keepFirstNights } from '../../core/report/patient-nights.ts';
import {
  compareWithReference,
  describePerson,
  type ReferenceComparison,
  type ReferenceGroup,
} from '../../core/report/reference.ts';
import type { ResolvedStudy } from '../../core/review/resolve-study.ts';
import { computeDigest } from '../storage/export/export-manifest.ts';
import { formatReferenceFile, readReferenceFile } from '../storage/files/reference-file.ts';
import { unlessDamaged } from '../storage/project/file/faults.ts';
import type { Project } from '../storage/project/project.ts';
import { listCovariates } from '../storage/project/tables/covariates.ts';
import { readPatientStudies } from '../storage/project/tables/patients.ts';
import { chooseReference, readReferenceChoice } from '../storage/project/tables/settings.ts';
import { studyRecording } from '../storage/project/tables/signals.ts';
import { studyRow, studyRows } from '../storage/project/tables/studies.ts';
import { readCohort, searchAlike, stampFigures } from './cohort.ts';
import type { TaskContext } from './store.ts';

export const referenceTasks = {
  async describeReference(_: undefined, { project }: TaskContext): Promise<ReferenceStatus | null> {
    const group = await readReference(project);
    return group && { name: group.name, people: group.people.length };
  },

  async formatReference(_: undefined, { project }: TaskContext): Promise<string> {
    const group = await readReference(project);
    if (group) return formatReferenceFile(group);
    throw new InputError({ cause: 'The project has no reference group.', remedy: 'Choose one in Cohort.' });
  },

  loadReference: (file: string, { project }: TaskContext): Promise<void> =>
    chooseReference(project, readReferenceFile(file)),
};

export async function compareStudyWithReference(
  project: Project,
  study: ResolvedStudy,
): Promise<ReferenceComparison | undefined> {
  const group = study.results.length > 0 && (await readReference(project));
  if (!group) return undefined;
  return compareWithReference(summariseNight(study, measureResults(study, studyRecording(project, study.id))), group, {
    ownRecordings: tagRecordings(project, study.id),
    searchAgain: async (channel, wanted) =>
      isCurrentRevision(wanted) ? searchAlike(project, study.id, channel, wanted.settings) : undefined,
  });
}

/** Changes whenever the reference group could. */
export function stampReference(project: Project): unknown {
  const choice = readReferenceChoice(project);
  const members = typeof choice === 'string' ? listMembers(project, choice) : [];
  return [choice, members.map((id) => unlessDamaged(() => stampFigures(project, id)))];
}

async function readReference(project: Project): Promise<ReferenceGroup | null> {
  const choice = readReferenceChoice(project);
  if (typeof choice !== 'string') return choice;
  const nights = await readCohort(project, { studyIds: listMembers(project, choice) });
  const firsts = keepFirstNights(nights.filter(({ channels }) => channels.length > 0));
  const people = firsts.flatMap((night) => describePerson(night, tagRecordings(project, night.studyId)) ?? []);
  // The order of import could tell who is who.
  return { name: choice, people: people.sort((a, b) => (a.recordings[0] < b.recordings[0] ? -1 : 1)) };
}

function listMembers(project: Project, group: string): number[] {
  const studies = listCovariates(project, studyRows(project));
  return studies.filter((study) => findGroup(study) === group && isIncluded(study)).map(({ studyId }) => studyId);
}

/** Of all the patient's nights. They differ from the pseudonyms, so that a reference cannot be joined to an export. */
function tagRecordings(project: Project, studyId: number): string[] {
  const nights = readPatientStudies(project, studyRow(project, studyId).patientId);
  return nights.map(({ checksum }) => computeDigest(`reference ${checksum}`).slice(0, 16)).sort();
}
