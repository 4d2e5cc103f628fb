import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { projectRoot } from '../support/shared.ts';

/** A clone with these files, whose npm only says what it was asked. */
function cloneWith(files: Record<string, string | object>) {
  const root = scratchFolder();
  cpSync(path.join(projectRoot, 'resources/scripts'), path.join(root, 'resources/scripts'), { recursive: true });
  const npm = { 'bin/npm': '#!/bin/sh\necho npm "$@"\n', 'bin/npm.cmd': '@echo npm %*\r\n' };
  for (const [name, contents] of Object.entries({ ...npm, ...files })) {
    const file = path.join(root, name);
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, typeof contents === 'string' ? contents : JSON.stringify(contents), { mode: 0o755 });
  }
  function run(node: string, script: string, variables = {}) {
    const { SystemRoot, ComSpec, PATHEXT } = process.env;
    const env = { SystemRoot, ComSpec, PATHEXT, PATH: path.join(root, 'bin'), ...variables };
    const { stdout, stderr } = spawnSync(node, [path.join(root, 'resources/scripts', script)], { env });
    return `${stdout}${stderr}`;
  }
  return { root, run };
}

test('after a dependency changes, the Node that runs the installation is not deleted', () => {
  const { root, run } = cloneWith({
    'package.json': { type: 'module', devDependencies: { node: '24', changed: '2' } },
    'package-lock.json': {
      packages: { 'node_modules/node': { version: '24' }, 'node_modules/changed': { version: '2' } },
    },
    'node_modules/node/package.json': { version: '24' },
    'node_modules/changed/package.json': { version: '1' },
  });
  const own = path.join(root, 'node_modules/node', path.basename(process.execPath));
  copyFileSync(process.execPath, own);
  expect(run(own, 'install.js').match(/^npm \w+/gm)).toEqual(['npm install']);
  expect(run(process.execPath, 'install.js').match(/^npm \w+/gm)).toEqual(['npm ci', 'npm rebuild']);
});

test("npm start shows why Electron's download failed, and gives it npm's proxy", () => {
  const { run } = cloneWith({
    'package.json': { type: 'module' },
    'node_modules/electron/package.json': {},
    'node_modules/electron/index.js': `
      console.error('Refused by', process.env.ELECTRON_GET_USE_PROXY && process.env.HTTPS_PROXY);
      throw new Error('Not installed');`,
  });
  const output = run(process.execPath, 'start.ts', { DISPLAY: 'any', npm_config_https_proxy: 'the proxy' });
  for (const words of ['Refused by the proxy', 'VCRUNTIME140.dll', 'npm run --silent demo']) {
    expect(output).toContain(words);
  }
});
