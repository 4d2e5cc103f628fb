// Starts the built application for tests, benchmarks and screenshots alike, so it cannot use vitest.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { _electron } from 'playwright-core';
import type { RouteName, ReplyOf, RequestOf } from '../../../core/contract/index.ts';
import { unwrap } from '../../../core/contract/outcome.ts';
import { projectRoot } from '../../support/shared.ts';
import { stubDialogs } from './dialogs.ts';
import { clickMenu, dropFiles } from './gestures.ts';

/** Names a packaged application to test in place of the checkout's build. */
const packaged = process.env.SPINDLESCOPE_EXECUTABLE;
const installed = path.join(path.dirname(createRequire(import.meta.url).resolve('electron')), 'dist');
const hasElectron = packaged || existsSync(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? installed);
const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;

/** For `describe.skipIf`. `.ci/run` sets REQUIRE_ELECTRON, so that nothing skips there. */
export const lacksElectron = !(hasElectron && hasDisplay) && !process.env.REQUIRE_ELECTRON;

export interface StartOptions {
  userData: string;
  args?: string[];
  executable?: string;
  /** Who has said that they are working, on a computer that remembers nothing yet. Null for nobody. */
  person?: string | null;
  /** Told of each error on the window's console. */
  onError?: (error: string) => void;
}

export type Started = Awaited<ReturnType<typeof start>>;

/** At 1366 × 768, with the system's dialogs stubbed. */
export async function start({
  userData,
  args = [],
  executable = packaged,
  person = 'Test Technician',
  onError = console.error,
}: StartOptions) {
  const remembered = path.join(userData, 'preferences.json');
  if (person !== null && !existsSync(remembered)) {
    mkdirSync(userData, { recursive: true });
    writeFileSync(
      remembered,
      JSON.stringify({ preferences: { theme: 'system', technician: person }, nameGivenAt: Date.now() }),
    );
  }
  const electron = await _electron.launch({
    executablePath: executable,
    args: [...(executable ? [] : [projectRoot]), `--user-data-dir=${userData}`, ...args],
    colorScheme: null,
    timeout: 120_000,
  });
  electron.context().on('console', (message) => message.type() === 'error' && onError(message.text()));
  electron.context().on('weberror', (failure) => onError(String(failure.error().stack)));
  const page = await electron.firstWindow({ timeout: 120_000 });
  await page.waitForURL(/index\.html/);
  await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1366, 768));
  const dialogs = await stubDialogs(electron);

  /** Makes a request as the window does, and throws its problem. */
  async function call<C extends RouteName>(channel: C, request?: RequestOf<C>): Promise<ReplyOf<C>> {
    return unwrap(await page.evaluate(([c, r]) => window.spindlescope.call(c, r), [channel, request]));
  }

  return {
    electron,
    page,
    userData,
    dialogs,
    call,
    menu: (...labels: string[]) => clickMenu(electron, labels),
    drop: (...files: string[]) => dropFiles(page, files),
    /** Waits until no job waits or runs, and gives them all. */
    async jobsEnded() {
      for (const deadline = Date.now() + 280_000; Date.now() < deadline; await sleep(100)) {
        const jobs = await call('jobs.list');
        if (!jobs.some(({ state }) => ['waiting', 'running'].includes(state))) return jobs;
      }
      throw new Error('The jobs did not end in time.');
    },
  };
}
