import { spawnSync } from 'node:child_process';

/** Debian's own Python, which is the one that has python3-mne. */
export const PYTHON = '/usr/bin/python3';

/** For `skipIf`: true if the command fails or is not there. `.ci/run` sets REQUIRE_TOOLS, so that nothing skips there. */
export const lacksTool = (command: string, ...args: string[]) =>
  !process.env.REQUIRE_TOOLS && spawnSync(command, args).status !== 0;

export const lacksMne = () =>
  lacksTool(PYTHON, '-c', 'import importlib.util, sys; sys.exit(not importlib.util.find_spec("mne"))');
