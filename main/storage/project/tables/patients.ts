import { group } from 'd3-array';
import { InputError } from '../../../../core/model/input-error.ts';
import type { PatientLink, StoredPatient } from '../../../../core/model/patient.ts';
import type { Patient } from '../../../../core/model/recording.ts';
import {
  fingerprintPatient,
  makePatientKey,
  PATIENT_FIELDS,
  readPatientId,
  shareId,
} from '../../../../core/patients/identity.ts';
import { numberNight } from '../../../../core/patients/night-order.ts';
import { datedStart } from '../../../../core/text/times.ts';
import type { Project } from '../project.ts';

type PatientRow = Patient & { id: number; key: string; unconfirmed: number };

/** A study, with the details that it came with. */
export interface StoredNight extends Patient {
  id: number;
  patientId: number;
  checksum: string;
  /** With any date that was typed in. */
  start: string | null;
}

const STUDY_COLUMNS = { name: 'patientName', code: 'patientCode', birthDate: 'birthDate', sex: 'sex' };

export function listPatients(project: Project): StoredPatient[] {
  return project.read(() => {
    const rows = patientRows(project);
    const [nights, byId] = [group(readPatientStudies(project), (night) => night.patientId), group(rows, readPatientId)];
    return rows.map((row) => {
      const namesakes = row.unconfirmed ? (byId.get(readPatientId(row)) ?? []) : [];
      return {
        id: row.id,
        key: row.key,
        details: pickDetails(row),
        studyIds: (nights.get(row.id) ?? []).map(({ id }) => id),
        possiblyIds: namesakes.filter((other) => other !== row && shareId(other, row)).map(({ id }) => id),
      };
    });
  });
}

export function readPatient(project: Project, patientId: number): Patient {
  return pickDetails(patientRow(project, patientId));
}

export function readPatientLink(project: Project, patientId: number, studyId: number): PatientLink {
  const nights = readPatientStudies(project, patientId);
  const start = nights.find(({ id }) => id === studyId)?.start ?? null;
  const starts = nights.map((night) => night.start);
  return { key: patientRow(project, patientId).key, night: numberNight(start, starts) };
}

/** Of one patient or of all, in the order of their import. */
export function readPatientStudies(project: Project, patientId?: number): StoredNight[] {
  const columns = 'id, patientId, checksum, start, typedDate, patientName AS name, patientCode AS code, birthDate, sex';
  const [where, values] = patientId === undefined ? ['', []] : ['WHERE patientId = ?', [patientId]];
  return project
    .all<StoredNight & { typedDate: string | null }>(`SELECT ${columns} FROM studies ${where} ORDER BY id`, ...values)
    .map(({ typedDate, ...night }) => ({ ...night, start: datedStart(night.start, typedDate) }));
}

/** Call within `project.write`. Gives the one patient whose recording this is beyond doubt, or else a new one. */
export function admitPatient(project: Project, details: Patient, checksum: string): number {
  const fingerprint = fingerprintPatient(details);
  const nights = readPatientStudies(project);
  const sameRecording = nights.find((night) => night.checksum === checksum);
  if (sameRecording) return sameRecording.patientId;
  const known = [...patientRows(project).map((row) => ({ ...row, patientId: row.id })), ...nights];
  const alike = known.filter((other) => fingerprint !== null && fingerprintPatient(other) === fingerprint);
  if (new Set(alike.map(({ patientId }) => patientId)).size === 1) return alike[0].patientId;
  const unconfirmed = known.some((other) => shareId(other, details));
  return insertPatient(project, details, checksum, unconfirmed);
}

/** Call within `project.write`. A correction reaches each night that came with the mistake. */
export function correctPatient(project: Project, patientId: number, details: Patient): void {
  const before = patientRow(project, patientId);
  for (const field of PATIENT_FIELDS) {
    const column = STUDY_COLUMNS[field];
    const update = `UPDATE studies SET ${column} = ? WHERE patientId = ? AND ${column} = ?`;
    project.run(update, details[field], patientId, before[field]);
  }
  const unconfirmed =
    readPatientId(before) === readPatientId(details)
      ? before.unconfirmed === 1
      : patientRows(project).some((other) => shareId(other, details));
  writePatient(project, patientId, details, unconfirmed);
}

