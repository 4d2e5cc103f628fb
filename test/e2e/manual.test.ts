import { beforeAll, describe, expect, it } from 'vitest';
import type { Page } from 'playwright-core';
import { lacksElectron, launch, type Application } from './support/application.ts';
import { readManual } from './support/manual.ts';

describe.skipIf(lacksElectron)('the manual, from the Help menu', () => {
  let app: Application;
  let manual: Page;
  const countWindows = () => app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().length);

  beforeAll(async () => {
    app = await launch();
    manual = await readManual(app);
  });

  it('follows a link to a heading of another page, and goes back', async () => {
    await manual.getByRole('link', { name: "somebody else's" }).click();
    await manual.waitForURL('**/projects.html#studies-and-patients');
    await expect.poll(async () => (await manual.locator(':target').boundingBox())!.y).toBeLessThan(50);
    await app.electron.evaluate(({ webContents }) => {
      const contents = webContents.getAllWebContents().find((one) => one.getURL().includes('projects.html'))!;
      contents.sendInputEvent({ type: 'keyDown', keyCode: 'Left', modifiers: ['alt'] });
    });
    await manual.waitForURL('**/first-night.html');
  });

  it('shows a link out of the manual as text, and cannot reach the project', async () => {
    expect(await manual.locator('main').innerText()).toContain('built and tried (CONTRIBUTING.md in the source)');
    expect(await manual.getByRole('link', { name: 'built and tried' }).count()).toBe(0);
    expect(await manual.evaluate(() => 'spindlescope' in window)).toBe(false);
  });

  it('is opened only once, and again after it is closed', async () => {
    await app.menu('Help', 'Manual');
    expect(await countWindows()).toBe(2);
    await manual.close();
    await expect.poll(countWindows).toBe(1);
    manual = await readManual(app);
  });

  it('does not leave its own pages', async () => {
    const address = manual.url();
    await manual.evaluate((other) => void (location.href = other), app.page.url());
    await manual.waitForTimeout(500);
    expect(manual.url()).toBe(address);
  });
});
