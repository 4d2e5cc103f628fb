import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { beforeAll, describe, expect, it } from 'vitest';
import { writeSample } from '../../main/storage/files/sample.ts';
import { lacksElectron } from '../e2e/support/application.ts';
import { doMainJob } from '../e2e/support/main-job.ts';
import { scratchFolder } from '../support/scratch.ts';
import { projectRoot } from '../support/shared.ts';

describe.skipIf(lacksElectron || process.platform !== 'linux')('the packaged application', () => {
  const output = scratchFolder();
  const folder = path.join(output, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
  const executableIn = (home) => path.join(home, 'spindlescope-desktop');

  const sqliteIn = (home) => path.join(home, 'resources/app.asar.unpacked/node_modules/better-sqlite3');
  const addon = path.join('prebuilds', `linux-${process.arch}.node`);

  beforeAll(() => {
    // These name a stand-in where Electron cannot be downloaded.
    const { ELECTRON_TEST_DIST: dist, ELECTRON_TEST_VERSION: version } = process.env;
    const electron = dist ? [`-c.electronDist=${dist}`, `-c.electronVersion=${version}`] : [];
    execFileSync('electron-builder', ['--linux', 'dir', `-c.directories.output=${output}`, ...electron], {
      cwd: projectRoot,
      encoding: 'utf8',
    });
  });

  it('cannot be run as Node, debugged, or given other code', async () => {
    const wire = await getCurrentFuseWire(executableIn(folder));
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

  it("holds only this system's addon for SQLite", () => {
    expect(readdirSync(sqliteIn(folder), { recursive: true }).filter((file) => file.endsWith('.node'))).toEqual([
      addon,
    ]);
  });

  it('does the main job', async () => {
    // Playwright drives an application through the inspector, so a copy gets that one fuse back.
    const copy = scratchFolder();
    cpSync(folder, copy, { recursive: true });
    if (process.env.ELECTRON_TEST_DIST) {
      // An Electron older than ours needs the addon that was compiled for it.
      const compiled = path.join(projectRoot, 'node_modules/better-sqlite3/build/Release/better_sqlite3.node');
      copyFileSync(compiled, path.join(sqliteIn(copy), addon));
    }
    await flipFuses(executableIn(copy), {
      version: FuseVersion.V1,
      [FuseV1Options.EnableNodeCliInspectArguments]: true,
    });
    const night = writeSample(scratchFolder(), { seconds: 2 * 3600 });
    expect(await doMainJob(night, executableIn(copy))).toBeGreaterThan(0.8);
  });
});
