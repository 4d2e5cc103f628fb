import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { projectRoot } from './shared.ts';

export const cliSource = path.join(projectRoot, 'main/cli/spindlescope.ts');

/** Runs the command from its source, in a process of its own. */
export function spindlescope(...args: (string | number)[]) {
  const options = { encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [cliSource, ...args.map(String)], options);
  return { status, stdout, stderr };
}
