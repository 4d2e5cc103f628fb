import { isChannelEdit } from '../../../core/model/edits.ts';
import { toSpan, byOnset } from '../../../core/model/events.ts';
import type { Span } from '../../../core/model/spans.ts';
import { isCorrectable } from '../../../core/review/corrections.ts';
import type { ResolvedSet, ReviewedLabel } from '../../../core/review/resolve-set.ts';
import { formatNumber } from '../../../core/text/numbers.ts';
import { formatClock } from '../../../core/text/times.ts';
import { locateEdit } from '../../study/edit-words.ts';
import type { AppliedEdit } from '../../../core/review/edit-log.ts';
import { describeOutcome, markAgreement } from '../agreement.ts';
import { turnWithin } from '../assignment/assigned-pages.ts';
import { overlaps, pageHolding, pageShowing, turned } from '../paging.ts';
import type { Review } from '../review.svelte.ts';
import type { Direction } from './key-map.ts';
import { neighbour, nextInDoubt, unreviewed } from './stepping.ts';
import { selectEventAt } from './scored-events.ts';

/** Someone who was sent only part of the night passes over the rest. */
export function turnPage(review: Review, direction: Direction): void {
  const { night, page, study } = review;
  const start = study.assignment
    ? turnWithin(night, page, direction, study.assignment.spans)
    : turned(night, page, direction);
  if (start === null) review.status = `There is no ${direction > 0 ? 'later' : 'earlier'} page to score.`;
  else review.moveTo(start);
}

/** Keeps the selection in view, or else the start of the page. */
export function setPageLength(review: Review, pageSeconds: number): void {
  const { night, page, selected } = review;
  const start = pageHolding(night, pageSeconds, page.start);
  review.display.change({ pageSeconds });
  review.moveTo(selected ? pageShowing(night, { start, end: start + pageSeconds }, selected.span) : start);
}

export function stepSpindle(review: Review, direction: Direction): void {
  const set = workingSet(review);
  if (!set) return;
  const label = neighbour(set.labels, toSpan, placeIn(review), direction);
  if (label) show(review, set, label);
  else review.status = `There is no ${direction > 0 ? 'later' : 'earlier'} spindle in ${set.name}.`;
}

/** In the chosen order, and round the end of the night. */
export function stepUnreviewed(review: Review, direction: Direction): void {
  const set = workingSet(review);
  if (!set) return;
  const left = unreviewed(set).filter((label) => !review.awaitingVerdict.includes(label.id));
  const { selected } = review;
  const label =
    review.order === 'doubt'
      ? nextInDoubt(left, selected?.set && review.isWorking(selected.set) ? selected.label : undefined)
      : (neighbour(left, toSpan, placeIn(review), direction) ?? left.at(direction > 0 ? 0 : -1));
  if (label) return show(review, set, label);
  review.study.selection = null;
  review.status = `No spindle in ${set.name} is left to review.`;
}

export function stepDisagreement(review: Review, direction: Direction): void {
  review.display.change({ agreement: true });
  const { agreement } = review;
  if (!agreement) {
    review.status = review.study.blindSet
      ? 'Blind mode hides the other sets.'
      : review.comparison
        ? 'There is nothing to compare until the new search is done.'
        : 'This channel has no scorer. Choose what to compare under Compare.';
    return;
  }
  const disagreements = markAgreement(agreement).filter(({ outcome }) => outcome !== 'match');
  const mark = neighbour(disagreements, (span) => span, placeIn(review), direction);
  if (!mark) {
    review.status = `There is no ${direction > 0 ? 'later' : 'earlier'} disagreement.`;
    return;
  }
  const set = mark.outcome === 'extra' ? agreement.candidate : agreement.references[0];
  const label = set.spindles.find((spindle) => spindle === mark.events[0]);
  review.reveal(mark);
  if (label) review.selectLabel(set, label);
  else review.selectStretch({ start: mark.start, end: mark.end }, agreement.candidate.derivation);
  const place = `${disagreements.indexOf(mark) + 1} of ${disagreements.length}`;
  review.status = `Disagreement ${place}. ${describeOutcome(agreement, mark.outcome)}.`;
}

