import { describe, expect, it } from 'vitest';
import { measureAgreement } from '../../../core/scoring/agreement.ts';
import { blandAltman, correlation } from '../../../core/scoring/by-subject.ts';
import { countInterval } from '../../../core/scoring/intervals.ts';
import { sleepStatistics } from '../../../core/scoring/sleep-statistics.ts';

const near = (...values) => values.map((value) => expect.closeTo(value, 5));

describe("against SciPy's values", () => {
  it.each([
    [0, 0, 3.688879],
    [1, 0.025318, 5.571643],
    [10, 4.795389, 18.390356],
    [2500, 2402.952365, 2599.961484],
  ])('the interval of a count of %d', (count, low, high) => {
    expect(countInterval(count)).toEqual(near(low, high));
  });

  it('the intervals of precision and F1', () => {
    const { intervals } = measureAgreement({ truePositives: 8, falsePositives: 2, falseNegatives: 6 });
    expect(intervals.precision).toEqual(near(0.490162, 0.943318));
    expect(intervals.f1).toEqual(near((2 * 0.279996) / 1.279996, (2 * 0.720004) / 1.720004));
  });

  const people = [1, 2.5, 3, 4.2].map((reference, i) => ({ reference, candidate: [1.4, 2.1, 3.9, 4.6][i] }));

  it('correlation and limits of agreement', () => {
    expect(correlation(people)).toBeCloseTo(0.934809, 5);
    expect(blandAltman(people)).toEqual({ bias: expect.closeTo(0.325, 9), limits: near(-0.728955, 1.378955) });
  });

  it('none for too few people, or people who do not differ', () => {
    expect([correlation(people.slice(2)), blandAltman(people.slice(3))]).toEqual([null, null]);
    expect(correlation(people.map((pair) => ({ ...pair, reference: 0.1 })))).toBeNull();
  });
});

describe('sleep statistics', () => {
  const runs = (...rows) => rows.map(([stage, from, to]) => ({ stage, start: 60 * from, end: 60 * to }));
  const night = runs(['W', 0, 20], ['N1', 20, 25], ['N2', 25, 65], ['W', 65, 70], ['R', 75, 90], ['W', 90, 120]);
  const noLights = { off: null, on: null };

  it('count between lights off and on, with the final waking and unscored time apart', () => {
    expect(sleepStatistics(night, { off: 600, on: 6600 }, [{ start: 0, end: 7200 }])).toEqual({
      ...{ timeInBed: 100, totalSleep: 60, efficiency: 60, sleepLatency: 10, remLatency: 55 },
      ...{ wakeAfterSleepOnset: 5, finalWake: 20, unscored: 5 },
      stages: [
        { stage: 'W', minutes: 35, percent: null },
        { stage: 'N1', minutes: 5, percent: 500 / 60 },
        { stage: 'N2', minutes: 40, percent: 4000 / 60 },
        { stage: 'N3', minutes: 0, percent: 0 },
        { stage: 'R', minutes: 15, percent: 25 },
      ],
    });
  });

  it('take the whole recording without lights', () => {
    expect(sleepStatistics(night, noLights, [{ start: 0, end: 7200 }])).toMatchObject({
      timeInBed: 120,
      sleepLatency: 20,
      efficiency: 50,
    });
  });

  it('have no latency without sleep, and nothing without stages', () => {
    expect(sleepStatistics(runs(['W', 0, 20]), noLights, [{ start: 0, end: 1200 }])).toMatchObject({
      totalSleep: 0,
      sleepLatency: null,
    });
    expect(sleepStatistics([], noLights, [{ start: 0, end: 1200 }])).toBeNull();
  });
});
