import { userInfo } from 'node:os';
import type { LogAction, ProjectLogEntry } from '../../../../core/model/project-log.ts';
import { makePseudonym } from '../../../../core/report/anonymise.ts';
import type { Project } from '../project.ts';

export interface NewLogEntry {
  action: LogAction;
  author: string;
  /** Left out for an entry about the whole project. */
  studyId?: number;
  details?: string;
}

let account: string | undefined;

/** The operating system's account that runs this process. Empty where it has no name, as in some containers. */
export function systemAccount(): string {
  try {
    return (account ??= userInfo().username);
  } catch {
    return '';
  }
}

/** Call within the `project.write` that makes the change, so that neither is stored without the other. */
export function appendLog(project: Project, { action, author, studyId, details = '' }: NewLogEntry): number {
  const query = 'SELECT name, checksum FROM studies WHERE id = ?';
  const study = project.get<{ name: string; checksum: string }>(query, studyId ?? null);
  return project.insert('projectLog', {
    at: new Date().toISOString(),
    author,
    account: systemAccount(),
    action,
    studyId: study ? (studyId ?? null) : null,
    pseudonym: study ? makePseudonym(study.checksum) : '',
    studyName: study?.name ?? '',
    details,
  });
}

/** Of one study or of the whole project, oldest first. */
export function readLog(project: Project, studyId?: number): ProjectLogEntry[] {
  return project.read(() => {
    const entries =
      studyId === undefined
        ? project.all<ProjectLogEntry>('SELECT * FROM projectLog ORDER BY at, id')
        : project.all<ProjectLogEntry>('SELECT * FROM projectLog WHERE studyId = ? ORDER BY at, id', studyId);
    const ids = studyId === undefined ? project.checksums.listOwners('projectLog') : entries.map(({ id }) => id);
    for (const id of ids) project.verify('projectLog', id);
    return entries;
  });
}

/** Call within `project.write`. Who did what and when stays, and all that could name the patient goes. */
export function forgetStudyInLog(project: Project, studyId: number): void {
  project.run("UPDATE projectLog SET studyId = NULL, studyName = '', details = '' WHERE studyId = ?", studyId);
}
