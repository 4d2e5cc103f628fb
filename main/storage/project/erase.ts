import { giveWay, type Project } from './project.ts';
import { refreshPatientDetails } from './tables/patients.ts';
import { studyRow } from './tables/studies.ts';

// Removing takes two steps. The first is instant, and hides the data and marks its recording as discarded.
// The second overwrites it, and is taken up again on opening if it was cut short.

/** All that can name a patient. They are small enough to write afresh. */
const TEXT_TABLES = [
  'patients',
  'studies',
  'studyWarnings',
  'labelSets',
  'setWarnings',
  'edits',
  'takenFiles',
  'signatures',
];
const CHUNKS_PER_WRITE = 128;
const PAGES_PER_WRITE = 128;
/** Emptying the log waits for the longest reader, which is a copy being saved. */
const LOG_PATIENCE_MS = 600_000;

export function deleteStudy(project: Project, studyId: number): Promise<void> {
  return project.write(() => {
    const { recordingId, patientId } = studyRow(project, studyId);
    project.run("UPDATE recordings SET state = 'discarded' WHERE id = ?", recordingId);
    project.run('DELETE FROM studies WHERE id = ?', studyId);
    refreshPatientDetails(project, patientId);
  });
}

/** For when no import is running. */
export async function abandonImports(project: Project): Promise<void> {
  await project.write(() => project.run("UPDATE recordings SET state = 'discarded' WHERE state = 'importing'"));
}

export async function eraseDiscarded(project: Project): Promise<void> {
  for (const { id } of project.all<{ id: number }>("SELECT id FROM recordings WHERE state = 'discarded'")) {
    const someChunks = `SELECT rowid FROM chunks WHERE recordingId = ? LIMIT ${CHUNKS_PER_WRITE}`;
    while (await project.write(() => project.run(`DELETE FROM chunks WHERE rowid IN (${someChunks})`, id)))
      await giveWay();
    await rewriteTextTables(project);
    await shrink(project);
    await emptyLog(project);
    await project.write(() => project.run('DELETE FROM recordings WHERE id = ?', id));
  }
}

/** SQLite overwrites a deleted row, but not the stale copies that it left while moving the row between pages. */
function rewriteTextTables(project: Project): Promise<void> {
  const rewrite = (table: string): unknown =>
    project.database.exec(`
      CREATE TEMP TABLE kept AS SELECT * FROM ${table} ORDER BY rowid;
      DELETE FROM ${table};
      INSERT INTO ${table} SELECT * FROM kept ORDER BY rowid;
      DROP TABLE kept;
    `);
  return project.write(() => TEXT_TABLES.forEach(rewrite), { cascades: false });
}

async function shrink(project: Project): Promise<void> {
  const freePages = (): number => Number(project.database.pragma('freelist_count', { simple: true }));
  for (let left = freePages(); left > 0; left -= PAGES_PER_WRITE) {
    await project.write(() => project.database.exec(`PRAGMA incremental_vacuum(${PAGES_PER_WRITE})`));
    await giveWay();
  }
}

/** The write-ahead log keeps earlier states of pages until it is cut to nothing. */
function emptyLog(project: Project): Promise<void> {
  return project.whenFree(() => {
    if (!project.emptyLog()) throw Object.assign(new Error('The log is being read.'), { code: 'SQLITE_BUSY' });
  }, LOG_PATIENCE_MS);
}
