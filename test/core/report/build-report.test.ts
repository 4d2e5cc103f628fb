import { describe, expect, it } from 'vitest';
import { Random } from '../../../core/random.ts';
import { densityAlongNight } from '../../../core/measures/along-night.ts';
import { buildCohort } from '../../../core/report/cohort.ts';
import { sleepSpectrum } from '../../../core/report/sleep-spectrum.ts';
import { reportOn, run, scorer, verdictsOn } from '../../support/reports.ts';
import { noiseWave, signalOfWave, sum, tone } from '../../support/signals.ts';
import { labelAt, labelSet } from '../../support/studies.ts';

const LEFT = { channel: 'C3-M2', references: [] };

describe('a report', () => {
  it('counts and measures by stage', () => {
    const [{ stages, overall }] = reportOn([run(1)]).channels;
    expect(stages).toMatchObject([
      { stage: 'N2', minutes: 3, count: 3, density: 1, slow: 1, fast: 2, durationSeconds: { mean: 1, sd: 0 } },
      { stage: 'N3', minutes: 1, count: 1, density: 1, slow: 0, fast: 1, durationSeconds: { mean: 1, sd: null } },
    ]);
    // The exact limits for a count of 3 are 0.6187 and 8.7673.
    expect(stages[0].densityInterval).toEqual([expect.closeTo(0.6187 / 3, 4), expect.closeTo(8.7673 / 3, 4)]);
    expect(overall.frequencyHz!.mean).toBeCloseTo(13.5, 1);
    expect(Math.abs(overall.peakToPeakUv!.mean - 50)).toBeLessThan(3);
  });

  it('leaves artifacts out of the time and of the count', () => {
    const edits = [{ kind: 'artifact', channel: null, span: { start: 90, end: 120 }, marked: true } as const];
    const artifacts = [
      { start: 0, end: 10, kind: 'flat' },
      { start: 110, end: 129, kind: 'muscle' },
    ] as const;
    const [{ stages, lost }] = reportOn([run(1, { artifacts })], { edits }).channels;
    expect(stages[0]).toMatchObject({ minutes: (180 - 39) / 60, count: 2 });
    expect(lost).toEqual({ minutes: 39 / 60, share: 39 / 240, kinds: ['manual', 'muscle'] });
  });

  it('follows a review, and measures what it adds', () => {
    const found = run(1, { labels: [labelAt(1, 70), labelAt(2, 100), labelAt(3, 200)] });
    const edits = [verdictsOn([200], 'rejected'), { kind: 'draw', channel: 'C4-M1', onset: 250, duration: 1 }] as const;
    const report = reportOn([found], { edits });
    const { spindles } = report.channels[0];
    expect(report.review).toBe('partly reviewed');
    expect(spindles.map(({ onset }) => onset)).toEqual([70, 100, 250]);
    expect(spindles[2].measures.frequencyHz).toBeCloseTo(14, 1);
  });

  it('compares with each scorer only where both looked', () => {
    const early = scorer(2, [10, 70.2, 90], { scoredSpans: [{ start: 0, end: 120 }] });
    const report = reportOn([run(1), early, scorer(3, [70], { derivation: LEFT })]);
    expect(report.channels[0].scorers).toMatchObject([
      { minutes: 1, truePositives: 1, falsePositives: 1, falseNegatives: 1, f1: 0.5, reference: { density: 2 } },
    ]);
    expect(report.uncompared).toEqual([{ scorer: 'Set 3', channel: 'C3-M2' }]);
  });

  it('compares left with right over the time that both kept', () => {
    const left = run(2, { derivation: LEFT, artifacts: [{ start: 60, end: 90, kind: 'pop' }] });
    expect(reportOn([run(1), left]).sides).toMatchObject([
      { left: { channel: 'C3-M2', minutes: 3.5, count: 3 }, right: { channel: 'C4-M1', minutes: 3.5, count: 3 } },
    ]);
  });

  it('does not pair sides whose references differ', () => {
    const bipolar = run(2, { derivation: { channel: 'C3-M2', references: ['C4-M1'] } });
    expect(reportOn([run(1), bipolar]).sides).toEqual([]);
  });

  it('takes its examples by rank of amplitude, each once', () => {
    const onsets = (set) => reportOn([set]).channels[0].examples.map(({ spindle }) => spindle.onset);
    expect(onsets(run(1))).toEqual([70, 100, 250]);
    expect(onsets(run(1, { labels: [labelAt(1, 130)] }))).toEqual([130]);
  });

  it("is of a scorer's set once that is chosen as the result", () => {
    const edits = [{ kind: 'choose', setId: 2, replaces: false }] as const;
    const report = reportOn([run(1), scorer(2, [70, 100])], { edits });
    expect(report).toMatchObject({ review: 'labelled', channels: [{ overall: { count: 2 }, scorers: [] }] });
  });

  it('is refused while its run has not searched all the time that counts', () => {
    const edits = [{ kind: 'restage', span: { start: 0, end: 30 }, stage: 'N2' }] as const;
    expect(() => reportOn([run(1)], { edits })).toThrow('have changed since C4-M1 was searched');
  });
});

