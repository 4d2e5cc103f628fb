// A technician's sequences of actions, on a real project with the real detector.
import { describe, expect, it, onTestFinished } from 'vitest';
import { NO_STAGING } from '../../../../core/model/staging.ts';
import { drawEdit, judgeEdit } from '../../../../core/review/corrections.ts';
import { describeCarryOver } from '../../../../core/review/progress.ts';
import { openDesk, readFigures } from '../../../support/desk.ts';
import { nightToImport } from '../../../support/projects.ts';

const SECONDS = 900;
const plain = { ...nightToImport({ seconds: SECONDS, channels: 2 }), sets: [] };
const LEFT = { channel: 'C3-M2', references: [] };

const stagedAs = (...runs) => ({
  ...NO_STAGING,
  origin: { kind: 'file', fileName: 'stages.txt' },
  hypnogram: runs.map(([start, end, stage]) => ({ start, end, stage })),
});
const staging = stagedAs([0, 120, 'W'], [120, 780, 'N2'], [780, SECONDS, 'R']);
const restage = (start, end, stage) => ({ kind: 'restage', span: { start, end }, stage }) as const;

async function detected(parts = {}) {
  const desk = await openDesk({ ...plain, stages: staging, ...parts });
  onTestFinished(desk.close);
  await desk.detect();
  return desk;
}

const headline = async (desk) => (await desk.report()).channels[0].overall;

describe('stages', () => {
  it('that come after the search give the figures that they would have given before it', async () => {
    const late = await detected({ stages: null });
    const whole = await headline(late);
    await late.attach(staging);
    expect(await late.listed()).toMatchObject({ outdated: true, detected: { spindles: null } });
    expect(await readFigures(late)).toEqual(await readFigures(await detected()));
    expect((await headline(late)).minutes).toBeLessThan(whole.minutes - 3);
  });

  it('take their spindles out of the report when they become wake', async () => {
    const desk = await detected();
    expect(desk.result().spindles.some(({ onset }) => onset < 450)).toBe(true);
    await desk.edit(restage(120, 450, 'W'));
    const [{ spindles, stages }] = (await desk.report()).channels;
    expect(spindles.filter(({ onset }) => onset < 449)).toEqual([]);
    expect(stages.map(({ stage }) => stage)).toEqual(['N2', 'N3']);
  });

  it('count, with a spindle drawn there, when wake becomes N2', async () => {
    const desk = await detected();
    await desk.edit(restage(0, 120, 'N2'));
    await desk.edit(drawEdit(desk.result(), { onset: 45, duration: 1 }));
    const { channels, sleep } = await desk.report();
    expect(channels[0].spindles.map(({ onset }) => onset)).toContain(45);
    expect(channels[0].overall.minutes + channels[0].lost.minutes).toBeCloseTo(13, 9);
    expect(sleep.stages.find(({ stage }) => stage === 'N2').minutes).toBe(13);
  });

  it('bring a warning where they cover only a sliver of the night', async () => {
    const desk = await detected({ stages: null });
    await desk.edit(restage(300, 330, 'N2'));
    expect((await desk.inCohort()).cautions).toEqual([expect.stringMatching(/14 min 30 s .* has no sleep stage/)]);
  });

  it('are no sleep where nothing was recorded', async () => {
    const segments = [
      { start: 0, end: 450 },
      { start: 1350, end: 1800 },
    ];
    const source = { ...plain.source, info: { ...plain.source.info, segments } };
    const desk = await detected({ source, stages: stagedAs([0, 1800, 'N2']) });
    const { sleep, channels } = await desk.report();
    expect(sleep.totalSleep).toBe(15);
    expect(channels[0].overall.minutes + channels[0].lost.minutes).toBeCloseTo(15, 9);
  });
});

