import { describe, expect, it } from 'vitest';
import type { LogEntry } from '../../../core/model/edits.ts';
import { NO_STAGING } from '../../../core/model/staging.ts';
import { summariseByStage } from '../../../core/measures/summary.ts';
import { lacksStages, listCautions } from '../../../core/review/cautions.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { labelSet, studyRecord } from '../../support/studies.ts';

const ESTIMATE: LogEntry = {
  kind: 'hypnogram',
  ...NO_STAGING,
  hypnogram: [{ start: 60, end: 120, stage: 'N2' }],
  origin: { kind: 'estimate' },
};
const stage = (start: number, stage): LogEntry => ({ kind: 'restage', span: { start, end: start + 30 }, stage });
const after = (...edits: LogEntry[]) =>
  resolveStudy({ ...studyRecord([labelSet(1)], edits), hypnogram: [], hypnogramOrigin: { kind: 'none' } });

function minutesByStage(...edits: LogEntry[]) {
  const { results, namedStages } = after(...edits);
  return Object.fromEntries(summariseByStage([], results[0], namedStages).map((row) => [row.stage, row.minutes]));
}

describe('an estimate of sleep', () => {
  it('takes in N2 and N3 alike, and gives up what is staged otherwise', () => {
    expect(minutesByStage(ESTIMATE)).toEqual({ estimated: 1 });
    expect(minutesByStage(ESTIMATE, stage(0, 'N2'), stage(30, 'N3'), stage(60, 'W'))).toEqual({ estimated: 1.5 });
  });

  it('is gone once a person has staged all its time, and back after an undo', () => {
    const edits = [ESTIMATE, stage(60, 'N2'), stage(90, 'N3')];
    expect(minutesByStage(...edits)).toEqual({ N2: 0.5, N3: 0.5 });
    expect(listCautions(after(...edits))).toEqual([expect.stringContaining('has no sleep stage')]);
    expect(listCautions(after(...edits, { kind: 'undo' }))).toEqual([expect.stringContaining('was estimated')]);
  });

  it('may fill in for a few epochs staged by a person, but never for a hypnogram', () => {
    const fromFile = { ...ESTIMATE, origin: { kind: 'file', fileName: 'a.txt' } } as const;
    const studies = [after(), after(stage(0, 'N2')), after(ESTIMATE), after(fromFile)];
    expect(studies.map(lacksStages)).toEqual([true, true, false, false]);
  });
});
