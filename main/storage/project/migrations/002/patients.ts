import { groups } from 'd3-array';
import type { Database } from '../../file/sqlite.ts';

export const patients = `
  CREATE TABLE patients (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    key TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    code TEXT NOT NULL,
    birthDate TEXT NOT NULL,
    sex TEXT NOT NULL,
    unconfirmed INTEGER NOT NULL -- another patient had this ID, and nobody has said whether the two are one
  ) STRICT;

  -- A study keeps the details that it came with, so that it has them back if it is split off.
  ALTER TABLE studies ADD COLUMN patientId INTEGER REFERENCES patients;
  CREATE INDEX studiesByPatient ON studies (patientId);
`;

type Patient = Record<'name' | 'code' | 'birthDate' | 'sex', string>;
type Study = Patient & { id: number; checksum: string };

export function givePatients(database: Database): void {
  const columns = 'id, checksum, patientName AS name, patientCode AS code, birthDate, sex';
  const studies = database.prepare<[], Study>(`SELECT ${columns} FROM studies ORDER BY id`).all();
  const insert = database.prepare('INSERT INTO patients VALUES (NULL, ?, ?, ?, ?, ?, ?)');
  const assign = database.prepare('UPDATE studies SET patientId = ? WHERE id = ?');
  const [ids, keys] = [new Set<string | null>(), new Set<string>()];
  // With no fingerprint, only a recording that is there twice under the same details is joined.
  for (const [, nights] of groups(
    studies,
    (study) => fingerprintPatient(study) ?? JSON.stringify({ ...study, id: null }),
  )) {
    const [{ id: studyId, checksum, name, code, birthDate, sex }] = nights;
    const id = readPatientId({ code });
    const plain = `patient-${checksum.slice(0, 12)}`;
    const key = keys.has(plain) ? `${plain}-${studyId}` : plain;
    const { lastInsertRowid } = insert.run(key, name, code, birthDate, sex, Number(id !== null && ids.has(id)));
    for (const night of nights) assign.run(lastInsertRowid, night.id);
    ids.add(id);
    keys.add(key);
  }
}

// The rules below are copies of those of version 0.2.0, so that a change to today's cannot alter this upgrade.

const PLACEHOLDER = new RegExp(
  '^(|x+|0+|1{4,}|9{3,}|1234(5(6(7(8(90?)?)?)?)?)?|na|nn|nil|null|none|no(id|name)|unk(nown)?|undefined|missing|' +
    'anon[a-z]*|deid[a-z]*|removed|redacted|test|demo|sample|default|temp|id|(patient|subject)(id)?)0*$',
);

function readPatientId({ code }: Pick<Patient, 'code'>): string | null {
  const id = code.normalize('NFKC').trim().toLowerCase();
  return PLACEHOLDER.test(id.replace(/[^\p{L}\p{N}]/gu, '')) ? null : id;
}

function fingerprintPatient(patient: Patient): string | null {
  const id = readPatientId(patient);
  const { name, birthDate, sex } = patient;
  if (id === null || (!/\d/.test(id) && (name === '' || birthDate === ''))) return null;
  const words = name
    .normalize('NFKC')
    .toLowerCase()
    .match(/[^\s,._^-]+/g);
  return JSON.stringify([id, words?.sort() ?? [], birthDate, sex.trim().toLowerCase()]);
}
