import { calibrationHandlers } from './calibration.ts';
import { groupHandlers } from './groups.ts';
import { importHandlers } from './import.ts';
import { jobHandlers } from './jobs.ts';
import { keepingHandlers } from './keeping.ts';
import { patientHandlers } from './patients.ts';
import { projectHandlers } from './project.ts';
import { reportHandlers } from './reports.ts';
import { scorerHandlers } from './scorers.ts';
import { signalHandlers } from './signals.ts';
import { studyHandlers } from './studies.ts';

export const handlers = {
  ...projectHandlers,
  ...studyHandlers,
  ...patientHandlers,
  ...importHandlers,
  ...signalHandlers,
  ...jobHandlers,
  ...reportHandlers,
  ...calibrationHandlers,
  ...scorerHandlers,
  ...keepingHandlers,
  ...groupHandlers,
};
