import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { freshClone, shellWithNode } from './newcomer.ts';

// Only on Linux can a test take the display away.
describe.skipIf(process.platform !== 'linux')('a fresh clone, with Node 20 and no display', () => {
  it('installs itself on npm start, runs the demo, and stays clean', () => {
    const [run, clone] = [shellWithNode(20), freshClone()];
    const output = run(clone, 'npm', 'start');
    expect(output).toContain('The window cannot open: there is no display. Running "npm run demo" instead.');
    expect(output).toMatch(/C4-M1[^]*Precision/);
    expect(readFileSync(output.match(/^Report: (.*)$/m)![1], 'utf8')).toContain('Simulated night');
    expect(run(clone, 'git', 'status', '--porcelain')).toBe('');
  });
});
