import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import Papa from 'papaparse';
import { beforeAll, describe, expect, it } from 'vitest';
import { spindlescope } from '../../support/cli.ts';
import { writeClip, writeNight } from '../../support/nights.ts';
import { scratchFolder } from '../../support/scratch.ts';

const readJson = (...args: string[]) => JSON.parse(spindlescope(...args, '--json').stdout);
const readRows = (...parts: string[]) =>
  Papa.parse<Record<string, string>>(readFileSync(path.join(...parts), 'utf8').trim(), { header: true }).data;
const listStages = (rows: Record<string, string>[]) => [...new Set(rows.map(({ stage }) => stage))];

describe('--estimate-sleep', () => {
  let folder: string;
  let night: ReturnType<typeof writeNight>;
  let found: { count: number; minutes: number };

  beforeAll(() => {
    folder = scratchFolder();
    night = writeNight(folder, 'night', { seconds: 3600, channels: 1 });
    [found] = readJson('detect', night.recording, '--estimate-sleep', '--out', path.join(folder, 'out.csv')).channels;
  });

  function importAlone(recording: string): string {
    const project = path.join(scratchFolder(), 'laboratory.spindlescope');
    const alone = path.join(scratchFolder(), 'alone.edf');
    copyFileSync(recording, alone);
    expect(spindlescope('import', project, alone).status).toBe(0);
    return project;
  }

  it('names no time or spindle N2, in a table that can still be compared', () => {
    expect(found).toMatchObject({ stages: [{ stage: 'estimated', count: found.count }] });
    expect(found.minutes).toBeLessThan(55);
    expect(listStages(readRows(folder, 'out.csv'))).toEqual(['estimated']);
    expect(readJson('compare', night.labels, path.join(folder, 'out.csv')).f1).toBeGreaterThan(0.6);
  });

  it.each([[[]], [['--anonymous']]])('says so in a report with %j, and gives no sleep statistics', (flags) => {
    const out = scratchFolder();
    const options = ['--no-pair', '--estimate-sleep', '--also', 'luna', '--out', out, ...flags];
    const [study] = readJson('report', night.recording, ...options);
    expect(study).toMatchObject({ sleep: null, channels: [{ overall: { count: found.count } }] });
    expect(readFileSync(path.join(study.folder, 'report.html'), 'utf8')).toContain('Sleep was estimated, not scored');
    expect(listStages([...readRows(out, 'cohort.csv'), ...readRows(study.folder, 'spindles.csv')])).toEqual([
      'estimated',
    ]);
    expect(readFileSync(path.join(study.folder, 'luna.annot'), 'utf8')).not.toMatch(/^N2/m);
  });

  it('gives a project the same figures, whether or not it was searched whole first', () => {
    const project = importAlone(night.recording);
    expect(spindlescope('detect', project).stderr).toContain('add --estimate-sleep');
    const [study] = readJson('detect', project, '--estimate-sleep').studies;
    expect(study).toMatchObject({ channels: [found], cautions: [expect.stringContaining('estimated, not scored')] });
    expect(readJson('list', project).studies).toMatchObject([{ estimated: true, detected: { spindles: found.count } }]);
  });

  it('leaves scored stages alone', () => {
    const scored = ['detect', night.recording, '--hypnogram', night.hypnogram];
    expect(readJson(...scored, '--estimate-sleep').channels).toEqual(readJson(...scored).channels);
  });

  it('stores nothing where no time looks like sleep', () => {
    const project = importAlone(writeClip(path.join(scratchFolder(), 'flat.edf'), { wave: () => 0 }));
    expect(spindlescope('detect', project, '--estimate-sleep')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/looks like N2 or N3[^]*Give a hypnogram/),
    });
    expect(readJson('list', project).studies).toMatchObject([{ staged: false, detected: null }]);
  });
});
