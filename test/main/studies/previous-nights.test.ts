import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { buildCohort } from '../../../core/report/cohort.ts';
import { reportHtml } from '../../../core/report/document/index.ts';
import { cohortTable, summaryTable } from '../../../core/report/tables/summary-table.ts';
import { readCohort } from '../../../main/studies/cohort.ts';
import { detectAndStore, projectReport, projectStudy, refreshRuns } from '../../../main/studies/project-study.ts';
import { renderStudy } from '../../../main/studies/report/render.ts';
import { signStudy, stampDraft } from '../../../main/studies/report/sign.ts';
import { importNight } from '../../../main/storage/project/import.ts';
import { splitPatient } from '../../../main/storage/project/tables/patients.ts';
import { updateStudy } from '../../../main/storage/project/tables/studies.ts';
import { ANN, nightOf } from '../../support/patients.ts';
import { CENTRAL, newProject, saveEdit } from '../../support/projects.ts';
import { scratchFolder } from '../../support/scratch.ts';

describe("a report among its patient's nights", () => {
  const [LATEST, FIRST, STRANGER, UNDATED] = [1, 2, 3, 4];
  const folder = scratchFolder();
  let owned: Awaited<ReturnType<typeof newProject>>;
  const detect = (studyId: number, settings = {}, derivation = CENTRAL) =>
    detectAndStore(
      { studyId, derivations: [derivation], settings: { ...DEFAULT_SETTINGS, ...settings }, threads: 1 },
      { project: owned.project, onProgress: () => undefined },
    );
  const report = (studyId: number, anonymous = false) => projectReport(owned.project, studyId, { anonymous });
  const textOf = (html: string) => html.replace(/<style>.*<\/style>|<[^>]+>/gs, ' ').replace(/\s+/g, ' ');
  const read = async (studyId: number, anonymous = false) => textOf(reportHtml(await report(studyId, anonymous), []));
  const density = async (studyId: number) => (await report(studyId)).channels[0].overall.density!.toFixed(2);

  beforeAll(async () => {
    owned = await newProject(folder);
    await importNight(owned.project, nightOf(ANN, 1, '2025-06-10T22:00:00'));
    await importNight(owned.project, nightOf(ANN, 2, '2024-03-01T22:00:00'));
    await importNight(owned.project, nightOf({ ...ANN, code: 'B7' }, 3, '2020-01-01T22:00:00'));
    await importNight(owned.project, nightOf(ANN, 4, '1985-01-01T22:00:00'));
    for (const studyId of [LATEST, STRANGER]) await detect(studyId);
  });
  afterAll(() => owned.release());

  it('names an earlier night that awaits detection, and one with no date', async () => {
    const text = await read(LATEST);
    expect(text).toContain('1 Mar 2024 Detection has not been run on that night.');
    expect(text).toContain('1 other night of this patient cannot be put in order');
    expect(await read(STRANGER)).not.toContain('Previous nights');
  });

  it('withholds the change from another channel or sensitivity', async () => {
    await detect(FIRST, {}, { channel: 'C3-M2', references: [] });
    expect(await read(LATEST)).toContain('Change withheld: the nights differ in channel (C3-M2, C4-M1).');
    await detect(FIRST, { sensitivity: 70 });
    const text = await read(LATEST);
    expect(text).toContain('Change withheld: the nights differ in sensitivity (70, 50).');
    expect(text).not.toMatch(/\([+−]\d/);
  });

  it('gives the change since the night that was recorded earlier, though imported later', async () => {
    await detect(FIRST);
    const { channels } = await report(FIRST);
    const before = channels.find(({ channel }) => channel === 'C4-M1')!.overall.density!.toFixed(2);
    const change = Number(await density(LATEST)) - Number(before);
    expect(change).not.toBe(0);
    const signed = `${change > 0 ? '+' : '−'}${Math.abs(change).toFixed(2)}`;
    expect(await read(LATEST)).toContain(`1 Mar 2024 C4-M1 Not reviewed ${before} (${signed})`);
    expect((await report(FIRST)).previous).toEqual([]);
  });

  it('never quotes an outdated figure, nor signs one that was not shown', async () => {
    const [{ previous: before }, stamp] = [await report(LATEST), stampDraft(owned.project, LATEST)];
    await saveEdit(owned.project, FIRST, { kind: 'restage', span: { start: 0, end: 210 }, stage: 'W' });
    const { previous } = await report(LATEST);
    expect(previous[0].before!.overall.minutes).toBeLessThan(before[0].before!.overall.minutes);
    await refreshRuns(owned.project, FIRST, { threads: 1 });
    expect((await report(LATEST)).previous).toEqual(previous);
    await expect(signStudy(owned.project, { studyId: LATEST, technician: 'T', stamp })).rejects.toThrow('has changed');
  });

  it('places a night by a date that is typed in', async () => {
    await updateStudy(owned.project, UNDATED, { typedDate: '2024-12-24' });
    const { previous, unorderedNights } = await report(LATEST);
    expect([previous.map(({ start }) => start?.slice(0, 10)), unorderedNights]).toEqual([
      ['2024-12-24', '2024-03-01'],
      0,
    ]);
  });

  it('adds columns to the cohort and no rows, and counts the patient once', async () => {
    const nights = await readCohort(owned.project);
    const [table, plain] = [cohortTable(nights), summaryTable(nights)];
    expect(table.rows.map((row) => row.slice(0, plain.columns.length))).toEqual(plain.rows);
    expect(table.rows[0].slice(plain.columns.length)).toEqual([
      ...[ANN.name, ANN.code, nights[1].patient!.key, 3, '2025-06-10', 45.08],
      expect.closeTo(nights[0].channels[0].overall.density!, 3),
    ]);
    for (const anonymous of [false, true]) {
      const all = await readCohort(owned.project, { anonymous });
      const { points } = buildCohort(all).bySubject.density;
      expect(points.map(({ study }) => study)).toEqual([all[1].study, all[2].study]);
    }
  });

  it('links the nights anonymously, with no name or date', async () => {
    const nights = await readCohort(owned.project, { anonymous: true });
    const { key } = nights[0].patient!;
    expect(nights.map(({ patient }) => patient!.key === key && patient!.night)).toEqual([3, 1, false, 2]);
    const text = await read(LATEST, true);
    expect(text).toMatch(new RegExp(`${key} night 3 .* Night 1 C4-M1`));
    const all = JSON.stringify([nights, cohortTable(nights), (await report(LATEST, true)).previous]) + text;
    expect(all).not.toMatch(/Quillfeather|MRN|night\d|(19|20)\d\d-\d\d|(Mar|Jun|Dec) 20/);
  });

  it('freezes the previous nights on signing, while the cohort follows a split', async () => {
    await signStudy(owned.project, { studyId: LATEST, technician: 'T', stamp: stampDraft(owned.project, LATEST) });
    const readSigned = () =>
      renderStudy(projectStudy(owned.project, LATEST), { options: { anonymous: false }, formats: ['html'] });
    const before = await readSigned();
    expect(before.files['report.html']).toContain('1 Mar 2024');
    await splitPatient(owned.project, FIRST);
    const { files, night } = await readSigned();
    expect([files, before.night.patient!.night, night.patient!.night]).toEqual([before.files, 3, 2]);
  });
});
