import { groups } from 'd3-array';
import type { Patient } from '../../../../../core/model/recording.ts';
import { fingerprintPatient, makePatientKey, readPatientId } from '../../../../../core/patients/identity.ts';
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
    const plain = makePatientKey(checksum);
    const key = keys.has(plain) ? `${plain}-${studyId}` : plain;
    const { lastInsertRowid } = insert.run(key, name, code, birthDate, sex, Number(id !== null && ids.has(id)));
    for (const night of nights) assign.run(lastInsertRowid, night.id);
    ids.add(id);
    keys.add(key);
  }
}
