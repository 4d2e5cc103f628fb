import type { studyRoutes } from '../../../core/contract/studies.ts';
import type { Job } from '../../../core/contract/jobs.ts';
import { addConsensus, startScoring } from '../../storage/project/derived-sets.ts';
import { appendEdit } from '../../storage/project/tables/edits.ts';
import { deleteStudy } from '../../storage/project/erase.ts';
import { loadStudy, studyRow, updateStudy, studyRows } from '../../storage/project/tables/studies.ts';
import type { Handlers } from '../gateway.ts';
import { queueDetection, queueRefresh } from '../study-jobs.ts';
import type { Workspace } from '../workspace.ts';
import { notifyOfPatient } from './patients.ts';

export const studyHandlers: Handlers<keyof typeof studyRoutes> = {
  'detect.start': ({ studyIds, ...request }, workspace) =>
    studyIds.map((studyId) => queueDetection(workspace, { studyId, ...request })),
  'studies.list': async (_, workspace) => {
    const open = workspace.current;
    const studies = await open.quick.run('listStudies', undefined);
    const remaining = studyRows(open.project).map(({ id }) => id);
    for (const { id, outdated } of studies) if (outdated && remaining.includes(id)) queueRefresh(workspace, id);
    return studies;
  },
  'study.load': ({ studyId }, { current: { project } }) => ({
    record: loadStudy(project, studyId),
    position: studyRow(project, studyId).position,
  }),
  'study.update': async ({ studyId, ...details }, workspace) => {
    const { project } = workspace.current;
    await updateStudy(project, studyId, details);
    notifyOfPatient(workspace, studyRow(project, studyId).patientId);
  },
  'study.delete': async ({ studyId }, workspace) => {
    const { project, queue, quick } = workspace.current;
    const ofStudy = (job: Job): boolean => job.studyId === studyId;
    await queue.cancel(ofStudy);
    await deleteStudy(project, studyId);
    queue.clear(ofStudy);
    workspace.notify('studyChanged', { studyId });
    await quick.run('eraseDiscarded', undefined);
  },
  'study.edit': ({ studyId, edit }, workspace) => {
    const { project } = workspace.current;
    return project.write(() => appendEdit(project, studyRow(project, studyId).id, author(workspace), edit));
  },
  'study.refresh': ({ studyId }, workspace) => queueRefresh(workspace, studyId),
  'sets.score': ({ studyId, ...scoring }, workspace) =>
    startScoring(workspace.current.project, studyId, { ...scoring, scorer: author(workspace) }),
  'sets.consensus': async ({ studyId, rule, setIds }, workspace) => {
    const set = await addConsensus(workspace.current.project, studyId, rule, setIds);
    workspace.notify('studyChanged', { studyId });
    return set;
  },
};

function author({ store }: Workspace): string {
  return store.values.preferences.technician;
}
