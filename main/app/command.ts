// The desktop program is also the command. It then opens no window, and can print PDFs, which Node alone cannot.
import { app } from 'electron';
import { spawnSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import path from 'node:path';
import { removeIfPossible } from '../storage/files/retry-locked-file.ts';
import { printToPdf } from './print.ts';
import { lockDown } from './security.ts';

const HEADLESS = '--ozone-platform=headless';
/** Chromium would otherwise fill standard error with notes on the desktop services that it misses. */
const QUIET = '--log-level=3';
/** These are for Chromium, which has taken them already. */
const CHROMIUM_SWITCH =
  /^--(no-sandbox|disable-gpu|ozone-platform|user-data-dir|enable-logging|log-level|inspect|remote-debugging-port)\b/;

/** The command's arguments, or null if the program was started for its window: with none, or with a file to open. */
export function findCommandArguments(): string[] | null {
  const typed = process.argv.slice(1).filter((argument) => !CHROMIUM_SWITCH.test(argument));
  const args = process.defaultApp ? typed.slice(1) : typed;
  const isCommand = /^([a-z]+|--help|-h|--version|-V)$/.test(args[0] ?? '');
  return isCommand ? args : null;
}

export function runAsCommand(args: string[]): void {
  const lacksDisplay = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
  if (lacksDisplay && !process.argv.includes(HEADLESS)) return runHeadless();
  // A profile of its own lets it run beside the window, and beside other commands.
  const profile = mkdtempSync(path.join(tmpdir(), 'spindlescope-'));
  app.setPath('userData', profile);
  process.once('exit', () => removeIfPossible(profile));
  app.disableHardwareAcceleration();
  app.dock?.hide();
  lockDown();
  void run(args).then(async (status) => {
    await Promise.all([process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))));
    removeIfPossible(profile);
    app.exit(status);
  });
}

async function run(args: string[]): Promise<number> {
  try {
    const { runProgram } = await import('../cli/program.ts');
    await app.whenReady();
    await runProgram(args, printToPdf);
    return Number(process.exitCode ?? 0);
  } catch (error) {
    // Left to Electron, this would open a dialog and wait.
    console.error(error);
    return 1;
  }
}

/** Chromium has chosen its display system before this code runs, so the program starts itself again. */
function runHeadless(): void {
  const { status, signal } = spawnSync(process.execPath, [...process.argv.slice(1), HEADLESS, QUIET], {
    stdio: 'inherit',
  });
  process.exit(status ?? 128 + (signal ? constants.signals[signal] : 0));
}
