// Kills backups, moves and upgrades at seeded moments. Each must lose nothing, and must succeed when it is done again.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Random } from '../../core/random.ts';
import { eraseDiscarded } from '../../main/storage/project/erase.ts';
import { backUp, findUsualFolder, listBackups } from '../../main/storage/project/keeping/backup-folder.ts';
import { checkEverything } from '../../main/storage/project/keeping/check-project.ts';
import { Project } from '../../main/storage/project/project.ts';
import { loadStudy } from '../../main/storage/project/tables/studies.ts';
import { moveStudies } from '../../main/studies/keeping/archive.ts';
import { contentsOf } from '../fixtures/contents.ts';
import { bundleScript } from '../support/bundle.ts';
import { changing, copyFixture, describeStudy, NO_PROGRESS } from '../support/keeping.ts';
import { faultsOf, saveEdit } from '../support/projects.ts';

const NOTE = { kind: 'note', time: 0, text: 'Since the last backup' } as const;

/** Returns the number of kills after which something was wrong. */
export async function killUpkeep(parent: string, killsOfEach: number, random: Random) {
  const keeper = await bundleScript(path.join(import.meta.dirname, 'keeper.ts'));
  const upgraded = copyFixture(mkdtempSync(path.join(parent, 'sound-')));
  const right = await changing(upgraded, contentsOf);
  const rightStudies = right.studies.map(describeStudy);

  /** Gives the milliseconds that the work took, or null if it was killed first. */
  async function run(work: string, file: string, killAfterMs = Infinity) {
    const child = spawn(process.execPath, [keeper, work, file, `${file}.archive.spindlescope`], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const closed = once(child, 'close');
    let [began, took] = [0, null as number | null];
    for await (const line of createInterface(child.stdout)) {
      if (line === 'starting') began = performance.now();
      else took = performance.now() - began;
      if (line === 'finished') child.kill('SIGKILL');
      else if (killAfterMs < Infinity) void sleep(killAfterMs).then(() => child.kill('SIGKILL'));
    }
    await closed;
    assert(child.killed, `The ${work} ended by itself.`);
    return took;
  }

  /** Opens a project as the application does. */
  const readStudies = (file: string) =>
    changing(file, async (project) => {
      await eraseDiscarded(project);
      const { damagedStudies, otherDamage } = checkEverything(project);
      assert.deepEqual([...damagedStudies, ...otherDamage], []);
      return contentsOf(project).studies.map(describeStudy);
    });

  const works = {
    backup: {
      async prepare(file: string) {
        copyFileSync(upgraded, file);
        await changing(file, (project) =>
          backUp(project, NO_PROGRESS, new Date(0)).then(() => saveEdit(project, 1, NOTE)),
        );
      },
      async check(file: string) {
        const countEdits = ({ file: backup }) => {
          const project = new Project(backup, 'inspect');
          assert.deepEqual(checkEverything(project, { signals: false }).damagedStudies, []);
          const count = loadStudy(project, 1).edits.length - right.studies[0].record.edits.length;
          project.close();
          return count;
        };
        const folder = findUsualFolder(file);
        assert(['0', '1,0'].includes(listBackups(file, folder).map(countEdits).join()), 'each backup is whole');
        await changing(file, (project) => backUp(project));
        assert.deepEqual(listBackups(file, folder).map(countEdits), [1, 0]);
        assert.equal(readdirSync(folder).length, 2, 'no draft is left');
      },
    },
    move: {
      prepare: (file: string) => copyFileSync(upgraded, file),
      async check(file: string) {
        const to = `${file}.archive.spindlescope`;
        const held = [...(await readStudies(file)), ...(existsSync(to) ? await readStudies(to) : [])];
        const texts = (studies) => new Set(studies.map((study) => JSON.stringify(study)));
        assert.deepEqual(texts(held), texts(rightStudies));
        await changing(file, (project) =>
          moveStudies({ studyIds: [1, 2], to, author: '' }, { project, onProgress: NO_PROGRESS }),
        );
        assert.deepEqual([await readStudies(file), await readStudies(to)], [[], rightStudies]);
      },
    },
    upgrade: {
      prepare: (file: string) => copyFixture(path.dirname(file)),
      check: async (file: string) => assert.deepEqual(await changing(file, contentsOf), right),
    },
  };

  let failures = 0;
  for (const [work, { prepare, check }] of Object.entries(works)) {
    const tally = { work, kills: 0, beforeTheEnd: 0, failures: 0 };
    // The first round is not cut short, and shows over how long to spread the kills.
    for (let round = 0, wholeMs = Infinity; round <= killsOfEach; round++) {
      const file = path.join(mkdtempSync(path.join(parent, `${work}-`)), 'test.spindlescope');
      await prepare(file);
      const took = await run(work, file, wholeMs * random.between(0.001, 1));
      wholeMs = took ?? wholeMs;
      try {
        await check(file);
        assert.deepEqual(faultsOf(file), []);
      } catch (error) {
        console.error(`After kill ${round} of a ${work}:`, error);
        tally.failures++;
      }
      Object.assign(tally, { kills: round, beforeTheEnd: tally.beforeTheEnd + Number(took === null) });
      rmSync(path.dirname(file), { recursive: true });
    }
    console.log(JSON.stringify(tally));
    failures += tally.failures;
  }
  return failures;
}
