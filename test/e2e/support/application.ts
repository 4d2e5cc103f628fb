import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { _electron } from 'playwright-core';
import { afterAll, afterEach, expect, vi } from 'vitest';
import type { Channel, ReplyOf, RequestOf } from '../../../core/contract/index.ts';
import { scratchFolder } from '../../support/scratch.ts';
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

export type Application = Awaited<ReturnType<typeof launch>>;

const running = new Set<{ quit(): Promise<void> }>();
const errors: string[] = [];
afterEach(() => expect(errors.splice(0), "errors on the window's console").toEqual([]));
afterAll(() => Promise.all([...running].map((application) => application.quit())));

/**
 * Starts the built application, at 1366 × 768. An error on its console fails the test. It quits when the test file
 * ends, if not before. To restart, pass the `userData` of the run before.
 */
export async function launch({ userData = scratchFolder(), args = [] as string[], executable = packaged } = {}) {
  const electron = await _electron.launch({
    executablePath: executable,
    args: [...(executable ? [] : [projectRoot]), `--user-data-dir=${userData}`, ...args],
    colorScheme: null,
    timeout: 120_000,
  });
  const child = electron.process();
  const exited = new Promise((resolve) => child.once('exit', resolve));
  electron.context().on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  electron.context().on('weberror', (failure) => errors.push(String(failure.error().stack)));
  const page = await electron.firstWindow({ timeout: 120_000 });
  await page.waitForURL(/index\.html/);
  await electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].setSize(1366, 768));
  const dialogs = await stubDialogs(electron);

  /** Makes a request as the window does, and throws its problem. */
  async function call<C extends Channel>(channel: C, request?: RequestOf<C>): Promise<ReplyOf<C>> {
    const outcome = await page.evaluate(([c, r]) => window.spindlescope.call(c, r), [channel, request]);
    if ('problem' in outcome) throw new Error(outcome.problem.message);
    return outcome.reply;
  }

  const application = {
    electron,
    page,
    userData,
    dialogs,
    call,
    menu: (...labels: string[]) => clickMenu(electron, labels),
    drop: (...files: string[]) => dropFiles(page, files),
    /** Takes the console's errors so far, for a test that expects some. */
    takeErrors: () => errors.splice(0),
    /** Waits until no job waits or runs, and gives them all. */
    async jobsEnded() {
      const busy = async () => (await call('jobs.list')).some(({ state }) => ['waiting', 'running'].includes(state));
      await vi.waitUntil(async () => !(await busy()), { timeout: 280_000, interval: 100 });
      return call('jobs.list');
    },
    async quit() {
      if (!running.delete(application) || child.exitCode !== null) return;
      await dialogs.answerMessages(0);
      await electron.close();
    },
    /** Ends the main process with no chance to tidy up. */
    async kill() {
      running.delete(application);
      process.kill(await electron.evaluate(() => process.pid), 'SIGKILL');
      await exited;
    },
  };
  running.add(application);
  return application;
}
