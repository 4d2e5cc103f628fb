import { describe, expect, it } from 'vitest';
import { stageAt } from '../../../core/model/stages.ts';
import { run } from '../../../renderer/review/commands/commands.ts';
import { arrive } from '../../../renderer/review/commands/moving.ts';
import { eventRows, KIND_FILTERS } from '../../../renderer/review/panel/event-rows.ts';
import { evidenceRequest } from '../../../renderer/review/panel/evidence.ts';
import { Review } from '../../../renderer/review/review.svelte.ts';
import { beginDrag, click } from '../../../renderer/review/traces/gestures.ts';
import { fakeMain, saved } from '../../support/fake-main.ts';
import { labelAt, labelSet, studyRecord } from '../../support/studies.ts';

const scorer = (id: number, onsets: number[], parts = {}) =>
  labelSet(id, {
    origin: { kind: 'scorer', fileName: '' },
    labels: onsets.map((onset, i) => labelAt(i + 1, onset)),
    ...parts,
  });
const detected = labelSet(1, {
  labels: [labelAt(1, 10, 5), labelAt(2, 70, 40), labelAt(3, 119.5, 20), labelAt(4, 200, 90)],
  artifacts: [{ start: 250, end: 254, kind: 'pop' }],
});

async function reviewing(sets = [detected, scorer(2, [10, 100, 119.5])], position: number | null = 0) {
  const main = fakeMain(studyRecord(sets), position);
  const review = new Review(await main.open(), () => []);
  /** All at once, as the fastest typist would. A minus sign is the backward direction. */
  async function press(...commands: string[]) {
    for (const command of commands) run(review, command.replace('-', ''), command.startsWith('-') ? -1 : 1);
    await saved(review.study);
  }
  const at = () => review.selected?.span.start;
  const verdicts = () => review.working!.labels.map(({ onset, verdict }) => [onset, verdict]);
  const visits = (command: string, times: number) => Array.fromAsync({ length: times }, () => press(command).then(at));
  return { main, review, press, at, verdicts, visits };
}

describe('stepping', () => {
  it('goes through the spindles, stops at the last, and shows one on a border whole', async () => {
    const { review, visits } = await reviewing();
    expect(await visits('spindle', 4)).toEqual([10, 70, 119.5, 119.5]);
    expect([review.page.start, review.status]).toEqual([105, 'There is no later spindle in Set 1.']);
    expect(await visits('-spindle', 1)).toEqual([70]);
  });

  it('drops the selection on leaving its page, so that no key changes it unseen', async () => {
    const { main, press, at } = await reviewing();
    await press('spindle', 'page', 'reject');
    expect([at(), main.log()]).toEqual([undefined, []]);
    await press('spindle');
    expect(at()).toBe(70);
  });

  it('opens a new study at its first spindle', async () => {
    const { review, at } = await reviewing([labelSet(1, { labels: [labelAt(1, 95)] })], null);
    arrive(review);
    expect([review.page.start, at()]).toEqual([90, 95]);
  });

  it('goes through misses and extras, but not through time that one side did not score', async () => {
    const { review, visits } = await reviewing([
      detected,
      scorer(2, [10, 100], { scoredSpans: [{ start: 0, end: 110 }] }),
    ]);
    expect(await visits('disagreement', 2)).toEqual([70, 100]);
    expect(review.status).toBe('Disagreement 2 of 2. Miss: in Set 2, not in Set 1.');
  });

  it('selects a consensus’s miss as a stretch', async () => {
    const { review, press } = await reviewing([labelSet(1), scorer(2, [10, 50]), scorer(3, [50.4])]);
    review.study.comparison = { candidateId: 1, referenceIds: [2, 3], rule: 'intersection' };
    await press('disagreement');
    expect(review.selected).toMatchObject({ kind: 'stretch', span: { start: 50.4, end: 51 } });
  });
});

describe('judging', () => {
  it('gives each of several quick keys its own spindle, and the review takes the lane', async () => {
    const { review, press, verdicts, at } = await reviewing();
    await press('acceptAndGo', 'acceptAndGo', 'rejectAndGo', 'acceptAndGo', 'rejectAndGo');
    expect(verdicts()).toEqual([
      [10, 'accepted'],
      [70, 'rejected'],
      [119.5, 'accepted'],
    ]);
    expect([at(), review.lanes.map(({ name }) => name)]).toEqual([undefined, ['Review of Set 1', 'Set 2']]);
  });

  it('keeps one lane when every edit is undone', async () => {
    const { review, press } = await reviewing();
    await press('spindle', 'reject');
    await review.study.step('undo');
    expect(review.lanes.map(({ name }) => name)).toEqual(['Review of Set 1', 'Set 2']);
  });

  it('keeps to the order of doubt once that is chosen', async () => {
    const { press, at, visits } = await reviewing();
    await press('leastCertain');
    expect([at(), ...(await visits('acceptAndGo', 2))]).toEqual([70, 119.5, 10]);
  });

  it('lets the last of quick verdicts stand, and logs none that changes nothing', async () => {
    const { main, press } = await reviewing();
    await press('spindle', 'accept');
    await press('accept', 'reject', 'accept', 'unjudge');
    expect(main.log().map(({ verdict }) => verdict)).toEqual(['accepted', 'rejected', 'accepted', null]);
  });

  it('never changes a scorer’s set by accident, but copies a miss into the review', async () => {
    const { main, review, press } = await reviewing();
    await press('disagreement', 'disagreement', 'reject', 'start');
    expect(main.log()).toEqual([]);
    await press('accept', 'accept');
    expect(main.log()).toEqual([{ kind: 'add', setId: 3, onset: 100, duration: 1 }]);
    expect(review.selected?.label?.change).toBe('added');
  });

  it('stays on the review when detection is run again', async () => {
    const { main, review, press } = await reviewing();
    await press('spindle', 'reject');
    main.record.labelSets.push({ ...detected, id: 4, name: 'Second run' });
    main.announceChange();
    await press();
    expect([review.working?.name, review.lanes.at(-1)?.name]).toEqual(['Review of Set 1', 'Second run']);
  });
});

