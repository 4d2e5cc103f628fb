import Database from 'better-sqlite3';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { writeEdf } from '../../../core/formats/edf/writer.ts';
import { writeAtomically } from '../../../main/storage/files/atomic-write.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { lacksSharedData, sharedData } from '../../support/shared.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron } from '../support/application.ts';
import { launchReview, type ReviewSession } from '../support/review.ts';
import { button, importFiles, openStudy } from '../support/steps.ts';

/** Two minutes with a gap from 40 to 70 s: 10 Hz of 40 µV on C4-M1, and 50 µV lower on C3-M2. */
function writeCalibration(file: string) {
  const rateHz = 200;
  const signals = ['C4-M1', 'C3-M2'].map((label, i) => {
    const read = (first: number, count: number) =>
      Float32Array.from({ length: count }, (_, k) => 20 * Math.sin((2 * Math.PI * 10 * (first + k)) / rateHz) - 50 * i);
    return { label, unit: 'uV', rateHz, physicalMin: -200, physicalMax: 200, read };
  });
  writeAtomically(
    file,
    writeEdf({
      start: '2026-01-15T23:59:00',
      segments: [
        { start: 0, end: 40 },
        { start: 70, end: 120 },
      ],
      signals,
    }),
  );
  return file;
}

describe.skipIf(lacksElectron)('the epoch browser', () => {
  let review: ReviewSession;
  beforeAll(async () => void (review = await launchReview()));

  /** How far the ink of the last trace reaches above and below the middle of its row, in pixels. */
  async function inkAt(time: number) {
    const [x, y] = await review.pointAt(time, (await review.traceNames()).at(-1));
    return review.page.locator('.plot canvas').evaluate(
      (canvas: HTMLCanvasElement, [left, middle]) => {
        const box = canvas.getBoundingClientRect();
        const [reach, width] = [70, 20];
        const { data } = canvas
          .getContext('2d')!
          .getImageData(left - box.left, middle - box.top - reach, width, 2 * reach);
        const inked = [...Array(data.length / 4).keys()].filter((i) => data[4 * i + 3] > 0 && data[4 * i] < 120);
        const rows = inked.map((i) => Math.floor(i / width) - reach);
        return rows.length ? { middle: (rows[0] + rows.at(-1)!) / 2, height: rows.at(-1)! - rows[0] } : null;
      },
      [x, y],
    );
  }

  async function setDisplay(change: () => Promise<unknown>) {
    await button(review.app, /^Display/).click();
    await change();
    await review.press('Escape', 'Escape');
  }

  it('gives most of the window to the traces, with a lane for each set', async () => {
    const { page } = review;
    const { width, height } = (await page.locator('.traces').boundingBox())!;
    expect((width * height) / (await page.evaluate(() => innerWidth * innerHeight))).toBeGreaterThan(0.5);
    expect(await review.traceNames()).toEqual(['F4-M1', 'F3-M2', 'C4-M1', 'C3-M2']);
    expect(await review.laneNames()).toEqual((await review.stored()).sets.map(({ name }) => name));
    await page.locator('.spectrogram[data-drawn=true] canvas').waitFor();
  });

  it('turns, shifts and zooms the page by key', async () => {
    const pages = [];
    for (const key of [
      'Home',
      'ArrowRight',
      'Shift+ArrowRight',
      ']',
      'PageUp',
      'Control+=',
      'Control+0',
      'Control+-',
      'End',
    ]) {
      await review.press(key);
      pages.push((await review.shownPage()).join('-'));
    }
    expect(pages).toEqual([
      '0-30',
      '30-60',
      '330-360',
      '333-363',
      '330-360',
      '330-345',
      '330-360',
      '330-390',
      '1770-1830',
    ]);
    await review.press('Control+0');
  });

  it('goes to a time, to a click in the night, and along with the wheel', async () => {
    const { page } = review;
    await review.goTo('23:10');
    await review.expectText('[data-epoch]').toBe('Epoch 21 of 60');
    const night = page.getByRole('img', { name: /whole night/ });
    await night.click({ position: { x: 0.76 * (await night.boundingBox())!.width, y: 20 } });
    await expect.poll(review.shownPage).toEqual([1350, 1380]);
    await page.mouse.move(...(await review.pointAt(1360)));
    await page.mouse.wheel(0, 100);
    await expect.poll(review.shownPage).toEqual([1353, 1383]);
  });

  it('hands the arrow keys back to the page after a control is clicked', async () => {
    await review.showPanel('Notes');
    await expect.poll(() => review.page.evaluate(() => document.activeElement?.role)).toBe('slider');
    await review.press('ArrowRight');
    expect(await review.shownPage()).toEqual([1380, 1410]);
  });

  it('saves a re-referenced montage in the project', async () => {
    const { app, page } = review;
    await button(app, /^Display/).click();
    await expectAccessible(app, 'review-display');
    await button(app, 'Edit the montage…').click();
    await page.getByLabel('Name').fill('Bipolar');
    await page.getByLabel('Reference 1').selectOption({ label: 'F3-M2' });
    await button(app, 'Remove F3-M2').click();
    await button(app, 'Move C3-M2 up').click();
    await expectAccessible(app, 'review-montage');
    await button(app, 'Save').click();
    await expect.poll(review.traceNames).toEqual(['F4-M1-F3-M2', 'C3-M2', 'C4-M1']);
    const [montage] = (await app.call('app.state')).project!.settings.montages;
    expect([montage.name, montage.derivations[0]]).toEqual(['Bipolar', { channel: 'F4-M1', references: ['F3-M2'] }]);
    await page.getByLabel('Montage').selectOption('Sleep channels');
  });

  it('lists all keys', async () => {
    await review.press('?');
    await review.expectText('dialog').toMatch(/Accept on all channels, move on\s+F/);
    await expectAccessible(review.app, 'review-keys');
    await review.press('Escape');
  });

  it('says so when a page cannot be read, and tries again', async () => {
    const { app, page, project } = review;
    const database = new Database(project);
    database.exec('ALTER TABLE chunks RENAME TO hidden');
    await page.keyboard.press('Home');
    await page.locator('.plot').getByRole('button', { name: 'Retry' }).waitFor();
    await expectAccessible(app, 'review-unreadable');
    database.exec('ALTER TABLE hidden RENAME TO chunks').close();
    await page.locator('.plot').getByRole('button', { name: 'Retry' }).click();
    await expect.poll(review.shownPage).toEqual([0, 30]);
  });

  it('draws to scale, negative up, and nothing in a gap', async () => {
    const { app, page } = review;
    await importFiles(app, [writeCalibration(path.join(scratchFolder(), 'calibration.edf'))]);
    await openStudy(app, 'calibration');
    await page.getByLabel('Scale').selectOption('5 µV/mm');
    await review.goTo(2);
    const pixels = (microvolts: number) => (microvolts / 5) * (96 / 25.4);
    const near = (value: number) => expect.toSatisfy((found: number) => Math.abs(found - value) <= 2);
    await expect.poll(() => inkAt(35)).toEqual({ middle: near(0), height: near(pixels(40)) });
    expect(await inkAt(50)).toBeNull();
    await page.getByText('Not recorded').waitFor();
    await expectAccessible(app, 'review-gap');

    await setDisplay(() => page.getByLabel('High-pass').selectOption('Off'));
    await expect.poll(() => inkAt(35)).toMatchObject({ middle: near(-pixels(50)) });
    await setDisplay(() => page.getByLabel('Negative up').uncheck());
    await expect.poll(() => inkAt(35)).toMatchObject({ middle: near(pixels(50)) });
  });

  it('measures with the ruler, and shows the sigma band', async () => {
    const { page } = review;
    await page.getByLabel('What a drag does').selectOption('Ruler');
    await review.drag(32, 34);
    await review.expectText('[data-ruler]').toMatch(/^(2\.0\d|1\.9\d) s · 40 µV · 10\.0 Hz$/);
    await review.press('b');
    await page.getByText(/^Sigma 11–16 Hz/).waitFor();
    await review.press('b');
  });

  it.skipIf(lacksSharedData)(
    'shows all the channels of a real polysomnogram, with no stages and no detections',
    async () => {
      const { app, page } = review;
      await importFiles(app, [sharedData('clips/dreams3-all-channels.edf')]);
      await openStudy(app, 'dreams3-all-channels');
      await review.settled();
      expect(await review.traceNames()).toEqual(expect.arrayContaining(['C3-A1', 'EOG1-A1']));
      await review.showPanel('Evidence');
      await review.press('n');
      await review.expectText('[data-status]').toMatch(/no spindles yet/);
      await review.press('m');
      await review.expectText('[data-summary]').toMatch(/No detection has run on this channel/);
      await page.getByText('No stages.').waitFor();
      await expectAccessible(app, 'review-real');
    },
  );
});
