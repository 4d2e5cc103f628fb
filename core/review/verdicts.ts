// A verdict is about a stretch of EEG, so it is laid over whichever set is the channel's result.
import { bisector, greatest } from 'd3-array';
import { correctsChannel, listMarksOn } from '../model/edits.ts';
import { byOnset, toSpan, type Timed } from '../model/events.ts';
import { firstEndingAfter, mergeSpans } from '../model/spans.ts';
import { measureOverlap, MIN_OVERLAP, reaches } from '../scoring/matching.ts';
import type { AppliedEdit } from './edit-log.ts';
import { ACCEPTED, BY_HAND, type ReviewedLabel } from './reviewed-labels.ts';

/** It keeps the edges that the person saw, whatever a later run makes of them. */
export interface JudgedStretch extends Timed, Pick<ReviewedLabel, 'id' | 'verdict' | 'manner' | 'change'> {
  /** Where it lay before any edge was moved. */
  source: Timed;
  /** The last edit to it. */
  editId: number;
  /** The candidate that it was last laid on, before and after, which saves making a night's labels anew at each key. */
  laid?: [ReviewedLabel, ReviewedLabel];
}

/** Less than any sample, and more than the rounding of an onset plus a duration. */
const TOUCHING_SECONDS = 1e-6;

const { left: firstFrom } = bisector((label: Timed) => label.onset);

export type StretchesByOnset = Map<number, JudgedStretch[]>;

/** All that people have said about one channel, in order of onset. `byStart` holds earlier edits, and gains these. */
export function judgedStretches(
  channel: string,
  edits: readonly AppliedEdit[],
  byStart: StretchesByOnset = new Map(),
): JudgedStretch[] {
  const put = (stretch: JudgedStretch): unknown =>
    byStart.get(stretch.onset)?.push(stretch) ?? byStart.set(stretch.onset, [stretch]);
  const take = ({ onset, duration }: Timed): JudgedStretch | undefined => {
    const here = byStart.get(onset);
    const at = here?.findLastIndex((stretch) => stretch.duration === duration) ?? -1;
    return at < 0 ? undefined : here?.splice(at, 1)[0];
  };
  const moved: Pick<JudgedStretch, 'onset' | 'duration' | 'source'>[] = listStretches(byStart).filter(
    ({ change }) => change === 'moved',
  );
  for (const { id: editId, edit } of edits) {
    if (!correctsChannel(edit, channel)) continue;
    if (edit.kind === 'draw') {
      const source = { onset: edit.onset, duration: edit.duration };
      put({ id: -editId, ...source, source, editId, ...ACCEPTED, change: 'added' });
    } else if (edit.kind === 'move') {
      const { id = -editId, source = edit.from, change = null } = take(edit.from) ?? {};
      put({ id, ...edit.to, source, editId, ...ACCEPTED, change: change ?? 'moved' });
      if (change !== 'added') moved.push({ ...edit.to, source });
    } else {
      const marks = listMarksOn(edit, channel);
      marks.forEach((mark, i) => {
        // A verdict on the edges that the detector gave is one on the spindle as a person has since moved it.
        const standing = take(mark) ?? take(moved.findLast(({ source }) => byOnset(source, mark) === 0) ?? mark);
        const { onset, duration } = standing ?? mark;
        const { verdict } = mark;
        // One edit judges many stretches, and each needs an id of its own for when no candidate lends it one.
        const { id = -editId - i / marks.length, source = mark, change = null } = standing ?? {};
        const gone = change === 'added' ? verdict === 'rejected' : verdict === null && change === null;
        if (!gone) put({ id, onset, duration, source, editId, verdict, manner: verdict && edit.manner, change });
      });
    }
  }
  return listStretches(byStart).sort(byOnset);
}

function listStretches(byStart: StretchesByOnset): JudgedStretch[] {
  const stretches: JudgedStretch[] = [];
  for (const here of byStart.values()) for (const stretch of here) stretches.push(stretch);
  return stretches;
}