describe('lights', () => {
  it('bound the time that is searched', async () => {
    const desk = await detected();
    await desk.edit({ kind: 'lights', off: 300, on: 600 });
    const [{ overall, lost, spindles }] = (await desk.report()).channels;
    expect(overall.minutes + lost.minutes).toBeCloseTo(5, 9);
    expect(spindles.filter(({ onset }) => onset < 299 || onset > 600)).toEqual([]);
  });

  it('leave with the hypnogram that they came with, and come back on undo', async () => {
    const desk = await detected({ stages: { ...staging, lights: { off: 300, on: 600 } } });
    const before = await readFigures(desk);
    await desk.attach(staging);
    expect((await desk.report()).sleep.totalSleep).toBe(13);
    await desk.edit({ kind: 'undo' });
    expect(await readFigures(desk)).toEqual(before);
  });
});

describe('a finished review', () => {
  async function reviewed() {
    const desk = await detected();
    const result = desk.result();
    await desk.edit(judgeEdit(result, result.spindles, 'accepted'));
    await desk.edit(
      judgeEdit(
        result,
        result.spindles.filter((_, i) => i % 3 === 0),
        'rejected',
      ),
    );
    return { desk, found: result.spindles.length, before: await readFigures(desk) };
  }

  it('outlives a new run', async () => {
    const { desk, found, before } = await reviewed();
    expect(before.channels[0].overall.count).toBe(found - Math.ceil(found / 3));
    await desk.detect();
    await desk.edit(judgeEdit(desk.result(), desk.result().spindles.slice(0, 1), 'accepted'));
    expect(await readFigures(desk)).toEqual(before);
    expect(describeCarryOver(desk.result())).toBe(`C4-M1: ${found} verdicts kept, and no spindle to judge.`);
  });

  it('is set aside where it lies outside new limits, and comes back with the old ones', async () => {
    const { desk, before } = await reviewed();
    const limits = { bandHz: [13, 16], durationSeconds: [1, 3] };
    await desk.detect(limits);
    const fresh = await detected();
    await fresh.detect(limits);
    const [{ balance, spindles }] = (await desk.report()).channels;
    expect(balance).toMatchObject({ found: (await headline(fresh)).count, outsideLimits: 0 });
    expect(balance.setAside).toBeGreaterThan(3);
    expect(spindles.filter(({ duration, measures }) => duration < 0.995 || measures.frequencyHz < 12.9)).toEqual([]);
    await desk.edit(drawEdit(desk.result(), { onset: 125, duration: 0.6 }));
    expect((await desk.report()).channels[0].balance.outsideLimits).toBe(1);
    await desk.edit({ kind: 'undo' });
    await desk.detect();
    expect(await readFigures(desk)).toEqual(before);
  });

  it.each(['comparison', 'unless reviewed'] as const)('stays the result beside a run for %s', async (purpose) => {
    const { desk, before } = await reviewed();
    await desk.detect({ detector: 'a7' }, purpose);
    expect(desk.study().sets).toHaveLength(2);
    expect(await readFigures(desk)).toEqual(before);
    expect((await desk.listed()).detected.spindles).toBe(before.channels[0].overall.count);
  });
});

it("the command's run becomes the result where nobody has given a verdict", async () => {
  const desk = await detected();
  await desk.detect({ detector: 'a7' }, 'unless reviewed');
  expect((await desk.report()).channels).toMatchObject([{ detector: 'a7' }]);
});

it('channels that unlike detectors searched carry a warning', async () => {
  const desk = await detected();
  await desk.detect({ detector: 'a7' }, 'result', LEFT);
  expect((await desk.inCohort()).cautions).toEqual([expect.stringContaining('differ in detector (two-stage, a7)')]);
  await desk.detect({}, 'result', LEFT);
  expect((await desk.inCohort()).cautions).toEqual([]);
});

it('a set that is left out is not in the report', async () => {
  const desk = await detected({ sets: nightToImport({ seconds: SECONDS }).sets });
  const scorers = async () => (await desk.report()).channels[0].scorers.length;
  expect(await scorers()).toBe(1);
  await desk.edit({ kind: 'leaveOut', setId: 1, leftOut: true });
  expect(await scorers()).toBe(0);
});
