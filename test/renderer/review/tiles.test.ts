import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { spotCheckStudy } from '../../../core/calibration/checked-result.ts';
import { run } from '../../../renderer/review/commands/commands.ts';
import { setFor } from '../../../renderer/review/commands/judging.ts';
import { Review } from '../../../renderer/review/review.svelte.ts';
import { TileScreen } from '../../../renderer/review/tiles/tile-screen.svelte.ts';
import { longNight } from '../../support/checked-night.ts';
import { fakeMain, saved } from '../../support/fake-main.ts';
import { labelAt, labelSet, studyRecord } from '../../support/studies.ts';

/** 40 spindles that grow clearer through the night, and then 5 near misses. */
const labels = range(45).map((i) => labelAt(i + 1, 5 * i + 1, i < 40 ? 40 - i : 20 + i));
const onsets = (tiles) => tiles.map(({ parts }) => parts[0].label.onset);
const rejected = (set) => set.candidates.filter(({ verdict }) => verdict === 'rejected').map(({ onset }) => onset);

async function opening(record = studyRecord([labelSet(1, { labels })]), fill = 'spindles') {
  const main = fakeMain(record);
  const review = new Review(await main.open(), () => []);
  review.show(fill);
  const screen = new TileScreen(review);
  screen.begin(fill);
  const confirm = (sure = false) => {
    screen.noteDrawn(0);
    return screen.confirm(sure, 5000);
  };
  const answers = () => screen.tiles.map((tile) => tile.parts.some((part) => screen.counts(tile, part)));
  return {
    main,
    review,
    screen,
    confirm,
    answers,
    study: review.study,
    result: (i = 0) => review.study.resolved.results[i],
  };
}

describe('the tiles', () => {
  it('sort by clarity or by time, and never put near misses on a screen of spindles', async () => {
    const { review, screen } = await opening();
    expect([screen.screenCount, screen.tiles.length, screen.upcoming.length, onsets(screen.tiles)[0]]).toEqual([
      2, 28, 12, 196,
    ]);
    for (const tileOrder of ['Faintest first', 'By time'] as const) {
      review.display.change({ tileOrder });
      screen.begin('spindles');
      expect(onsets(screen.tiles)[0]).toBe(1);
    }
  });

  it('save a screen as one edit, whose undo brings the changes back', async () => {
    const { main, screen, study, result, confirm, answers } = await opening();
    const first = onsets(screen.tiles);
    [2, 5, 5, 9].forEach((place) => screen.flip(screen.tiles[place]));
    const given = answers();
    await confirm();
    expect([main.log().length, screen.screen, rejected(result())]).toEqual([1, 1, [first[9], first[2]]]);
    await study.step('undo');
    screen.showEvent(main.log()[0].marks[0]);
    expect([answers(), result().spindles.length]).toEqual([given, 40]);
  });

  it('cannot be confirmed before they are drawn, nor by a run of quick presses', async () => {
    const { main, screen } = await opening();
    await screen.confirm(false, 5000);
    screen.noteDrawn(6000);
    for (let now = 6120; now < 9000; now += 120) await screen.confirm(false, now);
    expect(main.log()).toEqual([]);
    await screen.confirm(false, 11_000);
    await screen.confirm(false, 11_120);
    expect(main.log()).toHaveLength(1);
  });

  it('start near misses as no spindle, and count one only when it is changed', async () => {
    const { screen, result, confirm, answers } = await opening(undefined, 'near misses');
    screen.flip(screen.tiles[1]);
    expect(answers()).toEqual([false, true, false, false, false]);
    await confirm();
    expect([result().spindles.length, result().eligible.length, result().spindles.at(-1)!.onset]).toEqual([
      41, 41, 206,
    ]);
  });

  it('call doubtful what lies on either side of the sensitivity', async () => {
    const record = studyRecord([labelSet(1, { labels })], [{ kind: 'sensitivity', setId: 1, sensitivity: 35 }]);
    const { answers } = await opening(record, 'doubtful');
    expect(answers()).toEqual([...Array(10).fill(true), ...Array(5).fill(false)]);
  });

  it('next time show only what is left', async () => {
    const { screen, confirm } = await opening();
    const skipped = onsets(screen.tiles);
    screen.screen++;
    await confirm();
    screen.begin('spindles');
    expect([screen.screenCount, onsets(screen.tiles)]).toEqual([1, skipped]);
    screen.showsJudged = true;
    screen.begin('spindles');
    expect(screen.screenCount).toBe(2);
  });

  it('keep their changes while one is in its epoch, and let a verdict given there stand', async () => {
    const { review, screen, study, result, confirm } = await opening();
    const [a, b] = screen.tiles;
    [a, b].forEach((tile) => screen.flip(tile));
    screen.open(a);
    expect([review.showsEpochs, review.selected?.span.start]).toEqual([true, ...onsets([a])]);
    run(review, 'acceptAndGo');
    await saved(study);
    expect(review.showsEpochs).toBe(false);
    await confirm();
    expect(rejected(result())).toEqual(onsets([b]));
  });

  it('offer what an earlier release accepted without viewing', async () => {
    const marks = labels.slice(0, 40).map(({ onset, duration }) => ({ onset, duration, verdict: 'accepted' }));
    const record = studyRecord(
      [labelSet(1, { labels })],
      [{ kind: 'verdicts', channel: 'C4-M1', manner: 'unseen', marks }],
    );
    const { result, confirm } = await opening(record);
    await confirm();
    expect(result().spindles.filter(({ manner }) => manner === 'unseen')).toHaveLength(12);
  });

  it('show nothing while the search is outdated, and nothing outside the counted time', async () => {
    const { screen, study } = await opening();
    await study.edit({ kind: 'artifact', channel: null, span: { start: 0, end: 1.4 }, marked: true });
    expect(screen.upcoming).toHaveLength(11);
    study.record = { ...study.record, labelSets: [labelSet(1, { labels, scoredSpans: [{ start: 0, end: 240 }] })] };
    expect(screen.tiles).toEqual([]);
  });
});

