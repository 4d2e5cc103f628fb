import axe from 'axe-core';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import type { Application } from './application.ts';

/**
 * Checks what is on screen with axe-core, in both themes. A serious or critical finding fails the test.
 * Where SPINDLESCOPE_PICTURES names a folder, each `state` is pictured there, for a person to look at.
 */
export async function expectAccessible({ page }: Pick<Application, 'page'>, state?: string) {
  const folder = process.env.SPINDLESCOPE_PICTURES;
  if (folder && state) await takePictures(page, path.join(folder, state));
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const findings = await page.evaluate(async () => {
    const { dataset } = document.documentElement;
    const [before, found] = [dataset.theme, [] as string[]];
    for (const theme of ['light', 'dark']) {
      dataset.theme = theme;
      // Only the colours differ between the themes. The report's frame runs no script, so axe-core cannot enter it.
      const rules = theme === 'dark' ? { runOnly: ['color-contrast'] } : {};
      const { violations } = await window.axe.run({ ...rules, iframes: false, resultTypes: ['violations'] });
      for (const { id, nodes } of violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')) {
        found.push(...nodes.map(({ html, failureSummary }) => `${theme}, ${id}: ${html}\n${failureSummary}`));
      }
    }
    dataset.theme = before;
    return found;
  });
  expect(findings).toEqual([]);
}

async function takePictures(page: Page, stem: string) {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await page.screenshot({ path: `${stem}-${colorScheme}.png` });
  }
  await page.emulateMedia({ colorScheme: null });
}
