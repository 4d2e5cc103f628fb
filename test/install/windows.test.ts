import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { filesUnder, scratchFolder } from '../support/scratch.ts';
import { projectRoot } from '../support/shared.ts';

/** A program that, given `node ARGUMENT...`, runs Windows' Node under Wine in the current folder. */
const runner = process.env.WINDOWS_NODE_RUNNER;
const [NIGHTS, PROJECT, REPORTS] = ['ночь 1', 'Σχέδιο ύπνου.spindlescope', '報告 書'];

describe.skipIf(!runner)("the command on Windows' Node, in a folder with spaces and other scripts", () => {
  const installed = scratchFolder();
  const [linux, windows] = [0, 1].map(() => path.join(scratchFolder(), 'Schlaflabor Süd 睡眠'));

  function run(cwd: string, ...args: string[]) {
    const script = path.relative(cwd, path.join(installed, 'out/cli/spindlescope.js'));
    const [program, ...first] = cwd === windows ? [runner!, 'node', script] : [process.execPath, script];
    const typed = cwd === windows ? args.map((argument) => argument.replaceAll('/', '\\')) : args;
    return spawnSync(program, [...first, ...typed], { cwd, encoding: 'utf8' });
  }

  function succeed(cwd: string, ...args: string[]) {
    const { status, stdout, stderr } = run(cwd, ...args);
    expect(status, stderr).toBe(0);
    return stdout;
  }

  const tablesIn = (folder: string) => Object.entries(filesUnder(folder)).filter(([file]) => /\.[ct]sv$/.test(file));

  beforeAll(() => {
    // As npm installs it: without an addon that was compiled here.
    for (const part of ['package.json', 'out/cli', 'node_modules/better-sqlite3', 'node_modules/@fontsource/inter']) {
      const filter = (file: string) => !file.endsWith('better-sqlite3/build');
      cpSync(path.join(projectRoot, part), path.join(installed, part), { recursive: true, filter });
    }
    for (const folder of [linux, windows]) {
      mkdirSync(folder);
      succeed(folder, 'sample', '--out', NIGHTS);
      succeed(folder, 'import', PROJECT, `${NIGHTS}/*.edf`);
      succeed(folder, 'detect', PROJECT, '--out', 'Веретёна сна.csv');
      succeed(folder, 'report', PROJECT, '--out', REPORTS, '--also', 'bids');
    }
  });

  it("gives Linux's recording and tables through sample, import, detect and report", () => {
    const [expected, given] = [linux, windows].map((folder) =>
      readFileSync(path.join(folder, NIGHTS, 'simulated-night.edf')),
    );
    expect(given.equals(expected)).toBe(true);
    const tables = Object.fromEntries(tablesIn(linux));
    expect(tables[`${REPORTS}/simulated-night/spindles.csv`].split('\n').length).toBeGreaterThan(100);
    expect(Object.fromEntries(tablesIn(windows))).toEqual(tables);
  });

  it('leaves the project as one file, which Linux reads', () => {
    expect(readdirSync(windows).filter((name) => name.startsWith(PROJECT))).toEqual([PROJECT]);
    succeed(linux, 'report', path.join(windows, PROJECT), '--out', 'from Windows', '--also', 'bids');
    expect(tablesIn(path.join(linux, 'from Windows'))).toEqual(tablesIn(path.join(linux, REPORTS)));
  });

  it('takes paths that differ in case for one', () => {
    renameSync(path.join(windows, NIGHTS), path.join(windows, 'Nights'));
    succeed(windows, 'report', 'Nights', 'NIGHTS/Simulated-Night.edf', '--out', 'cased');
    expect(succeed(windows, 'report', 'nights/SIMULATED-NIGHT.EDF', '--out', 'cased')).toContain('simulated-night');
    expect(readdirSync(path.join(windows, 'cased'))).toEqual(['cohort-wide.csv', 'cohort.csv', 'simulated-night']);

    writeFileSync(path.join(windows, 'Cohort.csv'), 'recording\nNights\\simulated-night.edf\n');
    expect(run(windows, 'report', '--manifest', 'Cohort.csv', '--out', '.').stderr).toContain(
      'overwrite its own input',
    );
  });
});
