import type { VerdictSource, Verdict } from '../model/edits.ts';
import { byOnset } from '../model/events.ts';
import type { Label, LabelSet } from '../model/study.ts';
import type { AppliedEdit } from './edit-log.ts';

export interface ReviewedLabel extends Label {
  /** Null until judged. Adding a label or moving its edge accepts it. */
  verdict: Verdict | null;
  manner: VerdictSource | null;
  /** A moved label keeps its evidence, but its measures are null again. */
  change: 'added' | 'moved' | null;
}

export const BY_HAND = { minSensitivity: 0, evidence: null, measures: null };
export const ACCEPTED = { verdict: 'accepted', manner: 'seen' } as const;

/** A study is resolved again after every key, and most of its labels never change. */
const unjudged = new WeakMap<readonly Label[], ReviewedLabel[]>();
const placesById = new WeakMap<readonly Label[], Map<number, number>>();

/** A set's labels with the corrections made to that set itself, in order of onset. */
export function correctLabels({ id: setId, labels: stored }: LabelSet, edits: readonly AppliedEdit[]): ReviewedLabel[] {
  const plain =
    unjudged.get(stored) ?? stored.map((label) => ({ ...label, verdict: null, manner: null, change: null }));
  unjudged.set(stored, plain);
  const own = edits.filter(
    ({ edit }) => (edit.kind === 'add' || edit.kind === 'resize' || edit.kind === 'judge') && edit.setId === setId,
  );
  if (own.length === 0) return plain;

  const places = placesById.get(stored) ?? new Map(plain.map(({ id }, place) => [id, place]));
  placesById.set(stored, places);
  const labels = [...plain];
  const added = new Map<number, ReviewedLabel>();
  const change = (labelId: number, changed: (label: ReviewedLabel) => ReviewedLabel): void => {
    const [place, label] = [places.get(labelId), added.get(labelId)];
    if (label) added.set(labelId, changed(label));
    else if (place !== undefined) labels[place] = changed(labels[place]);
  };
  for (const { id, edit } of own) {
    if (edit.kind === 'add') {
      added.set(-id, {
        id: -id,
        onset: edit.onset,
        duration: edit.duration,
        ...BY_HAND,
        ...ACCEPTED,
        change: 'added',
      });
    } else if (edit.kind === 'resize') {
      const { onset, duration } = edit;
      change(edit.labelId, (label) => ({
        ...label,
        onset,
        duration,
        measures: null,
        ...ACCEPTED,
        change: label.change ?? 'moved',
      }));
    } else if (edit.kind === 'judge') {
      for (const labelId of edit.labelIds) {
        // Nobody else proposed an added label, so rejecting it removes it.
        if (edit.verdict === 'rejected') added.delete(labelId);
        change(labelId, (label) => ({ ...label, verdict: edit.verdict, manner: edit.verdict && 'seen' }));
      }
    }
  }
  return own.every(({ edit }) => edit.kind === 'judge') ? labels : [...labels, ...added.values()].sort(byOnset);
}
