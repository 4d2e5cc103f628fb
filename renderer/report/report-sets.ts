import { currentSets } from '../../core/review/progress.ts';
import type { ResolvedSet } from '../../core/review/resolve-set.ts';
import type { ResolvedStudy } from '../../core/review/resolve-study.ts';

/** The user's choice, or else the study's current sets. */
export function reportedSets(study: ResolvedStudy, chosen: readonly number[] | null): ResolvedSet[] {
  return chosen ? study.sets.filter(({ id }) => chosen.includes(id)) : currentSets(study);
}

/** A report has one set for each channel, so a set that is ticked takes the place of its channel's other. */
export function toggleSet(reported: readonly ResolvedSet[], toggled: ResolvedSet): number[] {
  const others = reported.filter(({ channel }) => channel !== toggled.channel).map(({ id }) => id);
  return reported.some(({ id }) => id === toggled.id) ? others : [...others, toggled.id];
}
