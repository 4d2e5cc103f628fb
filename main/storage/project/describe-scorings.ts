import type { RequestOf } from '../../../core/contract/index.ts';
import { InputError } from '../../../core/model/input-error.ts';
import { findSignature } from '../../../core/model/signature.ts';
import { intersectSpans } from '../../../core/model/spans.ts';
import type { Project } from './project.ts';
import { appendEdit } from './tables/edits.ts';
import { assignScorer } from './tables/scorers.ts';
import { readSignatures } from './tables/signatures.ts';
import { readRecordingInfo, studyRow } from './tables/studies.ts';

/** Says who scored many label sets, and what time they looked at, in one step. */
export function describeScorings(
  project: Project,
  { sets, scorer, scored }: RequestOf<'scorers.assign'>,
  author: string,
): Promise<void> {
  return project.write(() => {
    for (const { studyId, setId } of sets) {
      if (scorer !== undefined) assignScorer(project, studyId, setId, scorer);
      if (scored === undefined) continue;
      const row = studyRow(project, studyId);
      const { segments } = readRecordingInfo(project, row);
      const spans = scored === 'recording' ? segments : intersectSpans([scored], segments);
      const isSigned = findSignature({ signatures: readSignatures(project, studyId) });
      if (isSigned || spans.length === 0) {
        const cause = isSigned ? 'It is signed, so its time scored is locked.' : 'Nothing was recorded in that time.';
        throw new InputError({ file: row.name, cause, remedy: 'Untick it, and try again. No study was changed.' });
      }
      appendEdit(project, studyId, author, { kind: 'scoredSpans', setId, spans });
    }
  });
}
