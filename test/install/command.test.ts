import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import { VERSION } from '../../core/version.ts';
import { writeSample } from '../../main/storage/files/sample.ts';
import { spindlescope } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { projectRoot } from '../support/shared.ts';
import { shellWithNode } from './newcomer.ts';

const nights = scratchFolder();
const shells = {};
const expected = scratchFolder();
const read = (folder, file) => readFileSync(path.join(folder, file), 'utf8');

beforeAll(() => {
  for (const major of [20, 24]) shells[major] = shellWithNode(major);
  for (const seed of [1, 2]) writeSample(path.join(nights, `night-${seed}`), { seed, seconds: 1800, channels: 2 });
  expect(spindlescope('report', nights, '--out', expected).status).toBe(0);
});

const sources = {
  'npm pack': (folder) => {
    const [{ filename }] = JSON.parse(
      shells[20](projectRoot, 'npm', 'pack', '--json', '--pack-destination', folder).replace(/^[^[]*/, ''),
    );
    return path.join(folder, filename);
  },
  'a git URL': () => `git+${pathToFileURL(projectRoot)}`,
};

describe.skipIf(process.platform === 'win32').each(Object.keys(sources))('the command, installed from %s', (source) => {
  const prefix = scratchFolder();
  const command = path.join(prefix, 'bin/spindlescope');
  beforeAll(() => void shells[20](prefix, 'npm', 'install', '--global', '--prefix', prefix, sources[source](prefix)));

  it.each([20, 24])('reports on Node %d as the checkout does', (major) => {
    const out = scratchFolder();
    expect(shells[major](out, command, '--version').trim()).toBe(VERSION);
    expect(shells[major](out, command, '--help')).toContain('Examples:');
    shells[major](out, command, 'report', nights, '--out', '.');
    expect(read(out, 'cohort.csv')).toBe(read(expected, 'cohort.csv'));
    expect(read(out, 'cohort.csv')).toContain('N2');
  });

  it('opens a project on Node 24, and says why not on Node 20', () => {
    const out = scratchFolder();
    shells[24](out, command, 'import', 'test.spindlescope', nights);
    expect(JSON.stringify(JSON.parse(shells[24](out, command, 'list', 'test.spindlescope', '--json')))).toContain(
      'C4-M1',
    );
    expect(() => shells[20](out, command, 'list', 'test.spindlescope')).toThrow(/error: .*Node/);
  });
});
