// `npm run soak [KILLS] [SEED]` kills a process that is editing a project, and checks that no edit it had reported as
// saved is lost. Each process starts on the wreck that the one before left. Then it kills backups, moves and upgrades.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../../core/random.ts';
import { readProject } from '../../main/storage/project/file/open.ts';
import { importNight } from '../../main/storage/project/import.ts';
import { readEdits } from '../../main/storage/project/tables/edits.ts';
import { bundleScript } from '../support/bundle.ts';
import { faultsOf, newProject, nightToImport } from '../support/projects.ts';
import { killUpkeep } from './upkeep-kills.ts';

const [kills = 1000, seed = 1] = process.argv.slice(2).map(Number);
const KILLS_PER_PROJECT = 50;
const IDLE_MS = 2000;

/** When the kill comes. Emptying the log starts 600 ms after opening, and closing right after the last edit. */
const MOMENTS = {
  opening: { share: 0.15, after: 'starting', withinMs: [0, 40] },
  editing: { share: 0.35, after: 'open', withinMs: [0, 80] },
  importing: { share: 0.15, after: 'open', withinMs: [0, 250] },
  emptying: { share: 0.15, after: 'open', withinMs: [590, 620] },
  closing: { share: 0.15, after: 'finished', withinMs: [0, 8] },
  idle: { share: 0.05, after: 'finished', withinMs: [IDLE_MS, IDLE_MS] },
};

const folder = mkdtempSync(path.join(tmpdir(), 'spindlescope-'));
const editor = await bundleScript(path.join(import.meta.dirname, 'editor.ts'));
const random = new Random(seed, 0);
const tally = { kills: {}, savedEdits: 0, lostEdits: 0, damagedProjects: 0, logsSetAside: 0 };

/** Gives the texts of the notes that were reported as saved. */
async function kill(file: string, moment: string, round: number) {
  const { after, withinMs } = MOMENTS[moment];
  const child = spawn(process.execPath, [editor, file, moment, String(round)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(child, 'close');
  const saved = [];
  for await (const line of createInterface(child.stdout)) {
    if (line === after) void sleep(random.between(...withinMs)).then(() => child.kill('SIGKILL'));
    if (line.startsWith('note')) saved.push(line);
  }
  await closed;
  if (!child.killed) throw new Error(`The process of kill ${round} ended by itself.`);
  return saved;
}

/** Looks at a copy, so that the next process meets the wreck as it is. */
async function check(file: string, endings: string[], saved: Set<string>) {
  const copies = mkdtempSync(path.join(folder, 'copy-'));
  const copy = path.join(copies, path.basename(file));
  for (const end of endings) if (existsSync(file + end)) copyFileSync(file + end, copy + end);
  const project = await readProject(copy);
  const held = new Set(readEdits(project, 1).map(({ edit }) => edit.text));
  project.close();
  for (const text of saved) if (!held.has(text) && saved.delete(text)) tally.lostEdits++;
  if (faultsOf(copy).length > 0) tally.damagedProjects++;
  tally.logsSetAside += readdirSync(copies).filter((name) => name.includes('set-aside')).length;
  rmSync(copies, { recursive: true });
}

function chooseMoment() {
  let left = random.between(0, 1);
  return Object.keys(MOMENTS).find((moment) => (left -= MOMENTS[moment].share) < 0) ?? 'editing';
}

try {
  for (let round = 0; round < kills;) {
    const { project, file, release } = await newProject(mkdtempSync(path.join(folder, 'project-')));
    await importNight(project, nightToImport());
    await release();
    const saved = new Set<string>();
    do {
      const moment = chooseMoment();
      const texts = await kill(file, moment, round);
      texts.forEach((text) => saved.add(text));
      tally.kills[moment] = (tally.kills[moment] ?? 0) + 1;
      tally.savedEdits += texts.length;
      await check(file, moment === 'idle' ? [''] : ['', '-wal', '-journal', '-shm'], saved);
    } while (++round % KILLS_PER_PROJECT > 0 && round < kills);
    rmSync(path.dirname(file), { recursive: true });
    console.log(round, JSON.stringify(tally));
  }
  const failures = await killUpkeep(folder, Math.ceil(kills / 10), random);
  process.exitCode = failures + tally.lostEdits + tally.damagedProjects + tally.logsSetAside > 0 ? 1 : 0;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
