import path from 'node:path';
import type { Job } from '../../core/contract/studies.ts';
import type { Companions } from '../files/companions.ts';
import type { JobPlan } from '../jobs/queue.ts';
import type { DetectRequest } from '../jobs/tasks/detect.ts';
import type { ImportRequest } from '../jobs/tasks/import.ts';
import { abandonImports } from '../project/erase.ts';
import { studyRow } from '../project/studies.ts';
import type { OpenProject } from './open-project.ts';
import type { Workspace } from './workspace.ts';

export type FollowingDetection = Omit<DetectRequest, 'studyId'> | null;

export function queueImport(workspace: Workspace, request: ImportRequest, detect: FollowingDetection): Job {
  const title = `Import ${path.basename(request.recording.path)}`;
  return queueImporting(workspace, { title, detect }, ({ run }) => run('importStudy', request));
}

/** Queues a job that makes a study, and then that study's detection. */
export function queueImporting(
  workspace: Workspace,
  { title, detect }: { title: string; detect: FollowingDetection },
  makeStudy: (...job: Parameters<JobPlan['work']>) => Promise<number>,
): Job {
  const open = workspace.current;
  return open.queue.add({
    kind: 'import',
    title,
    studyId: null,
    work: async (job) => {
      const studyId = await makeStudy(job);
      workspace.notify('studyChanged', { studyId });
      if (detect) open.queue.add(detectionPlan(workspace, open, { studyId, ...detect }));
      return { studyId };
    },
    cleanUp: async () => {
      await abandonImports(open.project);
      await open.quick.run('eraseDiscarded', undefined);
    },
  });
}

export function queueAttaching(workspace: Workspace, studyId: number, companions: Companions): Job {
  const { project, queue } = workspace.current;
  const added = [companions.hypnogram ? 'stages' : [], companions.labels?.length ? 'labels' : []].flat();
  return queue.add({
    kind: 'import',
    title: `Add ${added.join(' and ')} to ${studyRow(project, studyId).name}`,
    studyId,
    work: ({ run }) =>
      run('attachFiles', { studyId, ...companions }).finally(() => workspace.notify('studyChanged', { studyId })),
  });
}

export function queueDetection(workspace: Workspace, request: DetectRequest): Job {
  return workspace.current.queue.add(detectionPlan(workspace, workspace.current, request));
}

function detectionPlan(workspace: Workspace, { project }: OpenProject, request: DetectRequest): JobPlan {
  const { studyId } = request;
  return {
    kind: 'detect',
    title: `Detect spindles in ${studyRow(project, studyId).name}`,
    studyId,
    // A run that is cancelled at its very end may have been stored.
    work: ({ run }) => run('detectStudy', request).finally(() => workspace.notify('studyChanged', { studyId })),
  };
}
