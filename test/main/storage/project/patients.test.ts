import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';
import type { Patient } from '../../../../core/model/recording.ts';
import { deleteStudy, eraseDiscarded } from '../../../../main/storage/project/erase.ts';
import { openDatabase } from '../../../../main/storage/project/file/sqlite.ts';
import { importNight } from '../../../../main/storage/project/import.ts';
import { applyMigrations, MIGRATIONS } from '../../../../main/storage/project/migrations/index.ts';
import {
  confirmPatient,
  listPatients,
  mergePatients,
  splitPatient,
} from '../../../../main/storage/project/tables/patients.ts';
import { loadStudy, updateStudy } from '../../../../main/storage/project/tables/studies.ts';
import { ANN, nightOf } from '../../../support/patients.ts';
import { faultsOf, newProject } from '../../../support/projects.ts';
import { scratchFolder } from '../../../support/scratch.ts';

const MARRIED = { ...ANN, name: 'Ann Marchbanks' };

describe("a project's patients", () => {
  let owned: Awaited<ReturnType<typeof newProject>>;
  let seed: number;
  const add = (patient: Patient, start?: string) => importNight(owned.project, nightOf(patient, ++seed, start));
  const patients = () => listPatients(owned.project);
  const nights = () => patients().map(({ studyIds }) => studyIds);
  const doubts = () => patients().map(({ possiblyIds }) => possiblyIds);
  const detailsOf = (studyId: number) => loadStudy(owned.project, studyId).info.patient;

  beforeEach(async () => {
    seed = 0;
    owned = await newProject(scratchFolder());
  });
  afterEach(async () => {
    await owned.release();
    expect(faultsOf(owned.file)).toEqual([]);
  });

  it('joins nights whose details agree, and numbers them by date', async () => {
    await add(ANN, '2025-01-01T22:00:00');
    await add({ ...ANN, code: 'MRN-0043' });
    await add(ANN, '2023-01-01T22:00:00');
    expect([nights(), doubts().flat()]).toEqual([[[1, 3], [2]], []]);
    const { key } = patients()[0];
    expect([1, 3].map((id) => loadStudy(owned.project, id).patientLink)).toEqual([
      { key, night: 2 },
      { key, night: 1 },
    ]);
  });

  it('neither joins nor asks about a placeholder', async () => {
    for (const code of ['X', 'X', '', '']) await add({ ...ANN, code });
    expect([nights(), doubts().flat()]).toEqual([[[1], [2], [3], [4]], []]);
  });

  it('asks where the name differs, and remembers a no', async () => {
    await add(ANN);
    await add(MARRIED);
    expect(doubts()).toEqual([[], [1]]);
    await confirmPatient(owned.project, 2);
    await add(MARRIED);
    expect([nights(), doubts().flat()]).toEqual([[[1], [2, 3]], []]);
  });

  it('knows both names after a merge, and keeps the older key', async () => {
    await add(ANN);
    await add({ ...MARRIED, birthDate: '' });
    const { key } = patients()[0];
    await mergePatients(owned.project, 2, 1);
    await add(ANN);
    expect(patients()).toEqual([{ id: 1, key, details: MARRIED, studyIds: [1, 2, 3], possiblyIds: [] }]);
    expect(detailsOf(1)).toEqual(MARRIED);
  });

  it.each([1, 2])('gives each night its own details back when night %i is split off', async (studyId) => {
    const other = { name: 'Bo Tran', code: 'B7', birthDate: '', sex: 'M' };
    await add(ANN);
    await add(other);
    await mergePatients(owned.project, 1, 2);
    await splitPatient(owned.project, studyId);
    expect([1, 2].map(detailsOf)).toEqual([ANN, other]);
    expect(new Set(patients().map(({ key }) => key)).size).toBe(2);
  });

  it('asks about a night that fits two patients', async () => {
    await add(ANN);
    await add(ANN);
    await splitPatient(owned.project, 2);
    expect(doubts().flat()).toEqual([]);
    await add(ANN);
    expect(doubts()).toEqual([[], [], [1, 2]]);
  });

  it('corrects every night at once, and asks about an ID that is typed in', async () => {
    await add(ANN);
    await add(ANN);
    await add({ ...ANN, code: '' });
    await updateStudy(owned.project, 2, { patient: MARRIED });
    await updateStudy(owned.project, 3, { patient: MARRIED });
    expect(doubts()).toEqual([[], [1]]);
    await splitPatient(owned.project, 1);
    expect([1, 2].map(detailsOf)).toEqual([MARRIED, MARRIED]);
  });

  it('erases a name with the last night that had it, and the patient with the last of all', async () => {
    const erase = async (studyId: number) => {
      await deleteStudy(owned.project, studyId);
      await eraseDiscarded(owned.project);
      return readFileSync(owned.file, 'latin1');
    };
    await add(ANN);
    await add(MARRIED);
    await mergePatients(owned.project, 1, 2);
    const bytes = await erase(1);
    expect([bytes.includes('Quillfeather'), bytes.includes('Marchbanks')]).toEqual([false, true]);
    expect(await erase(2)).not.toMatch(/Marchbanks|MRN-0042|1980-05-02/);
    expect(patients()).toEqual([]);
  });
});

it('gives a project of the first format its patients, joined only beyond doubt', () => {
  const database = openDatabase(':memory:');
  applyMigrations(database, MIGRATIONS.slice(0, 1));
  const given = [ANN, MARRIED, ANN, { ...ANN, code: 'X' }, { ...ANN, code: 'X' }];
  given.forEach(({ name, code, birthDate, sex }, i) => {
    database.exec("INSERT INTO recordings (state) VALUES ('stored')");
    database
      .prepare(
        `INSERT INTO studies (recordingId, name, fileName, checksum, patientName, patientCode, birthDate, sex)
          VALUES (?, 'night', 'night.edf', ?, ?, ?, ?, ?)`,
      )
      .run(i + 1, `one beginning, then ${i}`, name, code, birthDate, sex);
  });
  applyMigrations(database, MIGRATIONS.slice(1));
  const query = `SELECT p.id, p.name, p.code, p.birthDate, p.sex, unconfirmed
    FROM studies JOIN patients AS p ON p.id = patientId ORDER BY studies.id`;
  expect(database.prepare(query).all()).toEqual(
    [1, 2, 1, 3, 4].map((id, i) => ({ id, ...given[i], unconfirmed: Number(i === 1) })),
  );
  database.close();
});
