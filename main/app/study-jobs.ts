import path from 'node:path';
import type { Job } from '../../core/contract/jobs.ts';
import type { ScoringFiles } from '../storage/files/files-to-read.ts';
import type { Tasks } from '../studies/tasks.ts';
import type { JobPlan, RunningJob } from '../workers/queue.ts';
import type { ProjectDetectRequest } from '../studies/project-study.ts';
import type { ImportRequest } from '../studies/import/import-study.ts';
import { abandonImports } from '../storage/project/erase.ts';
import { readRevision } from '../storage/project/tables/cache.ts';
import { checkUnlocked } from '../storage/project/tables/signatures.ts';
import { studyRow, studyRows } from '../storage/project/tables/studies.ts';
import type { OpenProject } from './open-project.ts';
import type { Workspace } from './workspace.ts';

type FollowingDetection = Omit<ProjectDetectRequest, 'studyId'> | null;

export function queueImport(workspace: Workspace, request: ImportRequest, detect: FollowingDetection): Job {
  const title = `Import ${path.basename(request.recording.path)}`;
  return queueImporting(workspace, { title, detect }, ({ run }) => run('importStudy', request));
}

/** Queues a job that makes a study, and then that study's detection. */
export function queueImporting(
  workspace: Workspace,
  { title, detect }: { title: string; detect: FollowingDetection },
  makeStudy: (job: RunningJob<Tasks>) => Promise<number>,
): Job {
  const open = workspace.current;
  return open.queue.add({
    kind: 'import',
    title,
    studyId: null,
    work: async (job) => {
      const newestId = (): number => studyRows(open.project).at(-1)?.id ?? 0;
      const before = newestId();
      const studyId = await makeStudy(job).catch((error: unknown) => {
        // A process that was stopped just after its last write has made the study all the same.
        if (newestId() > before) return newestId();
        throw error;
      });
      workspace.notify('studyChanged', { studyId });
      if (detect && !job.signal.aborted) open.queue.add(detectionPlan(workspace, open, { studyId, ...detect }));
      return { studyId };
    },
    cleanUp: async () => {
      await abandonImports(open.project);
      await open.quick.run('eraseDiscarded', undefined);
    },
  });
}

export function queueAttaching(workspace: Workspace, studyId: number, companions: ScoringFiles): Job {
  const { project, queue } = workspace.current;
  checkUnlocked(project, studyId);
  const added = [companions.hypnogram ? 'stages' : [], companions.labels?.length ? 'labels' : []].flat();
  return queue.add({
    kind: 'import',
    title: `Add ${added.join(' and ')} to ${studyRow(project, studyId).name}`,
    studyId,
    work: ({ run }) =>
      run('attachFiles', { studyId, ...companions, author: workspace.store.values.preferences.technician }).finally(
        () => workspace.notify('studyChanged', { studyId }),
      ),
  });
}

export function queueDetection(workspace: Workspace, request: ProjectDetectRequest): Job {
  return workspace.current.queue.add(detectionPlan(workspace, workspace.current, request));
}

/** The state of each study that a new search was last queued for. One that fails or is cancelled waits for Retry. */
const refreshed = new WeakMap<OpenProject, Map<number, string>>();

export function queueRefresh(workspace: Workspace, studyId: number): void {
  const open = workspace.current;
  const revisions = refreshed.get(open) ?? new Map<number, string>();
  const revision = readRevision(open.project, studyId);
  const title = `Search ${studyRow(open.project, studyId).name} again`;
  const isRefresh = (job: Job): boolean => job.studyId === studyId && job.title === title;
  if (revisions.get(studyId) === revision) return;
  refreshed.set(open, revisions.set(studyId, revision));
  if (open.queue.list().some((job) => isRefresh(job) && job.state === 'waiting')) return;
  open.queue.clear(isRefresh);
  open.queue.add({
    kind: 'detect',
    title,
    studyId,
    work: ({ run }) => run('refreshStudy', studyId).finally(() => workspace.notify('studyChanged', { studyId })),
  });
}

function detectionPlan(workspace: Workspace, { project }: OpenProject, request: ProjectDetectRequest): JobPlan<Tasks> {
  const { studyId } = request;
  const author = workspace.store.values.preferences.technician;
  return {
    kind: 'detect',
    title: `Detect spindles in ${studyRow(project, studyId).name}`,
    studyId,
    // A run that is cancelled at its very end may have been stored.
    work: ({ run }) =>
      run('detectStudy', { ...request, author }).finally(() => workspace.notify('studyChanged', { studyId })),
  };
}
