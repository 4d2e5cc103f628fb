import type { ElectronApplication, Page } from 'playwright-core';

/** Clicks an item of the native menu. Labels are given without their & and their closing dots. */
export function clickMenu(electron: ElectronApplication, labels: string[]) {
  return electron.evaluate(({ Menu }, path) => {
    let [menu, item] = [Menu.getApplicationMenu(), undefined];
    for (const label of path) {
      item = menu?.items.find((candidate) => candidate.label.replace(/&(?!&)|…$/g, '') === label);
      if (!item?.enabled) throw new Error(`The menu has no enabled item "${label}".`);
      menu = item.submenu;
    }
    item.click();
  }, labels);
}

/** Drops real files or folders on the middle of the window. */
export async function dropFiles(page: Page, files: string[]) {
  const middle = await page.evaluate(() => ({ x: innerWidth / 2, y: innerHeight / 2 }));
  const devtools = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await devtools.send('Input.dispatchDragEvent', {
      type,
      ...middle,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
  await devtools.detach();
}
