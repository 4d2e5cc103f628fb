// Installs the dependencies unless they are there. Plain JavaScript, since it runs before Node 24 is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** @param {string} file */
const readJson = (file) => JSON.parse(readFileSync(path.join(root, file), 'utf8'));

function installed() {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = readJson('package-lock.json').packages;
  const current = Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const manifest = `node_modules/${name}/package.json`;
    return (
      existsSync(path.join(root, manifest)) && readJson(manifest).version === locked[`node_modules/${name}`]?.version
    );
  });
  return current && existsSync(path.join(root, 'node_modules/.bin/node'));
}

/** @param {string} command */
function npm(command) {
  // `npm install --global` of a git URL runs this script, and hands its own settings down.
  const env = {
    ...process.env,
    npm_config_global: 'false',
    npm_config_location: 'project',
    npm_config_dry_run: 'false',
  };
  // Standard output belongs to the command that was asked for, such as `npm pack --json`.
  const { status } = spawnSync(`npm ${command} --loglevel=error`, { cwd: root, env, shell: true, stdio: [0, 2, 2] });
  if (status === 0) return;
  console.error(`"npm ${command}" failed. Check that npm can reach its registry, then try again.`);
  process.exit(1);
}

/**
 * To build a git URL for `npm install --global`, npm by mistake installs its temporary clone globally, as a link, and
 * then unpacks the package into that link. It also deletes the dependencies that it had put there, so they are bundled.
 */
function unlinkTemporaryClone() {
  const { _PACOTE_NO_PREPARE_: buildingGitUrl, npm_config_global_prefix: prefix } = process.env;
  if (!buildingGitUrl || !prefix) return;
  const home = path.join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/spindlescope');
  if (!existsSync(home) || !lstatSync(home).isSymbolicLink() || realpathSync(home) !== realpathSync(root)) return;
  unlinkSync(home);
  mkdirSync(home);
}

unlinkTemporaryClone();
if (!installed()) {
  console.error('Installing the dependencies. This happens once.');
  // Only Node's own install script is needed. SQLite's would ask for Python and make, and then build nothing.
  npm('ci --include=dev --ignore-scripts --no-audit --no-fund');
  npm('rebuild node');
}
