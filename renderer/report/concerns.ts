import { listCautions } from '../../core/review/cautions.ts';
import { describeSeen, reviewState } from '../../core/review/progress.ts';
import type { ResolvedStudy } from '../../core/review/resolve-study.ts';
import { calendarDate, datedStart } from '../../core/text/times.ts';

/**
 * What is easier to mend before signing than after. None of it stops a signature.
 * `cautions` are the report's, which has some that take reading the signal.
 */
export function listConcerns(study: ResolvedStudy, cautions = listCautions(study)): string[] {
  const { patient, start } = study.info;
  return [
    reviewState(study.results) !== 'reviewed' && describeSeen(study.results),
    patient.name === '' && patient.code === '' && 'The patient has no name or ID.',
    calendarDate(datedStart(start, study.typedDate)) === null && 'The recording has no date.',
    study.hypnogram.length === 0 && 'There are no sleep stages, so wake is counted too.',
    ...cautions,
  ].filter((concern) => typeof concern === 'string');
}
