import { type Timed } from '../../core/model/events.ts';
import { subtractSpans, type Span } from '../../core/model/spans.ts';
import type { Artifact } from '../../core/model/spindle.ts';
import { derivationName, type Derivation } from '../../core/model/signal.ts';
import { layMarks, marksOn } from '../../core/review/artifact-marks.ts';
import { isLeftOutByDetector, type ResolvedSet, type ReviewedLabel } from '../../core/review/resolve-set.ts';
import type { ResolvedStudy } from '../../core/review/resolve-study.ts';
import { overlaps } from './paging.ts';

/** The marks of the first of `sets` that searched this channel, or else only those that are known before a search. */
export function artifactsOn(derivation: Derivation, sets: readonly ResolvedSet[], study: ResolvedStudy): Artifact[] {
  const run = sets.find((set) => set.channel === derivationName(derivation) && set.detection);
  return run?.artifacts ?? layMarks([], marksOn(study, derivation));
}

/** The parts of the page outside `spans`. */
export function outside(spans: readonly Span[], page: Span): Span[] {
  return subtractSpans([page], spansOn(spans, page));
}

export function spansOn<S extends Span>(spans: readonly S[], page: Span): S[] {
  return spans.filter((span) => overlaps(span, page));
}

export function eventsOn<E extends Timed>(events: readonly E[], page: Span): E[] {
  return events.filter((event) => event.onset < page.end && event.onset + event.duration >= page.start);
}

/** Writing out a night's numbers anew would take longer than all else that follows a verdict. */
const timeKeys = new WeakMap<Timed, string>();

/** Names a stretch by its edges, which outlive a new search where a label's id does not. */
export function timeKey(event: Timed): string {
  let key = timeKeys.get(event);
  if (key === undefined) timeKeys.set(event, (key = `${event.onset}+${event.duration}`));
  return key;
}

export type LabelState = 'near miss' | 'unreviewed' | 'marked' | 'accepted' | 'rejected' | 'added' | 'moved';

/** A detection waits to be reviewed; what a scorer marked does not. */
export function labelState(set: ResolvedSet, label: ReviewedLabel): LabelState {
  const { verdict, change } = label;
  if (verdict === null && isLeftOutByDetector(label, set.sensitivity)) return 'near miss';
  if (verdict === null) return set.detection ? 'unreviewed' : 'marked';
  return (verdict === 'accepted' && change) || verdict;
}
