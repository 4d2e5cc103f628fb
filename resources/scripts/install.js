// Installs the dependencies unless they are there. Plain JavaScript, since it runs before Node 24 is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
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

if (!installed()) {
  console.error('Installing the dependencies. This happens once.');
  // Only Node's own install script is needed. SQLite's would ask for Python and make, and then build nothing.
  npm('ci --include=dev --ignore-scripts --no-audit --no-fund');
  npm('rebuild node');
}
