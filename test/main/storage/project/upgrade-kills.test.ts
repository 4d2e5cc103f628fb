import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, cpSync, readdirSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { Random } from '../../../../core/random.ts';
import { ownProject } from '../../../../main/storage/project/file/open.ts';
import { openDatabase } from '../../../../main/storage/project/file/sqlite.ts';
import { bundleScript } from '../../../support/bundle.ts';
import { faultsOf } from '../../../support/projects.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { projectRoot } from '../../../support/shared.ts';

const KILLS_PER_PHASE = 8;
const [NAME, BACKUP] = ['old.spindlescope', 'old backup of format 1.spindlescope'];

const original = path.join(scratchFolder(), NAME);
let script: string;
let before: object, after: object;
/** Measured, so that the kills spread over the work on any machine. */
let openingMs: number;

/** The format, and a digest of each table's rows. */
function digestTables(file: string) {
  const database = openDatabase(file);
  const tables = database.prepare("SELECT name FROM sqlite_schema WHERE type = 'table' AND name != 'revision'");
  const digests = { format: database.pragma('user_version', { simple: true }) };
  for (const table of tables.pluck().all()) {
    const hash = createHash('sha1');
    for (const row of database.prepare(`SELECT * FROM ${table}`).raw().iterate())
      for (const value of row) hash.update(Buffer.isBuffer(value) ? value : `${value},`);
    digests[table] = hash.digest('hex');
  }
  database.close();
  return digests;
}

const sizeOf = (file: string) => statSync(file, { throwIfNoEntry: false })?.size ?? 0;

/** Starts upgrading a copy of the original, and kills the process when `moment` resolves. */
async function killUpgrade(moment: (file: string, isOpen: () => boolean) => Promise<unknown>) {
  const file = path.join(scratchFolder(), NAME);
  copyFileSync(original, file);
  const child = spawn(process.execPath, [script, file], { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = once(child, 'close');
  let open = false;
  for await (const line of createInterface(child.stdout)) {
    if (line === 'opening') void moment(file, () => open).then(() => child.kill('SIGKILL'));
    else open = true;
  }
  await closed;
  expect(child.killed, 'the process ran until it was killed').toBe(true);
  return { file, open };
}

async function waitUntil(condition: () => boolean) {
  while (!condition()) await sleep(1);
}

const halfRewritten = (file: string, isOpen: () => boolean) =>
  waitUntil(() => isOpen() || sizeOf(file) > sizeOf(original));

beforeAll(async () => {
  script = await bundleScript(path.join(import.meta.dirname, 'processes/upgrader.ts'));
  // With more notes than SQLite's cache holds, the upgrade writes into the file long before it commits.
  copyFileSync(path.join(projectRoot, 'test/fixtures/format-1.spindlescope'), original);
  const database = openDatabase(original);
  database.exec(`
    WITH RECURSIVE counter(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counter WHERE n < 2000)
    INSERT INTO edits (studyId, author, at, kind, time) SELECT 1, 'Test', '2020-01-01T00:00:00.000Z', 'note', n / 4 FROM counter;
    INSERT INTO editTexts (editId, text) SELECT id, id || hex(zeroblob(5000)) FROM edits WHERE author = 'Test';
  `);
  database.close();
  before = digestTables(original);

  const { file } = await killUpgrade(async (_, isOpen) => {
    const began = performance.now();
    await waitUntil(isOpen);
    openingMs = performance.now() - began;
  });
  after = digestTables(file);
  expect(before).toMatchObject({ format: 1 });
  expect(after).not.toMatchObject({ format: 1 });
});

test('a killed upgrade of format 1 leaves the old project or the new, and the next opening finishes it', async () => {
  const random = new Random(12);
  let halfDone = 0;
  for (let kill = 0; kill < 2 * KILLS_PER_PHASE; kill++) {
    const share = random.between(0, 1);
    const { file, open } = await killUpgrade((file, isOpen) =>
      kill % 2 ? sleep(share * openingMs) : halfRewritten(file, isOpen).then(() => sleep((share ** 2 * openingMs) / 4)),
    );
    const folder = path.dirname(file);
    if (sizeOf(`${file}-journal`) > 0 && sizeOf(file) > sizeOf(original)) halfDone++;

    // What the earlier version would find, on a copy so that the opening below meets the wreck itself.
    const copy = scratchFolder();
    cpSync(folder, copy, { recursive: true });
    expect(open ? [after] : [before, after]).toContainEqual(digestTables(path.join(copy, NAME)));

    await (await ownProject(file)).release();
    expect(digestTables(file)).toEqual(after);
    expect(faultsOf(file)).toEqual([]);
    const others = readdirSync(folder).filter((name) => name !== NAME);
    expect(others).toContain(BACKUP);
    for (const name of others) expect(digestTables(path.join(folder, name)), name).toEqual(before);
    for (const used of [folder, copy]) rmSync(used, { recursive: true });
  }
  expect(halfDone, 'kills that left the file half rewritten').toBeGreaterThan(0);
}, 600_000);

test('the backup can be put in the place of a project whose upgrade was killed', async () => {
  const quiet = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => quiet.mockRestore());
  const { file } = await killUpgrade(halfRewritten);
  copyFileSync(path.join(path.dirname(file), BACKUP), file);
  await (await ownProject(file)).release();
  expect(digestTables(file)).toEqual(after);
  expect(faultsOf(file)).toEqual([]);
});
