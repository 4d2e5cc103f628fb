import { InputError } from '../../../../core/model/input-error.ts';
import type { Assignment } from '../../../../core/model/scorer.ts';
import type { Project } from '../project.ts';

/** Null unless the project is a file that was sent for scoring. */
export function findAssignment(project: Project): Assignment | null {
  const row = project.get<{ studyId: number; details: string }>('SELECT * FROM assignment');
  return row ? { studyId: row.studyId, ...JSON.parse(row.details) } : null;
}

export function readAssignment(project: Project): Assignment {
  const assignment = findAssignment(project);
  if (assignment) return assignment;
  throw new InputError({
    cause: 'This project was not sent for scoring.',
    remedy: 'Open the file that you were sent.',
  });
}

/** Call within `project.write`. */
export function writeAssignment(project: Project, { studyId, ...details }: Assignment): Assignment {
  project.run('INSERT OR REPLACE INTO assignment VALUES (?, ?)', studyId, JSON.stringify(details));
  return { studyId, ...details };
}

/** The window shows only the scoring in such a file, so whatever else went into it would be out of reach. */
export function checkNotSent(project: Project): void {
  if (!findAssignment(project)) return;
  throw new InputError({
    cause: 'This file was sent for scoring, and takes nothing else.',
    remedy: 'Open or create a project of your own.',
  });
}
