import type { patientRoutes } from '../../../core/contract/patients.ts';
import {
  confirmPatient,
  listPatients,
  mergePatients,
  readPatientStudies,
  splitPatient,
} from '../../storage/project/tables/patients.ts';
import { studyRow } from '../../storage/project/tables/studies.ts';
import type { Handlers } from '../gateway.ts';
import type { Workspace } from '../workspace.ts';

export const patientHandlers: Handlers<keyof typeof patientRoutes> = {
  'patients.list': (_, { current }) => listPatients(current.project),
  'patients.nights': ({ studyIds }, { current }) => current.quick.run('loadPatientNights', studyIds),
  async 'patients.merge'({ keptId, otherId }, workspace) {
    notifyOfPatient(workspace, await mergePatients(workspace.current.project, keptId, otherId, workspace.person));
  },
  async 'patients.split'({ studyId }, workspace) {
    const { project } = workspace.current;
    const { patientId } = studyRow(project, studyId);
    notifyOfPatient(workspace, await splitPatient(project, studyId, workspace.person));
    notifyOfPatient(workspace, patientId);
  },
  async 'patients.confirm'({ patientId }, workspace) {
    await confirmPatient(workspace.current.project, patientId);
    notifyOfPatient(workspace, patientId);
  },
};

/** Each night shows the patient's details, and its report the other nights. */
export function notifyOfPatient(workspace: Workspace, patientId: number): void {
  for (const { id } of readPatientStudies(workspace.current.project, patientId)) {
    workspace.notify('studyChanged', { studyId: id });
  }
}
