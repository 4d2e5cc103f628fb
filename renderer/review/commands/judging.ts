import type { Edit, Verdict } from '../../../core/model/edits.ts';
import { toSpan, type Timed } from '../../../core/model/events.ts';
import { derivationName, type Derivation } from '../../../core/model/signal.ts';
import { spanAt, type Span } from '../../../core/model/spans.ts';
import { drawEdit, isCorrectable, judgeEdit, moveEdit } from '../../../core/review/corrections.ts';
import { isSeen } from '../../../core/review/progress.ts';
import { type ResolvedSet, type ReviewedLabel, liesInCountedTime } from '../../../core/review/resolve-set.ts';
import { resultOn } from '../../../core/review/resolve-study.ts';
import { listFellows, verdictsEdit } from '../../../core/review/tiles.ts';
import type { EditRequest } from '../../study/open-study.svelte.ts';
import { overlaps } from '../paging.ts';
import type { Review } from '../review.svelte.ts';
import { unreviewed } from './stepping.ts';
import { stepUnreviewed, workingSet } from './moving.ts';

const USUAL_SECONDS = [0.5, 3];
const NOT_COUNTED = 'It lies outside the counted time, or touches an artifact, so it does not count.';

/** Accepting what is not in the working set, be it a stretch or another set's spindle, adds it there. */
export async function judge(review: Review, verdict: Verdict | null): Promise<void> {
  const { selected } = review;
  if (selected?.set && review.isWorking(selected.set)) await giveVerdict(review, selected.set, selected.label, verdict);
  else if (selected && verdict === 'accepted') await addSpindle(review, selected.span, selected.derivation);
  else review.status = selected?.set ? notWorkingOn(selected.set) : 'Select a spindle first.';
}

/** With no spindle of the working set selected it only moves on, so that it never judges the wrong thing. */
export function judgeAndGo(review: Review, verdict: Verdict): void {
  const { set, label } = review.selected ?? {};
  if (!review.mayEdit()) return;
  if (set && label && review.isWorking(set)) void giveVerdict(review, set, label, verdict, true);
  if (review.peeking) review.peeking = false;
  else stepUnreviewed(review, 1);
}

/** Accepts the unreviewed spindles that are wholly in view, and turns to the next page that has any. */
export function acceptPage(review: Review): void {
  const set = workingSet(review);
  if (!set || !review.mayEdit()) return;
  const { page } = review;
  if (review.drawnPage?.start !== page.start) return;
  const shown = unreviewed(set).filter(
    (label) => label.onset >= page.start && toSpan(label).end <= page.end && !review.awaitingVerdict.includes(label.id),
  );
  if (shown.length > 0) void whileAwaited(review, shown, () => judgeOnAllChannels(review, set, shown, 'accepted'));
  review.study.selection = null;
  review.order = 'time';
  stepUnreviewed(review, 1);
  review.study.selection = null;
}

/** The set that a spindle marked on this channel goes to: the working set, or else the channel's result. */
export function setFor(review: Review, derivation: Derivation): ResolvedSet | undefined {
  const channel = derivationName(derivation);
  if (review.unhinted) return undefined;
  if (review.working?.channel === channel) return review.working;
  return review.lanes.find((set) => set.channel === channel && set.isResult);
}

/** Selects the new spindle, unless the user has moved on by the time it is saved. */
export async function addSpindle(review: Review, span: Span, derivation: Derivation): Promise<void> {
  const { study } = review;
  const set = setFor(review, derivation);
  if (!set) {
    const working = workingSet(review);
    if (working) review.status = `Nothing was added: ${working.name} is scored on ${working.channel}.`;
    return;
  }
  if (!review.isWorking(set)) review.workOn(set);
  const { selection } = study;
  const add = drawEdit(set, toTimed(span));
  const id = await review.edit(() => (hasRoom(review, set, span) ? add : null), remarkOn(set, span));
  if (id && study.selection === selection)
    study.selection = { kind: 'label', setId: latest(review, set).id, labelId: -id };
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
  let remark = '';
  const id = await review.edit(() => {
    const label = latest(review, set).candidates.find(({ id }) => id === labelId);
    const span = label && change(toSpan(label));
    if (!label || !span || !hasRoom(review, set, span, label)) return null;
    remark = remarkOn(set, span);
    return moveEdit(set, label, toTimed(span));
  });
  if (id && remark) review.status += ` ${remark}`;
}

