import { readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { writeEdf } from '../../../core/formats/edf/writer.ts';
import { writeAtomically } from '../../../main/storage/files/atomic-write.ts';
import { rememberLayouts } from '../../../main/storage/project/tables/layouts.ts';
import { previewFiles } from '../../../main/studies/import/preview.ts';
import { newProject } from '../../support/projects.ts';
import { spindlescope } from '../../support/cli.ts';
import { writeClip, writeLines, writeNight } from '../../support/nights.ts';
import { scratchFolder } from '../../support/scratch.ts';

const report = (...args: string[]) =>
  JSON.parse(spindlescope('report', ...args, '--out', scratchFolder(), '--threads', 1, '--json').stdout)[0];
const listed = (file: string) => JSON.parse(spindlescope('list', file, '--json').stdout).studies;

describe('import --study', { timeout: 120_000 }, () => {
  const [folder, given] = [scratchFolder(), scratchFolder()];
  const file = path.join(folder, 'p.spindlescope');
  const night = writeNight(folder, 'night');
  const table = (name: string, ...rows: string[]) =>
    writeLines(path.join(given, name), ['onset,duration,label', ...rows]);
  const wrong = table('wrong.csv', '0,600,N2', '100,0,Lights off', '200,0,Lights on');
  const right = table('right.csv', '0,120,W', '120,360,N2', '480,120,R');
  const add = (...args: string[]) => spindlescope('import', file, '--study', 'night', ...args);

  beforeAll(() => {
    spindlescope('import', file, night.recording, '--hypnogram', wrong);
    spindlescope('detect', file, '--threads', 1);
  }, 60_000);

  it('replaces a hypnogram with its lights, and stores the result that a direct report gives', () => {
    expect(add('--hypnogram', right)).toMatchObject({ status: 0, stdout: '"night" now has right.csv\n' });
    const [late, direct] = [report(file), report(night.recording, '--hypnogram', right)];
    expect(late.sleep).toMatchObject({ totalSleep: 8, timeInBed: 10 });
    expect(late.channels[0].overall).toEqual(direct.channels[0].overall);
    expect(late.channels[0].overall.count).toBeGreaterThan(0);
    expect(listed(file)[0].detected.spindles).toBe(direct.channels[0].overall.count);
  });

  it('adds a scorer once, and keeps the name of every file that it took', () => {
    const second = table('anna.csv', '130,1,spindle');
    expect(add('--labels', second, '--labels', night.labels).stderr).toMatch(/night-spindles: .*not added again/);
    expect(listed(file)).toMatchObject([{ scorers: 2 }]);
    const names = listed(file)[0].files.map(({ fileName }) => fileName);
    expect(names).toEqual(['night.edf', 'wrong.csv', 'night-spindles.csv', 'right.csv', 'anna.csv']);
  });

  it('changes nothing where one of the files does not fit', () => {
    const before = listed(file);
    const outcome = add('--hypnogram', table('long.csv', '0,30000,N2'), '--labels', table('bob.csv', '9,1,spindle'));
    expect(outcome).toMatchObject({ status: 1, stderr: expect.stringMatching(/long\.csv: .*does not fit/) });
    expect(listed(file)).toEqual(before);
  });

  it.each([
    [['--study', 'night'], 2, /say what to add/],
    [[night.recording, '--study', 'night', '--hypnogram', right], 2, /not both/],
    [[], 2, /give recordings/],
    [['--study', 'other', '--hypnogram', right], 1, /no study "other"/],
    [[night.recording, '--hypnogram', right], 0, /Nothing was added.*--study/],
  ])('explains what it did not do (%#)', (args, status, words) => {
    expect(spindlescope('import', file, ...args)).toMatchObject({ status, stderr: expect.stringMatching(words) });
  });
});

it('keeps a recording’s own lights for a later hypnogram, and warns of a file that another study took', () => {
  const folder = scratchFolder();
  const [file, lit] = ['p.spindlescope', 'lit.edf'].map((name) => path.join(folder, name));
  const read = (_: number, count: number) => new Float32Array(count);
  const signals = [{ label: 'C4-M1', unit: 'uV', rateHz: 100, physicalMin: -500, physicalMax: 500, read }];
  const events = [{ onset: 30, duration: 0, label: 'Lights off' }];
  writeAtomically(lit, writeEdf({ start: null, segments: [{ start: 0, end: 60 }], signals, events }));
  const stages = writeLines(path.join(scratchFolder(), 'stages.csv'), ['onset,duration,label', '0,60,N2']);
  spindlescope('import', file, writeClip(path.join(folder, 'other.edf')), '--hypnogram', stages);
  spindlescope('import', file, lit);
  expect(spindlescope('import', file, '--study', 'lit', '--hypnogram', stages).stderr).toMatch(/very same file/);
  expect(report(file, '--study', 'lit').sleep.timeInBed).toBe(0.5);
}, 60_000);

describe('the commands take files alike', { timeout: 120_000 }, () => {
  const folder = scratchFolder();
  const night = writeNight(folder, 'P01');

  it('searches the channel that a scorer labelled, from files and from a project', () => {
    const labels = writeLines(path.join(scratchFolder(), 'anna.csv'), [
      'onset,duration,label,channel',
      '130,1,spindle,C3',
    ]);
    const file = path.join(scratchFolder(), 'p.spindlescope');
    spindlescope('import', file, night.recording, '--labels', labels);
    spindlescope('detect', file, '--threads', 1);
    for (const study of [report(night.recording, '--labels', labels), report(file)]) {
      expect(study.channels).toMatchObject([{ channel: 'C3-M2', scorers: [{ scorer: 'anna' }] }]);
    }
  });

  it('says when an offset reaches more than one file', () => {
    const file = () => path.join(scratchFolder(), 'p.spindlescope');
    const warnings = (...more: string[]) =>
      spindlescope('import', file(), night.recording, '--offset', 5, ...more).stderr;
    expect(warnings()).toMatch(/hypnogram\.csv, .*spindles\.csv was read with --offset/);
    expect(warnings('--only-for', night.labels)).toBe('');
  });

  it('gives a child the settings that the window does, unless others are typed', () => {
    const bytes = readFileSync(night.recording);
    bytes.write('X X 02-MAY-2020 X'.padEnd(80), 8);
    const child = path.join(scratchFolder(), 'child.edf');
    writeAtomically(child, bytes);
    const file = path.join(scratchFolder(), 'p.spindlescope');
    spindlescope('import', file, child);
    expect(spindlescope('detect', file, '--threads', 1).stderr).toContain('The patient is a child.');
    for (const { channels, cautions } of [report(child), report(file), report(file, '--anonymous')]) {
      expect(channels[0].method).toMatchObject({ band: "the night's own", duration: '0.5 to 5 s' });
      expect(cautions).toEqual([expect.stringContaining('The band and durations allow for that')]);
    }
    expect(report(child, '--band', '11-16').cautions.join()).toContain("the band and durations are an adult's");
  });

  it('reads a file as the project remembers its layout', async () => {
    const stages = writeLines(path.join(scratchFolder(), 'stages.txt'), Array(20).fill('2'));
    const { project, file, release } = await newProject(scratchFolder());
    const [{ layout }] = await previewFiles({ files: [{ path: stages }], studies: [] });
    const bare = path.join(scratchFolder(), 'p.spindlescope');
    expect(spindlescope('import', bare, night.recording, '--hypnogram', stages).stderr).toContain('--stage-codes');
    await rememberLayouts(project, [{ layout, options: { ownCodes: { 2: 'R' } } }]);
    await release();
    expect(spindlescope('import', file, night.recording, '--hypnogram', stages).status).toBe(0);
    expect(report(file).sleep.stages).toContainEqual({ stage: 'R', minutes: 10, percent: 100 });
  });

  it('names the hypnogram that detect passes over', () => {
    const { stderr } = spindlescope('detect', night.recording, '--out', path.join(scratchFolder(), 'events.csv'));
    expect(stderr).toMatch(/was not used: .*--hypnogram .*P01-hypnogram\.csv/);
  });

  it('names the files in the report, and tells the cohort of unlike settings', () => {
    const [out, bare] = [scratchFolder(), writeNight(scratchFolder(), 'P02', { seed: 2, seconds: 1200 }).recording];
    spindlescope('report', night.recording, '--sections', 'method', '--out', out);
    const told = ['--no-pair', '--estimate-sleep', '--band', 'auto', '--duration', '0.8-5'];
    expect(spindlescope('report', bare, ...told, '--out', out).status).toBe(0);
    expect(spindlescope('cohort', out).stderr).toMatch(
      /differ in stages \(.*estimated sleep\) and band .* and duration/,
    );
    const [, ...rows] = readFileSync(path.join(out, 'P02/spindles.csv'), 'utf8').trim().split('\n');
    expect(rows.length).toBeGreaterThan(0);
    expect(Math.min(...rows.map((row) => Number(row.split(',')[1])))).toBeGreaterThanOrEqual(0.8);
    const page = readFileSync(path.join(out, 'P01/report.html'), 'utf8');
    expect(['P01.edf', 'P01-hypnogram.csv', 'P01-spindles.csv'].filter((name) => !page.includes(name))).toEqual([]);
  });
});