/** The judged stretches, and the candidates that none of them speaks of. Both lists are in order of onset. */
export function applyVerdicts(candidates: ReviewedLabel[], stretches: readonly JudgedStretch[]): ReviewedLabel[] {
  if (stretches.length === 0) return candidates;
  // A moved stretch ties two places together, so whatever lies at either must be reconciled with it.
  const moved = mergeSpans(stretches.filter(({ change }) => change === 'moved').map(({ source }) => toSpan(source)));
  const plain: ReviewedLabel[] = [];
  const [otherCandidates, otherStretches]: [ReviewedLabel[], JudgedStretch[]] = [[], []];
  let [next, reached] = [0, -Infinity];
  // Nearly every verdict is on a candidate that stands alone, and needs none of the reconciling.
  candidates.forEach((label, place) => {
    for (; next < stretches.length && byOnset(stretches[next], label) < 0; next++) {
      otherStretches.push(stretches[next]);
      reached = Math.max(reached, stretches[next].onset + stretches[next].duration);
    }
    const stretch = stretches.at(next);
    const end = label.onset + label.duration;
    const alone =
      stretch?.change === null &&
      byOnset(stretch, label) === 0 &&
      reached < label.onset &&
      end < Math.min(candidates.at(place + 1)?.onset ?? Infinity, stretches.at(next + 1)?.onset ?? Infinity) &&
      end < (firstEndingAfter(moved, label.onset - TOUCHING_SECONDS)?.start ?? Infinity);
    reached = Math.max(reached, end);
    if (!alone) return void otherCandidates.push(label);
    if (stretch.laid?.[0] !== label)
      stretch.laid = [label, { ...label, verdict: stretch.verdict, manner: stretch.manner, change: null }];
    plain.push(stretch.laid[1]);
    next++;
  });
  const others = reconcileVerdicts(otherCandidates, otherStretches.concat(stretches.slice(next)));
  return others.length === 0 ? plain : plain.concat(others).sort(byOnset);
}

/** As `applyVerdicts`, for stretches and candidates that overlap in any way. */
export function reconcileVerdicts(candidates: ReviewedLabel[], stretches: readonly JudgedStretch[]): ReviewedLabel[] {
  if (stretches.length === 0) return candidates;
  const candidatesAt = overlapFinder(candidates);
  const exact = new Map<JudgedStretch, ReviewedLabel>();
  const taken = new Set<ReviewedLabel>();
  for (const stretch of stretches) {
    const { source, change } = stretch;
    const same = candidatesAt(source).find((label) => byOnset(label, source) === 0 && !taken.has(label));
    if (!same || change === 'added') continue;
    exact.set(stretch, same);
    taken.add(same);
  }

  const stretchesAt = overlapFinder(stretches);
  // No stretch may count twice, so of two verdicts on it the later stands. A scorer's own labels may overlap, though.
  const overruled = (stretch: JudgedStretch): boolean =>
    stretch.verdict !== 'rejected' &&
    stretchesAt(stretch).some(
      (other) =>
        other.editId > stretch.editId &&
        !(other.verdict === 'rejected' && stretch.change) &&
        !(exact.has(stretch) && exact.has(other)) &&
        areOneSpindle(stretch, other),
    );

  const covered = new Set<ReviewedLabel>();
  const judged = stretches.flatMap((stretch): ReviewedLabel[] => {
    if (overruled(stretch)) return [];
    const { id, onset, duration, source, verdict, manner, change } = stretch;
    let proposal = exact.get(stretch);
    if (!proposal && change !== 'added') {
      const alike = candidatesAt(source).filter((label) => !taken.has(label) && areOneSpindle(label, source));
      proposal = greatest(alike, (label) => measureOverlap(label, source));
      alike.forEach((label) => taken.add(label));
    }
    const asProposed = exact.has(stretch) && change === null;
    if (!asProposed && verdict !== 'rejected') candidatesAt(stretch).forEach((label) => covered.add(label));
    const label = proposal ?? { id, ...BY_HAND };
    return [{ ...label, onset, duration, measures: asProposed ? label.measures : null, verdict, manner, change }];
  });
  return [...candidates.filter((label) => !taken.has(label) && !covered.has(label)), ...judged].sort(byOnset);
}

function sharedSeconds(a: Timed, b: Timed): number {
  return Math.min(a.onset + a.duration, b.onset + b.duration) - Math.max(a.onset, b.onset);
}

/** Detectors differ in where they put the edges, and one may cut in two what another keeps whole. */
function areOneSpindle(a: Timed, b: Timed): boolean {
  return reaches(measureOverlap(a, b), MIN_OVERLAP) || sharedSeconds(a, b) >= Math.min(a.duration, b.duration) / 2;
}

function overlapFinder<Event extends Timed>(sorted: readonly Event[]): (stretch: Timed) => Event[] {
  const longest = sorted.reduce((most, { duration }) => Math.max(most, duration), 0);
  return (stretch) => {
    const found: Event[] = [];
    const end = stretch.onset + stretch.duration;
    for (let i = firstFrom(sorted, stretch.onset - longest); i < sorted.length && sorted[i].onset <= end; i++) {
      if (sharedSeconds(sorted[i], stretch) > TOUCHING_SECONDS || byOnset(sorted[i], stretch) === 0)
        found.push(sorted[i]);
    }
    return found;
  };
}
