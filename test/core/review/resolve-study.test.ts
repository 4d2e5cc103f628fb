import { describe, expect, it } from 'vitest';
import { currentSets, reviewProgress } from '../../../core/review/progress.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { labelAt, labelSet, studyRecord } from '../../support/studies.ts';

const run = labelSet(1, {
  labels: [labelAt(1, 10, 20), labelAt(2, 20, 50), labelAt(3, 30, 80)],
  artifacts: [{ start: 100, end: 110, kind: 'muscle' }],
});
const review = labelSet(2, { origin: { kind: 'review', baseId: 1, reviewer: 'Technician' } });

const resolved = (...edits) => resolveStudy(studyRecord([run, review], edits));
const reviewed = (...edits) => resolved(...edits).sets[1];
const onsets = (set) => set.spindles.map((label) => label.onset);
const judge = (verdict, ...labelIds) => ({ kind: 'judge', setId: 2, labelIds, verdict });
const sensitivity = (setId, value) => ({ kind: 'sensitivity', setId, sensitivity: value });
const artifact = (channel, start, end, marked = true) => ({ kind: 'artifact', channel, span: { start, end }, marked });
const add = { kind: 'add', setId: 2, onset: 15, duration: 0.8 };
const [undo, redo] = [{ kind: 'undo' }, { kind: 'redo' }];

describe('a review', () => {
  it('leaves its base as it was', () => {
    const { sets } = resolved(judge('rejected', 1), add);
    expect(sets.map(onsets)).toEqual([
      [10, 20],
      [15, 20],
    ]);
  });

  it('shows a rejected spindle without counting it, and removes a rejected addition', () => {
    const set = reviewed(add, judge('rejected', 1, -1));
    expect(set.labels.map(({ id, verdict }) => [id, verdict])).toEqual([
      [1, 'rejected'],
      [2, null],
    ]);
    expect(onsets(set)).toEqual([20]);
  });

  it('accepts and reorders a spindle whose edge moved', () => {
    const set = reviewed({ kind: 'resize', setId: 2, labelId: 2, onset: 5, duration: 2 });
    expect(set.spindles[0]).toMatchObject({ id: 2, onset: 5, duration: 2, verdict: 'accepted', change: 'moved' });
  });

  it("follows its base's sensitivity until it has its own", () => {
    expect(onsets(reviewed(sensitivity(1, 90)))).toEqual([10, 20, 30]);
    expect(onsets(reviewed(sensitivity(2, 30), sensitivity(1, 90)))).toEqual([10]);
  });

  it('keeps an accepted spindle at any sensitivity', () => {
    expect(onsets(reviewed(judge('accepted', 2), sensitivity(2, 0)))).toEqual([20]);
  });

  it('does not count a faint candidate beside the spindle that was added over it', () => {
    expect(onsets(reviewed({ ...add, onset: 29.5 }, sensitivity(2, 100)))).toEqual([10, 20, 29.5]);
  });

  it('is reviewed once every spindle shown is judged', () => {
    const states = [[], [judge('accepted', 1)], [judge('accepted', 1), judge('rejected', 2)]].map(
      (edits) => reviewProgress([reviewed(...edits)]).state,
    );
    expect(states).toEqual(['automatic', 'partly reviewed', 'reviewed']);
  });

  it('stays current when detection runs again, unless nothing was judged', () => {
    const current = (...edits) => currentSets(resolveStudy(studyRecord([run, review, labelSet(3)], edits)));
    expect(current(judge('accepted', 1)).map((set) => set.id)).toEqual([2]);
    expect(current().map((set) => set.id)).toEqual([3]);
  });
});

describe('undo and redo', () => {
  const [first, second] = [judge('rejected', 1), judge('rejected', 2)];

  it('take back and bring back the last edits', () => {
    expect(onsets(reviewed(first, second, undo))).toEqual([20]);
    expect(onsets(reviewed(first, second, undo, undo, undo))).toEqual([10, 20]);
    expect(onsets(reviewed(first, second, undo, undo, redo))).toEqual([20]);
  });

  it('have nothing to redo after a new edit', () => {
    expect(onsets(reviewed(first, undo, second, redo))).toEqual([10]);
  });
});

describe('artifact marks', () => {
  it('take time and spindles out on their own channel only', () => {
    expect(onsets(reviewed(artifact('C4-M1', 9, 12), artifact('C3-M2', 19, 22)))).toEqual([20]);
    expect(reviewed(artifact(null, 0, 30)).searched).toEqual([
      { start: 30, end: 100 },
      { start: 110, end: 300 },
    ]);
  });

  it('give back time that a person marked, but not time that the run never searched', () => {
    const set = reviewed(artifact(null, 0, 30), artifact('C4-M1', 0, 105, false));
    expect(set.artifacts).toEqual([{ start: 105, end: 110, kind: 'muscle' }]);
    expect(set.searched).toEqual(reviewed().searched);
  });
});

it('applies stages, lights and notes', () => {
  const study = resolved(
    { kind: 'note', time: 50, text: 'Snoring' },
    { kind: 'note', time: 20, text: 'Lead off' },
    { kind: 'removeNote', noteId: 1 },
    { kind: 'lights', off: 30, on: null },
    { kind: 'restage', span: { start: 0, end: 30 }, stage: 'W' },
    { kind: 'restage', span: { start: 270, end: 300 }, stage: null },
  );
  expect(study.notes).toEqual([{ id: 2, time: 20, text: 'Lead off', author: 'Technician' }]);
  expect(study.lights).toEqual({ off: 30, on: null });
  expect(study.hypnogram).toEqual([
    { start: 0, end: 30, stage: 'W' },
    { start: 30, end: 270, stage: 'N2' },
  ]);
});
