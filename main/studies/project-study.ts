// A project's study as a `StudyStore`, and what is done with one.
import type { Report, ReportOptions } from '../../core/report/model.ts';
import { resolveStudy } from '../../core/review/resolve-study.ts';
import type { Project } from '../storage/project/project.ts';
import { storeRuns } from '../storage/project/runs.ts';
import { cached } from '../storage/project/tables/cache.ts';
import { appendEdit } from '../storage/project/tables/edits.ts';
import { redoRun } from '../storage/project/tables/label-sets.ts';
import { readSettings } from '../storage/project/tables/settings.ts';
import { studyRecording } from '../storage/project/tables/signals.ts';
import { readFrozenText } from '../storage/project/tables/signatures.ts';
import { loadStudy } from '../storage/project/tables/studies.ts';
import { readOtherNights, stampWithOtherNights } from './cohort.ts';
import {
  detectSpindles,
  resolveCurrent,
  searchAgain,
  type Detected,
  type DetectRequest,
  type SearchOptions,
} from './detect/detect-study.ts';
import { searchableIn } from './detect/recording-source.ts';
import { compareStudyWithReference, stampReference } from './reference.ts';
import { draftReport } from './report/render.ts';
import type { StudyStore, TaskContext } from './store.ts';

export function projectStudy(project: Project, studyId: number): StudyStore {
  const reportOptions = (): Partial<ReportOptions> => {
    const { laboratory, logo, paper, omittedSections } = readSettings(project);
    return { laboratory, logo, paper, omittedSections };
  };
  return {
    ...searchableIn(project.file, studyId),
    recording: studyRecording(project, studyId),
    reportOptions,
    load: () => loadStudy(project, studyId),
    async addRuns({ runs, estimate, purpose, author }) {
      if (estimate) {
        await project.write(() => {
          // Stages that were given meanwhile stand, and the run is then redone for them.
          const now = resolveStudy(loadStudy(project, studyId)).hypnogram;
          if (JSON.stringify(now) !== JSON.stringify(estimate.replaces)) return;
          appendEdit(project, studyId, author, { kind: 'hypnogram', ...estimate.staging });
        });
      }
      return storeRuns(project, studyId, runs, { purpose, author });
    },
    readSignedText: (version, anonymous) => readFrozenText(project, studyId, version, anonymous),
    readOtherNights: async (study) => ({
      ...(await readOtherNights(project, study)),
      reference: await compareStudyWithReference(project, study),
    }),
    cached: (entry, compute) => cached(project, { studyId, ...entry }, compute),
    stamp: () => project.read(() => [reportOptions(), stampWithOtherNights(project, studyId), stampReference(project)]),
  };
}

export type ProjectDetectRequest = DetectRequest & { studyId: number; threads?: number };

export function detectAndStore(request: ProjectDetectRequest, { project, onProgress }: TaskContext): Promise<Detected> {
  return detectSpindles(projectStudy(project, request.studyId), request, { threads: request.threads, onProgress });
}

/** Redoes the outdated runs and stores them, until none is left: the study may be edited meanwhile. */
export async function refreshRuns(project: Project, studyId: number, options: SearchOptions = {}): Promise<void> {
  for (;;) {
    const study = resolveStudy(loadStudy(project, studyId));
    const outdated = [study.results, study.sets]
      .map((sets) => sets.filter((set) => set.outdated))
      .find((sets) => sets.length > 0);
    if (!outdated) return;
    const runs = await searchAgain(searchableIn(project.file, studyId), study, outdated, options);
    await project.write(() => runs.forEach((run, setId) => redoRun(project, studyId, setId, run)));
  }
}

export async function projectReport(
  project: Project,
  studyId: number,
  options: Partial<ReportOptions>,
): Promise<Report> {
  const store = projectStudy(project, studyId);
  return draftReport(store, await resolveCurrent(store, store.load()), options);
}
