import { expect, it } from 'vitest';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { reportedSets, toggleSet } from '../../../renderer/report/report-sets.ts';
import { labelSet, studyRecord } from '../../support/studies.ts';

const frontal = { derivation: { channel: 'F4-M1', references: [] } };
const study = resolveStudy(studyRecord([labelSet(1), labelSet(2), labelSet(3, frontal)]));
const [older, , other] = study.sets;

it('reports the newest run of each channel until the user chooses', () => {
  expect([null, [1]].map((chosen) => reportedSets(study, chosen).map(({ id }) => id))).toEqual([[2, 3], [1]]);
});

it('keeps one set for each channel', () => {
  const reported = reportedSets(study, null);
  expect([toggleSet(reported, older), toggleSet(reported, other)]).toEqual([[3, 1], [2]]);
});
