import { beforeAll, describe, expect, it } from 'vitest';
import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron } from '../support/application.ts';
import { launchReview, type ReviewSession } from '../support/review.ts';
import { button, expectJobsDone, show } from '../support/steps.ts';

describe.skipIf(lacksElectron)('the tiles', { timeout: 600_000 }, () => {
  let review: ReviewSession;
  beforeAll(
    async () => void (review = await launchReview({ seconds: 3 * 3600, channels: 2, rateHz: 100, lifelike: true })),
    600_000,
  );

  const result = async () => (await review.stored()).results[0];
  const shownOnsets = async () => (await review.shownTiles()).map(({ onset }) => onset);
  const inMilliseconds = (onsets: (number | string)[]) => onsets.map((onset) => Math.round(1000 * Number(onset)));
  const reportedOnsets = async () => inMilliseconds((await review.reported()).map(({ onset }) => onset));

  it('take no spot check from Enter alone, and show no hint in its epochs', async () => {
    const { app, page, press } = review;
    await review.showStep('2 Spot check');
    await press('Space');
    expect(await page.locator('[data-lane], [data-set], .spindle, aside').count()).toBe(0);
    await press('Space');
    for (let i = 0; i < 4; i++) await review.confirm();
    await page.getByText('Is none of these a spindle?').waitFor();
    await expectAccessible(app, 'review-spot-check-asks');
    expect((await review.stored()).edits).toEqual([]);
  });

  it('advise the sensitivity of a strict technician, and discard the spot check whole', async () => {
    const { app, page, press } = review;
    const before = await result();
    const wanted = new Set(
      before.stored.filter(({ minSensitivity }) => minSensitivity <= 15).map(({ onset }) => onset),
    );
    for (let screen = 0; screen < 4; screen++) {
      await press(...(await review.shownTiles()).filter(({ onset }) => wanted.has(onset)).map(({ key }) => key));
      await review.confirm();
    }
    await review.confirm();
    const slider = page.getByRole('slider', { name: 'Sensitivity' });
    expect(Math.abs(Number(await slider.inputValue()) - 15)).toBeLessThan(10);
    await slider.fill('90');
    expect((await result()).sensitivity).toBe(50);
    await review.showStep('2 Spot check');
    await button(app, 'Discard it and start again').click();
    await review.expectText('[data-screen]').toBe('Screen 1 of 4');
    expect((await result()).spindles).toEqual(before.spindles);
  });

  it('take one key for each rejection and one for each screen, but not two Enters in a row', async () => {
    const { app, page, press } = review;
    const { spindles } = await result();
    const wrong = new Set(spindles.filter((_, i) => i % 11 === 3).map(({ onset }) => onset));
    await review.showStep('All spindles');
    const judged = new Set<number>();
    for (let screen = 0; screen < 3; screen++) {
      const tiles = await review.shownTiles();
      for (const { onset } of tiles) judged.add(onset);
      await press(...tiles.filter(({ onset }) => wrong.has(onset)).map(({ key }) => key));
      if (screen === 0) await expectAccessible(app, 'review-tiles');
      await page.waitForTimeout(1100);
      await page.keyboard.press('Enter');
      await page.keyboard.press('Enter');
      await review.settled();
    }
    expect(judged.size).toBe(84);
    const kept = spindles.filter(({ onset }) => !(judged.has(onset) && wrong.has(onset)));
    expect((await review.reported()).map((row) => [...inMilliseconds([row.onset]), row.review])).toEqual(
      kept.map(({ onset }) => [...inMilliseconds([onset]), judged.has(onset) ? 'accepted' : '']),
    );
  });

  it('open a near miss in its epoch and come back, and count it only once it is accepted', async () => {
    const { app, page, press } = review;
    const before = await reportedOnsets();
    await press(']');
    const onsets = await shownOnsets();
    await press('1', 'Shift+W');
    await review.expectText('[data-verdict]').toBe('near miss');
    const [start, end] = await review.shownPage();
    expect([start <= onsets[8], onsets[8] < end]).toEqual([true, true]);
    await expectAccessible(app, 'review-near-miss');
    await press('Space');
    expect(await shownOnsets()).toEqual(onsets);
    await review.confirm();
    expect((await reportedOnsets()).filter((onset) => !before.includes(onset))).toEqual(inMilliseconds([onsets[0]]));

    await press('Control+z');
    expect([await shownOnsets(), await reportedOnsets()]).toEqual([onsets, before]);
    await press('1', 'End');
    await button(app, 'Read the report and sign').click();
    await show(app, 'Review');
    await page.locator('[data-tiles]').waitFor();
  });

  it('take in an added channel at the study’s sensitivity, and leave the first as it was', async () => {
    const { app, page, press } = review;
    await review.setSensitivity(30);
    const before = await result();
    await button(app, 'Detect').click();
    await page.getByRole('dialog').getByLabel('C3-M2').check();
    await page.getByRole('dialog').getByRole('button', { name: 'Detect', exact: true }).click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await expectJobsDone(app);
    const { results } = await review.stored();
    expect([results[0], results[1].sensitivity]).toEqual([before, 30]);

    await review.showStep('All spindles');
    await expect.poll(async () => (await review.shownTiles()).length).toBe(21);
    await press('2');
    await review.confirm();
    const { marks } = (await review.stored()).applied.at(-1)!.edit;
    expect(marks.filter(({ verdict }) => verdict === 'rejected')).toMatchObject([{ channel: 'C3-M2' }]);
  });
});
