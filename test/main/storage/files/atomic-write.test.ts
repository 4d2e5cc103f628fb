import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, onTestFinished, vi } from 'vitest';
import { safeFileName } from '../../../../main/storage/files/safe-name.ts';
import { writeFolderAtomically, writeAtomically } from '../../../../main/storage/files/atomic-write.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { projectRoot } from '../../../support/shared.ts';

const contentsOf = (folder) =>
  Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]));

function folderWithReport() {
  const folder = scratchFolder();
  writeAtomically(path.join(folder, 'report.html'), 'earlier');
  return folder;
}

function* failing(code) {
  yield Buffer.from('half');
  throw Object.assign(new Error(code), { code, syscall: 'write' });
}

test('text, bytes and pieces are written, into new folders too', () => {
  const folder = path.join(scratchFolder(), 'a', 'b');
  writeAtomically(path.join(folder, 'text'), 'é');
  writeAtomically(path.join(folder, 'pieces'), [Buffer.from('a'), Buffer.from('b')]);
  writeAtomically(path.join(folder, 'text'), Buffer.from('new'));
  expect(contentsOf(folder)).toEqual({ pieces: 'ab', text: 'new' });
});

test('a folder is made whole, or has its files replaced and the others kept', () => {
  const folder = path.join(scratchFolder(), 'night');
  writeFolderAtomically(folder, { 'report.html': 'one', 'notes.txt': 'mine' });
  writeFolderAtomically(folder, { 'report.html': 'two' });
  expect(contentsOf(folder)).toEqual({ 'report.html': 'two', 'notes.txt': 'mine' });
});

test.each([
  ['ENOSPC', /disk is full/],
  ['EROFS', /read-only/],
  ['EPERM', /Access was denied/],
  ['EIO', /could not be written \(EIO\)/],
])('%s half way leaves everything as it was', (code, message) => {
  const folder = folderWithReport();
  expect(() => writeAtomically(path.join(folder, 'report.html'), failing(code))).toThrow(message);
  expect(() => writeFolderAtomically(folder, { 'report.html': 'new', 'spindles.csv': failing(code) })).toThrow(message);
  expect(() =>
    writeFolderAtomically(path.join(folder, 'night'), { 'report.html': 'new', 'spindles.csv': failing(code) }),
  ).toThrow(message);
  expect(contentsOf(folder)).toEqual({ 'report.html': 'earlier' });
});

describe('a file that another program holds', () => {
  const EARLIER = {
    'report.html': 'earlier',
    'spindles.csv': 'earlier',
    'old.pdf': 'earlier',
    'study.json': 'earlier',
  };
  const LATER = { 'report.html': 'new', 'added.txt': 'new', 'spindles.csv': 'new', 'study.json': 'new' };

  function earlierExport() {
    const folder = path.join(scratchFolder(), 'night');
    writeFolderAtomically(folder, EARLIER);
    return folder;
  }

  /** Renames fail as they do on Windows, without the waits between the tries. */
  function failRenames(fails: (from: string, to: string) => boolean, code = 'EPERM') {
    const rename = fs.renameSync;
    vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
    vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
      if (fails(from, to)) throw Object.assign(new Error(code), { code, syscall: 'rename' });
      rename(from, to);
    });
    onTestFinished(() => void vi.restoreAllMocks());
  }

  test.each(Object.keys(EARLIER))('is named, and nothing is replaced: %s', (held) => {
    const folder = earlierExport();
    failRenames((...ends) => ends.includes(path.join(folder, held)), held.endsWith('csv') ? 'EBUSY' : 'EPERM');
    expect(() => writeFolderAtomically(folder, LATER, { 'old.pdf': 'outdated.pdf' })).toThrow(
      `${path.join(folder, held)}: The file is open in another program`,
    );
    expect(contentsOf(folder)).toEqual(EARLIER);
  });

  test('for a moment is waited for', () => {
    const folder = earlierExport();
    let tries = 0;
    failRenames(() => ++tries % 3 !== 0);
    writeFolderAtomically(folder, LATER, { 'old.pdf': 'outdated.pdf' });
    writeAtomically(path.join(folder, 'added.txt'), 'newer');
    writeFolderAtomically(`${folder} 2`, LATER);
    expect(contentsOf(folder)).toEqual({ ...LATER, 'added.txt': 'newer', 'outdated.pdf': 'earlier' });
    expect(contentsOf(`${folder} 2`)).toEqual(LATER);
  });

  test.runIf(process.platform === 'win32')('as Excel does is named, and nothing is replaced', () => {
    const folder = earlierExport();
    const withoutSharing = 0x10000000;
    const handle = fs.openSync(path.join(folder, 'spindles.csv'), fs.constants.O_RDONLY | withoutSharing);
    expect(() => writeFolderAtomically(folder, LATER)).toThrow(/spindles\.csv: The file is open in another program/);
    fs.closeSync(handle);
    expect(contentsOf(folder)).toEqual(EARLIER);
  });
});

