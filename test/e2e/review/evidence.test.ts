import { range } from 'd3-array';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { matchScorings } from '../../../core/scoring/comparison.ts';
import { formatNumber, formatPValue } from '../../../core/text/numbers.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron } from '../support/application.ts';
import { writeLines } from '../../support/nights.ts';
import { launchReview, type ReviewSession } from '../support/review.ts';
import { button, expectJobsDone, show } from '../support/steps.ts';

describe.skipIf(lacksElectron)('evidence, comparison and the list', () => {
  let review: ReviewSession;
  beforeAll(async () => void (review = await launchReview()));

  const tested = () => review.page.locator('[aria-busy=false][data-summary]').waitFor();

  it('leads with a large trace and one frequency, and keeps the statistics a click away', async () => {
    const { app, page } = review;
    const [{ evidence, measures }] = (await review.stored()).sets.find(({ detection }) => detection)!.spindles;
    await review.press('n');
    await tested();
    const panel = page.getByRole('complementary');
    expect((await panel.innerText()).match(/[\d.]+ Hz/g)).toEqual([`${formatNumber(measures!.frequencyHz, 1)} Hz`]);
    expect((await page.getByRole('img', { name: /enlarged/ }).boundingBox())!.height).toBeGreaterThanOrEqual(150);
    await expectAccessible(app, 'review-plain');
    await page.getByText('Measures and statistics').click();
    await expect.poll(() => page.locator('aside details canvas').count()).toBe(3);
    expect(await panel.innerText()).not.toMatch(/stage \d/i);
    await review.expectText('[aria-label=Conditions]').toMatch(formatPValue(evidence!.oscillation.pValue));
    await review.expectText('[aria-label=Measures]').toMatch(`${formatNumber(measures!.peakToPeakUv)} µV`);
    expect(await page.locator('[data-held=false]').count()).toBe(0);
    await expectAccessible(app, 'review-evidence');
  });

  it('tests any stretch, and shows the time that was not searched', async () => {
    const { page } = review;
    await review.press('Home');
    await page.getByText('not searched', { exact: true }).waitFor();
    await page.getByText('not compared', { exact: true }).waitFor();
    await page.keyboard.down('Shift');
    await review.drag(10, 11);
    await page.keyboard.up('Shift');
    await tested();
    await review.expectText('[data-summary]').toMatch(/no spindle here, because it lies outside the chosen stages/);
    expect((await review.stored()).edits).toEqual([]);
  });

  it('steps through exactly the disagreements, and says which condition a miss failed', async () => {
    const { app, page } = review;
    await review.setSensitivity(10);
    const [truth, detected] = (await review.stored()).sets;
    const { misses, extras } = matchScorings(truth, detected);
    const count = misses.length + extras.length;
    await show(app, 'Compare');
    await button(app, 'See them on the trace').click();
    await review.expectText('[data-status]').toMatch(`Disagreement 1 of ${count}.`);
    while (!(await page.locator('[data-status]').innerText()).includes('Miss')) await review.press('x');
    await page.locator('[data-outcome=miss]').first().waitFor();
    await tested();
    await review.expectText('[data-summary]').toMatch(/no spindle here, because/);
    expect(await page.locator('[data-held=false]').count()).toBeGreaterThan(0);
    await review.expectText('[aria-label=Measures]').toMatch(/\d Hz, (slow|fast)/);
    await expectAccessible(app, 'review-miss');

    await review.press('Enter');
    await review.expectText('[data-verdict]').toBe('added');
    await review.press('x');
    await review.expectText('[data-status]').toMatch(`of ${count - 1}.`);
  });

  it('hides every other set in blind mode', async () => {
    const { app, page } = review;
    await review.press('Escape', 'Escape');
    await button(app, 'Score blind…').click();
    await expectAccessible(app, 'review-blind-dialog');
    await button(app, 'Start').click();
    await expect.poll(review.laneNames).toEqual(['Test Technician, blind']);
    expect(await page.locator('[data-set], [data-outcome]').count()).toBe(0);
    expect([await button(app, 'Compare').isDisabled(), await button(app, 'Undo').isDisabled()]).toEqual([true, true]);
    await review.press('m', 'Enter');
    await page.getByText('evidence is hidden').waitFor();
    await expectAccessible(app, 'review-blind');
    await review.showPanel('Spindles');
    await review.expectText('[data-count]').toBe('1 of 1 shown');
    await review.showPanel('History');
    await expect.poll(() => page.getByRole('row').count()).toBe(1);
    await button(app, 'Leave blind mode').click();
    await expect.poll(async () => (await review.laneNames()).length).toBe(3);
  });

  it('sorts and filters 20,000 events, holding only the rows in view', async () => {
    const { app, page } = review;
    const lines = range(20_000).map((i) => `${(i * 0.089).toFixed(3)},${i === 12_345 ? 2.5 : 0.1}`);
    await app.dialogs.willOpen(writeLines(path.join(scratchFolder(), 'many.csv'), ['onset,duration', ...lines]));
    const [{ token }] = await app.call('import.choose', { what: 'files' });
    await app.call('import.attach', {
      studyId: (await review.stored()).id,
      hypnogram: null,
      labels: [{ token, options: {} }],
    });
    await expectJobsDone(app);
    await review.showPanel('Spindles');
    await page.getByLabel('Label set').selectOption({ label: 'many, C4-M1' });
    await review.expectText('[data-count]').toBe('20,000 of 20,000 shown');
    expect(await page.getByRole('row').count()).toBeLessThan(50);

    await page.getByRole('grid').press('End');
    await expect.poll(review.shownPage).toEqual([1770, 1800]);
    await review.expectText('[aria-selected=true]').toMatch('23:29:39');
    await review.press('Escape', 'Escape');
    await button(app, 's').dblclick();
    await page.getByRole('row', { name: /2\.50/ }).click();
    await expect.poll(review.shownPage).toEqual([1080, 1110]);
    await expectAccessible(app, 'review-list');

    const [truth] = (await review.stored()).sets;
    await page.getByLabel('Label set').selectOption({ index: 0 });
    await page.getByLabel('Stage', { exact: true }).selectOption('W');
    await review.expectText('[data-count]').toBe(`0 of ${truth.labels.length} shown`);
  });
});
