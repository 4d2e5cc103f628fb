// The built package, as a TypeScript project that depends on it sees it.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch.ts';
import { projectRoot } from '../support/shared.ts';

const CONSUMER = `
import { findOscillations, InputError, plotOscillations, Random, type ChangeKind } from 'spindlescope';

const random = new Random(1);
const series = Array.from({ length: 600 }, (_, t) => (t < 300 ? 3 * Math.cos(0.7 * t) : 0) + random.normal());
const analysis = findOscillations(series, { alpha: 0.01, beta: 0.01 });
const kinds: ChangeKind[] = analysis.frequencies[0].changePoints.map(({ kind }) => kind);
let refused = false;
try {
  findOscillations([1, 2]);
} catch (error) {
  refused = error instanceof InputError;
}
console.log(JSON.stringify({ kinds, refused, plot: plotOscillations(series, analysis).slice(0, 4) }));
`;

const folder = scratchFolder();
const { files } = JSON.parse(readFileSync(path.join(projectRoot, 'package.json'), 'utf8'));
for (const entry of ['package.json', ...files]) {
  cpSync(path.join(projectRoot, entry), path.join(folder, 'node_modules/spindlescope', entry), { recursive: true });
}

const node = (...args) => spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });

function compile(name, source) {
  writeFileSync(path.join(folder, name), source);
  return node(path.join(projectRoot, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', name);
}

test('a strict consumer compiles and runs, with no other package installed', () => {
  expect(compile('consumer.mts', CONSUMER)).toMatchObject({ status: 0, stdout: '' });
  expect(JSON.parse(node('consumer.mjs').stdout)).toEqual({ kinds: ['stop'], refused: true, plot: '<svg' });
});

test('a wrong option is a type error', () => {
  const wrong = "import { findOscillations } from 'spindlescope'; findOscillations([], { trend: 'linear' });";
  expect(compile('wrong.mts', wrong).stdout).toContain(`Type '"linear"' is not assignable`);
});
