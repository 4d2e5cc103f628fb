// Copies the work, one verified group of rows at a time, so that damage costs only the groups that it touches.
import { makePatientKey } from '../../../../core/patients/identity.ts';
import { unlessDamaged } from '../file/faults.ts';
import { sumRows } from '../file/checksums.ts';
import { findTable, inGroup, listChildren, type WorkTable } from '../file/schema.ts';
import { hasCode, withoutCascades, type Value } from '../file/sqlite.ts';
import type { Project } from '../project.ts';
import { nameByNumber } from '../tables/studies.ts';

export type Row = Record<string, Value>;

export interface LostGroup {
  table: string;
  owner: number;
}

export interface CopiedStudy {
  id: number;
  name: string;
  /** The source, or the backup from which an earlier state was taken. Null if the study could not be copied. */
  from: Project | null;
  /** What the source could not give. */
  lost: LostGroup[];
}

export interface CopiedWork {
  studies: CopiedStudy[];
  /** Of the tables that belong to no study. */
  lost: LostGroup[];
  /** How many damaged groups a backup had unchanged. */
  mended: number;
}

export const SET_CONTENTS = ['labels', 'setSpans', 'setWarnings'];
/** A study is worth keeping without these. */
const DISPENSABLE = [...SET_CONTENTS, 'frozenReports', 'takenFiles', 'scorerSets', 'deliveries'];

/** The group's rows as they were written, from the project or else from a backup. Null if none has them. */
export function readSoundRows(
  project: Project,
  table: WorkTable,
  owner: number,
  backups: readonly Project[] = [],
): { rows: Row[]; from: Project } | null {
  for (const from of [project, ...backups]) {
    // The second attempt does without the table's indexes, which may be all that is damaged.
    for (const hint of from === project ? ['', 'NOT INDEXED'] : ['']) {
      const query = `SELECT * FROM ${table.name} ${hint} WHERE ${inGroup(table)} ORDER BY ${table.order}`;
      const rows = unlessDamaged(() => from.all<Row>(query, owner));
      if (rows && project.checksums.matches(table.name, owner, sumRows(table, rows))) return { rows, from };
    }
  }
  // The checksums can vouch for a group being empty, even where its table cannot be read.
  const { checksums } = project;
  return checksums.arePresent && checksums.matches(table.name, owner, 0) ? { rows: [], from: project } : null;
}

/** `target` is new, and has the format of `source` and of the `backups`. Every id stays as it is. */
export function copyWork(
  source: Project,
  target: Project,
  { backups = [], onProgress }: { backups?: readonly Project[]; onProgress?: (fraction: number) => void },
): CopiedWork {
  const { schema } = target.checksums;
  const copied: CopiedWork = { studies: [], lost: [], mended: 0 };

  const copyGroup = (from: Project, table: WorkTable, owner: number): LostGroup[] => {
    const found = readSoundRows(from, table, owner, from === source ? backups : []);
    if (!found || !insertRows(target, table, found.rows)) return [{ table: table.name, owner }];
    if (found.from !== from) copied.mended++;
    const children = listChildren(schema, table.name);
    return found.rows.flatMap((row) =>
      children.flatMap((child) => copyGroup(from, child, Number(row[table.key ?? '']))),
    );
  };

  const copyStudy = (id: number): CopiedStudy => {
    const studies = findTable(schema, 'studies');
    const name = String(readSoundRows(source, studies, id, backups)?.rows.at(0)?.name ?? nameByNumber(id));
    let lost: LostGroup[] = [];
    for (const from of [source, ...backups]) {
      target.run('SAVEPOINT study');
      const lostHere = copyGroup(from, studies, id);
      if (from === source) lost = lostHere;
      const row = target.get<{ name: string }>('SELECT name FROM studies WHERE id = ?', id);
      const usable = row && lostHere.every(({ table }) => from === source && DISPENSABLE.includes(table));
      if (!usable) target.run('ROLLBACK TO study');
      target.run('RELEASE study');
      if (usable) return { id, name: row.name, from, lost };
    }
    return { id, name, from: null, lost };
  };

  source.read(() =>
    withoutCascades(target.database, () => {
      target.run('DELETE FROM settings');
      for (const table of listChildren(schema, null).filter(({ name }) => name !== 'studies')) {
        for (const owner of listGroups(source, table, backups)) copied.lost.push(...copyGroup(source, table, owner));
      }
      target.run('INSERT OR IGNORE INTO settings (id) VALUES (1)');
      const ids = listGroups(source, findTable(schema, 'studies'), backups).filter((id) => !isBeingErased(source, id));
      for (const id of ids) onProgress?.(copied.studies.push(copyStudy(id)) / ids.length);
      target.run("INSERT INTO recordings (id, state) SELECT recordingId, 'stored' FROM studies");
      if (schema.has('patients')) remakePatients(target);
      dropLooseEnds(target);
      copySequences(source, target);
    }),
  );
  return copied;
}

