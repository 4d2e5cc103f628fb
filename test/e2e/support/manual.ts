import { expect } from 'vitest';
import { listPages } from '../../../resources/scripts/manual.ts';
import type { Application } from './application.ts';

/** Opens the manual from the Help menu, visits each page by its link and sees its pictures. Gives its window. */
export async function readManual(app: Application) {
  const [manual] = await Promise.all([app.electron.waitForEvent('window'), app.menu('Help', 'Manual')]);
  await manual.getByRole('heading', { name: 'Installing and a first night' }).waitFor();
  let pictures = 0;
  for (const page of listPages().toReversed()) {
    const file = page.replace('.md', '.html');
    await manual.locator(`nav a[href="${file}"]`).click();
    await manual.waitForURL(`**/${file}`);
    const widths = await manual.locator('img').evaluateAll((all) => all.map((image) => image.naturalWidth));
    expect(widths, page).not.toContain(0);
    pictures += widths.length;
  }
  expect(pictures).toBeGreaterThan(0);
  return manual;
}
