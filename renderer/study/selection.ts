import type { Derivation } from '../../core/model/signal.ts';
import type { Span } from '../../core/model/spans.ts';
import type { ResolvedSet } from '../../core/review/resolve-set.ts';
import { resultOn, type ResolvedStudy } from '../../core/review/resolve-study.ts';
import { matchEvents } from '../../core/scoring/matching.ts';

export type Selection =
  | { kind: 'event'; eventId: number }
  | { kind: 'label'; setId: number; labelId: number }
  | { kind: 'stretch'; span: Span; derivation: Derivation };

/** The results that a search has made or redone between two states of a study. */
export function newRuns(before: ResolvedStudy, after: ResolvedStudy): ResolvedSet[] {
  return after.results.filter(({ id, channel, detection }) => {
    const earlier = resultOn(before, channel);
    return earlier?.id !== id || earlier.detection?.basis !== detection?.basis;
  });
}

/** A new search numbers its spindles afresh, so the selection goes by the time, not by the number. */
export function followSelection(
  selection: Selection | null,
  before: ResolvedStudy,
  after: ResolvedStudy,
): Selection | null {
  if (selection?.kind !== 'label') return selection;
  const was = before.sets.find(({ id }) => id === selection.setId);
  const label = was?.labels.find(({ id }) => id === selection.labelId);
  const set = was?.isResult ? resultOn(after, was.channel) : after.sets.find(({ id }) => id === selection.setId);
  const same = label && set && matchEvents([label], set.labels).pairs.at(0)?.candidate;
  if (!set || !same) return null;
  return set.id === selection.setId && same.id === selection.labelId
    ? selection
    : { kind: 'label', setId: set.id, labelId: same.id };
}
