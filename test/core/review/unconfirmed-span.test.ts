import { expect, test } from 'vitest';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { findUnconfirmedSpan } from '../../../core/review/unconfirmed-span.ts';
import { labelAt, labelSet, studyRecord } from '../../support/studies.ts';

const WHOLE = { start: 0, end: 300 };
const FIRST_EPOCH = { start: 0, end: 30 };
const labels = [labelAt(1, 5), labelAt(2, 15), labelAt(3, 25)];
const origin = { kind: 'scoring', scorer: 'Technician' };

function proposed(parts, ...edits) {
  const study = resolveStudy(studyRecord([labelSet(1, { labels, ...parts }), labelSet(2)], edits));
  return findUnconfirmedSpan(study.sets[0], study);
}

test('proposes the labelled part of a scoring that stops early', () => {
  expect(proposed({ origin })).toEqual(FIRST_EPOCH);
});

test('an edit settles its own set, even if it keeps all the time', () => {
  expect(proposed({ origin }, { kind: 'scoredSpans', setId: 1, spans: [WHOLE] })).toBeNull();
  expect(proposed({ origin }, { kind: 'scoredSpans', setId: 2, spans: [WHOLE] })).toEqual(FIRST_EPOCH);
});

test('a set that states its scored time is settled', () => {
  expect(proposed({ origin, scoredSpans: [{ start: 0, end: 290 }] })).toBeNull();
});

test("a detector's silence is no sign that it stopped", () => {
  expect(proposed({})).toBeNull();
});
