import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { afterAll, afterEach, expect } from 'vitest';
import { scratchFolder } from '../../support/scratch.ts';
import { start, type StartOptions } from './start.ts';

export { lacksElectron } from './start.ts';

export type Application = Awaited<ReturnType<typeof launch>>;

const running = new Set<{ quit(): Promise<void> }>();
const errors: string[] = [];
afterEach(() => expect(errors.splice(0), "errors on the window's console").toEqual([]));
afterAll(() => Promise.all([...running].map((application) => application.quit())));

/**
 * Starts the built application, at 1366 × 768. An error on its console fails the test. It quits when the test file
 * ends, if not before. To restart, pass the `userData` of the run before.
 */
export async function launch({ userData = scratchFolder(), ...options }: Partial<StartOptions> = {}) {
  const started = await start({ userData, ...options, onError: (error) => errors.push(error) });
  const { electron, dialogs } = started;
  const child = electron.process();
  const exited = new Promise((resolve) => child.once('exit', resolve));
  const application = {
    ...started,
    /** Takes the console's errors so far, for a test that expects some. */
    takeErrors: () => errors.splice(0),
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
    /** Waits for an end that `work` brings about, and whose reply may therefore never come. */
    async diesDuring(work: Promise<unknown>) {
      running.delete(application);
      await Promise.allSettled([work, exited]);
    },
    /** Starts it a second time, as opening a file does, and waits until that process has handed over and gone. */
    async startAgain(...args: string[]) {
      const [executable, folder] = await electron.evaluate(({ app }) => [
        process.execPath,
        process.defaultApp ? [app.getAppPath()] : [],
      ]);
      await promisify(execFile)(executable, [...folder, `--user-data-dir=${userData}`, ...args]);
    },
  };
  running.add(application);
  return application;
}
