import { describe, expect, it, vi } from 'vitest';
import { fakeMain, saved } from '../../support/fake-main.ts';
import { labelAt, labelSet, studyRecord } from '../../support/studies.ts';

const scorer = { kind: 'scorer', fileName: 'a.txt' } as const;
const record = studyRecord([
  labelSet(1, { labels: [labelAt(1, 10, 20), labelAt(2, 50, 70)] }),
  labelSet(2, { origin: scorer, labels: [labelAt(1, 10)] }),
]);
const reject = {
  kind: 'verdicts',
  channel: 'C4-M1',
  manner: 'seen',
  marks: [{ onset: 10, duration: 1, verdict: 'rejected' }],
};
const note = (text: string) => ({ kind: 'note', time: 5, text }) as const;

describe('editing', () => {
  it('shows an edit only once it is saved', async () => {
    const study = await fakeMain(record).open();
    const editing = study.edit(note('Cough'));
    expect([study.saves.waiting, study.resolved.notes.length]).toEqual([1, 0]);
    await editing;
    expect([study.saves.waiting, study.resolved.notes.length]).toEqual([0, 1]);
  });

  it('keeps undo and redo in order with edits that still wait, and logs none that has nothing to act on', async () => {
    const main = fakeMain(record);
    const study = await main.open();
    await Promise.all([
      study.step('undo'),
      study.edit(note('a')),
      study.edit(note('b')),
      study.step('undo'),
      study.step('undo'),
      study.step('redo'),
    ]);
    expect(main.log().map(({ kind }) => kind)).toEqual(['note', 'note', 'undo', 'undo', 'redo']);
    expect(study.resolved.notes.map(({ text }) => text)).toEqual(['a']);
  });
});

describe('a failed save', () => {
  async function failing() {
    const main = fakeMain(record);
    const study = await main.open();
    main.failure = 'The disk is full.';
    const edits = Promise.all([study.edit(note('a')), study.edit(note('b'))]);
    await vi.waitUntil(() => study.saves.failure);
    main.failure = null;
    return { main, study, edits };
  }

  it('holds up later edits, and loses none on a retry', async () => {
    const { main, study, edits } = await failing();
    expect([study.saves.failure, study.saves.waiting, main.log()]).toEqual(['The disk is full.', 2, []]);
    study.saves.retry();
    await edits;
    expect([study.saves.failure, main.log()]).toEqual([null, [note('a'), note('b')]]);
  });

  it('can be discarded, after which editing goes on', async () => {
    const { main, study, edits } = await failing();
    study.saves.discard();
    expect(await edits).toEqual([null, null]);
    await study.edit(note('c'));
    expect(main.log()).toEqual([note('c')]);
  });

  it('still takes in a change from elsewhere when the edits are discarded', async () => {
    const { main, study } = await failing();
    main.record.labelSets.push(labelSet(3));
    main.announceChange();
    study.saves.discard();
    await saved(study);
    expect(study.resolved.sets).toHaveLength(3);
  });
});

it('reloads when the study changes elsewhere, without doubling an edit, and not once it is closed', async () => {
  const main = fakeMain(record);
  const study = await main.open();
  void study.edit(note('a'));
  main.record.labelSets.push(labelSet(3));
  main.announceChange();
  await saved(study);
  expect([study.resolved.sets.length, study.resolved.notes.length]).toEqual([3, 1]);
  study.close();
  main.record.labelSets.push(labelSet(4));
  main.announceChange();
  await saved(study);
  expect(study.resolved.sets).toHaveLength(3);
});

it('saves the last position on closing', async () => {
  const main = fakeMain(record);
  const study = await main.open();
  study.position = 30;
  study.position = 60;
  study.close();
  await expect.poll(() => main.position).toBe(60);
});

describe('the comparison', () => {
  it('is the detections against the scorer until one is chosen, which is then remembered', async () => {
    const main = fakeMain(record);
    const study = await main.open();
    expect(study.comparison).toMatchObject({ candidateId: 1, referenceIds: [2] });
    study.comparison = { candidateId: 2, referenceIds: [1], rule: 'majority' };
    expect((await main.open()).comparison).toEqual({ candidateId: 2, referenceIds: [1], rule: 'majority' });
  });

  it('falls back where the remembered one is damaged or names a set that is gone', async () => {
    const main = fakeMain(record);
    const study = await main.open();
    study.comparison = { candidateId: 9, referenceIds: [1], rule: 'union' };
    expect(study.comparison.candidateId).toBe(1);
    main.stored.set(study.storageKey, '{"comparison":');
    expect((await main.open()).comparison!.candidateId).toBe(1);
  });

  it('does not exist with one set', async () => {
    expect((await fakeMain(studyRecord([labelSet(1)])).open()).comparison).toBeNull();
  });
});

it('in blind mode has no comparison and cannot undo into a hidden set, also after reopening', async () => {
  const main = fakeMain(record);
  const first = await main.open();
  await first.edit(reject);
  await first.startBlindScoring('Blind', { channel: 'C4-M1', references: [] });
  const study = await main.open();
  expect([study.blindSet?.name, study.comparison, await study.step('undo')]).toEqual(['Blind', null, undefined]);
  study.scoreBlind(null);
  expect((await study.step('undo'))?.edit).toEqual(reject);
});
