import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { importNight } from '../../../../main/storage/project/import.ts';
import { ownProject } from '../../../../main/storage/project/file/open.ts';
import { loadStudy, studyRows } from '../../../../main/storage/project/tables/studies.ts';
import { digestsIn, faultsOf, newProject, nightToImport } from '../../../support/projects.ts';
import { scratchFolder } from '../../../support/scratch.ts';

const strained = path.join(import.meta.dirname, 'processes/strained.ts');
const refusal = (words: RegExp) => ({ badInput: true, message: expect.stringMatching(words) });

/** A small disk that only the test's own process sees. Linux alone has these, and not in every container. */
const OWN_MOUNTS = ['--user', '--map-root-user', '--mount'];
const MOUNT_DISK = 'mount -t tmpfs -o size=32m tmpfs "$0"';
const lacksSmallDisk = spawnSync('unshare', [...OWN_MOUNTS, 'sh', '-c', MOUNT_DISK, scratchFolder()]).status !== 0;

async function projectWithExports() {
  const folder = scratchFolder();
  const { project, file, release } = await newProject(folder);
  await importNight(project, nightToImport());
  await release();
  for (const name of ['export.csv', 'copy.spindlescope']) writeFileSync(path.join(folder, name), 'earlier');
  return { folder, file };
}

async function expectIntact(file: string, savedEdits: number[]) {
  const folder = path.dirname(file);
  const { project, release } = await ownProject(file);
  expect(faultsOf(file)).toEqual([]);
  expect(studyRows(project)).toHaveLength(1);
  expect(loadStudy(project, 1).edits.map(({ id }) => id)).toEqual(savedEdits);
  await release();
  expect(readdirSync(folder).sort()).toEqual(['copy.spindlescope', 'export.csv', 'test.spindlescope']);
  for (const name of ['export.csv', 'copy.spindlescope'])
    expect(readFileSync(path.join(folder, name), 'utf8')).toBe('earlier');
}

describe.skipIf(process.platform === 'win32')('with nowhere to write', () => {
  test.skipIf(lacksSmallDisk)(
    'a full disk gives messages, loses nothing, and work goes on once there is room',
    async () => {
      const { folder, file } = await projectWithExports();
      const onDisk = `${MOUNT_DISK} && cp "$1"/* "$0" && "$2" "$3" full "$0/test.spindlescope" && cp "$0"/* "$1"`;
      const command = [...OWN_MOUNTS, 'sh', '-c', onDisk, scratchFolder(), folder, process.execPath, strained];
      const results = JSON.parse(execFileSync('unshare', command, { encoding: 'utf8' }));
      expect(results).toMatchObject({
        largeImport: refusal(/disk is too full: this needs \d+ MB/),
        import: refusal(/disk is full/),
        edit: refusal(/disk is full/),
        copy: refusal(/disk is full/),
        export: refusal(/disk is full/),
        read: { value: results.saved.length - 1 },
        editLater: { value: results.saved.length },
      });
      await expectIntact(file, results.saved);
    },
  );

  test('a limit on the size of files gives messages and loses nothing', async () => {
    const { file } = await projectWithExports();
    const command = ['-c', 'ulimit -f 3000 && exec "$@"', 'bash', process.execPath, strained, 'limited', file];
    const results = JSON.parse(execFileSync('bash', command, { encoding: 'utf8' }));
    expect(results).toMatchObject({
      import: refusal(/could not be written/),
      edit: refusal(/could not be written/),
      export: refusal(/too large/),
    });
    expect(results.saved.length).toBeGreaterThan(0);
    // The copy is smaller than the limit, so it may have been made.
    writeFileSync(path.join(path.dirname(file), 'copy.spindlescope'), 'earlier');
    await expectIntact(file, results.saved);
  });

  test.each([
    ['folder', 0o555, 0o666],
    ['folder and file', 0o555, 0o444],
  ])('a read-only %s gives messages, stays untouched and can still be read', async (_, folderMode, fileMode) => {
    const { folder, file } = await projectWithExports();
    const before = digestsIn(folder);
    chmodSync(file, fileMode);
    chmodSync(folder, folderMode);
    const results = JSON.parse(execFileSync(process.execPath, [strained, 'readOnly', file], { encoding: 'utf8' }));
    chmodSync(folder, 0o700);
    expect(results).toMatchObject({
      open: refusal(/^test.spindlescope: .*read-only/),
      create: refusal(/^new.spindlescope: .*read-only/),
      export: refusal(/read-only/),
      read: { value: 'simulated-night' },
    });
    expect(digestsIn(folder)).toEqual(before);
  });
});
