import type { Timed } from '../../../core/model/events.ts';
import { InputError } from '../../../core/model/input-error.ts';
import type { ResolvedSet } from '../../../core/review/resolve-set.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { DISPUTED, isAdjudication, listDisputes } from '../../../core/review/adjudication.ts';
import { findDisputes } from '../../../core/scoring/disputes.ts';
import { findMembers } from './derived-sets.ts';
import type { Project } from './project.ts';
import { appendEdit } from './tables/edits.ts';
import { insertLabelSet, readLabelSet } from './tables/label-sets.ts';
import { loadStudy } from './tables/studies.ts';

/**
 * Gives the consensus in which these sets' disagreements are settled. One that was begun is taken up again. If the sets
 * have changed since, a new one follows it, and keeps each decision on a disagreement that still stands.
 */
export function startAdjudication(project: Project, studyId: number, ids: number[], author: string): Promise<number> {
  return project.write(() => {
    const study = resolveStudy(loadStudy(project, studyId));
    const members = findMembers(study, ids);
    const { agreed, disputed, searched } = findDisputes(members);
    if (members.some(({ channel }) => channel !== members[0].channel) || searched.length === 0) {
      throw new InputError({
        cause: 'These sets share no scored time on one channel.',
        remedy: 'Choose scorings of the same channel and pages.',
      });
    }
    const setIds = members.map(({ id }) => id);
    const labels = [...agreed, ...disputed.map((event) => ({ ...event, ...DISPUTED }))];
    const begun = study.sets.findLast(
      (set) => isAdjudication(set) && set.origin.kind === 'consensus' && set.origin.setIds.join() === setIds.join(),
    );
    const sameTime = JSON.stringify(begun?.scoredSpans) === JSON.stringify(searched);
    if (begun && sameTime && describeLabels(begun.stored) === describeLabels(labels)) return begun.id;

    const setId = insertLabelSet(project, studyId, {
      name: `Consensus of ${members.map(({ name }) => name).join(', ')}`,
      origin: { kind: 'consensus', rule: 'settled', setIds },
      derivation: members[0].derivation,
      scoredSpans: searched,
      labels,
      // If the result is among the members, a report would compare the detector with itself.
      leftOut: members.some((set) => set.detection !== null),
    });
    if (begun) carryOver(project, studyId, { from: begun, setId, author });
    return setId;
  });
}

function carryOver(
  project: Project,
  studyId: number,
  { from, setId, author }: { from: ResolvedSet; setId: number; author: string },
): void {
  const verdicts = new Map(listDisputes(from).map((label) => [describeLabels([label]), label.verdict]));
  const { labels } = readLabelSet(project, studyId, setId);
  for (const verdict of ['accepted', 'rejected'] as const) {
    const labelIds = labels.filter((label) => verdicts.get(describeLabels([label])) === verdict).map(({ id }) => id);
    if (labelIds.length > 0) appendEdit(project, studyId, author, { kind: 'judge', setId, labelIds, verdict });
  }
  const disputes = listDisputes(from);
  const workedOn = from.candidates.some((label) => label.change || (label.verdict && !disputes.includes(label)));
  if (!from.isResult && !workedOn) appendEdit(project, studyId, author, { kind: 'removeSet', setId: from.id });
}

function describeLabels(labels: readonly (Timed & { minSensitivity?: number })[]): string {
  return labels
    .map(({ onset, duration, minSensitivity = 0 }) => `${onset} ${duration} ${minSensitivity}`)
    .sort()
    .join();
}
