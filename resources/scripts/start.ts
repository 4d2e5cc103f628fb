// Opens the window or, where it cannot open, says why and runs the demo.
import { spawnSync } from 'node:child_process';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '../..');
const DOWNLOAD_LIMIT_MS = 10 * 60_000;
/** A crash after this long is no failure to start. */
const START_MS = 10_000;

function npmRun(script: string): number {
  return spawnSync(`npm run --silent ${script}`, { cwd: root, shell: true, stdio: 'inherit' }).status ?? 1;
}

function demoInstead(reason: string): number {
  console.log(`The window cannot open: ${reason}. Running "npm run demo" instead.`);
  return npmRun('demo');
}

/** Asking the package for the executable downloads it the first time. */
function electronExecutable(): string | null {
  const options = { cwd: root, encoding: 'utf8', timeout: DOWNLOAD_LIMIT_MS } as const;
  const { status, stdout } = spawnSync(process.execPath, ['--print', 'require("electron")'], options);
  return status === 0 ? stdout.trim().slice(stdout.trim().lastIndexOf('\n') + 1) : null;
}

function start(): number {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return demoInstead('there is no display');
  const electron = electronExecutable();
  if (!electron) return demoInstead('Electron could not be downloaded');
  const built = npmRun('build:app -- --logLevel error');
  if (built !== 0) return built;

  // Chromium's sandbox refuses to start as root. Terminals inside Electron editors set ELECTRON_RUN_AS_NODE.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const began = Date.now();
  const { status, signal, error } = spawnSync(electron, [root, ...flags, ...process.argv.slice(2)], {
    env,
    stdio: 'inherit',
  });
  // Chromium stops with one of these where a library, the display or its sandbox is unusable.
  const failedToStart = error || status === 127 || (signal === 'SIGTRAP' && Date.now() - began < START_MS);
  return failedToStart ? demoInstead('Electron does not start on this system') : (status ?? 1);
}

process.exitCode = start();
