import type { StudySummary } from '../../core/contract/studies.ts';
import type { ReviewState } from '../../core/method/basis.ts';
import { findSignature } from '../../core/model/signature.ts';
import { calendarDate } from '../../core/text/times.ts';
import { sortRows, type Sort } from '../design/sorting.ts';

type StudyState = ReviewState | 'imported' | 'outdated' | 'reopened' | 'signed';

/** In the order of the work. */
export const STATE_LABELS: Record<StudyState, string> = {
  imported: 'Awaiting detection',
  outdated: 'Awaiting a new search',
  automatic: 'Not reviewed',
  'partly reviewed': 'Partly reviewed',
  reviewed: 'Reviewed',
  reopened: 'Reopened',
  signed: 'Signed',
};

export function nameReview(review: StudyState | 'labelled'): string {
  return review === 'labelled' ? 'Scored' : STATE_LABELS[review];
}

const SORT_VALUES = {
  name: (study) => study.name,
  patient: ({ patient }) => patient.name || patient.code || null,
  start: (study) => study.start,
  length: (study) => study.recordedSeconds,
  spindles: ({ detected }) => detected?.spindles ?? null,
  review: (study) => {
    const { judged = 0, total = 0 } = study.detected?.progress ?? {};
    return Object.keys(STATE_LABELS).indexOf(studyState(study)) + judged / (total + 1);
  },
} satisfies Record<string, (study: StudySummary) => string | number | null>;

export interface ListView {
  search: string;
  state: StudyState | null;
  sort: Sort<keyof typeof SORT_VALUES>;
}

export function studyState(study: StudySummary): StudyState {
  const { detected, signatures } = study;
  if (findSignature(study)) return 'signed';
  if (signatures.length > 0) return 'reopened';
  // How far a review has come is a figure too, and the new search may change it.
  if (detected?.spindles === null) return 'outdated';
  return detected?.progress.state ?? 'imported';
}

/** Each word of the search must occur in the text, whatever its case and accents. */
export function matchesSearch(text: string, search: string): boolean {
  const folded = fold(text);
  return fold(search)
    .split(/\s+/)
    .every((word) => folded.includes(word));
}

/** The search looks at the name, the patient and the date. */
export function arrangeStudies(studies: readonly StudySummary[], { search, state, sort }: ListView): StudySummary[] {
  const found = studies.filter((study) => {
    const { name, patient, start } = study;
    const text = [name, patient.name, patient.code, start?.slice(0, 10), calendarDate(start)].join(' ');
    return (state === null || studyState(study) === state) && matchesSearch(text, search);
  });
  return sortRows(found, SORT_VALUES[sort.key], sort.descending);
}

/** Ticks or unticks `id`, and with an `anchor` all the rows from there to it. */
export function toggleTicks(
  ticked: readonly number[],
  rows: readonly number[],
  id: number,
  anchor: number | null,
): number[] {
  const to = rows.indexOf(id);
  const from = anchor !== null && rows.includes(anchor) ? rows.indexOf(anchor) : to;
  const range = rows.slice(Math.min(from, to), Math.max(from, to) + 1);
  const rest = ticked.filter((other) => !range.includes(other));
  return ticked.includes(id) ? rest : [...rest, ...range];
}

function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}
