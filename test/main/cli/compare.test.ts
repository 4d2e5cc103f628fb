import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeSample } from '../../../main/storage/files/sample.ts';
import { spindlescope } from '../../support/cli.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { lacksSharedData, sharedData } from '../../support/shared.ts';

const folder = scratchFolder();
function table(name, ...rows) {
  writeFileSync(path.join(folder, name), rows.join('\n'));
  return path.join(folder, name);
}
const compare = (...args) => JSON.parse(spindlescope('compare', ...args, '--json').stdout);
const counts = (...args) => {
  const { truePositives, falsePositives, falseNegatives } = compare(...args);
  return [truePositives, falsePositives, falseNegatives];
};

const scorer = table('scorer.csv', 'onset,duration', '10,1', '20,1', '70,1');
const detector = table('detector.csv', 'onset,duration', '10.1,1', '20.6,1', '80,1', '90,1');

it('counts all events by default', () => {
  expect(compare(scorer, detector)).toMatchObject({ truePositives: 2, precision: 1 / 2, recall: 2 / 3, f1: 4 / 7 });
});

it('prints tables for a person', () => {
  expect(spindlescope('compare', scorer, detector).stdout).toMatch(/All .* 2 .* 1 .* 2 .* 0\.50 \(0\.15 to 0\.85\)/);
});

it('takes a stricter overlap, and counts only the given spans or stages', () => {
  const stages = table('stages.txt', 'N2', 'N2', 'N3', 'W');
  expect(counts(scorer, detector, '--min-overlap', 0.5)).toEqual([1, 3, 2]);
  expect(counts(scorer, detector, '--span', '0-15', '--span', '75-85')).toEqual([1, 1, 0]);
  expect(compare(scorer, detector, '--hypnogram', stages, '--stages', 'N3').byStage).toMatchObject([
    { stage: 'N3', comparedSeconds: 30, truePositives: 0, falsePositives: 1, falseNegatives: 1 },
  ]);
});

it('joins several scorers, and compares every two files', () => {
  const second = table('second.csv', 'onset,duration', '10,1', '80,1');
  expect(counts(scorer, detector, '--scorer', second)).toEqual([3, 1, 1]);
  const { truePositives, pairs } = compare(scorer, detector, '--scorer', second, '--consensus', 'intersection');
  expect([truePositives, ...pairs.map(({ f1 }) => f1)]).toEqual([1, 2 / 5, 4 / 7, 2 / 3]);
});

it('keeps to the blocks that the scorer viewed', () => {
  const moda = table('moda.txt', 'startSec\tdurationSec\teventName', '0\t30\tsegmentViewed', '10\t1\tspindle');
  expect(counts(moda, detector)).toEqual([1, 1, 0]);
  const rows = ['0,15,C3,segmentViewed', '10,1,C3,spindle', '15,70,C4,segmentViewed', '80,1,C4,spindle'];
  expect(counts(table('viewed.csv', 'onset,duration,channel,label', ...rows), detector, '--channel', 'C3')).toEqual([
    1, 0, 0,
  ]);
});

it('takes one channel of several, and events under any name', () => {
  const both = table(
    'both.csv',
    'onset,duration,channel,label',
    '10,1,C3-M2,burst',
    '20,1,C4-M1,burst',
    '70,1,C4-M1,burst',
  );
  expect(counts(scorer, both, '--channel', 'c4')).toEqual([2, 0, 1]);
  expect(spindlescope('compare', scorer, both).stderr).toMatch(/all its events count[^]*several channels/);
  expect(spindlescope('compare', scorer, both, '--channel', 'Oz').stderr).toContain('Choose one of: C3-M2, C4-M1.');
});

it("aligns clock times by the recording's start", () => {
  const { recording } = writeSample(folder, { seconds: 120, channels: 1 });
  const clock = table('clock.csv', 'start,duration', '2026-01-15 23:00:10,1', '2026-01-15 23:01:10,1');
  expect(compare(scorer, clock, '--recording', recording)).toMatchObject({ truePositives: 2, comparedSeconds: 120 });
});

it('gives a table with no spindles an F1 of 0 and no precision', () => {
  expect(compare(scorer, table('none.csv', 'onset,duration', ''))).toMatchObject({ f1: 0, precision: null });
});

it('names a file with no events, and wrong usage', () => {
  const stages = spindlescope('compare', table('night.txt', 'W', 'N2'), detector);
  expect(stages).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('night.txt: The file holds no spindles'),
  });
  expect(spindlescope('compare', scorer, detector, '--span', '9-1').status).toBe(2);
});

describe.skipIf(lacksSharedData)('on DREAMS', () => {
  it('proposes the span where the first scorer stopped', () => {
    const [first, second] = [1, 2].map((k) => sharedData(`dreams/Visual_scoring${k}_excerpt5.txt`));
    expect(compare(first, second).warnings).toEqual([expect.stringMatching(/scoring1.*--span 0-(990|1020)/)]);
  });
});