describe('the density along the night', () => {
  it('is per searched minute, and absent where little was searched', () => {
    const spindles = [labelAt(1, 5), labelAt(2, 40), labelAt(3, 91)];
    const searched = [
      { start: 0, end: 45 },
      { start: 90, end: 93 },
      { start: 120, end: 150 },
    ];
    expect(densityAlongNight({ spindles, searched }, 150).map((bin) => bin.density)).toEqual([2, 4, null, null, 0]);
  });
});

describe('the spectrum', () => {
  const whole = [{ start: 0, end: 60 }];
  const of = (wave, hypnogram = []) => sleepSpectrum(signalOfWave(wave, 60), whole, hypnogram, [11, 16]);
  const background = noiseWave({ tones: 600 });

  it('has its peak at a rhythm in the band, though the background is higher at its edge', () => {
    const spectrum = of(sum(background, tone(14.3, 3), tone(10.7, 9)));
    expect(Math.abs(spectrum.peakHz - 14.3)).toBeLessThan(0.2);
  });

  it.each([30, 120, 600])('has no peak in %i s of noise', (seconds) => {
    const peaks = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => {
      const random = new Random(seed);
      const noise = signalOfWave(() => random.normal(), seconds);
      return sleepSpectrum(noise, noise.segments, [], [11, 16]).peakHz;
    });
    expect(peaks).toEqual(Array(8).fill(null));
  });

  it('says why there is none', () => {
    expect(of(background, [{ start: 0, end: 60, stage: 'W' }]).reason).toContain('N2 and N3');
    expect(of(() => 0).reason).toContain('flat');
  });
});

describe('a cohort', () => {
  const nightWith = (...sets) => reportOn([run(1), ...sets]).night;

  it('has one point for each scored study, from a consensus if there is one', () => {
    const consensus = labelSet(3, {
      origin: { kind: 'consensus', rule: 'union', setIds: [] },
      labels: [labelAt(1, 70)],
    });
    const nights = [
      nightWith(scorer(2, [70, 80]), scorer(3, [70])),
      nightWith(scorer(2, [70, 80]), consensus),
      nightWith(),
    ];
    const { points, blandAltman, correlation } = buildCohort(
      nights.map((night, i) => ({ ...night, patient: { ...night.patient!, key: `patient ${i}` } })),
    ).bySubject.density;
    expect(points).toMatchObject([
      { scorer: 'Set 2', reference: 0.5, candidate: 1 },
      { scorer: 'Set 3', reference: 0.25, candidate: 1 },
    ]);
    expect([blandAltman?.bias, correlation]).toEqual([0.625, null]);
  });
});