describe('one verdict for all channels', () => {
  const on = (id: number, channel: string, needed: number) =>
    labelSet(id, {
      derivation: { channel, references: [] },
      labels: range(3).map((i) => labelAt(i + 1, 10 * i + 1 + id / 10, needed)),
    });
  const three = () => studyRecord([on(1, 'C4-M1', 5), on(2, 'C3-M2', 20), on(3, 'O2-M1', 80)]);
  const verdicts = ({ resolved }) =>
    resolved.results.map((set) => set.candidates.map(({ verdict }) => verdict?.[0] ?? '-').join(''));

  it('goes to each channel that found the spindle, can be changed for one, and is undone at once', async () => {
    const { screen, study, confirm } = await opening(three());
    const [, second, third] = screen.tiles;
    screen.flip(second);
    for (const part of third.parts.slice(1)) screen.flipPart(third, part);
    await confirm();
    expect(verdicts(study)).toEqual(['ara', 'arr', '-ra']);
    await study.step('undo');
    expect(verdicts(study)).toEqual(['---', '---', '---']);
  });

  it('is given in the epochs too, where Delete is for one channel', async () => {
    const { review, study } = await opening(three());
    review.show('epochs');
    for (const command of ['unreviewed', 'acceptAndGo', 'rejectAndGo', 'reject'] as const) {
      run(review, command);
      await saved(study);
    }
    expect(verdicts(study)).toEqual(['arr', 'ar-', '---']);
  });
});

describe('the spot check', () => {
  async function checking(edits = []) {
    const opened = await opening(longNight({ edits }), 'spot check');
    const { screen, confirm, study } = opened;
    const answer = () => {
      for (const tile of screen.tiles) if (tile.parts[0].label.minSensitivity <= 30) screen.flip(tile);
      return confirm();
    };
    return { ...opened, answer, check: () => spotCheckStudy(study.resolved)!.channels[0] };
  }
  const rejecting = (count: number) => {
    const marks = longNight()
      .labelSets[0].labels.slice(0, count)
      .map(({ onset, duration }) => ({ onset, duration, verdict: 'rejected' }));
    return { kind: 'verdicts', channel: 'C4-M1', manner: 'seen', marks };
  };

  it('stops with an estimate after four screens, gives another on request, and can be discarded', async () => {
    const { screen, answer, answers, check, result } = await checking();
    const first = onsets(screen.tiles);
    expect(answers()).toEqual(Array(25).fill(false));
    for (let i = 0; i < 4; i++) await answer();
    const [low, high] = check().estimate!.interval;
    expect([screen.tiles, low < 3 && high > 3]).toEqual([[], true]);
    await screen.continueCheck();
    await answer();
    expect([screen.tiles, check().verdictCount]).toEqual([[], 128]);
    await screen.discardCheck();
    expect([onsets(screen.tiles), answers(), rejected(result())]).toEqual([first, Array(25).fill(false), []]);
  });

  it('does not take Enter alone for an answer', async () => {
    const { main, screen, confirm } = await checking();
    for (let i = 0; i < 4; i++) await confirm();
    expect([main.log(), screen.asksIfNone]).toEqual([[], true]);
    await confirm(true);
    expect(main.log()).toHaveLength(1);
  });

  it('uses the verdicts that exist, and overwrites none', async () => {
    const { screen, answer, check, result } = await checking([rejecting(500)]);
    expect(screen.screenCount).toBe(2);
    while (screen.tiles.length > 0) await answer();
    expect(result().candidates.slice(0, 500)).toMatchObject(Array(500).fill({ verdict: 'rejected', manner: 'seen' }));
    const [low, high] = check().estimate!.interval;
    expect([check().verdictCount, low < 1.5 && high > 1.5]).toEqual([100, true]);
  });

  it('asks nothing where every drawn tile has its verdict', async () => {
    const { screen, check } = await checking([rejecting(1000)]);
    expect(screen.tiles).toEqual([]);
    await screen.continueCheck();
    expect(check().estimate!.count).toBe(0);
  });

  it('shows a tile in its epoch with no lane, no shading and no key that steps to a spindle', async () => {
    const { review, screen } = await checking();
    screen.open(screen.tiles[0]);
    run(review, 'spindle');
    expect([review.lanes, setFor(review, review.home), review.selected?.label]).toEqual([[], undefined, undefined]);
  });
});
