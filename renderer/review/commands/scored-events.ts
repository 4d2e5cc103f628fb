// Drawing, moving and deleting the laboratory's scored events.
import type { EventShape } from '../../../core/model/edits.ts';
import { byOnset, toSpan } from '../../../core/model/events.ts';
import type { ScoredKind } from '../../../core/model/scored-events.ts';
import { derivationName, type Derivation } from '../../../core/model/signal.ts';
import type { Span } from '../../../core/model/spans.ts';
import type { StudyEvent } from '../../../core/review/resolve-events.ts';
import type { Review } from '../review.svelte.ts';
import { hintFor, type Direction } from './key-map.ts';

function toShape(kind: ScoredKind, { start, end }: Span): EventShape {
  const [onset, stop] = [start, end].map((time) => Math.round(time * 1000) / 1000);
  return { kind, onset, duration: Math.round((stop - onset) * 1000) / 1000 };
}

/** With no derivation it lies on no channel, and an artifact then holds for all of them. */
export async function drawEvent(review: Review, kind: ScoredKind, span: Span, derivation?: Derivation): Promise<void> {
  const { study } = review;
  const { selection } = study;
  const channels = derivation && kind !== 'artifact' ? [derivationName(derivation)] : [];
  const event = { ...toShape(kind, span), label: '', channels, origin: 'person' as const };
  const saved = await review.edit({ kind: 'addEvents', events: [event] });
  if (saved && study.selection === selection) selectEventAt(review, event);
}

export function markArousal(review: Review): void {
  const { selected } = review;
  if (selected && !selected.set) void drawEvent(review, 'arousal', selected.span, selected.derivation);
  else review.status = `Select a stretch first, with ${hintFor('stretch')} or the ruler.`;
}

export function selectEventAt(review: Review, shape: EventShape): void {
  const event = review.events.find((one) => one.kind === shape.kind && byOnset(one, shape) === 0);
  if (event) review.selectEvent(event);
}

/** `change` is given the event as it is when the edit's turn comes, so that quick nudges add up. Null deletes it. */
function changeEvent(review: Review, { id }: StudyEvent, change: (event: StudyEvent) => EventShape | null): void {
  void review.edit(() => {
    const event = review.events.find((one) => one.id === id);
    if (!event) return null;
    const { kind, onset, duration } = event;
    return { kind: 'changeEvent', eventId: id, from: { kind, onset, duration }, to: change(event) };
  });
}

export function moveEvent(review: Review, event: StudyEvent, move: (span: Span) => Span): void {
  changeEvent(review, event, (now) => toShape(now.kind, move(toSpan(now))));
}

export function setEventKind(review: Review, event: StudyEvent, kind: ScoredKind): void {
  changeEvent(review, event, (now) => toShape(kind, toSpan(now)));
}

export function deleteEvent(review: Review, event: StudyEvent): void {
  changeEvent(review, event, () => null);
}

export function stepEvent(review: Review, direction: Direction): void {
  const { events, selectedEvent, page } = review;
  const next = selectedEvent
    ? events[events.indexOf(selectedEvent) + direction]
    : direction > 0
      ? events.find(({ onset }) => onset >= page.start)
      : events.findLast(({ onset }) => onset < page.end);
  if (next) review.selectEvent(next);
  else review.status = `There is no ${direction > 0 ? 'later' : 'earlier'} scored event.`;
}
