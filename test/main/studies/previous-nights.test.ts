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
import { CENTRAL, newProject, nightToImport, saveEdit } from '../../support/projects.ts';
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
  const changeOf = async (studyId: number) => (await report(studyId)).previous[0].change;
  const inN2 = async (studyId: number) => (await report(studyId)).channels.at(-1)!.stages[0];

  beforeAll(async () => {
    owned = await newProject(folder);
    await importNight(owned.project, nightOf(ANN, 1, '2025-06-10T22:00:00'));
    await importNight(owned.project, nightOf(ANN, 2, '2024-03-01T22:00:00'));
    await importNight(owned.project, nightOf({ ...ANN, code: 'B7' }, 3, '2020-01-01T22:00:00'));
    await importNight(owned.project, nightOf(ANN, 4, '1985-01-01T22:00:00'));
    for (const studyId of [LATEST, STRANGER]) await detect(studyId);
  });
  afterAll(() => owned.release());

  it('names a night with no date, and leaves out other patients and the same recording', async () => {
    expect(await read(LATEST)).toContain('1 other night of this patient cannot be put in order');
    expect(await read(STRANGER)).not.toContain('Previous nights');
    const { project, release } = await newProject(scratchFolder());
    const night = nightToImport({ channels: 2 });
    for (const channel of night.channels) await importNight(project, { ...night, channels: [channel] });
    expect((await projectReport(project, 2, {})).unorderedNights).toBe(0);
    await release();
  });

  it('searches an earlier night as this one was, whatever was done to it', async () => {
    const unsearched = await changeOf(LATEST);
    expect(unsearched).toMatchObject({
      stage: 'N2',
      review: 'automatic',
      searchedAgain: true,
      now: await inN2(LATEST),
    });
    await detect(FIRST, {}, { channel: 'C3-M2', references: [] });
    await detect(FIRST, { sensitivity: 90, bandHz: [12, 16] });
    const stamp = stampDraft(owned.project, FIRST);
    expect(await changeOf(LATEST)).toEqual(unsearched);
    expect(stampDraft(owned.project, FIRST)).toBe(stamp);
    await detect(FIRST);
    expect(await changeOf(LATEST)).toEqual({ ...unsearched, searchedAgain: false });
  });

  it('gives the change in N2 since the night that was recorded earlier, though imported later', async () => {
    const [before, now] = [await inN2(FIRST), await inN2(LATEST)].map(({ density }) => density!.toFixed(2));
    const change = Number(now) - Number(before);
    expect(change).not.toBe(0);
    const signed = `${change > 0 ? '+' : '−'}${Math.abs(change).toFixed(2)}`;
    expect(await read(LATEST)).toContain(
      `1 Mar 2024 † C4-M1 , N2, automatic ${before} → ${now} (${signed})`.replace(
        '† ',
        (await report(FIRST)).cautions.length ? '† ' : '',
      ),
    );
    expect((await report(FIRST)).previous).toEqual([]);
  });

  it('sets reviewed against reviewed only, and until then automatic against automatic', async () => {
    const review = async (studyId: number) => {
      const { spindles } = (await report(studyId)).channels.at(-1)!;
      const marks = spindles.map(({ onset, duration }, i) => ({
        onset,
        duration,
        verdict: i ? 'accepted' : 'rejected',
      }));
      await saveEdit(owned.project, studyId, { kind: 'verdicts', channel: 'C4-M1', manner: 'seen', marks });
    };
    const automatic = await changeOf(LATEST);
    await review(FIRST);
    expect(await changeOf(LATEST)).toEqual(automatic);
    await review(LATEST);
    expect(await changeOf(LATEST)).toMatchObject({ review: 'reviewed', before: { count: automatic.before.count - 1 } });
    for (const studyId of [FIRST, LATEST]) await saveEdit(owned.project, studyId, { kind: 'undo' });
  });

  it('withholds the change where the nights share no stage', async () => {
    await saveEdit(owned.project, FIRST, { kind: 'restage', span: { start: 0, end: 300 }, stage: 'R' });
    expect(await read(LATEST)).toContain('Change withheld: the nights share no time in any one stage.');
    await saveEdit(owned.project, FIRST, { kind: 'undo' });
  });

  it('never quotes an outdated figure, nor signs one that was not shown', async () => {
    const [{ before }, stamp] = [await changeOf(LATEST), stampDraft(owned.project, LATEST)];
    await saveEdit(owned.project, FIRST, { kind: 'restage', span: { start: 0, end: 210 }, stage: 'W' });
    const change = await changeOf(LATEST);
    expect(change.before.minutes).toBeLessThan(before.minutes);
    await refreshRuns(owned.project, FIRST, { threads: 1 });
    expect(await changeOf(LATEST)).toEqual(change);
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
    const own = plain.columns.map(({ name }) => table.columns.findIndex((column) => column.name === name));
    expect(table.rows.map((row) => own.map((place) => row[place]))).toEqual(plain.rows);
    expect(table.rows[0].filter((_, place) => !own.includes(place)).slice(0, 7)).toEqual([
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
    expect(text).toMatch(new RegExp(`${key} night 3 .* Night 1 .*C4-M1`));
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
