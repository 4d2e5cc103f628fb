import { describe, expect, it } from 'vitest';
import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron } from '../support/application.ts';
import { launchReview } from '../support/review.ts';
import { button } from '../support/steps.ts';

describe.skipIf(lacksElectron)('a signed study', () => {
  it('can be looked through in every way, but not changed until it is reopened', async () => {
    const review = await launchReview({ seconds: 900, channels: 1 });
    const { app, page, press } = review;
    await press('n', 'f');
    const { id: studyId, edits } = await review.stored();
    const { stamp } = await app.call('report.preview', { studyId, anonymous: false });
    await app.call('report.sign', { studyId, technician: 'Test Technician', stamp });
    await review.expectText('[data-lock]').toMatch(/Read-only.*signed/);
    expect(await button(app, 'Undo').isDisabled()).toBe(true);
    await expectAccessible(app, 'review-signed');

    await press('d', 'Delete', 'l', 'Shift+F', 'a', 'o', 'Control+l', 'w', 'Control+z');
    const [start] = await review.shownPage();
    await review.drag(start + 1, start + 2);
    await review.showStep('3 Sensitivity');
    expect(await page.getByRole('slider', { name: 'Sensitivity' }).isDisabled()).toBe(true);
    await review.showStep('All spindles');
    await press('q');
    await review.confirm();
    await review.expectText('[data-status]').toMatch(/is signed/);
    expect([(await review.stored()).edits, await page.locator('[data-tile][data-answer=false]').count()]).toEqual([
      edits,
      0,
    ]);

    await app.call('report.reopen', { studyId, technician: 'Test Technician', reason: 'A spindle was missed.' });
    await page.locator('[data-lock]').waitFor({ state: 'detached' });
    await review.confirm();
    expect((await review.stored()).edits).toHaveLength(edits.length + 1);
  });
});
