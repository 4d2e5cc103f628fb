import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { importNight } from '../../../main/storage/project/import.ts';
import { storeRuns } from '../../../main/storage/project/runs.ts';
import { changeSettings } from '../../../main/storage/project/tables/settings.ts';
import { cliSource, spindlescope } from '../../support/cli.ts';
import { writeNight } from '../../support/nights.ts';
import { newProject, nightToImport, saveEdit } from '../../support/projects.ts';
import { AWKWARD, parseCsv, run, verdictsOn, visibleText } from '../../support/reports.ts';
import { filesUnder, scratchFolder } from '../../support/scratch.ts';
import { lacksTool } from '../../support/tools.ts';

const read = (...parts: string[]) => readFileSync(path.join(...parts), 'utf8');
const statesOf = ({ stdout }) => JSON.parse(stdout).map(({ state }) => state);

describe('report on a folder', () => {
  const [folder, single] = [scratchFolder(), scratchFolder()];
  const nights = [
    ['a', 'night'],
    ['b', 'night'],
    ['b', 'other'],
  ].map(([place, name], i) => writeNight(path.join(folder, place), name, { seed: i + 1, seconds: 1200 }));
  const broken = path.join(folder, 'b/broken.edf');
  let outcome: ReturnType<typeof spindlescope>;

  beforeAll(() => {
    writeFileSync(broken, readFileSync(nights[0].recording).subarray(0, 300));
    outcome = spindlescope('report', folder, '--out', single, '--threads', 2);
  });

  it('names a broken recording, exits with 1 and reports on the others', () => {
    expect(outcome.status).toBe(1);
    expect(outcome.stderr).toContain(`error: 1 of 4 studies failed: ${broken}`);
    expect(outcome.stdout).toContain(path.join(single, 'other/report.html'));
    expect(readdirSync(single)).toEqual([
      expect.stringMatching(/^a-night-/),
      expect.stringMatching(/^b-night-/),
      'cohort-wide.csv',
      'cohort.csv',
      'other',
    ]);
    expect(readdirSync(path.join(single, 'other'))).toEqual(['report.html', 'spindles.csv', 'study.json']);
  });

  it("has a row for each study and stage, which counts that study's spindles", () => {
    const rows = parseCsv(read(single, 'cohort.csv'));
    expect(rows.map(({ stage }) => stage).join()).toBe('N2,N3,N2,N3,N2,N3');
    for (const { study, stage, count, minutes, density } of rows) {
      expect(parseCsv(read(single, study, 'spindles.csv')).filter((row) => row.stage === stage)).toHaveLength(+count);
      expect(+density).toBeCloseTo(+count / +minutes, 3);
    }
    expect(+rows[0].count).toBeGreaterThan(10);
    expect(read(single, 'other/study.json')).toMatch(/"scorer": ?"other-spindles"/);
  });

  it.skipIf(lacksTool('parallel', '--version'))('gives the same files under GNU parallel, then cohort', () => {
    const out = path.join(scratchFolder(), 'new');
    const task = [process.execPath, cliSource, 'report', '{}', '--threads', '1', '--out', out];
    const recordings = nights.map(({ recording }) => recording).reverse();
    expect(spawnSync('parallel', ['--quote', '--jobs', '3', ...task, ':::', ...recordings]).status).toBe(0);
    const merged = spindlescope('cohort', out);
    expect(merged.stdout).toMatch(/3 studies in .*Density \(per min\) +│ 3 +│ \S*\d\.\d\d /s);
    expect(filesUnder(out)).toEqual(filesUnder(single));
  });

  it.skipIf(process.platform === 'win32')('leaves only whole reports when interrupted, and resumes', async () => {
    const out = scratchFolder();
    const args = ['report', folder, '--out', out, '--threads', '1'];
    const child = spawn(process.execPath, [cliSource, ...args]);
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect((await once(child, 'exit'))[0]).toBe(130);
    const left = Object.values(filesUnder(out));
    expect([3, 6]).toContain(left.length);
    expect(Object.values(filesUnder(single))).toEqual(expect.arrayContaining(left));
    expect(statesOf(spindlescope(...args, '--resume', '--json'))).toEqual([
      'skipped',
      'failed',
      expect.any(String),
      'written',
    ]);
    expect(filesUnder(out)).toEqual(filesUnder(single));
  });
});

describe('report --resume', () => {
  it('redoes a study whose recording, stages, labels or settings have changed', () => {
    const [folder, out] = [scratchFolder(), scratchFolder()];
    const [, second, third, fourth] = [1, 2, 3, 4].map((seed) =>
      writeNight(folder, `p${seed}`, { seed, seconds: 300 }),
    );
    const states = (...options: string[]) =>
      statesOf(spindlescope('report', folder, '--out', out, '--resume', '--json', '--threads', 1, ...options));
    expect(states()).toEqual(Array(4).fill('written'));
    writeFileSync(second.recording, readFileSync(second.recording).fill(7, 5000, 5010));
    writeFileSync(third.hypnogram, read(third.hypnogram).replace('N2', 'N3'));
    writeFileSync(fourth.labels, `${read(fourth.labels)}290,1,C4-M1,spindle\r\n`);
    expect(states()).toEqual(['skipped', 'written', 'written', 'written']);
    expect(states('--sensitivity', '60')).toEqual(Array(4).fill('written'));
    expect(readdirSync(out)).toEqual(['cohort-wide.csv', 'cohort.csv', 'p1', 'p2', 'p2 (replaced)', 'p3', 'p4']);
  });
});

