// Opens the window or, where it cannot open, says why and runs the demo. With --dev, it reloads as the source changes.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';

const root = path.resolve(import.meta.dirname, '../..');
/** A crash after this long is no failure to start. */
const START_MS = 10_000;
/** The statuses of a program that lacks a library, on Linux and on Windows. */
const NO_LIBRARY = [127, 0xc0000135];

const DOWNLOAD_ADVICE = `
The reason is above. The usual ones:
- A proxy. Set HTTPS_PROXY to its address, or npm's https-proxy.
- On Windows, "The specified module could not be found": VCRUNTIME140.dll is missing. Install Microsoft's Visual C++ Redistributable.
- On Windows, "An Application Control policy has blocked this file": Smart App Control refuses unsigned programs.
See CONTRIBUTING.md.`;

/** Chromium's sandbox refuses to start as root. */
const isRoot = process.getuid?.() === 0;
/** Terminals inside Electron editors set this. */
delete process.env.ELECTRON_RUN_AS_NODE;

function npm(command: string): number {
  return spawnSync(`npm ${command}`, { cwd: root, shell: true, stdio: 'inherit' }).status ?? 1;
}

function demoInstead(reason: string): number {
  console.log(`The window cannot open: ${reason}. Running "npm run demo" instead.`);
  return npm('run --silent demo');
}

/** Asking the package for the executable downloads it the first time, with its progress and errors on the terminal. */
function electronExecutable(): string | null {
  // Electron's download ignores a proxy unless it is told to use one, and never sees npm's.
  const { env } = process;
  const proxy = env.HTTPS_PROXY || env.https_proxy || env.npm_config_https_proxy || env.npm_config_proxy;
  if (proxy) Object.assign(env, { HTTPS_PROXY: proxy, ELECTRON_GET_USE_PROXY: 'true' });
  try {
    return createRequire(import.meta.url)('electron');
  } catch {
    console.error(DOWNLOAD_ADVICE);
    return null;
  }
}

function start(): number {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return demoInstead('there is no display');
  const electron = electronExecutable();
  if (!electron) return demoInstead('Electron could not be downloaded');
  if (process.argv.includes('--dev')) return npm(`exec -- electron-vite dev --watch ${isRoot ? '--noSandbox' : ''}`);
  const built = npm('run --silent build:app -- --logLevel error');
  if (built !== 0) return built;

  const flags = isRoot ? ['--no-sandbox'] : [];
  const began = Date.now();
  const { status, signal, error } = spawnSync(electron, [root, ...flags, ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
  // Chromium stops with one of these where a library, the display or its sandbox is unusable.
  const failedToStart =
    error || NO_LIBRARY.includes(status ?? 0) || (signal === 'SIGTRAP' && Date.now() - began < START_MS);
  if (!failedToStart) return status ?? 1;
  return demoInstead(`Electron does not start on this system (${error?.message ?? signal ?? 'a library is missing'})`);
}

process.exitCode = start();
