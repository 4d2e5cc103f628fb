import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { beforeAll, describe, expect, it } from 'vitest';
import { VERSION } from '../../core/version.ts';
import { writeSample } from '../../main/storage/files/sample.ts';
import { lacksElectron, launch } from '../e2e/support/application.ts';
import { doMainJob } from '../e2e/support/main-job.ts';
import { readManual } from '../e2e/support/manual.ts';
import { spindlescope } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { projectRoot } from '../support/shared.ts';

// These name a stand-in where Electron cannot be downloaded.
const { ELECTRON_TEST_DIST: standIn, ELECTRON_TEST_VERSION: standInVersion } = process.env;
const lacksDpkg = spawnSync('dpkg-deb', ['--version']).status !== 0 && !process.env.REQUIRE_TOOLS;

function listFiles(folder: string) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)));
}

/** An archive starts with its tree of files, as JSON after its length. */
function listArchive(file: string) {
  const bytes = readFileSync(file);
  const list = (name: string, { files }): string[] =>
    files ? Object.entries(files).flatMap(([child, entry]) => list(`${name}/${child}`, entry)) : [name];
  return list(path.basename(file), JSON.parse(bytes.toString('utf8', 16, 16 + bytes.readUInt32LE(12))));
}

describe.skipIf(lacksElectron || process.platform !== 'linux' || lacksDpkg)('the .deb', () => {
  const [output, root] = [scratchFolder(), scratchFolder()];
  const home = path.join(root, 'opt/Spindlescope');
  const executable = path.join(home, 'spindlescope-desktop');
  let deb: string;

  /** With no display and nothing on the path, so neither a window nor Node can play a part. */
  function runAsCommand(cwd: string, ...args: string[]) {
    // Chromium refuses its sandbox to root, as which a container runs.
    const switches = process.getuid!() === 0 ? ['--no-sandbox'] : [];
    return spawnSync(executable, [...args, ...switches], { cwd, env: { HOME: cwd, PATH: '' }, encoding: 'utf8' });
  }

  beforeAll(() => {
    const electron = standIn ? [`-c.electronDist=${standIn}`, `-c.electronVersion=${standInVersion}`] : [];
    const settings = [`-c.directories.output=${output}`, '-c.extraMetadata.homepage=https://example.org'];
    execFileSync('electron-builder', ['--linux', 'deb', ...settings, ...electron], {
      cwd: projectRoot,
      encoding: 'utf8',
    });
    deb = path.join(
      output,
      readdirSync(output).find((name) => name.endsWith('.deb'))!,
    );
    execFileSync('dpkg-deb', ['--extract', deb, root]);
    if (!standIn) return;
    // An Electron older than ours needs the addon that was compiled for it.
    const sqlite = 'node_modules/better-sqlite3';
    copyFileSync(
      path.join(projectRoot, sqlite, 'build/Release/better_sqlite3.node'),
      path.join(home, 'resources/app.asar.unpacked', sqlite, `prebuilds/linux-${process.arch}.node`),
    );
  });

  it('holds what is on the list, and nothing else', () => {
    const patterns = readFileSync(path.join(import.meta.dirname, 'package-contents.txt'), 'utf8')
      .split('\n')
      .filter((line) => line !== '' && !line.startsWith('#'));
    const electron = standIn ?? path.join(projectRoot, 'node_modules/electron/dist');
    const isElectrons = (file: string) =>
      !file.includes('/resources/') && existsSync(path.join(electron, file.replace('opt/Spindlescope/', '')));
    const files = [...listFiles(root), ...listArchive(path.join(home, 'resources/app.asar'))];
    // fpm writes a changelog, and its stand-in does not.
    const ours = files.filter(
      (file) => !isElectrons(file) && !file.startsWith('usr/share/doc/') && !file.endsWith('/LICENSE.electron.txt'),
    );
    expect(ours.filter((file) => !patterns.some((pattern) => path.matchesGlob(file, pattern)))).toEqual([]);
    expect(patterns.filter((pattern) => !ours.some((file) => path.matchesGlob(file, pattern)))).toEqual([]);
    expect(listFiles(root).filter((file) => file.endsWith('.node'))).toHaveLength(1);
  });

  it('depends on the libraries for graphics and sound, and has an entry that its window matches', () => {
    const depends = execFileSync('dpkg-deb', ['--field', deb, 'Depends'], { encoding: 'utf8' });
    expect(depends.trim().split(', ')).toEqual(expect.arrayContaining(['libgbm1', 'libasound2t64 | libasound2']));
    const entry = readFileSync(path.join(root, 'usr/share/applications/spindlescope-desktop.desktop'), 'utf8');
    expect(entry).toContain('StartupWMClass=spindlescope-desktop');
  });

  it('cannot be run as Node, debugged, or given other code', async () => {
    const wire = await getCurrentFuseWire(executable);
    const isOn = (fuse) => String.fromCharCode(wire[FuseV1Options[fuse]]) === '1';
    const off = [
      'RunAsNode',
      'EnableNodeOptionsEnvironmentVariable',
      'EnableNodeCliInspectArguments',
      'GrantFileProtocolExtraPrivileges',
    ];
    const on = ['OnlyLoadAppFromAsar', 'EnableEmbeddedAsarIntegrityValidation'];
    expect([...off, ...on].filter(isOn)).toEqual(on);
  });

  it('is also the command, which takes the sample to a PDF', () => {
    const folder = scratchFolder();
    const succeed = (...args: string[]) => {
      const { status, stdout, stderr } = runAsCommand(folder, ...args);
      expect(status, stderr).toBe(0);
      return stdout;
    };
    const read = (...names: string[]) => readFileSync(path.join(folder, ...names), 'latin1');
    expect(succeed('--version').trim()).toBe(VERSION);
    for (const seed of ['1', '2']) succeed('sample', '--hours', '0.5', '--seed', seed, '--out', `nights/${seed}`);
    succeed('import', 'test.spindlescope', 'nights');
    succeed('detect', 'test.spindlescope');
    const outcomes = JSON.parse(succeed('report', 'test.spindlescope', '--also', 'pdf', '--out', 'out', '--json'));
    expect(outcomes).toHaveLength(2);
    for (const outcome of outcomes) {
      expect(read(outcome.folder, 'report.pdf')).toMatch(/^%PDF-[^]*\/Type \/Page\b[^]*%%EOF\s*$/);
    }
    spindlescope('report', path.join(folder, 'test.spindlescope'), '--out', path.join(folder, 'by node'));
    expect(read('out', 'cohort.csv')).toBe(read('by node', 'cohort.csv'));
    expect(runAsCommand(folder, 'report', 'absent.edf', '--out', 'out').status).toBe(1);
    expect(runAsCommand(folder, 'report', '--no-such-option').status).toBe(2);
  });

  it('shows the manual and does the main job in its window', async () => {
    // Playwright drives an application through the inspector, so this last test turns that one fuse back on.
    await flipFuses(executable, { version: FuseVersion.V1, [FuseV1Options.EnableNodeCliInspectArguments]: true });
    const app = await launch({ executable });
    await readManual(app);
    await app.quit();
    const night = writeSample(scratchFolder(), { seconds: 2 * 3600 });
    expect(await doMainJob(night, executable)).toBeGreaterThan(0.8);
  });
});
