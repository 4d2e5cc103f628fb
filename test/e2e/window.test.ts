import { describe, expect, test } from 'vitest';
import { lacksElectron, launch } from './support/application.ts';

describe.skipIf(lacksElectron)('the window', () => {
  test('keeps its preferences over a restart', async () => {
    const first = await launch();
    await first.call('app.setPreferences', { theme: 'dark', technician: 'Test Technician' });
    await first.quit();

    const second = await launch({ userData: first.userData });
    expect((await second.call('app.state')).preferences).toEqual({ theme: 'dark', technician: 'Test Technician' });
    expect(await second.page.evaluate(() => matchMedia('(prefers-color-scheme: dark)').matches)).toBe(true);
  });
});
