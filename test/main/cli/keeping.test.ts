import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { writeSample } from '../../../main/storage/files/sample.ts';
import { cliSource, spindlescope } from '../../support/cli.ts';
import { copyFixture, spoilPage } from '../../support/keeping.ts';
import { digestsIn } from '../../support/projects.ts';
import { scratchFolder } from '../../support/scratch.ts';

const [nights, home] = [scratchFolder(), scratchFolder()];
const original = path.join(home, 'original.spindlescope');
let right: string;

function succeed(...args: string[]) {
  const { status, stdout, stderr } = spindlescope(...args);
  expect(status, stderr).toBe(0);
  return stdout + stderr;
}

function readCohort(project: string) {
  const out = scratchFolder();
  succeed('report', project, '--out', out, '--threads', '1');
  return readFileSync(path.join(out, 'cohort.csv'), 'utf8');
}

function copyProject() {
  const file = path.join(scratchFolder(), 'test.spindlescope');
  copyFileSync(original, file);
  return file;
}

beforeAll(() => {
  for (const seed of [1, 2]) {
    for (const made of Object.values(writeSample(nights, { seed, seconds: 900, channels: 2 }))) {
      renameSync(made, made.replace('simulated-night', `night${seed}`));
    }
  }
  succeed('import', original, nights);
  succeed('detect', original);
  right = readCohort(original);
});

it('names a damaged study, reports the other, and mends it from the intact file', () => {
  const file = copyProject();
  spoilPage(file, 'chunks', 2);
  expect(spindlescope('project', 'check', file)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^night1: .*signals are damaged.*\nDamaged: 1 of 2 studies/),
  });
  expect(spindlescope('report', file, '--out', scratchFolder())).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('night2'),
  });
  expect(succeed('import', file, nights)).toMatch(/restored the signals of "night1"[^]*already there as "night2"/);
  succeed('project', 'check', file);
  expect(readCohort(file)).toBe(right);
});

it('restores a backup from recordings of any name, and says which it lacks', () => {
  const [folder, archive] = [scratchFolder(), scratchFolder()];
  const [backup, rescued] = ['work.backup', 'new.spindlescope'].map((name) => path.join(folder, name));
  succeed('project', 'backup', original, '--out', backup);
  expect(succeed('project', 'check', backup)).toContain('Read 2 studies: nothing is damaged.');
  copyFileSync(path.join(nights, 'night1.edf'), path.join(archive, 'night2.edf'));
  expect(succeed('project', 'rescue', backup, '--look-in', archive, '--out', rescued)).toMatch(
    /warning: night2: Its signals are missing/,
  );
  expect(spindlescope('project', 'rescue', backup, '--out', rescued).stderr).toContain('already exists');
  succeed('import', rescued, path.join(nights, 'night2.edf'));
  expect(readCohort(rescued)).toBe(right);
});

it('keeps a bin, and logs who used it', () => {
  const file = copyProject();
  expect(succeed('project', 'bin', file, '--delete', 'night1', '--technician', 'Test Technician')).toContain('night1');
  expect(succeed('list', file)).not.toContain('night1');
  expect(succeed('project', 'bin', file, '--restore', 'night1')).toContain('The bin is empty.');
  expect(succeed('project', 'log', file)).toMatch(
    /Test Technician,.*,Moved to the bin,night1[^]*Restored from the bin/,
  );
  expect(spindlescope('project', 'bin', file, '--empty', '--restore', 'night1').status).toBe(2);
  expect(spindlescope('project', 'move', file).status).toBe(2);
});

it('lets no output replace a project or a recording', () => {
  const [project, recording] = [path.join(home, 'renamed.db'), path.join(nights, 'night2.edf')];
  copyFileSync(original, project);
  const before = [home, nights].map(digestsIn);
  for (const target of [project, recording]) {
    for (const command of [
      ['detect', path.join(nights, 'night1.edf')],
      ['project', 'backup', original],
      ['project', 'log', original],
    ]) {
      expect(spindlescope(...command, '--out', target)).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('was not overwritten'),
      });
    }
  }
  expect([home, nights].map(digestsIn)).toEqual(before);
  rmSync(project);
});

it('tells the second of two imports that make one project why it must wait', async () => {
  const file = path.join(scratchFolder(), 'new.spindlescope');
  const errors = ['night1.edf', 'night2.edf'].map(async (name) => {
    const child = spawn(process.execPath, [cliSource, 'import', file, path.join(nights, name)]);
    let text = '';
    child.stderr.on('data', (more) => (text += more));
    const [status] = await once(child, 'close');
    return status === 0 ? [] : text;
  });
  const refusals = (await Promise.all(errors)).flat();
  expect(refusals.length).toBeLessThan(2);
  for (const refusal of refusals) expect(refusal).toMatch(/open in another Spindlescope|already exists/);
});

it('refuses a PDF, and names the program that makes one', () => {
  expect(spindlescope('report', original, '--also', 'pdf', '--out', scratchFolder())).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('spindlescope-desktop'),
  });
});

// A small disk that only this test's processes see. Linux alone has these, and not in every container.
const ON_OWN_DISK = ['--user', '--map-root-user', '--mount', 'sh', '-ec'];
const MOUNT = 'mount -t tmpfs -o size=16m tmpfs "$0"';
const lacksSmallDisk = spawnSync('unshare', [...ON_OWN_DISK, MOUNT, scratchFolder()]).status !== 0;

function runOnOwnDisk(file: string, script: string) {
  const whole = `${MOUNT}; cd "$0"; cp "$3" p.spindlescope; run() { "$NODE" "$SCRIPT" "$@"; }; NODE=$1; SCRIPT=$2; ${script}`;
  const { status, stdout, stderr } = spawnSync(
    'unshare',
    [...ON_OWN_DISK, whole, scratchFolder(), process.execPath, cliSource, file],
    { encoding: 'utf8' },
  );
  expect(status, stderr).toBe(0);
  return stdout;
}

it.skipIf(lacksSmallDisk)('reads a project and erases a study on a disk with no byte free', () => {
  const fill = 'cat /dev/zero >>filler 2>/dev/null || true';
  const steps = [
    'list p.spindlescope',
    'project bin p.spindlescope --delete night1',
    'project bin p.spindlescope --empty',
  ];
  const output = runOnOwnDisk(
    original,
    `${steps.map((step) => `${fill}; run ${step}`).join('; ')}; run project check p.spindlescope`,
  );
  expect(output).toMatch(/night2[^]*The bin is empty[^]*Read 1 study: nothing is damaged/);
});

it.skipIf(lacksSmallDisk)('reads a copy that was taken of an open project, from a read-only disk', () => {
  // These two bytes of the header say that the file is in write-ahead mode.
  const leaveOpen = String.raw`printf '\002\002' | dd of=p.spindlescope bs=1 seek=18 conv=notrunc 2>/dev/null`;
  expect(runOnOwnDisk(original, `${leaveOpen}; mount -o remount,ro,bind "$0"; run list p.spindlescope`)).toContain(
    'night2',
  );
});

it.skipIf(lacksSmallDisk)('reports on a released project that is read-only, and so cannot be upgraded', () => {
  const script = `mount -o remount,ro,bind "$0"; run report p.spindlescope --out "${scratchFolder()}"`;
  expect(runOnOwnDisk(copyFixture(scratchFolder()), script)).toContain('simulated-night (2)');
});