export function stepArtifact(review: Review): void {
  const derivation = review.selected?.derivation ?? review.home;
  const artifact = neighbour(review.artifactsOn(derivation), (span) => span, placeIn(review), 1);
  if (!artifact) {
    review.status = 'There is no later artifact on this channel.';
    return;
  }
  review.reveal(artifact);
  review.selectStretch({ start: artifact.start, end: artifact.end }, derivation);
  review.status = `Artifact (${artifact.kind}) at ${formatClock(review.study.record.info.start, artifact.start)}.`;
}

export function stepWorkingSet(review: Review, direction: Direction): void {
  const sets = review.lanes.filter(isCorrectable);
  const next = sets.at((sets.findIndex((set) => set === review.working) + direction) % sets.length);
  if (!next) return;
  review.study.selection = null;
  review.workOn(next);
}

export function showTiles(review: Review): void {
  if (review.peeking) review.peeking = false;
  else if (review.hasTiles) review.show(review.step);
  else if (review.study.blindSet) review.status = 'Blind mode hides the tiles.';
  else review.status = 'There are no tiles yet. Detect spindles first.';
}

/** A study that nobody has paged through opens on the page of its first spindle, which is then the first to step to. */
export function arrive(review: Review): void {
  const { study, working } = review;
  if (study.opensAtDisagreement) {
    study.opensAtDisagreement = false;
    review.show('epochs');
    study.selection = null;
    review.moveTo(-Infinity);
    stepDisagreement(review, 1);
  } else if (study.position === null && working?.spindles[0]) review.reveal(toSpan(working.spindles[0]));
}

/** Brings the place of an edit into view, with its spindle selected if that is still there. */
export function showEdit(review: Review, applied: AppliedEdit): void {
  const place = locateEdit(review.study, applied);
  if (!place) return;
  const { id, edit } = applied;
  review.reveal(place);
  if (edit.kind === 'changeEvent') for (const shape of [edit.from, edit.to ?? edit.from]) selectEventAt(review, shape);
  if (isChannelEdit(edit)) {
    const channel = (edit.kind === 'verdicts' && edit.marks[0].channel) || edit.channel;
    const result = review.sets.find((set) => set.isResult && set.channel === channel);
    const places = edit.kind === 'move' ? [edit.to, edit.from] : [edit.kind === 'draw' ? edit : edit.marks[0]];
    const label = result?.candidates.find((candidate) => places.some((timed) => byOnset(timed, candidate) === 0));
    return result && label && review.selectLabel(result, label);
  }
  const labelId = edit.kind === 'judge' ? edit.labelIds[0] : edit.kind === 'resize' ? edit.labelId : -id;
  const set = review.sets.find((candidate) => 'setId' in edit && candidate.id === edit.setId);
  const label = set?.labels.find((candidate) => candidate.id === labelId);
  if (set && label) review.selectLabel(set, label);
}

export function workingSet(review: Review): ResolvedSet | undefined {
  if (!review.working) review.status = 'This study has no spindles yet. Run detection, or score it yourself.';
  return review.working;
}

function placeIn({ selected, page }: Review): { selected: Span | undefined; page: Span } {
  return { selected: selected && overlaps(selected.span, page) ? selected.span : undefined, page };
}

function show(review: Review, set: ResolvedSet, label: ReviewedLabel): void {
  review.selectLabel(set, label);
  const clock = formatClock(review.study.record.info.start, label.onset);
  // Numbered among those to review, so that the bar shows one total.
  const index = set.outdated ? -1 : set.eligible.indexOf(label);
  const place = index < 0 ? '' : ` ${formatNumber(index + 1)} of ${formatNumber(set.eligible.length)}`;
  review.status = `Spindle${place} at ${clock}${label.verdict ? `, ${label.verdict}` : ''}.`;
}
