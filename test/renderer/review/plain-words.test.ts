import { expect, it } from 'vitest';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { describeFinding, describeStanding, describeWaves } from '../../../renderer/review/panel/plain-words.ts';
import { labelAt, labelSet, studyRecord } from '../../support/studies.ts';

const labels = [0, 30, 47, 70].map((least, i) => labelAt(i + 1, 10 * (i + 1), least));
const judge = (onset, verdict, manner = 'seen') => {
  return { kind: 'verdicts', channel: 'C4-M1', manner, marks: [{ onset, duration: 1, verdict }] };
};
const resultAfter = (...edits) => resolveStudy(studyRecord([labelSet(1, { labels })], edits)).results[0];

it('says something else of the clearest, the doubtful and the near miss', () => {
  const set = resultAfter();
  expect(set.candidates.map((label) => describeFinding(set, label))).toEqual([
    expect.stringMatching(/a very clear spindle/),
    expect.stringMatching(/a clear spindle/),
    expect.stringMatching(/^Doubtful.*below sensitivity 47/),
    expect.stringMatching(/^A near miss.*below 70/),
  ]);
});

it('says whether it counts, and on whose word', () => {
  const artifact = { kind: 'artifact', channel: null, span: { start: 30, end: 30.4 }, marked: true };
  const set = resultAfter(judge(10, 'rejected'), judge(20, 'accepted', 'unseen'), artifact);
  expect(set.candidates.map((label) => describeStanding(set, label))).toEqual([
    'Rejected, so it does not count.',
    'Accepted with the rest, without viewing.',
    expect.stringMatching(/^It does not count.*artifact/),
    'It counts only if you accept it.',
  ]);
});

it('names the band of the amplitude, and leaves out what was not measured', () => {
  expect(describeWaves(0.94, { frequencyHz: 13.21, peakToPeakUv: 30.6 })).toBe(
    '13.2 Hz for 0.9 s, 31 µV in the sigma band.',
  );
  expect(describeWaves(0.94, null)).toBe('0.9 s.');
});
