import { least } from 'd3-array';
import { toSpan } from '../../../core/model/events.ts';
import { derivationName } from '../../../core/model/signal.ts';
import type { Span } from '../../../core/model/spans.ts';
import type { StudyEvent } from '../../../core/review/resolve-events.ts';
import type { ResolvedSet, ReviewedLabel } from '../../../core/review/resolve-set.ts';
import { addSpindle, resize, setFor } from '../commands/judging.ts';
import { markArtifact } from '../commands/marking.ts';
import { drawEvent, moveEvent } from '../commands/scored-events.ts';
import { eventsOn, spansOn } from '../lanes.ts';
import { slid, withEdge, type Edge } from '../paging.ts';
import type { Review, Tool } from '../review.svelte.ts';
import type { TraceRow } from './layout.ts';

/** Where the pointer is. `reach` is how near, in seconds, it must come to take hold of something. */
export interface Spot {
  row: TraceRow;
  time: number;
  reach: number;
}

/** A drag that has begun: the span it makes at a time, and what letting go does with that. */
export interface Drag {
  kind: Tool | 'edge' | 'slide';
  spanTo(time: number): Span;
  finish(span: Span): void;
}

export function beginDrag(review: Review, spot: Spot, tool: Tool): Drag {
  const { derivation } = spot.row;
  const { night, selected, selectedEvent } = review;
  const edge = selectedEdgeAt(review, spot);
  if (selectedEvent && (edge || eventAt(review, spot) === selectedEvent) && !review.study.locked) {
    const from = toSpan(selectedEvent);
    return {
      kind: edge ? 'edge' : 'slide',
      spanTo: (time) => (edge ? withEdge(night, from, edge, time) : slid(night, from, time - spot.time)),
      finish: (span) => moveEvent(review, selectedEvent, () => span),
    };
  }
  if (selected && edge) {
    const { set, label } = selected;
    const finish = (span: Span): void =>
      set ? void resize(review, set, label.id, () => span) : review.selectStretch(span, selected.derivation);
    return { kind: 'edge', spanTo: (time) => withEdge(night, selected.span, edge, time), finish };
  }
  const anchor = Math.max(0, Math.min(spot.time, night.duration));
  const spanTo = (time: number): Span =>
    withEdge(night, { start: anchor, end: anchor }, time < anchor ? 'start' : 'end', time);
  const inOtherLane = spot.row.kind === 'agreement' || (spot.row.kind === 'lane' && !review.isWorking(spot.row.set));
  const onlyMeasures = review.unhinted || review.study.locked || (inOtherLane && tool === 'spindle');
  const kind = onlyMeasures ? 'measure' : tool;
  const finish = (span: Span): void => {
    if (span.end <= span.start) return;
    if (spot.row.kind === 'events') {
      if (kind !== 'measure') void drawEvent(review, spot.row.scored, span);
      return;
    }
    review.selectStretch(span, derivation);
    if (kind === 'spindle') void addSpindle(review, span, derivation);
    if (kind === 'arousal') void drawEvent(review, kind, span, derivation);
    if (kind === 'artifact') markArtifact(review, span, derivation, true);
  };
  return { kind, spanTo, finish };
}

/** Only the selection's edges can be dragged, so that no slip of the mouse moves another spindle. */
export function selectedEdgeAt(review: Review, { row, time, reach }: Spot): Edge | undefined {
  const span = findSelectedSpan(review, row);
  if (!span) return undefined;
  const distance = (edge: Edge): number => Math.abs(span[edge] - time);
  const edge = least(['start', 'end'] as const, distance);
  return edge && distance(edge) <= reach ? edge : undefined;
}

function findSelectedSpan({ selected, selectedEvent, working }: Review, row: TraceRow): Span | undefined {
  if (row.kind === 'events')
    return selectedEvent?.kind === row.scored && selectedEvent.duration > 0 ? toSpan(selectedEvent) : undefined;
  if (!selected || derivationName(selected.derivation) !== row.name) return undefined;
  return selected.set && selected.set !== working ? undefined : selected.span;
}

/** Of events that overlap, the shortest, since the longer can be reached beside it. */
export function eventAt({ events }: Review, { row, time, reach }: Spot): StudyEvent | undefined {
  if (row.kind !== 'events') return undefined;
  const near = eventsOn(events, { start: time - reach, end: time + reach }).filter(({ kind }) => kind === row.scored);
  return least(near, ({ duration }) => duration);
}

/** Selects the scored event or the spindle there, or else the artifact, or else nothing. */
export function click(review: Review, spot: Spot): void {
  if (spot.row.kind === 'events') {
    const event = eventAt(review, spot);
    review.study.selection = event ? { kind: 'event', eventId: event.id } : null;
    return;
  }
  const { derivation } = spot.row;
  const found = labelAt(review, spot);
  const [artifact] = spansOn(review.artifactsOn(derivation), { start: spot.time, end: spot.time });
  if (found) {
    if (found.set.isResult && found.set.channel !== review.working?.channel) review.workOn(found.set);
    review.study.selection = { kind: 'label', setId: found.set.id, labelId: found.label.id };
  } else if (artifact) review.selectStretch({ start: artifact.start, end: artifact.end }, derivation);
  else review.study.selection = null;
}

export function labelAt(
  review: Review,
  { row, time, reach }: Spot,
): { set: ResolvedSet; label: ReviewedLabel } | undefined {
  if (row.kind === 'events') return undefined;
  const own = setFor(review, row.derivation);
  const others = review.lanes.filter((set) => set.channel === row.name);
  for (const set of row.kind === 'lane' ? [row.set] : [...(own ? [own] : []), ...others]) {
    const near = eventsOn(set.labels, { start: time - reach, end: time + reach });
    const distance = (label: ReviewedLabel): number => Math.max(label.onset - time, time - toSpan(label).end, 0);
    const label = least(near, (one) => distance(one) + (one.verdict === 'rejected' ? 1e-6 : 0));
    if (label) return { set, label };
  }
  return undefined;
}
