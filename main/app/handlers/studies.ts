import type { studyRoutes } from '../../../core/contract/studies.ts';
import type { Job } from '../../../core/contract/jobs.ts';
import { findSignature } from '../../../core/model/signature.ts';
import { addConsensus, startScoring } from '../../storage/project/derived-sets.ts';
import { appendEdit } from '../../storage/project/tables/edits.ts';
import { moveToBin } from '../../storage/project/bin.ts';
import { loadStudy, studyRow, updateStudy, studyRows } from '../../storage/project/tables/studies.ts';
import type { Handlers } from '../gateway.ts';
import { queueDetection, queueRefresh } from '../study-jobs.ts';
import { notifyOfPatient } from './patients.ts';

export const studyHandlers: Handlers<keyof typeof studyRoutes> = {
  'detect.start': ({ studyIds, ...request }, workspace) =>
    studyIds.map((studyId) => queueDetection(workspace, { studyId, ...request })),
  'studies.list': async (_, workspace) => {
    const open = workspace.current;
    const studies = await open.quick.run('listStudies', undefined);
    const remaining = studyRows(open.project).map(({ id }) => id);
    // A signed study is locked, so its outdated run waits until it is reopened.
    const due = studies.filter((study) => study.outdated && !findSignature(study) && remaining.includes(study.id));
    for (const { id } of due) queueRefresh(workspace, id);
    return studies;
  },
  'study.load': ({ studyId }, { current: { project } }) => ({
    record: loadStudy(project, studyId),
    position: studyRow(project, studyId).position,
  }),
  'study.update': async ({ studyId, ...details }, workspace) => {
    const { project } = workspace.current;
    await updateStudy(project, studyId, details, workspace.person);
    notifyOfPatient(workspace, studyRow(project, studyId).patientId);
  },
  'study.delete': async ({ studyId }, workspace) => {
    const { project, queue } = workspace.current;
    const ofStudy = (job: Job): boolean => job.studyId === studyId;
    await queue.cancel(ofStudy);
    await moveToBin(project, studyId, workspace.person);
    queue.clear(ofStudy);
    workspace.notify('studyChanged', { studyId });
  },
  'study.edit': ({ studyId, edit }, workspace) => {
    const { project } = workspace.current;
    return project.write(() => appendEdit(project, studyRow(project, studyId).id, workspace.person, edit));
  },
  'study.refresh': ({ studyId }, workspace) => queueRefresh(workspace, studyId),
  'sets.score': ({ studyId, ...scoring }, workspace) =>
    startScoring(workspace.current.project, studyId, { ...scoring, scorer: workspace.person }),
  'sets.consensus': async ({ studyId, rule, setIds }, workspace) => {
    const set = await addConsensus(workspace.current.project, studyId, rule, setIds);
    workspace.notify('studyChanged', { studyId });
    return set;
  },
};
