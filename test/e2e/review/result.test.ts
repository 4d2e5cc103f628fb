// Whatever is done in Review, and in whatever order, the window and the report give one result.
import { beforeAll, describe, expect, it } from 'vitest';
import { midTime } from '../../../core/model/events.ts';
import { totalSeconds } from '../../../core/model/spans.ts';
import { stageAt } from '../../../core/model/stages.ts';
import { lacksElectron } from '../support/application.ts';
import { launchReview, type ReviewSession } from '../support/review.ts';
import { button, expectJobsDone, show } from '../support/steps.ts';

describe.skipIf(lacksElectron)('the result', () => {
  let review: ReviewSession;
  beforeAll(async () => void (review = await launchReview({ channels: 2 })));

  const result = async () => (await review.stored()).results[0];
  const epochAt = (time: number) => Math.floor(time / 30) + 1;
  const compared = () => review.page.locator('[data-compared]').allInnerTexts();

  /** The onsets in the report, once it is checked that the side panel gives their number. */
  async function reported() {
    await review.current();
    await review.press('Escape', 'Escape');
    const rows = (await review.reported()).filter(({ channel }) => channel === 'C4-M1');
    await review.expectText('[data-tally]').toMatch(new RegExp(`^${rows.length} spindles count`));
    return rows.map(({ onset }) => Number(onset));
  }

  async function undo(times = 1) {
    await review.press(...Array(times).fill('Control+z'));
    return reported();
  }

  async function detect(choose: (dialog) => Promise<unknown> = async () => undefined) {
    await button(review.app, 'Detect').click();
    const dialog = review.page.getByRole('dialog', { name: /^Detect spindles/ });
    await choose(dialog);
    await dialog.getByRole('button', { name: 'Detect', exact: true }).click();
    await dialog.waitFor({ state: 'detached' });
    await expectJobsDone(review.app);
    await review.page.locator('[data-surface]').focus();
  }

  async function actOnSet(name: string, action: string) {
    await show(review.app, 'Report');
    await button(review.app, `Actions for ${name}, C4-M1`).click();
    await review.page.getByRole('menuitem', { name: action }).click();
    if (action === 'Rename…')
      await review.page.keyboard.press('Control+a').then(() => review.page.keyboard.type('Dr Roe\n'));
    await review.page.locator('[data-saved=true]').waitFor();
    await show(review.app, 'Review');
    await review.settled();
  }

  it('does not let a stray key change the imported stages, or the set that takes the verdicts', async () => {
    await review.press('r', 'v');
    await review.press('w');
    await review.expectText('[data-status]').toMatch(/^The stages are locked/);
    expect((await review.stored()).edits).toEqual([]);
    await review.expectText('[data-lane].working').toBe((await result()).name);
  });

  it('drops the spindles of an epoch restaged as wake, and shows no figure until it has searched again', async () => {
    const before = await reported();
    const epoch = epochAt(midTime((await result()).spindles[5]));
    await review.goTo(epoch);
    await review.press('Control+l');
    await review.page.keyboard.press('w');
    await review.page.waitForFunction(() => {
      const text = (selector: string) => document.querySelector(selector)?.textContent ?? '';
      return /Searching again/.test(text('[data-progress]')) && !/\d spindles/.test(text('aside'));
    });
    expect((await reported()).filter((onset) => epochAt(onset + 0.5) === epoch)).toEqual([]);
    expect(await undo()).toEqual(before);
  });

  it('searches an epoch restaged from wake to N2, and counts a spindle drawn there', async () => {
    const before = totalSeconds((await result()).scoredSpans);
    expect(stageAt((await review.stored()).hypnogram, 0)).toBe('W');
    await review.goTo(1);
    await review.press('2');
    await review.current();
    const { scoredSpans, searched, labels } = await result();
    expect(totalSeconds(scoredSpans)).toBe(before + 30);
    const free = [5, 10, 15, 20].find(
      (time) =>
        searched.some(({ start, end }) => start < time - 1 && end > time + 2) &&
        labels.every(({ onset }) => Math.abs(onset - time) > 3),
    )!;
    await review.goTo(1);
    await review.drag(free, free + 1);
    expect(await reported()).toContainEqual(expect.closeTo(free, 1));
    await undo(2);
  });

  it('counts only between the lights', async () => {
    await review.goTo(21);
    await review.press('o');
    await review.goTo(40);
    await review.press('Shift+O');
    const onsets = await reported();
    expect([onsets.length > 0, onsets.filter((onset) => onset < 598 || onset > 1200)]).toEqual([true, []]);
    expect(totalSeconds((await result()).searched)).toBeLessThanOrEqual(600);
    await undo(2);
  });

  it('drops a spindle with an artifact over 40% of it, and explains the totals', async () => {
    const before = await reported();
    const { onset, duration } = (await result()).spindles.find((one) => one.onset % 30 > 3 && one.onset % 30 < 25)!;
    await review.goTo(epochAt(onset));
    await review.page.getByLabel('What a drag does').selectOption('Artifact tool');
    await review.drag(onset - 1, onset + 0.4 * duration);
    await review.press('Escape', 'Escape', 'End', 'Shift+N', 'Delete');
    expect(await reported()).toHaveLength(before.length - 2);
    await review
      .expectText('[data-tally]')
      .toMatch(`${before.length - 1} found − 1 removed + 0 added = ${before.length - 2} counted.`);
    await review.expectText('[data-progress]').toBe(`1 of ${before.length - 1} reviewed`);
    await undo(2);
  });

  it('reports the sensitivity that was set after a verdict is undone', async () => {
    const before = await reported();
    await review.press('n', 'f', 'Control+z');
    await review.setSensitivity(10);
    expect((await reported()).length).toBeLessThan(before.length);
  });

  let reviewed: number[];

  it('keeps every rejection through a new run, and says how many verdicts were kept and how many are new', async () => {
    const judged = (await result()).eligible.length;
    await review.showStep('All spindles');
    while ((await review.shownTiles()).length > 0) await review.press('1').then(() => review.confirm());
    await review.page.getByRole('radio', { name: 'Epochs' }).click();
    await button(review.app, 'Go to the report').waitFor();
    const rejected = (await result()).labels.filter(({ verdict }) => verdict === 'rejected');
    const before = await reported();

    await review.setSensitivity(70);
    await detect();
    const added = (await result()).eligible.length - judged;
    await review.page.getByText(`C4-M1: ${judged} verdicts kept, and ${added} spindles to judge.`).waitFor();
    await review.press('n', 'f');
    reviewed = await reported();
    expect([added > 0, rejected.length > 0, reviewed.length]).toEqual([true, true, before.length + added]);
    expect(reviewed.filter((onset) => rejected.some((one) => Math.abs(one.onset - onset) < 0.01))).toEqual([]);
  });

  it('stays the result when A7 is run for comparison and F is pressed on its lane', async () => {
    await detect(async (dialog) => {
      await dialog.getByText(/^Advanced/).click();
      await dialog.getByRole('radio', { name: 'A7' }).check();
    });
    const { sets, results, edits } = await review.stored();
    const a7 = sets.at(-1)!;
    await review.goTo(epochAt(a7.spindles[0].onset));
    await review.page.locator('[data-lane]', { hasText: a7.name }).click();
    const { x, y, width, height } = (await review.page.locator(`[data-set="${a7.name}"]`).first().boundingBox())!;
    await review.page.mouse.click(x + width / 2, y + height / 2);
    await review.expectText('[data-summary]').toMatch('only for comparison');
    await review.press('f');
    const after = await review.stored();
    expect([after.results.map(({ id }) => id), after.edits]).toEqual([[results[0].id], edits]);
    expect(await reported()).toEqual(reviewed);
  });

  it('is compared only with a scorer on its own channel, who is named', async () => {
    const [scorer] = (await review.stored()).sets;
    expect(await compared()).toEqual([`Against ${scorer.name}`]);
    const { id: studyId, results } = await review.stored();
    const derivations = [{ channel: 'C3-M2', references: [] }];
    await review.app.call('detect.start', {
      studyIds: [studyId],
      derivations,
      settings: results[0].detection!.settings,
    });
    await expectJobsDone(review.app);
    const workOn = (set) => review.page.getByLabel('Work on').selectOption({ label: `${set.name}, ${set.channel}` });
    await workOn((await review.stored()).results[1]);
    await expect.poll(compared).toEqual([]);
    await workOn(results[0]);
  });

  it('follows a scorer’s set that is renamed, left out and removed, and never compares with itself', async () => {
    const [scorer] = (await review.stored()).sets;
    await actOnSet(scorer.name, 'Rename…');
    expect(await compared()).toEqual(['Against Dr Roe']);
    await actOnSet('Dr Roe', 'Leave out of the report');
    expect([await compared(), await review.laneNames()]).toEqual([[], expect.arrayContaining(['Dr Roe'])]);
    await actOnSet('Dr Roe', 'Remove');
    expect([await review.page.locator('[data-outcome]').count(), await review.laneNames()]).toEqual([
      0,
      expect.not.arrayContaining(['Dr Roe']),
    ]);
    expect(await undo(2)).toEqual(reviewed);
    expect(await compared()).toEqual(['Against Dr Roe']);
  });
});
