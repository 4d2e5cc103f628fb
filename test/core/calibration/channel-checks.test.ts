import { describe, expect, it } from 'vitest';
import {
  adviseSensitivity,
  discardSpotCheck,
  spotCheckResult,
  spotCheckStudy,
} from '../../../core/calibration/checked-result.ts';
import { describeAdvice } from '../../../core/calibration/spot-check-words.ts';
import { matchSensitivity } from '../../../core/calibration/spot-check.ts';
import { describeSeen, reviewProgress } from '../../../core/review/progress.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import {
  leaveOutSearched,
  listSensitivities,
  previewCount,
  sensitivityEdit,
  withStudySensitivity,
} from '../../../core/review/sensitivity.ts';
import { groupDetections, listTiles, verdictsEdit } from '../../../core/review/tiles.ts';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { checkedEdits, longNight } from '../../support/checked-night.ts';
import { labelAt, labelSet, studyRecord } from '../../support/studies.ts';
import {
  judgeAs,
  simulateChannels,
  tryChannelChecks,
  withEdits,
  withSpotCheck,
} from '../../validation/channel-checks.ts';

const night = simulateChannels(1);
const checked = withSpotCheck(night, judgeAs(25));
const estimates = (record) => {
  const study = resolveStudy(record);
  return study.results.map((set) => spotCheckResult(set, study)?.estimate ?? null);
};

describe('tiles', () => {
  it('join what overlaps, but never two spindles of one channel', () => {
    const long = { ...labelAt(1, 10.5, 5), duration: 2 };
    const bursts = groupDetections([[labelAt(1, 10, 20), labelAt(2, 11.4, 30), labelAt(3, 20, 40)], [long]]);
    expect(bursts.map((burst) => burst.map(({ label }) => label.onset))).toEqual([[10.5, 10], [11.4], [20]]);
  });

  it('make a study reviewed on every channel in one pass, and not before each counted spindle was seen', () => {
    const spindles = listTiles(resolveStudy(night).results).filter(({ isNearMiss }) => !isNearMiss);
    const judged = (tiles, manner?) => verdictsEdit('C4-M1', tiles.flatMap(judgeAs(50)), manner);
    const { results } = resolveStudy(withEdits(night, judged(spindles)));
    expect(results.map((set) => reviewProgress([set]).state)).toEqual(Array(4).fill('reviewed'));
    expect(describeSeen(results)).toMatch(/^A person saw every counted spindle, and rejected/);
    const hasty = resolveStudy(withEdits(night, judged(spindles.slice(1)), judged(spindles.slice(0, 1), 'unseen')));
    expect(reviewProgress(hasty.results).state).toBe('partly reviewed');
    expect(describeSeen(hasty.results)).toMatch(/over the 4 channels \(99%\)/);
  });
});

describe('a spot check of four channels', () => {
  it.each([25, 75])(
    'is unbiased and its interval holds on each, for a standard of %i',
    { timeout: 120_000 },
    (standard) => {
      for (const { bias, coverage } of tryChannelChecks(standard, 40)) {
        expect(Math.abs(bias)).toBeLessThan(0.05);
        expect(coverage).toBeGreaterThanOrEqual(0.9);
      }
    },
  );

  it('advises one sensitivity, whose use leaves the estimates as they are', () => {
    const study = resolveStudy(checked);
    const { sensitivity, keep } = adviseSensitivity(study)!;
    expect([keep, sensitivity < 45]).toEqual([false, true]);
    const record = withEdits(checked, sensitivityEdit(study, sensitivity));
    const after = resolveStudy(record);
    expect([listSensitivities(after), estimates(record)]).toEqual([[sensitivity], estimates(checked)]);
    expect(after.results.map(({ spindles }) => spindles.length)).toEqual(
      study.results.map((set) => previewCount(set, sensitivity)),
    );
    expect(adviseSensitivity(after)).toMatchObject({ sensitivity, keep: true });
  });

  it('says "fewer" of someone who accepts fewer than the strictest sensitivity', () => {
    const candidates = [...Array(39).fill({ minSensitivity: 0 }), { minSensitivity: 8 }];
    const match = matchSensitivity(candidates, { count: 9, bounds: [5, 15] })!;
    expect(describeAdvice({ ...match, keep: false })).toBe(
      'You accept fewer spindles than any sensitivity finds. 7 comes closest.',
    );
  });

  it('is worked out again after a new search that loses some time and shifts every detection a little', () => {
    const shifted = checked.labelSets.map((set) => ({
      ...set,
      labels: set.labels
        .filter(({ onset }) => onset > 600)
        .map((label) => ({ ...label, minSensitivity: Math.min(100, label.minSensitivity + (label.id % 2)) })),
    }));
    const [before, after] = [estimates(checked), estimates({ ...checked, labelSets: shifted })];
    after.forEach((estimate, i) => expect(estimate!.count / before[i]!.count).toBeCloseTo(0.93, 0.7));
  });

  it('keeps its estimates when a channel is added, and gives that one none', () => {
    const three = withSpotCheck({ ...night, resultIds: [1, 2, 3] }, judgeAs(50));
    expect(estimates({ ...three, resultIds: [1, 2, 3, 4] })).toEqual([...estimates(three), null]);
  });

  it('is discarded with its own verdicts and no other', () => {
    const own = verdictsEdit('C4-M1', judgeAs(100)(listTiles(resolveStudy(night).results)[0]));
    const record = withSpotCheck(withEdits(night, own), judgeAs(25));
    const discarded = resolveStudy(withEdits(record, discardSpotCheck(resolveStudy(record))));
    const counted = ({ results }) => results.map(({ spindles }) => spindles);
    expect(counted(discarded)).toEqual(counted(resolveStudy(withEdits(night, own))));
    expect(spotCheckStudy(discarded)).toMatchObject({ begun: false, draw: { complete: false } });
  });
});

it('gives a spot check that an earlier release saved the figures that it gave', () => {
  const [estimate] = estimates(longNight({ edits: checkedEdits(45, (id) => id % 7 === 0) }));
  expect([estimate!.count, ...estimate!.interval]).toEqual(
    [478.70684870684875, 4.115836482628143, 5.550509984808197].map((value) => expect.closeTo(value, 8)),
  );
});

it('searches an added channel at the study’s sensitivity, and no other channel again', () => {
  const study = resolveStudy(longNight({ edits: [{ kind: 'sensitivity', setId: 1, sensitivity: 30 }] }));
  const settings = withStudySensitivity(DEFAULT_SETTINGS, study);
  const [old, added] = ['C4-M1', 'O1-M2'].map((channel) => ({ channel, references: [] }));
  expect([settings.sensitivity, leaveOutSearched([old, added], settings, study)]).toEqual([30, [added]]);
  expect(leaveOutSearched([old, added], { ...settings, bandHz: [12, 15] }, study)).toEqual([old, added]);
});

it('keeps the edges that a person moved when the spindle is accepted at the edges that it was found with', () => {
  const [from, to] = [
    { onset: 10, duration: 1 },
    { onset: 9.8, duration: 1.5 },
  ];
  const edits = [
    { kind: 'move', channel: 'C4-M1', from, to },
    { kind: 'verdicts', channel: 'C4-M1', manner: 'spot check', marks: [{ ...from, verdict: 'accepted' }] },
  ];
  const [result] = resolveStudy(studyRecord([labelSet(1, { labels: [labelAt(1, 10)] })], edits)).results;
  expect(result.spindles).toMatchObject([{ ...to, change: 'moved', verdict: 'accepted' }]);
});
