import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeSample } from '../../../main/files/sample.ts';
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

  it('prints the option to use', () => {
    expect(calibrate(labels).stdout).toMatch(/Use --sensitivity \d+\. Cross-validated[^]*F1 .* 0\.9\d \(/);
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

  it.skipIf(lacksSharedData)('joins scorers, and proposes a span where one stopped early', () => {
    const files = ['excerpt5.edf', 'Visual_scoring1_excerpt5.txt', 'Visual_scoring2_excerpt5.txt'];
    const args = [...files, 'Hypnogram_excerpt5.txt']
      .map((file) => sharedData('dreams', file))
      .toSpliced(3, 0, '--hypnogram');
    expect(spindlescope('calibrate', ...args).stderr).toContain('add --span 0-990');
    const { labelCount, choice } = JSON.parse(spindlescope('calibrate', ...args, '--span', '0-990', '--json').stdout);
    expect(labelCount).toBe(62);
    expect(choice.crossValidated.f1).toBeGreaterThan(0.7);
  });
});
