import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { eegWith, f1Between, spindlesIn, withGap } from '../../../support/detection.ts';
import { during, tone, type Wave } from '../../../support/signals.ts';

const PAPER = { detector: 'paper', markArtifacts: false } as const;

/** Those that overlap the time from 20 to 30 s, since the tests now and then pass noise too. */
async function findNear(signal, changes = {}) {
  const found = await spindlesIn(signal, { ...PAPER, ...changes });
  return found.filter(({ onset, duration }) => onset + duration > 20 && onset < 30);
}
const minuteWith = (wave: Wave, rateHz = 200) => eegWith([wave], { seconds: 60, rateHz });

describe("the paper's detector", () => {
  it.each([100, 200, 256])('finds a burst among slow waves at %i Hz, once, with its tests', async (rateHz) => {
    const burst = during(23.5, 25, tone(14.1, 25));
    const [found, ...others] = await findNear(minuteWith((time) => burst(time) + tone(0.8, 80)(time), rateHz));
    expect(others).toEqual([]);
    expect(Math.abs(found.onset - 23.5)).toBeLessThan(0.1);
    expect(Math.abs(found.duration - 1.5)).toBeLessThan(0.15);
    expect(found.evidence).toMatchObject({ window: { start: 22, end: 27 }, salience: null });
    for (const test of [found.evidence!.oscillation, found.evidence!.start, found.evidence!.end]) {
      expect(test.statistic).toBeGreaterThan(test.criticalValue);
    }
  });

  it('takes two bursts, and not the quiet between them', async () => {
    const twice: Wave = (time) => during(22, 23.5, tone(13, 25))(time) + during(25, 26.5, tone(13, 25))(time);
    expect((await findNear(minuteWith(twice))).map(({ onset }) => Math.round(onset))).toEqual([22, 25]);
  });

  it("finds a long burst wherever it lies among the windows, and across a chunk's border", async () => {
    const truth = range(30).map((i) => ({ onset: 5.3 + 10.1 * i, duration: 2.7 }));
    const waves = truth.map(({ onset, duration }) => during(onset, onset + duration, tone(13, 15)));
    const found = await spindlesIn(eegWith(waves, { seconds: 320 }), PAPER);
    expect(f1Between(truth, found, 0.8)).toBeGreaterThan(0.9);
    expect(found.filter(({ onset }) => onset > 297 && onset < 302)).toHaveLength(1);
  });

  it('takes a rhythm of 5 s only with a longer limit', async () => {
    const signal = minuteWith(during(22, 27, tone(13, 15)));
    expect(await findNear(signal)).toEqual([]);
    expect(await findNear(signal, { durationSeconds: [0.5, 10] })).toMatchObject([{ duration: expect.closeTo(5, 0) }]);
  });

  it('seldom finds anything in noise', async () => {
    expect((await spindlesIn(eegWith([], { seconds: 1200 }), PAPER)).length / 20).toBeLessThan(0.3);
  });

  it('leaves out the windows that hold a gap', async () => {
    const signal = withGap(minuteWith(during(23.5, 25, tone(14, 25))), { start: 22.9, end: 23.1 });
    expect(await findNear(signal)).toEqual([]);
  });
});