/** A format without checksums has no list of its groups, so each id up to the last that was given out is tried. */
function listGroups(source: Project, table: WorkTable, backups: readonly Project[]): number[] {
  const listed = source.checksums.listOwners(table.name);
  if (source.checksums.arePresent || table.owner === null) return listed;
  const query = 'SELECT seq FROM sqlite_sequence WHERE name = ?';
  const last = unlessDamaged(() => source.get<{ seq: number }>(query, table.name))?.seq ?? 0;
  const ids = new Set([...Array.from({ length: Math.min(last, 1e6) }, (_, i) => i + 1), ...listed]);
  return [...ids].filter((id) => readSoundRows(source, table, id, backups)?.rows.length !== 0);
}

export function isBeingErased(project: Project, studyId: number): boolean {
  const query =
    "SELECT 1 FROM studies JOIN recordings ON recordings.id = recordingId WHERE studies.id = ? AND state = 'discarded'";
  return Boolean(unlessDamaged(() => project.get(query, studyId)));
}

/** False if a row breaks the table's rules, which is how damage shows in a format without checksums. */
function insertRows(target: Project, { name }: WorkTable, rows: readonly Row[]): boolean {
  try {
    target.database.transaction(() => rows.forEach((row) => target.insert(name, row)))();
    return true;
  } catch (error) {
    if (hasCode(error, /^SQLITE_(CONSTRAINT|MISMATCH)/)) return false;
    throw error;
  }
}

/** A study keeps the details that it came with, so it can do without its patient's row. */
function remakePatients(target: Project): void {
  const query = `SELECT min(id), patientId AS id, checksum, patientName AS name, patientCode AS code, birthDate, sex
    FROM studies WHERE patientId NOT IN (SELECT id FROM patients) GROUP BY patientId`;
  for (const { id, checksum, name, code, birthDate, sex } of target.all<Row>(query)) {
    const plain = makePatientKey(String(checksum));
    const key = target.get('SELECT 1 FROM patients WHERE key = ?', plain) ? `${plain}-${id}` : plain;
    target.insert('patients', { id, key, name, code, birthDate, sex, unconfirmed: 0 });
  }
}

/** Clears each reference to a row that was not copied, and removes the patients who have no study left. */
function dropLooseEnds(target: Project): void {
  const { schema } = target.checksums;
  for (const { name, references } of schema.values()) {
    for (const { column, table } of references) {
      const isLoose = `"${column}" NOT IN (SELECT ${schema.get(table)?.key ?? 'id'} FROM ${table})`;
      if (name === 'projectLog') target.run(`UPDATE projectLog SET studyName = '', details = '' WHERE ${isLoose}`);
      target.run(`UPDATE OR IGNORE ${name} SET "${column}" = NULL WHERE ${isLoose}`);
      target.run(`DELETE FROM ${name} WHERE "${column}" IS NOT NULL AND ${isLoose}`);
    }
  }
  if (schema.has('patients'))
    target.run('DELETE FROM patients WHERE NOT EXISTS (SELECT 1 FROM studies WHERE patientId = patients.id)');
}

/** So that the number of a study that was erased is never given to another. */
function copySequences(source: Project, target: Project): void {
  for (const { name, seq } of unlessDamaged(() => source.all<Row>('SELECT name, seq FROM sqlite_sequence')) ?? []) {
    if (Number.isSafeInteger(seq)) target.run('UPDATE sqlite_sequence SET seq = max(seq, ?) WHERE name = ?', seq, name);
  }
}
