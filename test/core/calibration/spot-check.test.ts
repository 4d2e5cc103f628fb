import { groups, mean, median, range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { describeSpotCheck } from '../../../core/calibration/spot-check-words.ts';
import { mix } from '../../../core/calibration/draw.ts';
import { assessDraw, estimateCount, matchSensitivity } from '../../../core/calibration/spot-check.ts';
import { Random } from '../../../core/random.ts';

/** A candidate every 6 s, with what a scorer whose standard is this sensitivity says to it. */
function makeNight(size, standard = 45) {
  const random = new Random(size, standard);
  return range(size).map((i) => {
    const minSensitivity = random.integer(101);
    return { onset: 6 * i, duration: 1, minSensitivity, spindle: minSensitivity < standard + 15 * random.normal() };
  });
}

/** One channel, with the figures as densities. */
function assess(candidates, answered, seed = 1) {
  const draw = assessDraw(candidates, seed, new Set(candidates.filter((one) => answered.has(one))), answered.size);
  const counted = estimateCount(draw, ({ spindle }) => ({ expected: true, accepted: spindle }));
  const toDensity = (count) => (10 * count) / candidates.length;
  const match = counted && matchSensitivity(candidates, counted);
  const estimate = counted && {
    density: toDensity(counted.count),
    interval: counted.bounds.map(toDensity),
    sensitivity: match?.sensitivity ?? null,
    outOfReach: !!match?.beyond,
  };
  const sample = [...draw.sample.keys()].map((candidate) => ({ candidate }));
  return { ...draw, sample, estimate, candidateCount: candidates.length, verdictCount: sample.length };
}

const nextScreen = ({ waiting, seed }, size) => mix(waiting.slice(0, size), seed);

function judgeScreens(candidates, screens, { seed = 1, answered = new Set(), size = 25 } = {}) {
  for (let i = 0; i < screens; i++) {
    for (const shown of nextScreen(assess(candidates, answered, seed), size)) answered.add(shown);
  }
  return { answered, ...assess(candidates, answered, seed) };
}

const trueDensity = (night) => (10 * night.filter(({ spindle }) => spindle).length) / night.length;
const width = ({ estimate }) => estimate.interval[1] - estimate.interval[0];
const night = makeNight(2000);

describe('the draw', () => {
  const firstScreen = (candidates, seed) => nextScreen(assess(candidates, new Set(), seed), 25);

  it('depends on the seed, and not on the order of the candidates', () => {
    expect(firstScreen(night.toReversed(), 1)).toEqual(firstScreen(night, 1));
    expect(firstScreen(night, 2).filter((shown) => firstScreen(night, 1).includes(shown)).length).toBeLessThan(4);
  });

  it('shows plain and faint candidates mixed on every screen', () => {
    const screens = range(40).map((seed) => firstScreen(night, seed).map((shown) => shown.minSensitivity));
    const [early, late] = [0, 13].map((from) => mean(screens.flatMap((screen) => screen.slice(from, from + 12)))!);
    expect(Math.abs(early - late)).toBeLessThan(6);
    expect(screens.every((screen) => Math.min(...screen) < 10 && Math.max(...screen) >= 90)).toBe(true);
  });

  it('asks most about the doubtful, and the same whatever the size of a screen', () => {
    const { answered } = judgeScreens(night, 4);
    const within = (from) =>
      [...answered].filter(({ minSensitivity: step }) => step >= from && step < from + 20).length;
    expect(within(40)).toBeGreaterThan(1.5 * within(80));
    expect(judgeScreens(night, 5, { size: 20 }).answered).toEqual(answered);
  });
});

describe('the estimate', () => {
  it('narrows with the share of the night that was judged, and not only with the number of verdicts', () => {
    const halfAndHalf = (size) =>
      range(size).map((i) => ({ onset: 6 * i, duration: 1, minSensitivity: 45, spindle: i % 2 === 0 }));
    const [most, few] = [200, 20_000].map((size) => width(judgeScreens(halfAndHalf(size), 1, { size: 100 })));
    expect(most / few).toBeCloseTo(Math.sqrt(0.5 / 0.995), 1);
  });

  it('is withheld while a stratum has no answer', () => {
    const { answered } = judgeScreens(night, 6);
    const others = new Set([...answered].filter(({ minSensitivity }) => minSensitivity < 90 || minSensitivity >= 100));
    expect(others.size).toBeGreaterThan(100);
    expect(assess(night, others).estimate).toBeNull();
  });

  it('waits for about a hundred verdicts', () => {
    expect(judgeScreens(night, 3)).toMatchObject({ estimate: null, wanted: 100 });
    expect(judgeScreens(night, 4).sample).toHaveLength(100);
  });

  it.each([20, 45, 75])('is unbiased, and its interval holds, for a scorer whose standard is %i', (standard) => {
    const scored = makeNight(1000, standard);
    const truth = trueDensity(scored);
    const estimates = range(150).map((seed) => judgeScreens(scored, 1, { seed, size: 100 }).estimate!);
    expect(mean(estimates, ({ density }) => density / truth)).toBeCloseTo(1, 1.5);
    expect(mean(estimates, ({ interval: [low, high] }) => Number(low <= truth && truth <= high))).toBeGreaterThan(0.92);
    expect(Math.abs(median(estimates, ({ sensitivity }) => sensitivity)! - standard)).toBeLessThan(4);
  });

  it('narrows with more screens, and is exact when all are judged', () => {
    const small = makeNight(400);
    const [first, more, all] = [4, 10, 16].map((screens) => judgeScreens(small, screens));
    expect(width(more)).toBeLessThan(0.6 * width(first));
    expect(all.waiting).toEqual([]);
    for (const value of [all.estimate!.density, ...all.estimate!.interval])
      expect(value).toBeCloseTo(trueDensity(small));
  });

  it('is not moved by answers that were chosen rather than drawn', () => {
    const { answered, estimate, waiting } = judgeScreens(night, 4);
    const strata = groups(waiting, ({ minSensitivity }) => Math.floor(minSensitivity / 10));
    const picked = strata.flatMap(([, members]) => members.slice(1)).filter(({ spindle }) => !spindle);
    expect(assess(night, new Set([...answered, ...picked])).estimate).toEqual(estimate);
  });

  it('stands when a little time is taken away', () => {
    const { answered } = judgeScreens(night, 4);
    const less = assess(night.slice(60), answered);
    expect(less.estimate).not.toBeNull();
    expect(less.sample.length).toBe([...answered].filter(({ onset }) => onset >= 360).length);
  });

  it('is withdrawn when time is added that nobody was asked about, until that is drawn from too', () => {
    const { answered } = judgeScreens(night.slice(0, 1400), 4);
    expect(assess(night, answered).estimate).toBeNull();
    const mended = judgeScreens(night, 2, { answered });
    expect(mended.estimate).not.toBeNull();
    expect(mended.sample.filter(({ candidate }) => candidate.onset >= 6 * 1400).length).toBeGreaterThan(20);
  });

  it('proposes no sensitivity for a detector without one, and says when none is strict enough', () => {
    const flat = night.map((candidate) => ({ ...candidate, minSensitivity: 0 }));
    expect(judgeScreens(flat, 4).estimate).toMatchObject({ sensitivity: null, outOfReach: false });
    const strict = night.map((candidate, i) => ({
      ...candidate,
      minSensitivity: i % 2 ? 0 : 60,
      spindle: i % 20 === 1,
    }));
    expect(judgeScreens(strict, 4).estimate!.outOfReach).toBe(true);
  });

  it('has none for a night without candidates', () => {
    expect(assess([], new Set())).toMatchObject({ estimate: null, wanted: 0, waiting: [] });
  });
});

it('is worded as an estimate, with its verdicts, its method and its limits', () => {
  const check = judgeScreens(night, 4);
  const { finding, method, limits } = describeSpotCheck(check);
  expect(finding).toContain(`spot check of 100 verdicts`);
  expect(finding).toContain(`about ${check.estimate!.density.toFixed(2)} spindles a minute (95% sampling interval`);
  expect(method).toContain('100 of the 2,000 bursts');
  expect(limits).toMatch(/not the Poisson interval.*cannot see/);
  expect(describeSpotCheck(judgeScreens(night, 1)).finding).toBe('Spot check incomplete: 25 of 100 answers.');
});
