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
import { projectFault } from '../file/faults.ts';
import type { Project } from '../project.ts';
import { appendLog } from './project-log.ts';

type PatientRow = Patient & { id: number; key: string; unconfirmed: number };

/** A study, with the details that it came with. */
export interface StoredNight extends Patient {
  id: number;
  patientId: number;
  checksum: string;
  /** With any date that was typed in. */
  start: string | null;
  deletedAt: string | null;
}

const STUDY_COLUMNS = { name: 'patientName', code: 'patientCode', birthDate: 'birthDate', sex: 'sex' };
const FIELD_NAMES = { name: 'Name', code: 'ID', birthDate: 'Date of birth', sex: 'Sex' };

export function listPatients(project: Project): StoredPatient[] {
  return project.read(() => {
    const nights = group(readPatientStudies(project), (night) => night.patientId);
    const rows = patientRows(project).filter(({ id }) => nights.has(id));
    const byId = group(rows, readPatientId);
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
  const stored = readStoredStudies(project, patientId);
  // The night's number rests on the dates of the others, and on the index that finds them.
  for (const { id } of stored) project.verify('studies', id);
  if (!stored.some(({ id }) => id === studyId)) throw projectFault(project.file, 'damaged');
  const nights = stored.filter(({ deletedAt }) => deletedAt === null);
  const start = nights.find(({ id }) => id === studyId)?.start ?? null;
  const starts = nights.map((night) => night.start);
  return { key: patientRow(project, patientId).key, night: numberNight(start, starts) };
}

/** Of one patient or of all, in the order of their import. Those in the bin are left out. */
export function readPatientStudies(project: Project, patientId?: number): StoredNight[] {
  return readStoredStudies(project, patientId).filter(({ deletedAt }) => deletedAt === null);
}

function readStoredStudies(project: Project, patientId?: number): StoredNight[] {
  const columns = `id, patientId, checksum, start, typedDate, deletedAt,
    patientName AS name, patientCode AS code, birthDate, sex`;
  const [where, values] = patientId === undefined ? ['', []] : ['WHERE patientId = ?', [patientId]];
  return project
    .all<StoredNight & { typedDate: string | null }>(`SELECT ${columns} FROM studies ${where} ORDER BY id`, ...values)
    .map(({ typedDate, ...night }) => ({ ...night, start: datedStart(night.start, typedDate) }));
}

/** Call within `project.write`. Gives the one patient whose recording this is beyond doubt, or else a new one. */
export function admitPatient(project: Project, details: Patient, checksum: string): number {
  const fingerprint = fingerprintPatient(details);
  const nights = readStoredStudies(project);
  const sameRecording = nights.find((night) => night.checksum === checksum && night.deletedAt === null);
  if (sameRecording) return sameRecording.patientId;
  const known = [...patientRows(project).map((row) => ({ ...row, patientId: row.id })), ...nights];
  const alike = known.filter((other) => fingerprint !== null && fingerprintPatient(other) === fingerprint);
  if (new Set(alike.map(({ patientId }) => patientId)).size === 1) return alike[0].patientId;
  const unconfirmed = known.some((other) => shareId(other, details));
  return insertPatient(project, details, checksum, unconfirmed);
}

/** Call within `project.write`. A correction reaches each night that came with the mistake. */
export function correctPatient(project: Project, patientId: number, details: Patient, author = ''): void {
  const before = patientRow(project, patientId);
  logChange(project, readStoredStudies(project, patientId), { before, after: details, author });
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
export function mergePatients(project: Project, keptId: number, otherId: number, author = ''): Promise<number> {
  return project.write(() => {
    const [kept, other] = [patientRow(project, keptId), patientRow(project, otherId)];
    if (keptId === otherId) return keptId;
    const [older, newer] = [Math.min(keptId, otherId), Math.max(keptId, otherId)];
    const details = gatherDetails((field) => kept[field] || other[field]);
    for (const before of [kept, other]) {
      const change = { before, after: details, author, why: 'Merged with another patient.' };
      logChange(project, readStoredStudies(project, before.id), change);
    }
    project.run('UPDATE studies SET patientId = ? WHERE patientId = ?', older, newer);
    project.run('DELETE FROM patients WHERE id = ?', newer);
    writePatient(project, older, details, false);
    return older;
  });
}

/** Makes a study a patient of its own, with the details that it came with. */
export function splitPatient(project: Project, studyId: number, author = ''): Promise<number> {
  return project.write(() => {
    const night = readPatientStudies(project).find(({ id }) => id === studyId);
    if (!night) throw explainMissing();
    if (readPatientStudies(project, night.patientId).length === 1) return night.patientId;
    const before = patientRow(project, night.patientId);
    logChange(project, [night], { before, after: night, author, why: 'Split off as a patient of its own.' });
    const patientId = insertPatient(project, night, night.checksum, false);
    project.run('UPDATE studies SET patientId = ? WHERE id = ?', patientId, studyId);
    refreshPatientDetails(project, night.patientId, author);
    return patientId;
  });
}

/** Says that the patient is none of the others with that ID. */
export function confirmPatient(project: Project, patientId: number): Promise<void> {
  return project.write(() => writePatient(project, patientId, patientRow(project, patientId), false));
}

/** Call within `project.write` once a study has left. What only that study gave goes too, and with the last the patient. */
export function refreshPatientDetails(project: Project, patientId: number, author = ''): void {
  const [row, nights] = [patientRow(project, patientId), readStoredStudies(project, patientId)];
  if (nights.length === 0) return void project.run('DELETE FROM patients WHERE id = ?', patientId);
  const details = gatherDetails((field) => {
    const given = nights.map((night) => night[field]);
    return given.includes(row[field]) ? row[field] : (given.find(Boolean) ?? '');
  });
  writePatient(project, patientId, details, row.unconfirmed === 1);
  if (PATIENT_FIELDS.every((field) => row[field] === details[field])) return;
  // The earlier values are not logged, since they may be those of a patient who is being erased.
  for (const { id: studyId } of nights) {
    const why = 'The night that gave some of the details has left this patient.';
    appendLog(project, { action: 'patientChanged', author, studyId, details: why });
  }
}

/** Call within `project.write`. Finds this project's patient for one from another project, or adds one. */
export function admitMovedPatient(project: Project, moved: Patient & { key: string }): number {
  const rows = patientRows(project);
  const isSame = (row: PatientRow): boolean =>
    (row.key === moved.key || row.key.startsWith(`${moved.key}-`)) &&
    PATIENT_FIELDS.every((field) => row[field] === moved[field]);
  const fingerprint = fingerprintPatient(moved);
  const alike = rows.filter((row) => fingerprint !== null && fingerprintPatient(row) === fingerprint);
  const known = rows.find(isSame) ?? (alike.length === 1 ? alike[0] : undefined);
  if (known) return known.id;
  const unconfirmed = rows.some((row) => shareId(row, moved));
  return insertPatientAs(project, moved, moved.key, unconfirmed);
}

/** Each night gets an entry, a signed one too, since its row in a cohort follows the patient. */
function logChange(
  project: Project,
  nights: readonly StoredNight[],
  { before, after, author, why }: { before: Patient; after: Patient; author: string; why?: string },
): void {
  const changes = PATIENT_FIELDS.filter((field) => before[field] !== after[field]).map(
    // In a merge or a split the values are another night's, and must not outlast its erasure.
    (field) => `${FIELD_NAMES[field]}${why ? ' changed' : `: “${before[field]}” became “${after[field]}”`}.`,
  );
  const details = [why ?? [], changes].flat().join(' ');
  if (details === '') return;
  for (const { id: studyId } of nights) appendLog(project, { action: 'patientChanged', author, studyId, details });
}

function insertPatient(project: Project, details: Patient, checksum: string, unconfirmed: boolean): number {
  return insertPatientAs(project, details, makePatientKey(checksum), unconfirmed);
}

function insertPatientAs(project: Project, details: Patient, plain: string, unconfirmed: boolean): number {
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

export function patientRow(project: Project, patientId: number): PatientRow {
  project.verify('patients', patientId);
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
