import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { hasSpotCheck, spotCheckResult, spotCheckStudy } from '../../../core/calibration/checked-result.ts';
import { calibrateLaboratory } from '../../../core/calibration/pool.ts';
import { tallyStudy } from '../../../core/calibration/study-tally.ts';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { answerAll, checkedEdits, longNight, scorerUpTo } from '../../support/checked-night.ts';

const TODAY = new Date(2026, 2, 5, 12);
const scored = (standard, edits = []) => longNight({ sets: [scorerUpTo(standard)], edits });
const pool = (records, settings = DEFAULT_SETTINGS, rule = undefined) =>
  calibrateLaboratory(
    records.map((record) => tallyStudy(resolveStudy(record), settings, rule)),
    settings,
    TODAY,
  );

describe('a spot check of a result', () => {
  const answers = checkedEdits(30);
  const check = (...edits) => {
    const study = resolveStudy(longNight({ edits }));
    return spotCheckResult(study.results[0], study)!;
  };
  const { estimate } = check(...answers);
  const all = longNight().labelSets[0].labels;
  const verdicts = (labels, verdict, manner) => ({ ...answerAll('C4-M1', labels, () => verdict), manner });

  it('estimates the density of the technician, and the sensitivity that matches it', () => {
    expect(estimate!.density).toBeCloseTo(3, 0.5);
    expect(Math.abs(estimate!.sensitivity! - 30)).toBeLessThanOrEqual(2);
  });

  it.each([
    { name: 'rejections in the gallery', edit: verdicts(all.slice(0, 700), false, 'seen') },
    { name: 'accepting the rest', edit: verdicts(all, true, 'unseen') },
    {
      name: 'a drawn spindle',
      edit: { kind: 'draw', channel: 'C4-M1', onset: answers[0].marks[0].onset, duration: 2 },
    },
    {
      name: 'a moved edge',
      edit: { kind: 'move', channel: 'C4-M1', from: answers[0].marks[0], to: { onset: 3, duration: 1 } },
    },
    { name: 'a new sensitivity', edit: { kind: 'sensitivity', setId: 1, sensitivity: 10 } },
    { name: 'a check of another channel', edit: answerAll('C3-M2', all, () => true) },
  ])('is the same with $name, before or after', ({ edit }) => {
    expect(check(...answers, edit).estimate).toEqual(estimate);
    expect(check(edit, ...answers).estimate).toEqual(estimate);
    expect(check(edit)).toBeNull();
  });

  it('offers the same screen again after an undo', () => {
    const { draw, channels } = spotCheckStudy(resolveStudy(longNight({ edits: [...answers, { kind: 'undo' }] })))!;
    expect(channels[0].estimate).toBeNull();
    expect(answerAll('C4-M1', draw.due, (shown) => shown.minSensitivity <= 30)).toEqual(answers[3]);
  });

  it('leaves out the time and the answers under an artifact', () => {
    const after = check(...answers, { kind: 'artifact', channel: null, span: { start: 0, end: 300 }, marked: true });
    expect(after.candidateCount).toBe(950);
    expect(after.sample.filter(({ candidate }) => candidate.onset < 300)).toEqual([]);
    expect(after.estimate!.density).toBeCloseTo(after.estimate!.count / 95);
  });

  it('is withdrawn while the search is outdated', () => {
    const record = longNight({ edits: [...answers, { kind: 'restage', span: { start: 0, end: 30 }, stage: 'W' }] });
    record.labelSets[0].origin.basis = 'other stages';
    const { results, applied } = resolveStudy(record);
    expect([hasSpotCheck(results[0], applied), spotCheckResult(results[0], { results, applied })]).toEqual([
      true,
      null,
    ]);
  });
});

