import { readFileSync } from 'node:fs';
import path from 'node:path';
import Papa from 'papaparse';
import { expect } from 'vitest';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import type { NightOptions } from '../../../core/simulation/night/index.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { launch, type Application } from './application.ts';
import { writeNight } from '../../support/nights.ts';
import { createProject, importFiles, openStudy } from './steps.ts';

/** Half an hour of four channels, with its true spindles and a detection, open for review. */
export async function launchReview(night: Partial<NightOptions> = {}) {
  const app = await launch();
  const project = await createProject(app);
  await app.call('app.setPreferences', { technician: 'Test Technician' });
  await importFiles(
    app,
    Object.values(writeNight(scratchFolder(), 'night', { seconds: 1800, channels: 4, ...night })),
    {
      detect: true,
    },
  );
  await openStudy(app, 'night');
  return { app, project, ...(await onReview(app)) };
}

/** What a technician does and sees on the review screen. */
export async function onReview(app: Application) {
  const { page } = app;
  const settled = async () => {
    await page.locator('[data-saved=true]').waitFor();
    await page.locator('.traces[data-drawn=true], [data-tiles], [data-step]').waitFor();
  };
  const shownPage = async () => (await page.locator('.traces').getAttribute('data-page'))!.split('-').map(Number);
  await settled();

  /** The point at a time on the page, level with a trace's name. */
  async function pointAt(time: number, trace = 'C4-M1') {
    const [start, end] = await shownPage();
    const { x, width } = (await page.locator('[data-surface]').boundingBox())!;
    const { y, height } = (await page.locator('[data-trace]').getByText(trace, { exact: true }).boundingBox())!;
    return [x + (width * (time - start)) / (end - start), y + height / 2] as const;
  }

  async function press(...keys: string[]) {
    for (const key of keys) {
      await page.keyboard.press(key);
      await settled();
    }
  }

  /** The open study as it is on disk. */
  async function stored() {
    const { project } = await app.call('app.state');
    return resolveStudy((await app.call('study.load', { studyId: project!.settings.lastStudyId! })).record);
  }

  async function showStep(name: string) {
    await page.getByRole('radio', { name: 'Tiles' }).click();
    await page.getByRole('radio', { name }).check();
    await page.locator('[data-surface]').focus();
    await settled();
  }

  return {
    page,
    stored,
    showStep,
    shownTiles: () =>
      page.locator('[data-tile]').evaluateAll((tiles) =>
        tiles.map(({ dataset, ariaKeyShortcuts }) => ({
          onset: Number(dataset.tile),
          answer: dataset.answer === 'true',
          key: ariaKeyShortcuts!.toLowerCase(),
        })),
      ),
    /** Looks at the screen for as long as the window asks, and confirms it. */
    async confirm(key = 'Enter') {
      await settled();
      await page.waitForTimeout(1100);
      await press(key);
    },
    /** Ends in the epochs. */
    async setSensitivity(sensitivity: number) {
      await showStep('3 Sensitivity');
      await page.getByRole('slider', { name: 'Sensitivity' }).fill(String(sensitivity));
      await page.getByRole('button', { name: `Use sensitivity ${sensitivity}` }).click();
      await page.getByRole('button', { name: `Sensitivity ${sensitivity}`, exact: true }).waitFor();
      await page.getByRole('radio', { name: 'Epochs' }).click();
      await settled();
    },
    /** Waits until the window has searched again by itself, where an edit called for that. */
    async current() {
      const patience = { timeout: 120_000 };
      await expect.poll(async () => (await stored()).sets.some((set) => set.outdated), patience).toBe(false);
      await expect.poll(() => page.locator('[data-progress]').innerText(), patience).not.toMatch(/Searching/);
    },
    /** The spindles in the table that the report exports. */
    async reported() {
      const file = path.join(scratchFolder(), 'spindles.csv');
      await app.dialogs.willSave(file);
      await app.call('report.export', { studyId: (await stored()).id, anonymous: false, format: 'spindles' });
      return Papa.parse<Record<string, string>>(readFileSync(file, 'utf8'), { header: true, skipEmptyLines: true })
        .data;
    },
    press,
    pointAt,
    shownPage,
    settled,
    /** Polls the text of an element. */
    expectText: (selector: string) => expect.poll(() => page.locator(selector).innerText()),
    traceNames: () => page.locator('[data-trace]').allInnerTexts(),
    laneNames: () => page.locator('[data-lane]').allInnerTexts(),
    showPanel: (name: string) => page.getByRole('radio', { name, exact: true }).check(),
    async goTo(place: string | number) {
      await press('g');
      await page.keyboard.type(`${place}\n`);
      await page.getByRole('dialog').waitFor({ state: 'detached' });
      await settled();
    },
    async drag(from: number, to: number, trace?: string) {
      await page.mouse.move(...(await pointAt(from, trace)));
      await page.mouse.down();
      await page.mouse.move(...(await pointAt(to, trace)), { steps: 3 });
      await page.mouse.up();
      await settled();
    },
  };
}

export type ReviewSession = Awaited<ReturnType<typeof launchReview>>;
