import { describe, expect, it } from 'vitest';
import { explainCount } from '../../../core/review/count-balance.ts';
import { describeCarryOver, reviewProgress } from '../../../core/review/progress.ts';
import { listScorers, resolveStudy } from '../../../core/review/resolve-study.ts';
import { scorer, verdictsOn } from '../../support/reports.ts';
import { labelAt, labelSet, studyRecord } from '../../support/studies.ts';

const measures = { frequencyHz: 13 };
const run = labelSet(1, {
  labels: [labelAt(1, 10, 20), { ...labelAt(2, 20, 50), measures }, labelAt(3, 30, 80)],
  artifacts: [{ start: 100, end: 110, kind: 'muscle' }],
});
/** It puts the edges of the first two elsewhere, lacks the third, and finds a fourth. */
const otherRun = labelSet(2, { labels: [labelAt(1, 10.3), labelAt(2, 19.8), labelAt(3, 40)] });

const resolved = (...edits) => resolveStudy(studyRecord([run, otherRun, scorer(3, [10, 50])], edits));
const reviewed = (...edits) => resolved(...edits).results[0];
const onsets = (set) => set.spindles.map((label) => label.onset);
const judge = (verdict, ...times) => verdictsOn(times, verdict);
const sensitivity = (value) => ({ kind: 'sensitivity', setId: 1, sensitivity: value });
const artifact = (channel, start, end, marked = true) => ({ kind: 'artifact', channel, span: { start, end }, marked });
const draw = (onset) => ({ kind: 'draw', channel: 'C4-M1', onset, duration: 1 });
const move = { kind: 'move', channel: 'C4-M1', from: { onset: 20, duration: 1 }, to: { onset: 5, duration: 2 } };
const choose = (setId, replaces = false) => ({ kind: 'choose', setId, replaces });
const [undo, redo] = [{ kind: 'undo' }, { kind: 'redo' }];

describe('a review', () => {
  it('changes the result of its own channel, and no set beside it', () => {
    const { sets } = resolved(judge('rejected', 10), draw(15), verdictsOn([20], 'rejected', 'C3-M2'));
    expect(sets.map(onsets)).toEqual([
      [15, 20],
      [10.3, 19.8, 40],
      [10, 50],
    ]);
  });

  it('shows a rejected spindle without counting it, and removes a rejected addition', () => {
    const set = reviewed(draw(15), judge('rejected', 10, 15));
    expect(set.labels.map(({ id, verdict }) => [id, verdict])).toEqual([
      [1, 'rejected'],
      [2, null],
    ]);
    expect(onsets(set)).toEqual([20]);
  });

  it('accepts and reorders a spindle whose edge moved, and forgets its measures', () => {
    expect(reviewed(judge('accepted', 20)).spindles[1].measures).toBe(measures);
    const moved = { id: 2, onset: 5, duration: 2, verdict: 'accepted', change: 'moved', measures: null };
    expect(reviewed(move).spindles).toMatchObject([moved, { onset: 10 }]);
  });

  it('keeps its verdicts at any sensitivity', () => {
    expect(onsets(reviewed(judge('accepted', 20), sensitivity(0)))).toEqual([20]);
    expect(onsets(reviewed(judge('rejected', 20), sensitivity(0), sensitivity(100)))).toEqual([10, 30]);
  });

  it('follows the sensitivity after its only verdict is undone', () => {
    expect(onsets(reviewed(judge('accepted', 20), undo, sensitivity(30)))).toEqual([10]);
  });

  it('does not count a faint candidate beside the spindle that was added over it', () => {
    expect(onsets(reviewed(draw(29.5), sensitivity(100)))).toEqual([10, 20, 29.5]);
  });

  it('is reviewed once every spindle that counts is judged', () => {
    const first = judge('accepted', 10);
    const states = [[], [first], [first, judge('rejected', 20)], [first, artifact(null, 19, 22)]].map(
      (edits) => reviewProgress([reviewed(...edits)]).state,
    );
    expect(states).toEqual(['automatic', 'partly reviewed', 'reviewed', 'reviewed']);
  });

  it('outlives its run, and says what is left to judge', () => {
    const result = reviewed(judge('rejected', 10), judge('accepted', 20, 30), draw(60), choose(2, true));
    expect(onsets(result)).toEqual([20, 30, 40, 60]);
    expect(describeCarryOver(result)).toBe('C4-M1: 4 verdicts kept, and 1 spindle to judge.');
  });

  it('leads from what was found to what is counted', () => {
    expect(explainCount(reviewed())).toBe('');
    expect(explainCount(reviewed(sensitivity(100), judge('rejected', 10), artifact(null, 19, 22)))).toBe(
      '2 found − 1 removed + 0 added = 1 counted.',
    );
    expect(explainCount(reviewed(judge('accepted', 30), draw(15), move))).toBe(
      '2 found − 0 removed + 2 added = 4 counted.',
    );
  });
});

describe('the result', () => {
  const ids = (...edits) => {
    const { results, sets } = resolved(...edits);
    return [results, sets].map((list) => list.map(({ id }) => id));
  };

  it('is the set that was chosen last, which may take the place of a run but never of a scorer', () => {
    expect(ids()).toEqual([[1], [1, 2, 3]]);
    expect(ids(choose(2))).toEqual([[2], [1, 2, 3]]);
    expect(ids(choose(2, true))).toEqual([[2], [2, 3]]);
    expect(ids(choose(3), choose(2, true))).toEqual([[2], [1, 2, 3]]);
    expect(ids(choose(2, true), undo)).toEqual([[1], [1, 2, 3]]);
  });

  it('is not guessed when its set is removed', () => {
    expect(ids({ kind: 'removeSet', setId: 1 })).toEqual([[], [2, 3]]);
    expect(ids({ kind: 'removeSet', setId: 1 }, undo)).toEqual([[1], [1, 2, 3]]);
  });
});

describe('a scorer', () => {
  it('is still one scorer when corrected, and the corrected one', () => {
    const study = resolved(
      { kind: 'judge', setId: 3, labelIds: [2], verdict: 'rejected' },
      { kind: 'resize', setId: 3, labelId: 1, onset: 11, duration: 1 },
    );
    expect(listScorers(study).map(onsets)).toEqual([[11]]);
    expect(onsets(study.results[0])).toEqual([10, 20]);
  });

  it("cannot be given another set's name", () => {
    const { sets } = resolved({ kind: 'renameSet', setId: 3, name: 'Set 1' });
    expect(sets.map(({ name }) => name)).toEqual(['Set 1', 'Set 2', 'Set 1 (2)']);
  });
});

describe('undo and redo', () => {
  const [first, second] = [judge('rejected', 10), judge('rejected', 20)];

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

  it('take out a spindle that they cover in part, as a new run would', () => {
    expect(onsets(reviewed(artifact(null, 10.6, 12)))).toEqual([20]);
  });

  it('give back time that a person marked at once, but time that was never searched only after a new search', () => {
    expect(reviewed(artifact(null, 0, 30), artifact(null, 0, 30, false))).toMatchObject({
      searched: reviewed().searched,
      outdated: false,
    });
    expect(reviewed(artifact('C4-M1', 0, 105, false))).toMatchObject({
      artifacts: [{ start: 105, end: 110, kind: 'muscle' }],
      outdated: true,
    });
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
