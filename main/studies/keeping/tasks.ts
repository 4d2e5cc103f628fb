import type { KeepingStatus, ProjectCheck, Rescue } from '../../../core/contract/keeping.ts';
import { toCsv } from '../../../core/formats/export/csv.ts';
import { LOG_ACTIONS, type ProjectLogEntry } from '../../../core/model/project-log.ts';
import { listBin } from '../../storage/project/bin.ts';
import { backUp, describeBackups } from '../../storage/project/keeping/backup-folder.ts';
import { checkEverything } from '../../storage/project/keeping/check-project.ts';
import type { Project } from '../../storage/project/project.ts';
import { listWaitingDeliveries, readDeliverySettings } from '../../storage/project/tables/deliveries.ts';
import { readLog } from '../../storage/project/tables/project-log.ts';
import { lowerPriority } from '../../workers/priority.ts';
import type { TaskContext } from '../store.ts';
import { eraseFromBin, moveStudies } from './archive.ts';
import { mendFromRecording } from './mend.ts';
import { rescueProject, type RescueOrder } from './rescue.ts';

export const keepingTasks = {
  checkProject: (_: undefined, { project, onProgress }: TaskContext): ProjectCheck =>
    checkEverything(project, { onProgress }),

  backUp(_: undefined, { project, onProgress }: TaskContext): ReturnType<typeof backUp> {
    lowerPriority();
    return backUp(project, onProgress);
  },

  /** It needs no open project. */
  rescueProject: (order: RescueOrder, context: TaskContext): Promise<Rescue> =>
    rescueProject(order, context.onProgress),

  readKeepingStatus: (_: undefined, { project }: TaskContext): KeepingStatus => ({
    backups: describeBackups(project),
    delivery: { ...readDeliverySettings(project), waiting: listWaitingDeliveries(project), problem: null },
    studiesInBin: listBin(project).length,
  }),

  readLog: (studyId: number | undefined, { project }: TaskContext): ProjectLogEntry[] => readLog(project, studyId),

  mendFromRecording,
  moveStudies,
  eraseFromBin,
  formatLog: (_: undefined, { project }: TaskContext): string => formatLog(project),
};

/** The project's log as a CSV table, oldest first. */
export function formatLog(project: Project): string {
  return toCsv(
    ['entry', 'time_utc', 'person', 'account', 'action', 'study', 'pseudonym', 'details'],
    readLog(project).map(({ id, at, author, account, action, studyName, pseudonym, details }) => [
      id,
      at,
      author,
      account,
      LOG_ACTIONS[action],
      studyName,
      pseudonym,
      details,
    ]),
  );
}
