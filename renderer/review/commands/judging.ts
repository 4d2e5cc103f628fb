import type { Verdict } from '../../../core/model/edits.ts';
import { midpointOf, spanOf, type Timed } from '../../../core/model/events.ts';
import { derivationName, type Derivation } from '../../../core/model/signal.ts';
import { spanAt, type Span } from '../../../core/model/spans.ts';
import type { ResolvedSet } from '../../../core/review/resolve-set.ts';
import { overlaps } from '../paging.ts';
import type { Review } from '../review.svelte.ts';
import { stepUnreviewed, workingSet } from './moving.ts';

const NOT_COUNTED = 'It lies outside the time that was searched, so it does not count.';

/** The labels whose verdicts wait to be saved, which fast keys must not come back to. */
export const awaitingVerdict = new Set<number>();

/** Accepting what is not in the working set, be it a stretch or another set's spindle, adds it there. */
export async function judge(review: Review, verdict: Verdict | null): Promise<void> {
  const { selected } = review;
  if (!selected) review.status = 'Select a spindle first.';
  else if (selected.set && review.isWorking(selected.set)) {
    const { set, label } = selected;
    if (label.verdict === verdict && set === review.working) return;
    if (verdict) awaitingVerdict.add(label.id);
    await review.edit({ kind: 'judge', setId: set.id, labelIds: [label.id], verdict });
    awaitingVerdict.delete(label.id);
  } else if (verdict === 'accepted') await addSpindle(review, selected.span, selected.derivation);
  else review.status = selected.set ? notWorkingOn(selected.set) : 'Select a spindle first.';
}

/** With no spindle of the working set selected it only moves on, so that it never judges the wrong thing. */
export function judgeAndGo(review: Review, verdict: Verdict): void {
  const set = review.selected?.set;
  if (set && review.isWorking(set)) void judge(review, verdict);
  stepUnreviewed(review, 1, awaitingVerdict);
}

/** The set that a spindle marked on this channel goes to: the working set, or else the channel's detections. */
export function setFor(review: Review, derivation: Derivation): ResolvedSet | undefined {
  const channel = derivationName(derivation);
  if (review.working?.channel === channel) return review.working;
  const detected = review.lanes.filter((set) => set.channel === channel && set.detection);
  return detected.findLast((set) => set.origin.kind === 'review') ?? detected.at(-1);
}

export async function addSpindle(review: Review, span: Span, derivation: Derivation): Promise<void> {
  const set = setFor(review, derivation);
  const obstacle = set && obstacleTo(review, set, span);
  if (!set || obstacle) {
    review.selectStretch(span, derivation);
    const working = workingSet(review);
    if (working) review.status = obstacle ?? `Nothing was added: ${working.name} is scored on ${working.channel}.`;
    return;
  }
  if (!review.isWorking(set)) review.workOn(set);
  const before = review.study.selection;
  const timed = timedOf(span);
  const remark = spanAt(set.searched, midpointOf(timed)) ? '' : NOT_COUNTED;
  const id = await review.edit({ kind: 'add', setId: set.id, ...timed }, remark);
  const setId = review.study.reviewOf(set.id)?.id;
  const movedOn = review.study.selection !== before && review.study.selection?.kind === 'stretch';
  if (id && setId && !movedOn && overlaps(span, review.page))
    review.study.selection = { kind: 'label', setId, labelId: -id };
}

/** `change` is given the spindle's span as it is when the edit's turn comes, so that quick nudges add up. */
export async function resize(
  review: Review,
  set: ResolvedSet,
  labelId: number,
  change: (span: Span) => Span,
): Promise<void> {
  if (!review.isWorking(set)) {
    review.status = notWorkingOn(set);
    return;
  }
  await review.edit(() => {
    const current = review.study.reviewOf(set.id) ?? set;
    const label = current.labels.find(({ id }) => id === labelId);
    if (!label) return null;
    const span = change(spanOf(label));
    const obstacle = obstacleTo(review, current, span, labelId);
    if (obstacle) review.status = obstacle;
    return obstacle ? null : { kind: 'resize', setId: set.id, labelId, ...timedOf(span) };
  });
}

function obstacleTo(review: Review, set: ResolvedSet, span: Span, ownId?: number): string | undefined {
  const segment = spanAt(review.study.record.info.segments, span.start);
  if (!segment || span.end > segment.end + 0.001) return 'A spindle cannot reach into time that was not recorded.';
  const others = set.labels.filter(({ id, verdict }) => id !== ownId && verdict !== 'rejected');
  const own = set.labels.find(({ id }) => id === ownId);
  const inTheWay = (label: Timed): boolean =>
    overlaps(spanOf(label), span) && !(own && overlaps(spanOf(label), spanOf(own)));
  return others.some(inTheWay) ? `That would overlap another spindle in ${set.name}.` : undefined;
}

function notWorkingOn(set: ResolvedSet): string {
  return `That spindle is in ${set.name}. To change that set, click its name beside its lane or press V.`;
}

/** To the millisecond, which keeps the log and the exports tidy. */
function timedOf({ start, end }: Span): Timed {
  const [onset, finish] = [Math.round(start * 1000), Math.round(end * 1000)];
  return { onset: onset / 1000, duration: (finish - onset) / 1000 };
}