describe('marking', () => {
  it('adds a spindle and adds up quick nudges of its edges', async () => {
    const { review, press } = await reviewing();
    await press('stretch', 'slideFar', 'accept');
    await press('-start', '-start', 'endFar');
    expect(review.selected?.label).toMatchObject({ onset: 16.4, duration: 1.6, verdict: 'accepted' });
  });

  it('refuses to overlap another spindle, until that is rejected', async () => {
    const { review, press, verdicts } = await reviewing();
    await press('spindle', 'stretch', 'slide', 'accept');
    expect(review.status).toMatch(/would overlap/);
    await press('deselect', 'spindle', 'reject', 'stretch', 'slide', 'accept');
    expect(verdicts().slice(0, 2)).toEqual([
      [10, 'rejected'],
      [10.25, 'accepted'],
    ]);
  });

  it('stages one epoch after another', async () => {
    const { review, press } = await reviewing();
    await press('stageW', 'stageN1', 'unscored', 'stageR');
    const stages = [0, 30, 60, 90, 120].map((time) => stageAt(review.study.resolved.hypnogram, time));
    expect([stages, review.epoch]).toEqual([['W', 'N1', null, 'R', 'N2'], 5]);
  });

  it('takes an epoch of artifact out of the count, and gives it back', async () => {
    const { review, press } = await reviewing();
    await press('artifact');
    expect([review.working?.spindles.length, review.epoch]).toEqual([2, 2]);
    await press('-page', 'artifact');
    expect(review.working?.spindles.length).toBe(3);
    expect(review.status).not.toMatch(/again/);
  });

  it('says that a cleared automatic mark needs a new run', async () => {
    const { review, press } = await reviewing();
    await press('nextArtifact', 'artifact');
    expect([review.artifactsOn(review.home), review.status]).toEqual([
      [],
      expect.stringMatching(/^Cleared 4.0 s.*run it again/),
    ]);
  });

  it('keeps lights off before lights on', async () => {
    const { review, press } = await reviewing();
    await press('page', '-lights', 'page', 'lights');
    await press('page', '-lights');
    expect([review.study.resolved.lights, review.status]).toEqual([
      { off: 30, on: 90 },
      expect.stringMatching(/must come before/),
    ]);
  });
});

describe('the mouse', () => {
  const spot = (channel: string, time: number) => ({
    row: { kind: 'trace', name: channel, derivation: { channel, references: [] } },
    time,
    reach: 0.1,
  });

  async function drag(review: Review, from, to: number) {
    const begun = beginDrag(review, from, 'spindle');
    begun.finish(begun.spanTo(to));
    await saved(review.study);
  }

  it('adds a spindle dragged in either direction, and moves only the selection’s edge', async () => {
    const { main, review } = await reviewing();
    await drag(review, spot('C4-M1', 21), 20);
    click(review, spot('C4-M1', 10.5));
    await drag(review, spot('C4-M1', 11.05), 12);
    expect(main.log()).toMatchObject([
      { kind: 'add', onset: 20, duration: 1 },
      { kind: 'resize', labelId: 1, onset: 10, duration: 2 },
    ]);
  });

  it('only selects on a channel that has no set', async () => {
    const { main, review } = await reviewing();
    await drag(review, spot('O2-M1', 20), 21);
    expect([main.log(), review.selected?.span]).toEqual([[], { start: 20, end: 21 }]);
  });
});

it('tests a scorer’s spindle with the run’s time and the sensitivity in force', async () => {
  const { review, press } = await reviewing();
  await review.edit({ kind: 'sensitivity', setId: 1, sensitivity: 30 });
  await press('disagreement');
  expect(evidenceRequest(review, review.selected!)).toMatchObject({
    span: { start: 100, end: 101 },
    settings: { sensitivity: 30 },
    searched: [
      { start: 0, end: 250 },
      { start: 254, end: 300 },
    ],
  });
});

it('lists a set’s own disagreements', async () => {
  const { review } = await reviewing();
  const onsets = (set) =>
    eventRows(set, [], new Map(), review.agreement)
      .filter(KIND_FILTERS.Disagreements)
      .map(({ label }) => label.onset);
  expect(review.lanes.map(onsets)).toEqual([[70], [100]]);
});

it('in blind mode shows no other set, nor a run’s artifacts', async () => {
  const { review, press, at } = await reviewing();
  await review.study.startBlindScoring('Blind', review.home);
  await press('spindle', 'disagreement', 'workingSet', 'nextArtifact');
  expect([review.sets.map(({ name }) => name), review.agreement, at()]).toEqual([['Blind'], undefined, undefined]);
});