test('a folder or a file in the way is named', () => {
  const folder = folderWithReport();
  expect(() => writeAtomically(folder, 'x')).toThrow(/A folder has this name/);
  expect(() => writeAtomically(path.join(folder, 'report.html', 'x'), 'x')).toThrow(/A file is in the way/);
  expect(() => writeFolderAtomically(path.join(folder, 'report.html'), { x: 'x' })).toThrow(/A file is in the way/);
});

describe.skipIf(process.platform === 'win32')('when the system really refuses', () => {
  /** Root may do anything, so the child gives that up once its modules are loaded. */
  function inChild(statement, shellLimit = 'true') {
    const script = `
      import { writeAtomically } from ${JSON.stringify(path.join(projectRoot, 'main/storage/files/atomic-write.ts'))};
      import { computeChecksum } from ${JSON.stringify(path.join(projectRoot, 'main/storage/files/checksum.ts'))};
      if (process.getuid() === 0) process.setuid(65534);
      try { ${statement} } catch (error) { console.log(error.name, error.message); }`;
    return spawnSync('sh', ['-c', `${shellLimit}; exec "$0" --input-type=module -e "$1"`, process.execPath, script], {
      encoding: 'utf8',
    }).stdout;
  }

  test.each([
    ['a read-only folder', 0o555, 'true', /^InputError .*read-only/],
    ['a limit on size', 0o777, 'ulimit -f 8', /^InputError .*too large for this disk/],
  ])('%s leaves the earlier file', (_, mode, limit, message) => {
    const folder = folderWithReport();
    fs.chmodSync(folder, mode);
    const printed = inChild(
      `writeAtomically(${JSON.stringify(path.join(folder, 'report.html'))}, 'x'.repeat(1e5))`,
      limit,
    );
    fs.chmodSync(folder, 0o700);
    expect(printed).toMatch(message);
    expect(contentsOf(folder)).toEqual({ 'report.html': 'earlier' });
  });

  test('an unreadable file is named', () => {
    const file = path.join(folderWithReport(), 'report.html');
    fs.chmodSync(file, 0);
    expect(inChild(`computeChecksum(${JSON.stringify(file)})`)).toMatch(
      /^InputError .*report\.html: You have no permission/,
    );
  });
});

test.skipIf(process.platform === 'win32')("a link's target is replaced, and keeps its permissions", () => {
  const folder = folderWithReport();
  const [target, link] = ['report.html', 'link'].map((name) => path.join(folder, name));
  fs.chmodSync(target, 0o600);
  fs.symlinkSync(target, link);
  writeAtomically(link, 'new');
  expect([fs.readFileSync(target, 'utf8'), fs.statSync(target).mode & 0o777]).toEqual(['new', 0o600]);
});

test.each(['../../etc', '..', '.', '', 'CON', 'a/b\\c:d*?', '<script>', '.hidden', 'end. ', '患'.repeat(300)])(
  'the name %j is one plain file',
  (text) => {
    const name = safeFileName(text);
    expect(name).toMatch(/^(?!con$)[^./\\:*?<>][^/\\:*?<>]*(?<![. ])$/i);
    expect(Buffer.byteLength(name)).toBeLessThanOrEqual(200);
  },
);

test('a name keeps letters of any script', () => {
  expect(safeFileName('Müller 患者 =1')).toBe('Müller 患者 =1');
});
