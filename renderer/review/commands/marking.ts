import { derivationName, type Derivation } from '../../../core/model/signal.ts';
import { intersectSpans, totalSeconds, type Span } from '../../../core/model/spans.ts';
import type { Stage } from '../../../core/model/stages.ts';
import { epochSpan, epochStart, slid, withEdge, type Edge } from '../paging.ts';
import type { Review } from '../review.svelte.ts';
import { resize } from './judging.ts';
import { hintFor, type Direction } from './key-map.ts';
import { moveEvent } from './scored-events.ts';

const FIRST_STRETCH_SECONDS = 1;

/** Over the selected spindle, or else in the middle of the page. */
export function startStretch(review: Review): void {
  const { selected, page, night } = review;
  const middle = (Math.max(page.start, 0) + Math.min(page.end, night.duration)) / 2;
  const start = Math.max(0, middle - FIRST_STRETCH_SECONDS / 2);
  const span = selected?.span ?? { start, end: Math.min(night.duration, start + FIRST_STRETCH_SECONDS) };
  review.selectStretch(span, selected?.derivation ?? review.home);
  review.status = 'H and J move the start, K and L the end. Enter adds a spindle and A marks an artifact.';
}

export function slideStretch(review: Review, seconds: number): void {
  if (review.selectedEvent) return moveEvent(review, review.selectedEvent, (span) => slid(review.night, span, seconds));
  if (!review.selected) startStretch(review);
  if (!review.selected) return;
  const { span, derivation } = review.selected;
  const moved = slid(review.night, span, seconds);
  review.reveal(moved);
  review.selectStretch(moved, derivation);
}

export function moveStretchToChannel(review: Review, direction: Direction): void {
  if (!review.selected) startStretch(review);
  if (!review.selected) return;
  const { span, derivation } = review.selected;
  const at = review.derivations.map(derivationName).indexOf(derivationName(derivation));
  review.selectStretch(span, review.derivations[at + direction] ?? derivation);
}

export function nudgeEdge(review: Review, edge: Edge, seconds: number): void {
  const { selected, night } = review;
  const nudged = (span: Span): Span => withEdge(night, span, edge, span[edge] + seconds);
  if (review.selectedEvent) moveEvent(review, review.selectedEvent, nudged);
  else if (!selected) review.status = 'Select a spindle or a stretch first.';
  else if (selected.set) void resize(review, selected.set, selected.label.id, nudged);
  else review.selectStretch(nudged(selected.span), selected.derivation);
}

export function toggleStageLock(review: Review): void {
  if (!review.mayEdit()) return;
  review.stagesUnlocked = !review.stagesUnlocked;
  review.status = review.stagesLocked ? 'The stages are locked.' : 'The stages are unlocked until your next verdict.';
}

/** The lights decide what is counted as much as the stages do, so one lock guards both. Says why if not. */
function mayRestage(review: Review, what: 'stages' | 'lights'): boolean {
  if (!review.mayEdit()) return false;
  if (review.stagesLocked)
    review.status = `The ${what} are locked. To change them, click the lock or press ${hintFor('lockStages')}.`;
  return !review.stagesLocked;
}

/** Then turns to the next epoch, as scorers are used to. */
export function stageEpoch(review: Review, stage: Stage | null): void {
  const { night, epoch } = review;
  if (!mayRestage(review, 'stages')) return;
  void review.edit({ kind: 'restage', span: epochSpan(night, epoch), stage });
  review.goTo(epochStart(night, epoch + 1));
}

export function isArtifact(review: Review, span: Span, derivation: Derivation): boolean {
  return totalSeconds(intersectSpans(review.artifactsOn(derivation), [span])) > 0.99 * (span.end - span.start);
}

/** Acts on the selection's channel, or with nothing selected on the whole epoch of every channel. */
export function toggleArtifact(review: Review): void {
  const { selected, night, epoch } = review;
  if (!review.mayEdit()) return;
  const span = selected?.span ?? epochSpan(night, epoch);
  const marked = !isArtifact(review, span, selected?.derivation ?? review.home);
  markArtifact(review, span, selected?.derivation ?? null, marked);
  if (marked && !selected) review.goTo(epochStart(night, epoch + 1));
}

export function markArtifact(review: Review, span: Span, derivation: Derivation | null, marked: boolean): void {
  const channel = derivation && derivationName(derivation);
  void review.edit({ kind: 'artifact', channel, span, marked });
}

/** Lights go off at the start of the current epoch, and on at its end. */
export function setLightsHere(review: Review, light: 'off' | 'on'): void {
  const { start, end } = epochSpan(review.night, review.epoch);
  setLights(review, light, light === 'off' ? start : end);
}

export function setLights(review: Review, light: 'off' | 'on', time: number | null): void {
  if (!mayRestage(review, 'lights')) return;
  void review.edit((study) => {
    const lights = { off: study.lights.off, on: study.lights.on, [light]: time };
    if (study.lights[light] === time) return null;
    if ((lights.off ?? -Infinity) < (lights.on ?? Infinity)) return { kind: 'lights', ...lights };
    review.status = 'Lights off must come before lights on. Move or clear the other mark first.';
    return null;
  });
}

/** Changes the times in between at which the lights were on, or whether they part naps. */
export function setLightBreaks(review: Review, breaks: Span[], naps: boolean): void {
  if (mayRestage(review, 'lights')) void review.edit(({ lights }) => ({ kind: 'lights', ...lights, breaks, naps }));
}
