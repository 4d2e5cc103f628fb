import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { expect } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { projectRoot } from '../support/shared.ts';

/** What npm sets for a script, and what tells of a display or of CI. A newcomer's shell has none of it. */
const OURS =
  /^(npm_(package|lifecycle|command|execpath|node|config_(local_|global_)?prefix)|NODE$|NODE_ENV|INIT_CWD|VITEST|REQUIRE_|ELECTRON_|(WAYLAND_)?DISPLAY)/;

/** A shell with that major version of Node first on its path, and nothing from this checkout. */
export function shellWithNode(major: number) {
  const folder = scratchFolder();
  const variables = Object.entries(process.env).filter(([name]) => !OURS.test(name));
  const folders = process.env.PATH!.split(path.delimiter).filter((entry) => !entry.includes('node_modules'));
  const PATH = [path.join(folder, 'node_modules/node/bin'), ...folders].join(path.delimiter);

  /** Gives the standard output. Any status but 0 fails the test. */
  function run(cwd: string, command: string, ...args: string[]) {
    const env = { ...Object.fromEntries(variables), PATH };
    const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: 'utf8', maxBuffer: 1 << 26 });
    expect(status, `${command} ${args.join(' ')}\n${stdout}\n${stderr}`).toBe(0);
    return stdout;
  }
  run(folder, 'npm', 'install', '--prefix', folder, `node@${major}`);
  expect(run(folder, 'node', '--version')).toMatch(new RegExp(`^v${major}\\.`));
  return run;
}

/** The last commit, with no dependencies installed and no recordings beside it. */
export function freshClone() {
  const clone = path.join(scratchFolder(), 'fresh clone');
  expect(spawnSync('git', ['clone', '--quiet', projectRoot, clone]).status).toBe(0);
  return clone;
}
