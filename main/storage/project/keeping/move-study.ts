// A study is first made whole in the other project, and only then erased from this one. So a kill leaves it in one of
// them or in both, and moving it again finishes the move.
import path from 'node:path';
import { InputError } from '../../../../core/model/input-error.ts';
import { resolveStudy } from '../../../../core/review/resolve-study.ts';
import { discardStudy } from '../erase.ts';
import { damagedWork } from '../file/faults.ts';
import { spendReserveIfFull } from '../file/reserve.ts';
import { findTable, listChildren, type WorkTable } from '../file/schema.ts';
import { checkNotRepeated, checkRoom, studiesWithChecksum, unusedName } from '../import.ts';
import type { Project } from '../project.ts';
import { checkNotSent } from '../tables/assignment.ts';
import { listWaitingDeliveries } from '../tables/deliveries.ts';
import { admitMovedPatient, patientRow } from '../tables/patients.ts';
import { appendLog, readLog } from '../tables/project-log.ts';
import { admitScorer } from '../tables/scorers.ts';
import { areSignalsSound, storedBytes, storeSignals, studyRecording } from '../tables/signals.ts';
import { loadStudy, studyRow } from '../tables/studies.ts';
import { finishRecording } from './copy-project.ts';
import { readSoundRows, type Row } from './copy-work.ts';

type TableRows = { table: WorkTable; rows: Row[] };

/** How much the ids of each table grow in the other project. One step for all keeps their order. */
type Shifts = Map<string, number>;

/** The source still has to run `eraseDiscarded`. Returns the study's name in the target. */
export async function moveStudy(
  source: Project,
  target: Project,
  { studyId, author }: { studyId: number; author: string },
  onProgress: (fraction: number) => void = () => undefined,
): Promise<string> {
  [source, target].forEach(checkNotSent);
  const { checksum, name } = studyRow(source, studyId);
  if (listWaitingDeliveries(source).some((waiting) => waiting.studyId === studyId)) {
    const remedy = 'Open the project in the application, with the delivery folder connected.';
    throw new InputError({ file: name, cause: 'Its signed report has yet to be delivered.', remedy });
  }
  const work = describeWork(source, studyId);
  const arrived = studiesWithChecksum(target, checksum).find(
    (row) => describeWork(target, row.id) === work && areSignalsSound(target, row),
  );
  const movedId = arrived?.id ?? (await copyStudy(source, target, { studyId, author }, onProgress));
  spendReserveIfFull(source.file);
  await source.write(() => {
    if (describeWork(source, studyId) !== describeWork(target, movedId)) {
      const remedy = `Delete the copy in ${path.basename(target.file)}, and move it again.`;
      throw new InputError({
        file: name,
        cause: 'The study was changed while it was being moved, so it stays here.',
        remedy,
      });
    }
    const entryId = appendLog(source, { action: 'movedOut', author, studyId, details: `To ${target.file}` });
    // This one entry keeps the study's name, so that it can be found again.
    source.run('UPDATE projectLog SET studyId = NULL WHERE id = ?', entryId);
    discardStudy(source, studyId);
  });
  return studyRow(target, movedId).name;
}

async function copyStudy(
  source: Project,
  target: Project,
  { studyId, author }: { studyId: number; author: string },
  onProgress: (fraction: number) => void,
): Promise<number> {
  const row = studyRow(source, studyId);
  const signals = studyRecording(source, studyId);
  const { channels } = signals.info;
  const remedy = 'Its work differs from this study’s. Delete one of the two.';
  checkNotRepeated(target, { fileName: path.basename(target.file), channels, checksum: row.checksum }, remedy);
  checkRoom(target, signals.info, storedBytes(channels));
  const recordingId = await target.write(() => target.insert('recordings', { state: 'importing' }));
  await storeSignals(target, recordingId, { source: signals, channels }, onProgress);
  const copy = (): number => {
    finishRecording(target, recordingId);
    const movedId = insertStudyRows(source, target, studyId, recordingId);
    for (const entry of readLog(source, studyId)) target.insert('projectLog', { ...entry, id: null, studyId: movedId });
    appendLog(target, { action: 'movedIn', author, studyId: movedId, details: `From ${source.file}` });
    if (describeWork(target, movedId) !== describeWork(source, studyId)) {
      throw new Error(`${row.name} would not be the same in the other project, so it was not moved.`);
    }
    return movedId;
  };
  return target.write(() => source.read(copy));
}

