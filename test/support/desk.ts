import type { LogEntry } from '../../core/model/edits.ts';
import { DEFAULT_SETTINGS, type DetectionSettings } from '../../core/model/spindle.ts';
import type { Staging } from '../../core/model/staging.ts';
import { resolveStudy } from '../../core/review/resolve-study.ts';
import { readCohort } from '../../main/studies/cohort.ts';
import { detectAndStore, projectReport, refreshRuns } from '../../main/studies/project-study.ts';
import { ownProject } from '../../main/storage/project/file/open.ts';
import { attachScorings, importNight, type ImportedNight } from '../../main/storage/project/import.ts';
import type { Purpose } from '../../main/storage/project/runs.ts';
import { listStudies } from '../../main/storage/project/summaries.ts';
import { loadStudy } from '../../main/storage/project/tables/studies.ts';
import { CENTRAL, newProject, saveEdit } from './projects.ts';
import { scratchFolder } from './scratch.ts';

/** One study in a project of its own, and what a technician can do with it, through the functions that the window calls. */
export async function openDesk(night: ImportedNight) {
  const { file, ...first } = await newProject(scratchFolder());
  let owned = first;
  const studyId = await importNight(owned.project, night);
  const study = () => resolveStudy(loadStudy(owned.project, studyId));
  return {
    study,
    result: () => study().results[0],
    edit: (edit: LogEntry) => saveEdit(owned.project, studyId, edit),
    attach: (stages: Staging) => attachScorings(owned.project, studyId, { stages, sets: [] }),
    detect: (settings: Partial<DetectionSettings> = {}, purpose: Purpose = 'result', derivation = CENTRAL) =>
      detectAndStore(
        { studyId, derivations: [derivation], settings: { ...DEFAULT_SETTINGS, ...settings }, purpose, threads: 1 },
        { project: owned.project, onProgress: () => undefined },
      ),
    refresh: () => refreshRuns(owned.project, studyId, { threads: 1 }),
    report: () => projectReport(owned.project, studyId, {}),
    listed: async () => (await listStudies(owned.project))[0],
    inCohort: async () => (await readCohort(owned.project))[0],
    async reopen() {
      await owned.release();
      owned = await ownProject(file);
    },
    close: () => owned.release(),
  };
}

export type Desk = Awaited<ReturnType<typeof openDesk>>;

/** What a physician reads, without the names and times of the work that led to it. */
export async function readFigures(desk: Desk) {
  const { channels, sleep, review, hypnogram, lights } = await desk.report();
  return {
    sleep,
    review,
    hypnogram,
    lights,
    channels: channels.map(({ channel, method, overall, stages, spindles }) => ({
      channel,
      method,
      overall,
      stages,
      spindles: spindles.map(({ onset, duration, verdict }) => [onset, duration, verdict]),
    })),
  };
}
