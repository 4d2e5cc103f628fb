import { subtractSpans, type Span } from '../model/spans.ts';
import { proposeScoredSpan } from '../scoring/scored-span.ts';
import type { ResolvedSet } from './resolve-set.ts';
import type { ResolvedStudy } from './resolve-study.ts';

/** The span to propose where a person's labels start late or stop early, and nobody has said what was scored. */
export function findUnconfirmedSpan(set: ResolvedSet, study: ResolvedStudy): Span | null {
  return statesScoredTime(set, study) ? null : proposeScoredSpan(set, study.hypnogram);
}

/** An edit says what was scored, even one that keeps it all, and so does a set that covers only part of the recording. */
export function statesScoredTime(set: ResolvedSet, { applied, info }: ResolvedStudy): boolean {
  const edited = applied.some(({ edit }) => edit.kind === 'scoredSpans' && edit.setId === set.id);
  const partial = subtractSpans(info.segments, set.scoredSpans).length > 0;
  return set.detection !== null || set.isResult || edited || partial;
}
