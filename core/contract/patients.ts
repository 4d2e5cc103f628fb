import { z } from 'zod';
import type { StoredPatient } from '../model/patient.ts';
import type { ProjectCohort } from './reports.ts';
import { route } from './route.ts';
import { id, nothing, ofStudy } from './schemas.ts';

export const patientRoutes = {
  'patients.list': route<StoredPatient[]>()(nothing),
  'patients.nights': route<ProjectCohort['nights']>()(z.object({ studyIds: z.array(id) })),
  /** Where the two patients' details differ, those of `keptId` are kept. */
  'patients.merge': route()(z.object({ keptId: id, otherId: id })),
  /** Makes the study a patient of its own. */
  'patients.split': route()(ofStudy),
  /** Says that the patient is none of the others with that ID. */
  'patients.confirm': route()(z.object({ patientId: id })),
};