/** The details of `keptId` stand, and the other's fill their blanks. The older key stays, so that exports still link. */
export function mergePatients(project: Project, keptId: number, otherId: number): Promise<number> {
  return project.write(() => {
    const [kept, other] = [patientRow(project, keptId), patientRow(project, otherId)];
    if (keptId === otherId) return keptId;
    const [older, newer] = [Math.min(keptId, otherId), Math.max(keptId, otherId)];
    project.run('UPDATE studies SET patientId = ? WHERE patientId = ?', older, newer);
    project.run('DELETE FROM patients WHERE id = ?', newer);
    const details = gatherDetails((field) => kept[field] || other[field]);
    writePatient(project, older, details, false);
    return older;
  });
}

/** Makes a study a patient of its own, with the details that it came with. */
export function splitPatient(project: Project, studyId: number): Promise<number> {
  return project.write(() => {
    const night = readPatientStudies(project).find(({ id }) => id === studyId);
    if (!night) throw explainMissing();
    if (readPatientStudies(project, night.patientId).length === 1) return night.patientId;
    const patientId = insertPatient(project, night, night.checksum, false);
    project.run('UPDATE studies SET patientId = ? WHERE id = ?', patientId, studyId);
    refreshPatientDetails(project, night.patientId);
    return patientId;
  });
}

/** Says that the patient is none of the others with that ID. */
export function confirmPatient(project: Project, patientId: number): Promise<void> {
  return project.write(() => writePatient(project, patientId, patientRow(project, patientId), false));
}

/** Call within `project.write` once a study has left. What only that study gave goes too, and with the last the patient. */
export function refreshPatientDetails(project: Project, patientId: number): void {
  const [row, nights] = [patientRow(project, patientId), readPatientStudies(project, patientId)];
  if (nights.length === 0) return void project.run('DELETE FROM patients WHERE id = ?', patientId);
  const details = gatherDetails((field) => {
    const given = nights.map((night) => night[field]);
    return given.includes(row[field]) ? row[field] : (given.find(Boolean) ?? '');
  });
  writePatient(project, patientId, details, row.unconfirmed === 1);
}

function insertPatient(project: Project, details: Patient, checksum: string, unconfirmed: boolean): number {
  const plain = makePatientKey(checksum);
  let key = plain;
  for (let copy = 2; project.get('SELECT 1 FROM patients WHERE key = ?', key); copy++) key = `${plain}-${copy}`;
  return project.insert('patients', { key, ...pickDetails(details), unconfirmed: Number(unconfirmed) });
}

function writePatient(project: Project, patientId: number, details: Patient, unconfirmed: boolean): void {
  const update = 'UPDATE patients SET name = ?, code = ?, birthDate = ?, sex = ?, unconfirmed = ? WHERE id = ?';
  project.run(update, details.name, details.code, details.birthDate, details.sex, Number(unconfirmed), patientId);
}

function patientRows(project: Project): PatientRow[] {
  return project.all('SELECT * FROM patients ORDER BY id');
}

function patientRow(project: Project, patientId: number): PatientRow {
  const row = project.get<PatientRow>('SELECT * FROM patients WHERE id = ?', patientId);
  if (!row) throw explainMissing();
  return row;
}

function explainMissing(): InputError {
  return new InputError({
    cause: 'That patient is no longer in the project.',
    remedy: 'Choose another from the list.',
  });
}

function pickDetails(row: Patient): Patient {
  return gatherDetails((field) => row[field]);
}

function gatherDetails(choose: (field: keyof Patient) => string): Patient {
  return { name: choose('name'), code: choose('code'), birthDate: choose('birthDate'), sex: choose('sex') };
}
