import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { simulateNight } from '../../core/simulation/night/index.ts';
import { writeSample } from '../../main/storage/files/sample.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectAccessible } from './support/accessibility.ts';
import { lacksElectron, launch, type Application } from './support/application.ts';
import { figure } from './support/main-job.ts';
import { onReview } from './support/review.ts';
import { button, createProject, detect, importFiles, openStudy, show } from './support/steps.ts';

const NIGHT = { seconds: 3600, channels: 2 };
const all = simulateNight(NIGHT).spindles;
const early = all.filter(({ onset }) => onset < 1200);

describe.skipIf(lacksElectron)('the comparison', () => {
  let app: Application;
  const counts = () => app.page.getByRole('group', { name: 'Counts' }).innerText();
  const choose = async (candidate, ...references) => {
    await app.page.getByLabel('Candidate').selectOption({ label: `${candidate}, C4-M1` });
    const boxes = app.page.getByRole('group', { name: 'Reference' });
    for (const name of references)
      await boxes.getByTitle(`${name}, C4-M1`, { exact: true }).getByRole('checkbox').check();
    for (const label of await boxes.locator('label').all()) {
      const text = await label.innerText();
      if (!references.some((name) => text.startsWith(name))) await label.getByRole('checkbox').uncheck();
    }
  };

  beforeAll(async () => {
    const folder = scratchFolder();
    const stopped = path.join(folder, 'simulated-night-scorer2.csv');
    writeFileSync(
      stopped,
      ['onset,duration,label', ...early.map(({ onset, duration }) => `${onset},${duration},spindle`)].join('\n'),
    );
    app = await launch();
    await createProject(app);
    await importFiles(app, [...Object.values(writeSample(folder, NIGHT)), stopped]);
    await detect(app);
    await openStudy(app, 'simulated-night');
    await show(app, 'Compare');
  });

  it('proposes the span of a scorer who stopped early, and then counts only that', async () => {
    await choose('simulated-night-spindles', 'simulated-night-scorer2');
    expect(await counts()).toContain(`${all.length - early.length} extras`);
    await expectAccessible(app, 'comparison-proposal');
    await button(app, 'Count only that span').click();
    await expect.poll(counts).toMatch(new RegExp(`${early.length} matches[^]*0 misses[^]* ?0 extras`));
    expect(await figure(app, 'F1')).toBe('1.00');
  });

  it('lets the scored spans be edited', async () => {
    await button(app, 'Edit the time scored in simulated-night-scorer2').click();
    await app.page.getByLabel('Start 1').fill('900');
    await app.page.getByLabel('End 1').fill('600');
    expect(await button(app, 'Save').isDisabled()).toBe(true);
    await expectAccessible(app, 'comparison-spans');
    await app.page.getByLabel('End 1').fill('1800');
    await button(app, 'Save').click();
    await expect.poll(counts).toContain('in 15 min');
  });

  it('compares with a consensus, keeps it as a set, and lists all pairs', async () => {
    await choose('Two-stage detector', 'simulated-night-spindles', 'simulated-night-scorer2');
    const union = Number(await figure(app, 'Precision'));
    await app.page.getByRole('radio', { name: 'Intersection' }).check();
    expect(Number(await figure(app, 'Precision'))).toBeLessThan(union);
    await expectAccessible(app, 'comparison');
    await app.page.getByText(/^Details:/).click();
    await expectAccessible(app, 'comparison-details');
    const pairs = app.page.getByRole('table', { name: 'All pairs' }).locator('tbody tr');
    expect(await pairs.count()).toBe(3);
    await button(app, 'Save the consensus as a label set').click();
    await expect.poll(() => pairs.count()).toBe(6);
  });

  it('follows the study’s sensitivity, and calibrates it to the reference', async () => {
    await choose('Two-stage detector', 'simulated-night-spindles');
    const recall = async () => Number(await figure(app, 'Recall'));
    const usual = await recall();
    expect(await app.page.getByRole('slider').count()).toBe(0);
    await show(app, 'Review');
    await (await onReview(app)).setSensitivity(0);
    await show(app, 'Compare');
    await expect.poll(recall).toBeLessThan(usual);
    const strict = await recall();

    await app.page.getByText(/^Details:/).click();
    await button(app, 'Calibrate to the reference…').click();
    await app.page.getByLabel('Also make it the laboratory’s default').check();
    await expectAccessible(app, 'comparison-calibrate');
    const sensitivity = Number((await button(app, /^Use sensitivity/).innerText()).match(/\d+/));
    await button(app, /^Use sensitivity/).click();
    await expect.poll(recall).toBeGreaterThan(strict);
    const { project } = await app.call('app.state');
    expect(project?.settings.detection).toMatchObject({ sensitivity, calibration: expect.stringContaining('1 study') });
  });

  it('leads to the first disagreement on the trace', async () => {
    await app.page.getByRole('button', { name: 'See them on the trace' }).click();
    await app.page.locator('[data-outcome=miss], [data-outcome=extra]').first().waitFor();
    expect(await app.page.locator('[data-outcome]').count()).toBeGreaterThan(0);
  });
});
