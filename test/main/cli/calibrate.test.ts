import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeSample } from '../../../main/storage/files/sample.ts';
import { spindlescope } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { lacksSharedData, sharedData } from '../../support/shared.ts';

describe('calibrate', () => {
  const folder = scratchFolder();
  const { recording, hypnogram, labels } = writeSample(folder, { seconds: 2400, channels: 2 });
  const calibrate = (...args) => spindlescope('calibrate', recording, ...args, '--hypnogram', hypnogram);

  it('finds the sensitivity that made the labels', () => {
    const strict = path.join(folder, 'strict.csv');
    spindlescope('detect', recording, '--hypnogram', hypnogram, '--sensitivity', 10, '--out', strict);
    const { curve, choice } = JSON.parse(calibrate(strict, '--json').stdout);
    expect(curve[10].f1).toBe(1);
    expect(Math.abs(choice.sensitivity - 10)).toBeLessThanOrEqual(5);
  });

  it('prints the option to use, but only where it gains', () => {
    const { stdout } = calibrate(labels, '--sensitivity', 0);
    expect(stdout).toMatch(/Use --sensitivity \d+\. Cross-validated[^]*F1 .* 0\.9\d \(/);
    const [, best] = /Use --sensitivity (\d+)/.exec(stdout)!;
    expect(calibrate(labels, '--sensitivity', best).stdout).toContain(`Keep sensitivity ${best}.`);
  });

  it('says in words that there are too few labels', () => {
    const few = path.join(folder, 'few.csv');
    writeFileSync(few, 'onset,duration\n1500,1\n');
    expect(calibrate(few)).toMatchObject({ status: 0, stdout: expect.stringContaining('needs at least 20') });
  });

  it.each([
    { option: ['--detector', 'a7'], words: 'no sensitivity' },
    { option: ['--all-eeg'], words: 'one channel' },
  ])('refuses $option', ({ option, words }) => {
    expect(calibrate(labels, ...option)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
  });

  it.skipIf(lacksSharedData)('joins scorers, and uses only the scored time where one stopped early', () => {
    const files = ['excerpt5.edf', 'Visual_scoring1_excerpt5.txt', 'Visual_scoring2_excerpt5.txt'];
    const args = [...files, 'Hypnogram_excerpt5.txt']
      .map((file) => sharedData('dreams', file))
      .toSpliced(3, 0, '--hypnogram');
    const { stdout, stderr } = spindlescope('calibrate', ...args, '--json');
    expect(stderr).toContain('only from 0 to 990 s, so only that time is used');
    const { labelCount, choice } = JSON.parse(stdout);
    expect(labelCount).toBe(62);
    expect(choice.crossValidated.f1).toBeGreaterThan(0.7);
  });
});

describe('calibrate on several nights', { timeout: 120_000 }, () => {
  const [folder, out] = [scratchFolder(), scratchFolder()];
  const strict = { seconds: 2400, channels: 1, lifelike: true, scorerThresholdUv: 16 };
  const nights = [1, 2, 3].map((seed) => writeSample(path.join(folder, `night-${seed}`), { ...strict, seed }));
  const json = (...args) => JSON.parse(spindlescope(...args, '--json').stdout);

  it('pools a folder, and writes a preset whose calibration the report names', () => {
    const preset = path.join(out, 'ours.json');
    const { stdout } = spindlescope('calibrate', folder, '--save-preset', preset);
    const [, sensitivity] = /Change the sensitivity from 50 to (\d+)/.exec(stdout)!;
    expect(Number(sensitivity)).toBeLessThan(40);
    const reportWith = (...args) => {
      spindlescope('report', nights[0].recording, '--preset', preset, '--sections', 'method', '--out', out, ...args);
      return readFileSync(path.join(out, 'simulated-night', 'report.html'), 'utf8');
    };
    expect(reportWith()).toMatch(new RegExp(`Sensitivity ${sensitivity} was calibrated on .* with 3 studies`));
    expect(reportWith('--sensitivity', 60)).not.toContain('was calibrated');
  });

  it('gives the same for a project, which changes only with --adopt', () => {
    const project = path.join(out, 'ward.spindlescope');
    spindlescope('import', project, folder);
    expect(json('calibrate', project).notes.join()).toContain('no up-to-date search');
    spindlescope('detect', project);
    const { choice } = json('calibrate', project);
    expect(choice).toEqual(json('calibrate', folder).choice);
    expect(json('calibrate', project, '--adopt').choice).toMatchObject({ recommended: true, now: { sensitivity: 50 } });
    expect(json('detect', project).settings).toMatchObject({
      sensitivity: choice.sensitivity,
      calibration: expect.any(String),
    });
    expect(spindlescope('calibrate', project, '--band', '12-15')).toMatchObject({ status: 2 });
  });

  it.each([[nights[0].recording], [folder, nights[0].labels], [folder, '--adopt']])(
    'refuses wrong usage %#',
    (...args) => {
      expect(spindlescope('calibrate', ...args).status).toBe(2);
    },
  );
});
