import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeEdf } from '../../../core/formats/edf/writer.ts';
import { writeAtomically } from '../../../main/storage/files/atomic-write.ts';
import { burstTrain, eegWith } from '../../support/detection.ts';
import { withHeartbeat } from '../../support/disturbances.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { expectAccessible } from '../support/accessibility.ts';
import { lacksElectron, launch } from '../support/application.ts';
import { onReview } from '../support/review.ts';
import { button, createProject, expectJobsDone, importFiles, openStudy } from '../support/steps.ts';

function writeNightWithHeartbeat(): string {
  const file = path.join(scratchFolder(), 'night.edf');
  const { rateHz, read, segments } = withHeartbeat()(eegWith([burstTrain(600, {})], { seconds: 600 }));
  const signal = { label: 'C4-M1', unit: 'uV', rateHz, physicalMin: -500, physicalMax: 500, read };
  writeAtomically(file, writeEdf({ start: null, signals: [signal], segments }));
  return file;
}

describe.skipIf(lacksElectron)('a heartbeat in the EEG', () => {
  it('is subtracted on the page when asked, and in the tiles until cleaning is declined', async () => {
    const app = await launch();
    await createProject(app);
    await importFiles(app, [writeNightWithHeartbeat()], { detect: true });
    await openStudy(app, 'night');
    const { page, press, settled, stored } = await onReview(app);
    const notesIn = (selector: string) =>
      expect.poll(() => page.locator(`${selector} [data-subtracted]`).allInnerTexts());

    await press('n');
    await notesIn('aside').toEqual(['heartbeat subtracted']);
    await notesIn('.traces').toEqual([]);
    await button(app, /^Display/).click();
    await page.getByLabel('Subtract a heartbeat').check();
    await notesIn('.traces').toEqual(['heartbeat subtracted']);
    await expectAccessible(app, 'review-cleaned');
    await page.keyboard.press('Escape');
    await page.getByRole('radio', { name: 'Tiles' }).click();
    await page.getByRole('radio', { name: 'All spindles' }).check();
    await notesIn('[data-tiles]').toContain('heartbeat subtracted');
    await expectAccessible(app, 'review-cleaned-tiles');

    await button(app, /^Detect/).click();
    await page.getByRole('dialog').getByLabel('Subtract a heartbeat').uncheck();
    await expectAccessible(app, 'detect-uncleaned');
    await page
      .getByRole('dialog')
      .getByRole('button', { name: /^Detect/ })
      .click();
    await expectJobsDone(app);
    await expect.poll(async () => (await stored()).results[0].detection!.settings.clean).toBe(false);
    await settled();
    await notesIn('[data-tiles]').toEqual([]);
  });
});