describe('report on one recording', () => {
  const folder = scratchFolder();
  const night = writeNight(folder, 'Secret', { seconds: 1200 });
  const logo = path.join(folder, 'logo.png');
  writeFileSync(logo, Buffer.from('89504e470d0a1a0a', 'hex'));

  it('takes the details, several scorers and channels, and the time that was scored', () => {
    const out = scratchFolder();
    const files = [
      '--hypnogram',
      night.hypnogram,
      '--labels',
      night.labels,
      '--labels',
      night.labels,
      '--span',
      '0-360',
    ];
    const details = ['--laboratory', 'Test Laboratory', '--technician', 'Test Technician', '--comments', AWKWARD];
    const rest = ['--logo', logo, '--paper', 'letter', '--all-eeg', '--no-mark-artifacts', '--out', out];
    expect(spindlescope('report', night.recording, ...files, ...details, ...rest).status).toBe(0);
    const html = read(out, 'Secret/report.html');
    for (const part of ['Test Laboratory', 'Test Technician', AWKWARD, 'Left ÷ right'])
      expect(visibleText(html)).toContain(part);
    expect(visibleText(html).match(/Secret-spindles(?: \(?2\)?)? C4-M1 3\.5 /g)).toHaveLength(2);
    expect(html).toMatch(/size: Letter.*<img src="data:image\/png;base64,iVBORw0KGgo="/s);
  });

  it('leaves no name in any file or file name when anonymous, from a manifest too', () => {
    const [out, manifest] = [scratchFolder(), path.join(folder, 'list.csv')];
    writeFileSync(
      manifest,
      'study,recording,labels,comments\nSecret name,Secret.edf,Secret-spindles.csv,Secret words\n',
    );
    expect(spindlescope('report', '--manifest', manifest, '--anonymous', '--also', 'all', '--out', out).status).toBe(0);
    expect(readdirSync(out)).toEqual([
      'cohort-wide.csv',
      'cohort.csv',
      'cohort.xlsx',
      'methods.txt',
      expect.stringMatching(/^study-[\da-f]{12}$/),
    ]);
    expect(Object.keys(filesUnder(out))).toHaveLength(16);
    expect(JSON.stringify(filesUnder(out))).not.toMatch(new RegExp(`Secret|Simulated night|${path.basename(folder)}`));
    expect(parseCsv(read(out, 'cohort.csv'))).toMatchObject([{ stage: 'unscored' }]);
  });

  it.each([
    [2, [night.recording, `${folder}/absent.edf`, '--hypnogram', night.hypnogram], 'go with one recording'],
    [2, [night.recording, '--also', 'pdf'], 'spindlescope-desktop'],
    [1, [night.recording, '--channel', 'Pz'], 'C4-M1, C3-M2'],
    [1, [night.recording, '--logo', night.labels], 'not a PNG or JPEG'],
    [1, [night.recording, '--labels', `${folder}/out/Secret/spindles.csv`], 'overwrite its own input'],
  ])('exits with %i and writes nothing: %#', (status, args, message) => {
    const out = path.join(folder, 'out');
    expect(spindlescope('report', ...args, '--out', out)).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
    expect(existsSync(out)).toBe(false);
  });
});

describe('report on a project', () => {
  it('gives each study as it stands, with its review and the settings, while the project is open', async () => {
    const { project, file, release } = await newProject(scratchFolder());
    const [studyId] = [
      await importNight(project, nightToImport({ seed: 1 })),
      await importNight(project, nightToImport({ seed: 2 })),
    ];
    await storeRuns(project, studyId, [run(0, { scoredSpans: [{ start: 0, end: 300 }] })], {
      purpose: 'result',
      author: '',
    });
    await saveEdit(project, studyId, { kind: 'restage', span: { start: 0, end: 300 }, stage: 'N2' });
    await saveEdit(project, studyId, verdictsOn([70, 100], 'rejected'));
    await changeSettings(project, { laboratory: 'Test Laboratory' });
    const out = scratchFolder();
    const { status } = spindlescope('report', file, '--out', out);
    await release();
    expect(status).toBe(0);
    expect(parseCsv(read(out, 'simulated-night/spindles.csv')).map(({ onset }) => onset)).toEqual(['130', '250']);
    expect(visibleText(read(out, 'simulated-night/report.html'))).toContain(
      'Test Laboratory Draft, not signed Partly reviewed',
    );
    expect(parseCsv(read(out, 'cohort.csv')).at(-1)).toMatchObject({ note: 'No channel has been searched' });
  });
});
