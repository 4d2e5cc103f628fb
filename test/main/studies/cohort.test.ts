import { expect, it, onTestFinished, vi } from 'vitest';
import { MEASURES } from '../../../core/measures/table.ts';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { listCohortCautions } from '../../../core/report/cohort-cautions.ts';
import { listValues, poolStudies } from '../../../core/report/cohort.ts';
import { summariseNight } from '../../../core/report/night-summary.ts';
import { agreementTable } from '../../../core/report/tables/agreement-table.ts';
import { cohortTable } from '../../../core/report/tables/summary-table.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { importNight } from '../../../main/storage/project/import.ts';
import { loadStudy, updateStudy } from '../../../main/storage/project/tables/studies.ts';
import { readCohort } from '../../../main/studies/cohort.ts';
import { detectAndStore } from '../../../main/studies/project-study.ts';
import { signStudy, stampDraft } from '../../../main/studies/report/sign.ts';
import { ANN, nightOf } from '../../support/patients.ts';
import { CENTRAL, newProject, saveEdit } from '../../support/projects.ts';
import { scratchFolder } from '../../support/scratch.ts';

vi.mock('../../../core/report/night-summary.ts', { spy: true });

const ANY = { channel: null, stage: null };

/** Two nights of Ann, and one of somebody else. `stages` gives a night one stage throughout. */
async function openCohort(stages: (string | undefined)[] = []) {
  const { project, release } = await newProject(scratchFolder());
  onTestFinished(release);
  const nights = [nightOf(ANN, 1), nightOf(ANN, 2, '2025-01-01T22:00:00'), nightOf({ ...ANN, code: 'B7' }, 3)];
  for (const [i, night] of nights.entries()) {
    const studyId = await importNight(project, night);
    if (stages[i])
      await saveEdit(project, studyId, { kind: 'restage', span: { start: 0, end: 300 }, stage: stages[i] });
    await detectAndStore(
      { studyId, derivations: [CENTRAL], settings: DEFAULT_SETTINGS, threads: 1 },
      { project, onProgress: () => undefined },
    );
  }
  const study = (studyId: number) => resolveStudy(loadStudy(project, studyId));
  const rejectAll = (studyId: number) => {
    const marks = study(studyId).results[0].spindles.map(({ onset, duration }) => ({
      onset,
      duration,
      verdict: 'rejected',
    }));
    return saveEdit(project, studyId, { kind: 'verdicts', channel: 'C4-M1', manner: 'seen', marks });
  };
  return { project, study, rejectAll };
}

const readRows = ({ columns, rows }) =>
  rows.map((row) => Object.fromEntries(columns.map(({ name }, i) => [name, row[i]])));

it('works out again only the studies that have changed, and keeps no name in the clear', async () => {
  const { project, rejectAll } = await openCohort();
  const countWork = async () => {
    vi.mocked(summariseNight).mockClear();
    const nights = await readCohort(project);
    return [vi.mocked(summariseNight).mock.calls.length, nights] as const;
  };
  const [[first, fresh], [second, kept]] = [await countWork(), await countWork()];
  expect([first, second, kept]).toEqual([3, 0, fresh]);
  await rejectAll(1);
  expect(await countWork()).toMatchObject([1, [{ channels: [{ overall: { count: 0 } }] }, {}, {}]]);
  await updateStudy(project, 1, { patient: { ...ANN, name: 'Ann Marchbanks' } });
  expect(await countWork()).toMatchObject([2, [{}, { patient: { name: 'Ann Marchbanks' } }, {}]]);
  const values = project.all<{ value: Buffer }>('SELECT value FROM cache');
  expect(Buffer.concat(values.map(({ value }) => value)).includes('Marchbanks')).toBe(false);
});

it('pools the automatic counts where only some nights were reviewed', async () => {
  const { project, rejectAll } = await openCohort(['N2', 'N2', 'N2']);
  const densities = async () => listValues(poolStudies(await readCohort(project), ANY).members, MEASURES.density);
  const before = await densities();
  await rejectAll(1);
  const nights = await readCohort(project);
  expect([await densities(), before.length, poolStudies(nights, ANY).automaticOnly]).toEqual([before, 2, true]);
  expect(readRows(cohortTable(nights))[0]).toMatchObject({
    density: 0,
    automatic_density: expect.closeTo(before[0], 3),
    warning: expect.stringContaining('not all reviewed alike'),
  });
});

it('tells a night of N3 from the others, and never takes a second night for a first', async () => {
  const nights = await readCohort((await openCohort(['N3', 'N2', 'N2'])).project);
  expect(poolStudies(nights, { channel: null, stage: 'N2' }).members.map(({ night }) => night.studyId)).toEqual([3]);
  expect(listCohortCautions(nights).join()).toContain('cover different stages (N3, N2)');
  const warned = readRows(cohortTable(nights)).filter(({ warning }) => warning?.includes('different stages'));
  expect(new Set(warned.map(({ study, overall_stages }) => `${study} ${overall_stages}`))).toEqual(
    new Set(['night1 N3']),
  );
});

it("says so in a signed night's row when its patient's ID is changed through another night", async () => {
  const { project } = await openCohort();
  await signStudy(project, { studyId: 1, technician: 'T', stamp: stampDraft(project, 1) });
  await updateStudy(project, 2, { patient: { ...ANN, code: 'MRN-0043' } });
  expect(readRows(cohortTable(await readCohort(project)))[0]).toMatchObject({
    patient_id: 'MRN-0043',
    warning: expect.stringContaining('changed after signing'),
  });
});

it("flags an agreement with a scorer's labels that were edited", async () => {
  const { project, study } = await openCohort();
  const { id: setId, spindles } = study(1).sets[0];
  await saveEdit(project, 1, { kind: 'judge', setId, labelIds: [spindles[0].id], verdict: 'rejected' });
  const warnings = readRows(agreementTable(await readCohort(project))).map(({ warning }) => warning);
  expect(warnings).toEqual(["1 of the scorer's labels was edited here.", null, null]);
});
