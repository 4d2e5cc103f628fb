import { copyFileSync, readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { InputError } from '../../../../core/model/input-error.ts';
import { Random } from '../../../../core/random.ts';
import { deleteStudy, eraseDiscarded } from '../../../../main/storage/project/erase.ts';
import { hashRow } from '../../../../main/storage/project/file/checksums.ts';
import { placeDatabase } from '../../../../main/storage/project/file/copy.ts';
import { backUp } from '../../../../main/storage/project/keeping/backup-folder.ts';
import { checkEverything } from '../../../../main/storage/project/keeping/check-project.ts';
import { copyProject } from '../../../../main/storage/project/keeping/copy-project.ts';
import { listStudies } from '../../../../main/storage/project/summaries.ts';
import { cached } from '../../../../main/storage/project/tables/cache.ts';
import { studyRecording } from '../../../../main/storage/project/tables/signals.ts';
import { readFrozenText } from '../../../../main/storage/project/tables/signatures.ts';
import { loadStudy, studyRows } from '../../../../main/storage/project/tables/studies.ts';
import { computeDigest } from '../../../../main/storage/export/export-manifest.ts';
import { rescueProject } from '../../../../main/studies/keeping/rescue.ts';
import { contentsOf } from '../../../fixtures/contents.ts';
import {
  changing,
  copyFixture,
  listPages,
  NO_PROGRESS,
  overwrite,
  reading,
  spoilPage,
  tamper,
} from '../../../support/keeping.ts';
import { digestsIn, faultsOf, saveEdit } from '../../../support/projects.ts';
import { scratchFolder } from '../../../support/scratch.ts';

const TRIALS = Number(process.env.DAMAGE_TRIALS ?? 45);

const soundFolder = scratchFolder();
const sound = copyFixture(soundFolder);
let right: ReturnType<typeof contentsOf>;

beforeAll(async () => {
  right = await changing(sound, contentsOf);
  rmSync(path.join(soundFolder, 'test backup of format 2.spindlescope'));
});

function copySound() {
  const file = path.join(scratchFolder(), 'test.spindlescope');
  copyFileSync(sound, file);
  return file;
}

function rescue(file: string, lookIn: string[] = []) {
  const out = path.join(scratchFolder(), 'new.spindlescope');
  return rescueProject({ file, lookIn, out, author: '' }, NO_PROGRESS).then((outcome) => ({ ...outcome, out }));
}

/** All that a study's figures rest on. */
function readStudy(project, id: number) {
  const record = loadStudy(project, id);
  const { readDigital } = studyRecording(project, id);
  return {
    record,
    signals: record.info.channels.map(({ samples }, channel) =>
      computeDigest(new Uint8Array(readDigital(channel, 0, samples).buffer)),
    ),
    issued: record.signatures!.map(({ version }) =>
      [false, true].map((anonymous) => computeDigest(readFrozenText(project, id, version, anonymous))),
    ),
  };
}

async function orRefusal<T>(work: () => T | Promise<T>) {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

it('hashes a row as every saved project expects', () => {
  expect([hashRow(1, 0.5, null, 'Schlaf 睡眠', Buffer.from([1, 2])), hashRow(-0) === hashRow(0)]).toEqual([
    3308363140,
    true,
  ]);
});

it(
  'gives the right study or a refusal, wherever the damage lies, and a rescue gives it all back',
  { timeout: 1e7 },
  async () => {
    const [random, file, pages] = [new Random(22), copySound(), listPages(sound)];
    await reading(file, (project) => backUp(project));
    const tally = { refused: 0, unharmed: 0, unreadable: 0 };
    for (let trial = 0; trial < TRIALS; trial++) {
      copyFileSync(sound, file);
      // Each table and index is as likely as the signals, which would otherwise take nearly every hit.
      const names = [...new Set(pages.map(({ name }) => name))];
      const name = trial % 5 === 0 ? ['labels', 'chunks'][trial % 2] : names[random.integer(names.length)];
      const own = pages.filter((page) => page.name === name);
      const { offset, size, unused } = own[random.integer(own.length)];
      // A page has its header at the start and its rows at the end.
      const sector = offset + (random.integer(2) ? 0 : size - 4096);
      const byte = offset + size - 1 - random.integer(Math.max(size - unused - 8, 1));
      const noise = Uint8Array.from({ length: 4096 }, () => random.integer(256));
      if (trial % 3 === 2) overwrite(file, byte, Uint8Array.of(readFileSync(file)[byte] ^ (1 << random.integer(8))));
      else overwrite(file, sector, trial % 3 ? noise : Buffer.alloc(4096));
      const where = `trial ${trial}, in ${name}`;

      const studies = [];
      for (const id of [1, 2]) studies.push(await orRefusal(() => reading(file, (project) => readStudy(project, id))));
      studies.forEach((study, i) => study && expect(right.studies[i], where).toMatchObject(study));
      const listed = await orRefusal(() => reading(file, listStudies));
      if (listed)
        expect(
          listed.map(({ id }) => id),
          where,
        ).toEqual([1, 2]);
      const check = await orRefusal(() => reading(file, checkEverything));
      const isRefused = studies.includes(null);
      if (check && isRefused) expect(check.damagedStudies.length + check.otherDamage.length, where).toBeGreaterThan(0);

      const before = computeDigest(readFileSync(file));
      const rescued = await orRefusal(() => rescue(file, [soundFolder]));
      expect(computeDigest(readFileSync(file)), where).toBe(before);
      if (rescued) {
        expect(rescued.losses, where).toEqual([]);
        expect(await reading(rescued.out, contentsOf), where).toEqual(right);
        expect(faultsOf(rescued.out), where).toEqual([]);
        rmSync(rescued.out);
      } else {
        expect(name, 'only without its list of tables is a file beyond rescue').toBe('sqlite_schema');
      }
      tally[rescued ? (isRefused ? 'refused' : 'unharmed') : 'unreadable']++;
    }
    if (process.env.DAMAGE_TRIALS) console.log(tally);
    expect(tally.refused).toBeGreaterThan(TRIALS / 5);
  },
);

describe('a changed value, which SQLite cannot notice', () => {
  it.each([
    [
      'spindles',
      'UPDATE labels SET onset = onset + 1 WHERE setId = 2 AND id = (SELECT min(id) FROM labels WHERE setId = 2)',
    ],
    ['spindles', 'DELETE FROM labels WHERE setId = 2 AND id = (SELECT min(id) FROM labels WHERE setId = 2)'],
    ['stages', "UPDATE stages SET stage = 'R' WHERE rowid = 2"],
    ['edits', 'DELETE FROM edits WHERE id = 4'],
    ['details', 'UPDATE channels SET physicalMax = 2 * physicalMax WHERE studyId = 1'],
  ])('in the %s stops that study alone, even after more work on it', async (what, sql) => {
    const file = copySound();
    tamper(file, sql);
    await changing(file, async (project) => {
      await saveEdit(project, 1, { kind: 'note', time: 0, text: 'Later' });
      expect(() => loadStudy(project, 1)).toThrow(new RegExp(`^simulated-night: .*damaged .* ${what}.*rescue`));
      expect(loadStudy(project, 2)).toEqual(right.studies[1].record);
      expect((await listStudies(project)).map(({ damage }) => Boolean(damage))).toEqual([true, false]);
      expect(checkEverything(project).damagedStudies).toMatchObject([{ name: 'simulated-night' }]);
    });
  });

  it('in the cache is worked out again', async () => {
    const [file, entry] = [copySound(), { studyId: 1, key: 'test' }];
    await changing(file, (project) => cached(project, entry, () => 'count 831'));
    expect(await reading(file, (project) => cached(project, entry, () => 'not cached'))).toBe('count 831');
    overwrite(file, readFileSync(file).indexOf('count 831'), Buffer.from('count 601'));
    expect(await reading(file, (project) => cached(project, entry, () => 'count 831'))).toBe('count 831');
  });
});

describe('a rescue with no backup', () => {
  it('keeps the review of a run that is lost, and has the run searched again', async () => {
    const file = copySound();
    tamper(file, 'DELETE FROM labels WHERE setId = 2 AND id = (SELECT min(id) FROM labels WHERE setId = 2)');
    const { losses, out } = await rescue(file);
    expect(losses).toEqual([expect.stringMatching(/run on C4-M1 .* searched again/)]);
    await reading(out, async (project) => {
      expect(loadStudy(project, 1).edits).toEqual(right.studies[0].record.edits);
      expect((await listStudies(project))[0]).toMatchObject({ outdated: true, detected: { spindles: null } });
    });
  });

  it('says which study is lost, and saves its signed report', async () => {
    const file = copySound();
    tamper(file, 'DELETE FROM edits WHERE id = 4');
    const { losses, studies, out } = await rescue(file);
    expect(studies).toBe(1);
    expect(losses).toEqual([
      expect.stringMatching(/study is lost.*edits/),
      expect.stringMatching(/version 1.* saved as/),
    ]);
    const folder = path.join(path.dirname(out), 'new signed reports');
    expect(readFileSync(path.join(folder, readdirSync(folder)[0]), 'utf8')).toContain('Signed by');
    expect(faultsOf(out)).toEqual([]);
  });

  it('makes a lost patient again from their studies', async () => {
    const file = copySound();
    spoilPage(file, 'patients');
    const { losses, out } = await rescue(file);
    expect(losses).toEqual([expect.stringContaining('1 patient was made again')]);
    expect(await reading(out, (project) => loadStudy(project, 1).info.patient.name)).toBe('Test Patient');
  });

  it('reads a file whose end is missing', async () => {
    const file = copySound();
    truncateSync(
      file,
      listPages(file).reduce((last, { offset }) => Math.max(last, offset), 0),
    );
    await expect(reading(file, studyRows)).rejects.toThrow(/damaged/);
    expect((await rescue(file, [soundFolder])).studies).toBeGreaterThan(0);
  });

  it.each([1, 2])('takes a damaged project of format %i, which is not upgraded', async (format) => {
    const file = copyFixture(scratchFolder(), 'old.spindlescope', format);
    spoilPage(file, 'labels');
    const before = digestsIn(path.dirname(file));
    await expect(reading(file, studyRows)).rejects.toThrow(/damaged.*rescue/);
    const { losses, out } = await rescue(file);
    expect(digestsIn(path.dirname(file))).toEqual(before);
    expect(losses.join()).toMatch(/could not be read[^]*no checksums/);
    await reading(out, (project) => {
      expect(loadStudy(project, 1).info.warnings.join()).toContain('rescued from a damaged project');
      expect(checkEverything(project)).toMatchObject({ damagedStudies: [], otherDamage: [] });
    });
  });
});

it('takes an earlier state of a study from a backup, and says so', async () => {
  const file = copySound();
  await changing(file, async (project) => {
    await backUp(project);
    await saveEdit(project, 1, { kind: 'note', time: 0, text: 'After the backup' });
  });
  tamper(file, 'DELETE FROM edits WHERE id = 4');
  const { losses, out } = await rescue(file);
  expect(losses[0]).toMatch(/taken from the backup .* later work on it is lost/);
  expect(await reading(out, contentsOf)).toEqual(right);
});

describe('a damaged page of signal', () => {
  const saveCopy = async (project) => {
    const copy = path.join(scratchFolder(), 'copy.spindlescope');
    let warnings;
    await placeDatabase(copy, async (draft) => (warnings = await copyProject(project, draft)));
    return { copy, warnings };
  };

  it('is named by Save a copy, and leaves the signed reports readable', async () => {
    const file = copySound();
    spoilPage(file, 'chunks', -1);
    const { copy, warnings } = await changing(file, saveCopy);
    expect(warnings).toEqual([expect.stringMatching(/^simulated-night \(2\): Its signals are damaged/)]);
    await reading(copy, (project) => {
      expect(() => readStudy(project, 2)).toThrow(/signals are missing.*Import simulated-night.edf again/);
      expect(computeDigest(readFrozenText(project, 2, 1, false))).toBe(right.studies[1].issued[0][0]);
      expect(right.studies[0]).toMatchObject(readStudy(project, 1));
    });
  });

  it('stops neither the erasure of its study nor a copy afterwards', async () => {
    const file = copySound();
    spoilPage(file, 'chunks', -1);
    const { copy, warnings } = await changing(file, async (project) => {
      await deleteStudy(project, 2);
      await eraseDiscarded(project);
      expect(checkEverything(project)).toMatchObject({ studies: 1, damagedStudies: [], otherDamage: [] });
      return saveCopy(project);
    });
    expect([warnings, faultsOf(copy)]).toEqual([[], []]);
  });
});
