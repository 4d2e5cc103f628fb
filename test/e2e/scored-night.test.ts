import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { simulateNight } from '../../core/simulation/night/index.ts';
import { writeLines, writeNight } from '../support/nights.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectAccessible } from './support/accessibility.ts';
import { lacksElectron, launch, type Application } from './support/application.ts';
import { onReview } from './support/review.ts';
import { createProject, dropForImport, expectJobsDone, openStudy, show } from './support/steps.ts';

const NIGHT = { seconds: 3600, channels: 8, polysomnogram: true };
const scored = simulateNight(NIGHT).events.filter(({ label }) => label === 'Simulated arousal');

describe.skipIf(lacksElectron)('a scored night', () => {
  let app: Application;
  let review: Awaited<ReturnType<typeof onReview>>;
  beforeAll(async () => {
    app = await launch();
    await createProject(app);
  });

  const arousals = async () => (await review.stored()).events.filter(({ kind }) => kind === 'arousal');
  const report = async () => {
    const { html } = await app.call('report.preview', { studyId: (await review.stored()).id, anonymous: false });
    return html.replace(/<style>.*<\/style>|<[^>]*>/gs, '');
  };
  async function dragInLane(title: string, from: number, to: number) {
    const { y, height } = (await app.page.locator('[data-event-lane]', { hasText: title }).boundingBox())!;
    await app.page.mouse.move((await review.pointAt(from))[0], y + height / 2);
    await app.page.mouse.down();
    await app.page.mouse.move((await review.pointAt(to))[0], y + height / 2, { steps: 3 });
    await app.page.mouse.up();
    await review.settled();
  }

  it('shows the events on import, and takes a correction of their kind', async () => {
    const folder = scratchFolder();
    const { recording, hypnogram } = writeNight(folder, 'night', NIGHT);
    const lines = ['onset,duration,label', '1500,20,Artifact', '2000,5,Wakeup K', '2100,0,Given zolpidem by Aunt Mary'];
    const events = writeLines(path.join(folder, 'night-events.csv'), lines);
    await app.menu('File', 'Settings');
    await app.page.getByLabel('Arousals').check();
    await app.page.getByRole('button', { name: 'Save' }).click();
    const dialog = await dropForImport(app, recording, hypnogram, events);
    await dialog.getByText('The check of 6 EEG channels found no fault.').waitFor();
    await dialog.getByText(`Scored events: ${scored.length} arousals`).waitFor();
    await dialog.getByText('Scored events: 1 artifact and 2 notes').click();
    await dialog.getByLabel('Wakeup K').selectOption('arousal');
    await dialog.getByText('Scored events: 1 artifact, 1 arousal and 1 note').waitFor();
    await expectAccessible(app);
    await dialog.getByLabel('Then detect spindles').check();
    await dialog.getByRole('button', { name: /^Import/ }).click();
    await dialog.waitFor({ state: 'detached' });
    await expectJobsDone(app);
    await openStudy(app, 'night');
    review = await onReview(app);
    expect(await arousals()).toHaveLength(scored.length + 1);
    const text = await report();
    expect(text).toContain(`1 artifact, ${scored.length + 1} arousals`);
    expect(text).toContain('and scored arousals');
    expect(text).not.toMatch(/zolpidem|Mary|Wakeup/);
  });

  it('shows the whole polysomnogram', async () => {
    await app.page.getByLabel('Montage').selectOption('Polysomnogram');
    await review.press('v', 'v');
    expect((await review.traceNames()).slice(-6)).toEqual(['ECG', 'EMG Leg', 'Airflow', 'Thorax', 'Abdomen', 'SpO2']);
    await expectAccessible(app);
  });

  it('draws, moves and deletes an arousal, and the report follows', async () => {
    const count = async () => (await review.stored()).results[0].spindles.length;
    const [before, { spindles }] = [await count(), (await review.stored()).results[0]];
    const isAlone = ({ onset }) =>
      onset % 30 > 5 &&
      onset % 30 < 15 &&
      [...spindles, ...scored].filter((other) => Math.abs(other.onset - onset) < 16).length === 1;
    const { onset } = spindles.find(isAlone)!;
    await review.goTo(Math.floor(onset / 30) + 1);

    const within = async () => Number(/(\d+) spindles? lies? in scored arousals/.exec(await report())![1]);
    const withinBefore = await within();
    await dragInLane('Arousals', onset - 1, onset + 4);
    expect(await count()).toBe(before - 1);
    expect(await report()).toContain(`${scored.length + 2} arousals`);
    expect(await within()).toBe(withinBefore + 1);

    await dragInLane('Arousals', onset + 1.5, onset + 7.5);
    expect((await arousals()).find(({ origin }) => origin === 'person')!.onset).toBeCloseTo(onset + 5, 0);
    expect(await count()).toBe(before);

    await review.press('Delete');
    expect(await report()).toContain(`${scored.length + 1} arousals`);
    await review.press('Control+z', 'Control+z');
    await expect.poll(count).toBe(before - 1);
    await show(app, 'Report');
    await app.page
      .frameLocator('iframe')
      .getByText(`${scored.length + 2} arousals`)
      .waitFor();
  });
});
