import { describe, expect, it } from 'vitest';
import { totalSeconds } from '../../../../core/model/spans.ts';
import { describeScorings } from '../../../../main/storage/project/describe-scorings.ts';
import { assignScorer, readScorers, renameScorer } from '../../../../main/storage/project/tables/scorers.ts';
import { openLaboratory, score, span } from '../../../support/exchange.ts';

describe('scorers across studies', () => {
  it('pools each pair over the sleep that both scored, and warns of an early stop', async () => {
    const { project, night, addNight, panel } = await openLaboratory();
    const second = await addNight(2);
    for (const one of [night, second]) await one.edit({ kind: 'restage', span: span(0, 1800), stage: 'N2' });
    // The detector is not compared in wake, so neither are people.
    await night.edit({ kind: 'restage', span: span(240, 340), stage: 'W' });
    for (const [one, name, end, onsets] of [
      [night, 'Scorer A', 1800, [100, 200, 300, 1000]],
      [night, 'Scorer B', 600, [100, 200.2, 400, 500]],
      [second, 'Scorer B', 1800, [50]],
      [second, 'SCORER A', 1800, [50]],
    ] as const) {
      const file = await one.send();
      await score(file, name, [span(0, end)], [...onsets]);
      await one.bringBack(file, name);
    }
    const { scorers, pairs, unassigned, warnings } = panel();
    expect(pairs).toMatchObject([
      {
        reference: 'Scorer A',
        candidate: 'Scorer B',
        studies: 2,
        comparedSeconds: 2300,
        truePositives: 3,
        falseNegatives: 0,
        falsePositives: 2,
      },
    ]);
    expect(scorers).toMatchObject([
      {
        name: 'Scorer A',
        scoredSeconds: 3600,
        spindles: 5,
        stoppedEarly: false,
        withOthers: { f1: 6 / 8, recall: 1 },
      },
      {
        name: 'Scorer B',
        scoredSeconds: 2400,
        spindles: 5,
        stoppedEarly: true,
        withOthers: { f1: 6 / 8, recall: 3 / 5 },
      },
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/^Quillfeather 1, C4-M1: Scorer B stopped early.* 10 min of the 30 min/),
    ]);
    expect(unassigned.map(({ name }) => name)).toEqual(['Simulated', 'Simulated']);

    await project.write(() => assignScorer(project, night.studyId, night.truth.id, 'Scorer C'));
    await project.write(() => assignScorer(project, second.studyId, second.truth.id, 'Scorer See'));
    await renameScorer(project, readScorers(project)[3].id, 'Scorer C');
    expect(panel()).toMatchObject({ unassigned: [], scorers: [{}, {}, { name: 'Scorer C', studies: 2 }] });
  });

  it('compares with the detector as it ran, whatever the verdicts', async () => {
    const { project, night, panel } = await openLaboratory();
    await night.detect();
    await project.write(() => assignScorer(project, night.studyId, night.truth.id, 'Scorer C'));
    const [{ withDetector }] = panel().scorers;
    const { spindles, searched } = night.study().results[0];
    expect(withDetector!.truePositives + withDetector!.falsePositives).toBe(spindles.length);
    expect(withDetector!.comparedSeconds).toBeCloseTo(totalSeconds(searched));
    const marks = spindles.map(({ onset, duration }) => ({ onset, duration, verdict: 'rejected' as const }));
    await night.edit({ kind: 'verdicts', channel: 'C4-M1', manner: 'seen', marks });
    expect(panel().scorers[0].withDetector).toEqual(withDetector);
  });
});

it('names a scorer and the time scored for many studies at once, or for none', async () => {
  const { project, night, addNight, panel } = await openLaboratory();
  const sets = [night, await addNight(2)].map(({ studyId, truth }) => ({ studyId, setId: truth.id }));
  const beyond = { sets, scorer: 'Scorer A', scored: span(90_000, 91_000) };
  await expect(describeScorings(project, beyond, '')).rejects.toThrow('Nothing was recorded in that time');
  expect(panel().assigned).toEqual([]);
  await describeScorings(project, { ...beyond, scored: span(60, 660) }, '');
  expect(panel()).toMatchObject({
    unassigned: [],
    assigned: sets.map(() => ({ scorer: 'Scorer A', scoredSeconds: 600 })),
  });
});
