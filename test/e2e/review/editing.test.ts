import Database from 'better-sqlite3';
import { beforeAll, describe, expect, it } from 'vitest';
import { stageAt } from '../../../core/model/stages.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron, launch } from '../support/application.ts';
import { launchReview, onReview, type ReviewSession } from '../support/review.ts';
import { button } from '../support/steps.ts';

describe.skipIf(lacksElectron)('editing', () => {
  let review: ReviewSession;
  beforeAll(async () => void (review = await launchReview({ lifelike: true })));

  const reviewed = async () => (await review.stored()).results[0];
  const added = async () => (await reviewed()).labels.filter(({ change }) => change === 'added');

  it('takes a whole review by keyboard alone', async () => {
    const { page, press } = review;
    const detected = (await review.stored()).sets.find(({ detection }) => detection)!.labels;
    await press('n', 'f', 'd', 'l', 'l', 'Shift+S', 'u', 'Delete');
    await review.goTo(1);
    await press('Control+l', 'o', 'Control+l');
    await press('m', 'Control+ArrowRight', 'h', 'Enter', 'Shift+L', 'Escape', 'Control+l', '1', 'r', 'a');
    await press('m', 'Control+ArrowDown', 'a', 't');
    await page.keyboard.type('Coughs; <b>3</b> times\n');
    await press('End', 'Shift+O');
    await review.current();
    await press('c');
    await review.expectText('[data-verdict]').toBe('unreviewed');
    // Without waiting, as a fast hand would.
    for (let left = detected.length; left > 0; left--) await page.keyboard.press('f');
    await review.expectText('[data-progress]').toBe(`${detected.length} of ${detected.length} reviewed`);
    await page.getByText('All are reviewed.').waitFor();

    const study = await review.stored();
    const [own, first, second, third, ...rest] = (await reviewed()).labels;
    expect(own).toMatchObject({ onset: 14.7, duration: 1.55, change: 'added' });
    expect([first.verdict, second.verdict, third.change]).toEqual(['accepted', 'rejected', 'moved']);
    expect(third.duration).toBeCloseTo(detected[2].duration + 0.1);
    expect(rest.map(({ verdict }) => verdict)).toEqual(detected.slice(3).map(() => 'accepted'));
    expect([0, 30].map((time) => stageAt(study.hypnogram, time))).toEqual(['N1', 'R']);
    expect(study.applied.map(({ edit }) => edit).filter(({ kind }) => kind === 'artifact')).toMatchObject([
      { channel: null, span: { start: 60, end: 90 }, marked: true },
      { channel: 'C3-M2', span: { start: 104.5, end: 105.5 }, marked: true },
    ]);
    expect([study.lights, study.notes[0].text]).toEqual([{ off: 0, on: 1800 }, 'Coughs; <b>3</b> times']);
  });

  it('shows notes as typed, and who changed what', async () => {
    const { app, page } = review;
    await review.showPanel('Notes');
    await button(app, '23:01:44').click();
    await review.expectText('[data-flag]').toBe('Coughs; <b>3</b> times');
    await expectAccessible(app, 'review-notes');
    await review.showPanel('History');
    await page.getByRole('grid', { name: 'History' }).press('End');
    await review
      .expectText('[aria-selected=true]')
      .toMatch(/Accepted the spindle at 23:.*\s+Test Technician · \d+ \w+ 20\d\d, \d\d:\d\d/);
    await expectAccessible(app, 'review-history');
    await review.showPanel('Evidence');
  });

  it('adds by dragging, moves an edge, and marks and clears an artifact with the mouse', async () => {
    const { app, page } = review;
    await review.goTo(5);
    await review.drag(131, 130);
    await review.drag(131, 132);
    expect((await added())[1]).toMatchObject({ onset: expect.closeTo(130, 1), duration: expect.closeTo(2, 1) });
    await page.getByLabel('What a drag does').selectOption('Artifact tool');
    await review.drag(140, 144, 'F4-M1');
    await page.locator('[data-artifact=manual]').waitFor();
    await review.press('Escape');
    await page.mouse.click(...(await review.pointAt(142, 'F4-M1')));
    await button(app, 'Clear artifact').click();
    await page.locator('[data-artifact=manual]').waitFor({ state: 'detached' });
  });

  it('applies a new sensitivity in one edit, and keeps what was judged', async () => {
    const [before, { edits }] = [await reviewed(), await review.stored()];
    await review.setSensitivity(100);
    expect((await reviewed()).labels.length).toBeGreaterThan(before.labels.length);
    await review.setSensitivity(0);
    expect((await reviewed()).spindles).toEqual(before.spindles);
    expect((await review.stored()).edits).toHaveLength(edits.length + 2);
    await review.press('Escape');
  });

  it('says when an edit cannot be saved, and saves it on a retry', async () => {
    const { app, page, project } = review;
    const database = new Database(project);
    database.exec("CREATE TRIGGER refuse BEFORE INSERT ON edits BEGIN SELECT RAISE(ABORT, 'No room'); END");
    await review.goTo(9);
    await review.press('Control+l');
    await page.keyboard.press('3');
    await page.getByRole('dialog', { name: '1 edit could not be saved' }).waitFor();
    await expectAccessible(app, 'review-unsaved');
    await page.keyboard.press('Escape');
    await page.keyboard.press('3');
    await button(app, '2 edits not saved').click();
    database.exec('DROP TRIGGER refuse').close();
    await button(app, 'Try again').click();
    await review.settled();
    const { hypnogram } = await review.stored();
    expect([240, 270].map((time) => stageAt(hypnogram, time))).toEqual(['N3', 'N3']);
  });

  it('loses nothing in a restart: edits, undo and redo, the place and the display', async () => {
    await review.press('Escape', 'Control+z', 'b', 'Control+=', 'ArrowUp');
    await review.goTo(40);
    await review.current();
    const [before, scale] = [await review.stored(), await review.page.getByLabel('Scale').inputValue()];
    await review.app.quit();

    const app = await launch({ userData: review.app.userData, args: [review.project] });
    const again = await onReview(app);
    expect(await again.stored()).toEqual(before);
    expect([await again.shownPage(), await app.page.getByLabel('Scale').inputValue()]).toEqual([[1170, 1185], scale]);
    await app.page.getByText(/^Sigma 11–16 Hz/).waitFor();

    await again.press('Control+Shift+z');
    await again.expectText('[data-status]').toBe('Redid: Staged the epoch at 23:04:30 as N3.');
    expect([await again.shownPage(), await app.page.locator('[data-stage]').innerText()]).toEqual([[270, 285], 'N3']);
    await app.menu('Edit', 'Undo');
    await again.expectText('[data-status]').toMatch(/^Undid/);
    await again.press('Control+z');
    expect((await again.stored()).applied).toEqual(before.applied.slice(0, -1));
  });
});