function insertStudyRows(source: Project, target: Project, studyId: number, recordingId: number): number {
  const study = studyRow(source, studyId);
  const groups = readGroups(source, findTable(source.checksums.schema, 'studies'), studyId, study.name);
  const shifts = chooseShifts(target, groups);
  const findHere = (table: string, id: number): number => {
    if (table === 'recordings') return recordingId;
    if (table === 'patients') return admitMovedPatient(target, patientRow(source, id));
    if (table === 'scorers')
      return admitScorer(target, String(source.get<Row>('SELECT name FROM scorers WHERE id = ?', id)?.name));
    const shift = shifts.get(table);
    if (shift === undefined) throw new Error(`A study that refers to ${table} cannot be moved.`);
    return id + shift;
  };
  // A consensus may be stored before a set that it refers to.
  target.database.pragma('defer_foreign_keys = ON');
  for (const { table, rows } of groups) {
    for (const row of rows) {
      const moved = { ...row };
      if (table.key === 'id') moved.id = findHere(table.name, Number(row.id));
      for (const { column, table: other } of table.references) {
        if (row[column] !== null) moved[column] = findHere(other, Number(row[column]));
      }
      if (table.name === 'studies') moved.name = unusedName(target, study.name);
      if (table.name === 'edits') moved.edit = shiftEdit(String(row.edit), shifts);
      target.insert(table.name, moved);
    }
  }
  return findHere('studies', studyId);
}

function readGroups(source: Project, table: WorkTable, owner: number, studyName: string): TableRows[] {
  const rows = readSoundRows(source, table, owner)?.rows;
  if (!rows) throw damagedWork(studyName, table.name);
  const children = listChildren(source.checksums.schema, table.name);
  const below = rows.flatMap((row) =>
    children.flatMap((child) => readGroups(source, child, Number(row[table.key ?? '']), studyName)),
  );
  return [{ table, rows }, ...below];
}

function chooseShifts(target: Project, groups: readonly TableRows[]): Shifts {
  const shifts: Shifts = new Map();
  for (const { table, rows } of groups.filter((group) => group.table.key === 'id' && group.rows.length > 0)) {
    const query = `SELECT max(coalesce((SELECT max(id) FROM ${table.name}), 0),
      coalesce((SELECT seq FROM sqlite_sequence WHERE name = '${table.name}'), 0)) AS last`;
    const needed = Number(target.get<Row>(query)?.last) + 1 - Number(rows[0].id);
    shifts.set(table.name, Math.max(needed, shifts.get(table.name) ?? -Infinity));
  }
  return shifts;
}

/** An edit names sets and other edits by id. A label that a person added has the negative of its edit's id. */
function shiftEdit(json: string, shifts: Shifts): string {
  const [sets, edits] = [shifts.get('labelSets') ?? 0, shifts.get('edits') ?? 0];
  const shiftLabel = (id: number): number => (id < 0 ? id - edits : id);
  return JSON.stringify(JSON.parse(json), (key, value) => {
    if (value === null) return value;
    if (key === 'setId') return value + sets;
    if (key === 'noteId' || key === 'editId') return value + edits;
    if (key === 'labelId') return shiftLabel(value);
    return key === 'labelIds' ? value.map(shiftLabel) : value;
  });
}

/** All that the study's edits come to, and who made them, without what differs between projects. */
function describeWork(project: Project, studyId: number): string {
  const study = resolveStudy(loadStudy(project, studyId));
  const results = study.results.map((result) => study.sets.indexOf(result));
  const rest = { ...study, name: null, patientLink: null, info: { ...study.info, patient: null }, results };
  return JSON.stringify(rest, (key, value) => (/^id$|Ids?$/.test(key) ? undefined : value));
}
