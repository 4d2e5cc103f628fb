// The four-channel sample, from import to a signed PDF, with no mouse. The simulated scorer's labels play the technician.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { Locator } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { spotCheckResult } from '../../../core/calibration/checked-result.ts';
import { reviewProgress } from '../../../core/review/progress.ts';
import { listSensitivities } from '../../../core/review/sensitivity.ts';
import { writeSample } from '../../../main/storage/files/sample.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron, launch } from '../support/application.ts';
import { onReview } from '../support/review.ts';
import { button, createProject, expectJobsDone } from '../support/steps.ts';

const CHANNELS = ['C4-M1', 'C3-M2', 'F4-M1', 'F3-M2'];

describe.skipIf(lacksElectron)('the four-channel sample by keyboard', () => {
  it('goes the guided way to a signed PDF, and on to a full review', { timeout: 900_000 }, async () => {
    const folder = scratchFolder();
    const app = await launch();
    const { page } = app;
    const cost = { screens: 0, keys: 0 };
    const key = (name: string) => (cost.keys++, page.keyboard.press(name));
    async function reach(control: Locator, then: string, tab = 'Tab') {
      await control.waitFor();
      for (let tabs = 0; !(await control.evaluate((element) => element === document.activeElement)); tabs++) {
        expect(tabs).toBeLessThan(60);
        await key(tab);
      }
      await key(then);
    }
    const note = (part: string) =>
      console.log(`${part}: ${cost.screens} screens of tiles and ${cost.keys} keys so far`);

    await createProject(app);
    await app.dialogs.willOpen(...Object.values(writeSample(folder, { lifelike: true, polysomnogram: true })));
    // The menu's own keys, Ctrl+I and Ctrl+D, go to the system and not through the page.
    await app.menu('File', 'Import files');
    const dialog = page.getByRole('dialog');
    await dialog.locator('[aria-busy="false"]').waitFor({ timeout: 120_000 });
    await reach(dialog.getByRole('button', { name: /^Import/ }), 'Enter', 'Shift+Tab');
    await dialog.waitFor({ state: 'detached' });
    await expectJobsDone(app);
    await app.menu('File', 'Detect spindles');
    for (const channel of CHANNELS)
      if (!(await dialog.getByLabel(channel).isChecked())) await reach(dialog.getByLabel(channel), 'Space');
    await expectAccessible(app, 'guided-detect');
    await key('Enter');
    await dialog.waitFor({ state: 'detached' });
    await expectJobsDone(app);
    await reach(
      page.getByRole('table', { name: 'Studies' }).getByRole('button', { name: 'simulated-night', exact: true }),
      'Enter',
    );
    const review = await onReview(app);
    const { sets, results } = await review.stored();
    expect(results.map(({ channel }) => channel).sort()).toEqual(CHANNELS.toSorted());
    note('Import and detection');

    const labels = sets.find(({ detection }) => !detection)!.spindles;
    const isSpindle = (onset: number) =>
      labels.some((one) => one.onset < onset + 0.5 && one.onset + one.duration > onset);
    async function judgeScreens(picture: string, most = Infinity) {
      for (let i = 0; i < most && (await review.shownTiles()).length > 0; i++, cost.screens++) {
        for (const tile of await review.shownTiles()) if (tile.answer !== isSpindle(tile.onset)) await key(tile.key);
        if (i === 0) await expectAccessible(app, picture);
        cost.keys++;
        await review.confirm();
      }
    }
    async function goOn(title: string | RegExp, picture: string, name = 'Enter') {
      await page.getByRole('heading', { name: title }).waitFor();
      await expectAccessible(app, picture);
      cost.keys++;
      await review.confirm(name);
    }

    await key('Space');
    await page.getByText('µV, 0.5 s').waitFor();
    await goOn('Check the signals', 'guided-signals');
    await judgeScreens('guided-spot-check');
    expect([cost.screens, await page.locator('[data-estimate]').count()]).toEqual([5, 4]);
    await goOn('Spot check', 'guided-estimate');
    const advised = Number(await page.getByRole('slider', { name: 'Sensitivity' }).inputValue());
    await goOn('Sensitivity', 'guided-sensitivity');
    await judgeScreens('guided-doubtful');
    const guided = await review.stored();
    expect([listSensitivities(guided), reviewProgress(guided.results).state]).toEqual([[advised], 'partly reviewed']);
    const seen = await page.locator('[data-seen]').innerText();
    expect(seen).toMatch(/^A person saw [\d,]+ of the [\d,]+ spindles counted over the 4 channels/);
    await page.getByRole('heading', { name: 'Nothing doubtful is left' }).waitFor();
    await expectAccessible(app, 'guided-end');
    await page.waitForTimeout(500);
    await key('Enter');

    await page.locator('[aria-label=Preview][aria-busy=false] iframe').waitFor({ timeout: 120_000 });
    await reach(button(app, 'Sign…'), 'Enter');
    await reach(dialog.getByRole('button', { name: 'Sign', exact: true }), 'Enter');
    await page.getByText('Signed, version 1').waitFor({ timeout: 120_000 });
    const pdf = path.join(folder, 'signed.pdf');
    await app.dialogs.willSave(pdf);
    await reach(button(app, 'Export PDF…'), 'Enter');
    await page.getByText('Saved signed.pdf').waitFor({ timeout: 120_000 });
    expect(readFileSync(pdf, 'latin1')).toMatch(/^%PDF-[^]*%%EOF\s*$/);
    note(`The guided way (${seen})`);

    await app.call('report.reopen', { studyId: guided.id, technician: 'Test Technician', reason: 'A full review.' });
    await reach(page.getByRole('navigation').getByRole('button', { name: 'Review' }), 'Enter', 'Shift+Tab');
    Object.assign(cost, { screens: 0, keys: 0 });
    await goOn('Nothing doubtful is left', 'guided-end', 'f');
    await judgeScreens('guided-spindles');
    note('The rest of the spindles');
    await goOn('Every spindle is reviewed', 'guided-reviewed', 'n');
    await judgeScreens('guided-near-misses', 10);
    note('And the likeliest near misses');
    const full = await review.stored();
    expect(full.results.map((set) => reviewProgress([set]).state)).toEqual(Array(4).fill('reviewed'));
    expect((await app.call('studies.list'))[0].detected?.progress.state).toBe('reviewed');
    for (const [i, { spindles }] of full.results.entries()) {
      const { count, density, interval } = spotCheckResult(guided.results[i], guided)!.estimate!;
      const [low, high] = interval.map((bound) => (bound * count) / density);
      console.log(
        `${full.results[i].channel}: ${spindles.length} counted, ${count.toFixed(0)} estimated (${low.toFixed(0)} to ${high.toFixed(0)})`,
      );
      expect([low <= spindles.length, spindles.length <= high]).toEqual([true, true]);
    }
  });
});
