import { listCautions } from '../../core/review/cautions.ts';
import { countChecks } from '../../core/review/progress.ts';
import type { ResolvedStudy } from '../../core/review/resolve-study.ts';
import { formatCount } from '../../core/text/numbers.ts';
import { calendarDate, datedStart } from '../../core/text/times.ts';

/** What is easier to mend before signing than after. None of it stops a signature. */
export function listConcerns(study: ResolvedStudy): string[] {
  const { patient, start } = study.info;
  const { unchecked, unseen } = countChecks(study.results);
  return [
    unchecked + unseen > 0 && `Nobody has looked at ${formatCount(unchecked + unseen, 'spindle')}.`,
    patient.name === '' && patient.code === '' && 'The patient has no name or ID.',
    calendarDate(datedStart(start, study.typedDate)) === null && 'The recording has no date.',
    study.hypnogram.length === 0 && 'There are no sleep stages, so wake is counted too.',
    ...listCautions(study),
  ].filter((concern) => concern !== false);
}