/** If a new search arrives first, the verdict is still given: it is about the stretch that was seen. */
async function giveVerdict(
  review: Review,
  set: ResolvedSet,
  seen: ReviewedLabel,
  verdict: Verdict | null,
  onAllChannels = false,
): Promise<void> {
  await whileAwaited(review, verdict ? [seen] : [], () => {
    const now = latest(review, set);
    const label = (now.stored === set.stored && now.candidates.find(({ id }) => id === seen.id)) || seen;
    if (label.verdict === 'rejected' && verdict !== 'rejected' && !hasRoom(review, set, toSpan(label))) return null;
    if (verdict && onAllChannels) return judgeOnAllChannels(review, set, [label], verdict);
    return label.verdict === verdict && label.manner !== 'unseen' ? null : judgeEdit(set, [label], verdict);
  });
}

/** The verdict goes to each channel that found the spindle, but for one on which a person said otherwise. */
function judgeOnAllChannels(review: Review, set: ResolvedSet, labels: ReviewedLabel[], verdict: Verdict): Edit | null {
  const isNew = (label: ReviewedLabel): boolean => !isSeen(label) || label.verdict !== verdict;
  if (!set.isResult) return labels.some(isNew) ? judgeEdit(set, labels, verdict) : null;
  const now = latest(review, set);
  const marks = labels.flatMap((label) => {
    const fellows = now.stored === set.stored ? listFellows(review.study.resolved.results, now, label) : [];
    const alike = fellows.filter((part) => !isSeen(part.label) || part.label.verdict === label.verdict);
    return [{ set, label }, ...alike]
      .filter((part) => isNew(part.label))
      .map(({ set: { channel }, label: { onset, duration } }) => ({ onset, duration, verdict, channel }));
  });
  return marks.length > 0 ? verdictsEdit(set.channel, marks) : null;
}

async function whileAwaited(review: Review, labels: ReviewedLabel[], request: EditRequest): Promise<void> {
  const ids = labels.map(({ id }) => id);
  review.stagesUnlocked = false;
  review.awaitingVerdict.push(...ids);
  await review.edit(request);
  review.awaitingVerdict = review.awaitingVerdict.filter((id) => !ids.includes(id));
}

/** What a person should know about a spindle that they have just marked. */
function remarkOn(set: ResolvedSet, span: Span): string {
  if (!liesInCountedTime(set, toTimed(span))) return NOT_COUNTED;
  const [shortest, longest] = set.detection?.settings.durationSeconds ?? USUAL_SECONDS;
  const { duration } = toTimed(span);
  if (duration >= shortest && duration <= longest) return '';
  return `That is ${duration > longest ? 'longer' : 'shorter'} than the usual ${shortest} to ${longest} s, but it counts. Undo takes it back.`;
}

/** The set with all edits saved so far. */
function latest({ study }: Review, set: ResolvedSet): ResolvedSet {
  return (set.isResult ? resultOn(study.resolved, set.channel) : study.setWithId(set.id)) ?? set;
}

/** Says why if not. What already overlaps `moved`, as a scorer's labels may, is no obstacle to it. */
function hasRoom(review: Review, set: ResolvedSet, span: Span, moved?: ReviewedLabel): boolean {
  const segment = spanAt(review.study.record.info.segments, span.start);
  const inTheWay = (label: ReviewedLabel): boolean =>
    label.verdict !== 'rejected' &&
    label !== moved &&
    overlaps(toSpan(label), span) &&
    !(moved && overlaps(toSpan(label), toSpan(moved)));
  if (!segment || span.end > segment.end + 0.001)
    review.status = 'A spindle cannot reach into time that was not recorded.';
  else if (latest(review, set).labels.some(inTheWay))
    review.status = `That would overlap another spindle in ${set.name}.`;
  else return true;
  return false;
}

function notWorkingOn(set: ResolvedSet): string {
  if (!isCorrectable(set)) return `That spindle is in ${set.name}, which is only for comparison.`;
  return `That spindle is in ${set.name}. To change that set, click its name beside its lane.`;
}

/** To the millisecond, which keeps the log and the exports tidy. */
function toTimed({ start, end }: Span): Timed {
  const [onset, finish] = [Math.round(start * 1000), Math.round(end * 1000)];
  return { onset: onset / 1000, duration: (finish - onset) / 1000 };
}
