import { derivationName } from '../../../core/model/signal.ts';
import { reviewProgress } from '../../../core/review/progress.ts';
import { resolveStudy, resultOn } from '../../../core/review/resolve-study.ts';
import type { Project } from './project.ts';
import { appendEdit } from './tables/edits.ts';
import { insertLabelSet, type NewLabelSet } from './tables/label-sets.ts';
import { loadStudy } from './tables/studies.ts';

/**
 * What a run is for, where its channel has a result already. `result` takes that one's place, and `comparison` lies
 * beside it. `unless reviewed` is the command's rule: it becomes the result only where nobody has given a verdict.
 */
export type Purpose = 'result' | 'comparison' | 'unless reviewed';

/** Resolves to the ids of the new sets. */
export function storeRuns(
  project: Project,
  studyId: number,
  runs: readonly NewLabelSet[],
  { purpose, author }: { purpose: Purpose; author: string },
): Promise<number[]> {
  return project.write(() => {
    const record = loadStudy(project, studyId);
    const study = resolveStudy(record);
    return runs.map((run) => {
      const channel = derivationName(run.derivation);
      const setId = insertLabelSet(project, studyId, run);
      const result = resultOn(study, channel);
      const hadResult = record.labelSets.some(
        ({ id, derivation }) =>
          derivationName(derivation) === channel &&
          (record.resultIds.includes(id) ||
            record.edits.some(({ edit }) => edit.kind === 'choose' && edit.setId === id)),
      );
      const yields =
        purpose === 'unless reviewed' && result?.detection && reviewProgress([result]).state === 'automatic';
      // A channel's first run is not an edit, so undo cannot leave it with no result.
      if (!hadResult) project.run('UPDATE labelSets SET firstResult = id WHERE id = ?', setId);
      else if (!result || purpose === 'result' || yields) {
        appendEdit(project, studyId, author, { kind: 'choose', setId, replaces: purpose === 'result' });
      }
      return setId;
    });
  });
}
