import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { traceSlowOscillations } from '../../../core/spindles/measures/slow-oscillations.ts';
import { readCohort } from '../../../main/studies/cohort.ts';
import { detectAndStore, projectReport } from '../../../main/studies/project-study.ts';
import { importNight } from '../../../main/storage/project/import.ts';
import { CENTRAL, newProject, nightToImport, saveEdit } from '../../support/projects.ts';
import { scratchFolder } from '../../support/scratch.ts';

vi.mock('../../../core/spindles/measures/slow-oscillations.ts', { spy: true });

describe("a project's slow oscillations", () => {
  const folder = scratchFolder();
  let owned: Awaited<ReturnType<typeof newProject>>;
  const countReads = async (slowOscillations: boolean) => {
    vi.mocked(traceSlowOscillations).mockClear();
    await readCohort(owned.project, { slowOscillations });
    return vi.mocked(traceSlowOscillations).mock.calls.length;
  };

  beforeAll(async () => {
    owned = await newProject(folder);
    for (const seed of [1, 2]) {
      const studyId = await importNight(owned.project, nightToImport({ seed, seconds: 900 }));
      const order = { studyId, derivations: [CENTRAL], settings: DEFAULT_SETTINGS, threads: 1 };
      await detectAndStore(order, { project: owned.project, onProgress: () => undefined });
    }
  });
  afterAll(() => owned.release());

  it('are not sought when Cohort opens, and only once when they are asked for', async () => {
    expect(await countReads(false)).toBe(0);
    expect(await countReads(true)).toBe(2);
    expect(await countReads(true)).toBe(0);
  });

  it("follow each edit of a night as its report does, and leave the other night's alone", async () => {
    const readReported = async () => (await projectReport(owned.project, 1, {})).channels[0];
    const { spindles } = await readReported();
    const marks = spindles.slice(3).map(({ onset, duration }) => ({ onset, duration, verdict: 'rejected' }));
    for (const edit of [
      { kind: 'verdicts', channel: 'C4-M1', manner: 'seen', marks },
      { kind: 'restage', span: { start: 300, end: 450 }, stage: 'W' },
    ]) {
      const before = (await readReported()).slowOscillations;
      await saveEdit(owned.project, 1, edit);
      expect(await countReads(true)).toBe(1);
      const { slowOscillations } = (await readCohort(owned.project, { slowOscillations: true }))[0].channels[0];
      expect(slowOscillations).not.toEqual(before);
      expect(slowOscillations).toEqual((await readReported()).slowOscillations);
    }
  });
});
