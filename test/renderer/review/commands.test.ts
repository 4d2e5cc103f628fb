import { describe, expect, it } from 'vitest';
import { stageAt } from '../../../core/model/stages.ts';
import { run } from '../../../renderer/review/commands/commands.ts';
import { arrive } from '../../../renderer/review/commands/moving.ts';
import { KIND_FILTERS, readCells } from '../../../renderer/review/panel/event-rows.ts';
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

  it('opens a new study on the page of its first spindle, which the first step does not skip', async () => {
    const { review, visits } = await reviewing([labelSet(1, { labels: [labelAt(1, 95), labelAt(2, 200)] })], null);
    arrive(review);
    expect([review.page.start, await visits('unreviewed', 1)]).toEqual([90, [95]]);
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
  it('gives each of several quick keys its own spindle', async () => {
    const { review, press, verdicts, at } = await reviewing();
    await press('acceptAndGo', 'acceptAndGo', 'rejectAndGo', 'acceptAndGo', 'rejectAndGo');
    expect(verdicts()).toEqual([
      [10, 'accepted'],
      [70, 'rejected'],
      [119.5, 'accepted'],
    ]);
    expect([at(), review.lanes.map(({ name }) => name)]).toEqual([undefined, ['Set 1', 'Set 2']]);
  });

  it('accepts what is unreviewed on a page in one edit, and turns to the next page that has any', async () => {
    const { main, review, press, verdicts } = await reviewing([
      labelSet(1, { labels: [5, 10, 15, 29.5, 200].map((onset, i) => labelAt(i + 1, onset)) }),
    ]);
    review.drawnPage = review.page;
    await press('spindle', 'reject', 'acceptPage', 'acceptPage');
    expect(verdicts().map(([, verdict]) => verdict)).toEqual(['rejected', 'accepted', 'accepted', null, null]);
    expect([main.log().length, review.page.start]).toEqual([2, 15]);
    review.drawnPage = review.page;
    await press('acceptPage');
    expect([verdicts()[3], review.page.start]).toEqual([[29.5, 'accepted'], 180]);
  });

  it('changes nothing in a signed study, and says why', async () => {
    const { main, review, press } = await reviewing();
    await press('spindle', 'accept');
    main.record.signatures = [{ version: 1, technician: 'T', signedAt: '2026-01-02T00:00:00Z', reopening: null }];
    main.announceChange();
    await press();
    review.drawnPage = review.page;
    for (const command of ['reject', 'rejectAndGo', 'acceptPage', 'end', 'artifact', 'lights', 'lockStages', 'note']) {
      await press(command);
      expect(review.status, command).toMatch(/is signed/);
    }
    await review.study.step('undo');
    expect([main.log().length, review.dialog, review.study.saves.failure]).toEqual([1, null, null]);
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
    expect(main.log().map(({ marks }) => marks[0].verdict)).toEqual(['accepted', 'rejected', 'accepted', null]);
  });

  it('never changes a scorer’s set by accident, but copies a miss into the review', async () => {
    const { main, review, press } = await reviewing();
    await press('disagreement', 'disagreement', 'reject', 'start');
    expect(main.log()).toEqual([]);
    await press('accept', 'accept');
    expect(main.log()).toEqual([{ kind: 'draw', channel: 'C4-M1', onset: 100, duration: 1 }]);
    expect(review.selected?.label?.change).toBe('added');
  });

  it('stays on the result when a run is made for comparison', async () => {
    const { main, review, press } = await reviewing();
    await press('spindle', 'reject');
    main.record.labelSets.push({ ...detected, id: 4, name: 'Second run' });
    main.announceChange();
    await press();
    expect([review.working?.name, review.lanes.at(-1)?.name]).toEqual(['Set 1', 'Second run']);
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

  it('remarks on a spindle of unusual length', async () => {
    const { review, press } = await reviewing();
    await press('stretch', ...Array(6).fill('endFar'), 'accept');
    expect(review.status).toMatch(/^Added a spindle of 4.00 s.*longer than the usual 0.5 to 3 s/);
    await press('-endFar', '-endFar');
    expect(review.status).not.toMatch(/usual/);
  });

  it('keeps imported stages locked until they are unlocked, and locks them again at the next verdict', async () => {
    const { main, review, press } = await reviewing();
    await press('stageR');
    expect([main.log(), review.epoch, review.status]).toEqual([[], 1, expect.stringMatching(/stages are locked/)]);
    await press('lockStages', 'spindle', 'acceptAndGo', 'stageR');
    expect(main.log().map(({ kind }) => kind)).toEqual(['verdicts']);
  });

  it('stages one epoch after another', async () => {
    const { review, press } = await reviewing();
    await press('lockStages', 'stageW', 'stageN1', 'unscored', 'stageR');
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

  it('shows no comparison while a cleared automatic mark awaits a new search', async () => {
    const { review, press } = await reviewing();
    await press('nextArtifact', 'artifact');
    expect([review.artifactsOn(review.home), review.working?.outdated, review.agreement]).toEqual([
      [],
      true,
      undefined,
    ]);
  });

  it('locks the lights with the stages, and keeps lights off before lights on', async () => {
    const { review, press } = await reviewing();
    await press('page', '-lights');
    expect([review.study.resolved.lights.off, review.status]).toEqual([
      null,
      expect.stringMatching(/lights are locked/),
    ]);
    await press('lockStages', '-lights', 'page', 'lights');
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
      { kind: 'draw', onset: 20, duration: 1 },
      { kind: 'move', from: { onset: 10, duration: 1 }, to: { onset: 10, duration: 2 } },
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
  const onsets = (set) => {
    const cells = readCells(set, [], undefined, review.agreement);
    return set.labels.filter((label) => KIND_FILTERS.Disagreements(label, cells)).map(({ onset }) => onset);
  };
  expect(review.lanes.map(onsets)).toEqual([[70], [100]]);
});

it('in blind mode shows no other set, nor a run’s artifacts', async () => {
  const { review, press, at } = await reviewing();
  await review.study.startBlindScoring('Blind', review.home);
  await press('spindle', 'disagreement', 'workingSet', 'nextArtifact');
  expect([review.sets.map(({ name }) => name), review.agreement, at()]).toEqual([['Blind'], undefined, undefined]);
});
