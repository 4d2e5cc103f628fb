import type { ReturnPreview, Sending } from '../../core/contract/scorers.ts';
import { isIncluded } from '../../core/model/covariates.ts';
import { resolveStudy, type ResolvedStudy } from '../../core/review/resolve-study.ts';
import { compareScorers, type ScorerPanel } from '../../core/review/scorer-agreement.ts';
import { bringBack, previewReturn } from '../storage/project/exchange/bring-back.ts';
import { readReturn } from '../storage/project/exchange/read-return.ts';
import { writeScoringFile } from '../storage/project/exchange/send.ts';
import type { Project } from '../storage/project/project.ts';
import { readReturnedSets, readScorers } from '../storage/project/tables/scorers.ts';
import { loadStudy } from '../storage/project/tables/studies.ts';
import type { TaskContext } from './store.ts';

type Context = Pick<TaskContext, 'project'>;
type Return = { studyId: number; file: string };

export const scorerTasks = {
  writeScoringFile: ({ file, ...sending }: Sending & { file: string }, context: TaskContext): Promise<void> =>
    writeScoringFile(context.project, file, sending, context.onProgress),

  previewReturn: async ({ studyId, file }: Return, { project }: Context): Promise<ReturnPreview> =>
    previewReturn(project, studyId, await readReturn(project, studyId, file)),

  bringBack: async (
    { studyId, file, ...people }: Return & { scorer: string; author: string },
    { project }: Context,
  ): Promise<void> => bringBack(project, studyId, await readReturn(project, studyId, file), people),

  compareScorers: (_: undefined, { project }: Context): ScorerPanel =>
    project.read(() =>
      compareScorers(readScoredStudies(project), {
        scorers: readScorers(project),
        asked: new Map(readReturnedSets(project).map(({ setId, asked }) => [setId, asked])),
      }),
    ),
};

function* readScoredStudies(project: Project): Generator<ResolvedStudy> {
  const query = `SELECT DISTINCT studyId FROM labelSets JOIN studies ON studies.id = studyId
    WHERE kind IN ('scorer', 'scoring') AND deletedAt IS NULL ORDER BY studyId`;
  for (const { studyId } of project.all<{ studyId: number }>(query)) {
    const record = loadStudy(project, studyId);
    if (isIncluded(record)) yield resolveStudy(record);
  }
}