describe('calibration for the laboratory', () => {
  it('recommends what the studies agree on, and names it without naming them', () => {
    const { choice, settings, studies, advice } = pool([28, 30, 34].map((standard) => scored(standard)));
    expect(choice).toMatchObject({ recommended: true, now: { sensitivity: 50 } });
    expect(Math.abs(settings.sensitivity - 31)).toBeLessThanOrEqual(2);
    expect(advice).toContain(`from 50 to ${settings.sensitivity}`);
    expect(settings.calibration).toContain(
      `Sensitivity ${settings.sensitivity} was calibrated on 5 Mar 2026 with 3 studies (920 labels)`,
    );
    expect(settings.calibration).not.toContain('Night');
    expect(studies[2].heldOut!.sensitivity).toBeLessThan(studies[0].heldOut!.sensitivity);
  });

  it('keeps the sensitivity where the best fit does worse on a study that it has not seen', () => {
    const { choice, settings, advice } = pool([30, 75].map((standard) => scored(standard)));
    expect(choice!.sensitivity).not.toBe(50);
    expect(choice!.crossValidated.f1).toBeLessThan(choice!.now.f1!);
    expect(settings).toEqual(DEFAULT_SETTINGS);
    expect(advice).toMatch(/^Keep sensitivity 50/);
  });

  it('has nothing more to recommend once it is adopted', () => {
    const studies = [28, 30, 34].map((standard) => scored(standard));
    const { settings } = pool(studies);
    expect(pool(studies, settings)).toMatchObject({ choice: { recommended: false }, settings });
  });

  it('finds the same standard from spot checks as from labels, and ignores studies with neither', () => {
    const checked = longNight({ edits: checkedEdits(30) });
    const { settings, studies } = pool([checked, checked, longNight()]);
    expect(Math.abs(settings.sensitivity - 30)).toBeLessThanOrEqual(3);
    expect(studies).toMatchObject(range(2).map(() => ({ labelCount: 0, verdictCount: 100 })));
    expect(settings.calibration).toContain('2 studies (200 verdicts)');
  });

  it('does not take the silence of a scorer who stopped early for an absence of spindles', () => {
    const stopped = scorerUpTo(70);
    stopped.labels = stopped.labels.filter(({ onset }) => onset < 1800);
    const { settings, notes } = pool([longNight({ sets: [stopped] }), longNight({ sets: [stopped] })]);
    expect(Math.abs(settings.sensitivity - 70)).toBeLessThanOrEqual(2);
    expect(notes.join()).toContain('has labels only from 23:00:00 to 23:30:00');
  });

  it('leaves out a long pause in the labels, unless a person says that it was scored', () => {
    const paused = scorerUpTo(70);
    paused.labels = paused.labels.filter(({ onset }) => onset < 1200 || onset > 4800);
    const night = (edits) => longNight({ sets: [paused], edits });
    const { curve, notes } = pool([night([]), night([])]);
    expect(curve[70].f1).toBe(1);
    expect(notes.join()).toMatch(/has no label from 23:19:\d\d to 00:20:\d\d/);
    const stated = night([{ kind: 'scoredSpans', setId: 2, spans: paused.scoredSpans }]);
    expect(pool([stated, stated]).curve[70].precision).toBeCloseTo(0.4);
  });

  it('learns from a review only if every near miss was seen too', () => {
    const all = longNight().labelSets[0].labels;
    const used = (labels, manner) => {
      const edit = { ...answerAll('C4-M1', labels, (one) => one.minSensitivity <= 70), manner };
      return pool(range(2).map(() => longNight({ edits: [edit] })));
    };
    expect(used(all, 'seen').studies).toMatchObject([{ verdictCount: 1000 }, { verdictCount: 1000 }]);
    expect(Math.abs(used(all, 'seen').settings.sensitivity - 70)).toBeLessThanOrEqual(1);
    expect(used(all, 'unseen').studies).toEqual([]);
    expect(
      used(
        all.filter((one) => one.minSensitivity <= 50),
        'seen',
      ).studies,
    ).toEqual([]);
  });

  it('is not flattered by a review', () => {
    const corrected = {
      ...answerAll('C4-M1', scorerUpTo(50).labels, ({ id }) => id % 2 === 0),
      manner: 'seen',
    };
    expect(pool([scored(30, [corrected]), scored(34)])).toEqual(pool([scored(30), scored(34)]));
  });

  it('averages scorers, unless told how to join them', () => {
    const two = longNight({ sets: [scorerUpTo(20), scorerUpTo(80, 3)] });
    const labels = (rule) => pool([two, two], DEFAULT_SETTINGS, rule).curve[100].truePositives / 2;
    expect([undefined, 'union', 'intersection'].map(labels)).toEqual([500, 800, 200]);
  });

  const shifted = scorerUpTo(30);
  shifted.labels = shifted.labels.map((label) => ({ ...label, onset: label.onset + 3 }));
  it.each([
    { words: 'no up-to-date search', record: longNight({ sets: [scorerUpTo(30)], settings: { bandHz: [12, 15] } }) },
    { words: 'needs more verdicts', record: longNight({ edits: checkedEdits(30).slice(0, 2) }) },
    { words: 'matches almost no detection', record: longNight({ sets: [shifted] }) },
    { words: '', record: scored(30, [{ kind: 'leaveOut', setId: 2, leftOut: true }]) },
  ])('leaves a study out, saying "$words"', ({ words, record }) => {
    const { choice, studies, notes, advice, settings } = pool([scored(30), record]);
    expect({ choice, used: studies.length, settings }).toEqual({ choice: null, used: 1, settings: DEFAULT_SETTINGS });
    expect(notes).toEqual(words ? [expect.stringContaining(words)] : []);
    expect(advice).toContain('at least 2 studies');
  });
});
