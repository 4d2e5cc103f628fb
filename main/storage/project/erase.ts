// Erasing takes two steps. The first is instant: it hides the study and marks its recording as discarded.
// The second overwrites the data, and is taken up again on opening if it was cut short.
import { isDamage, unlessDamaged } from './file/faults.ts';
import { isNearlyFull, spendReserveIfFull } from './file/reserve.ts';
import type { WorkTable } from './file/schema.ts';
import { giveWay, type Project } from './project.ts';
import { refreshPatientDetails } from './tables/patients.ts';
import { appendLog, forgetStudyInLog } from './tables/project-log.ts';
import { storedStudyRow } from './tables/studies.ts';

/** These tables are large, and hold no text from users. Any other table with text could name a patient. */
const IMPERSONAL_TABLES = ['labels', 'stages', 'setSpans'];
const CHUNKS_PER_WRITE = 128;
/** A deleted chunk passes through the log, which must fit on the disk. */
const CHUNKS_PER_WRITE_WHEN_FULL = 8;
const PAGES_PER_WRITE = 128;
/** Emptying the log waits for the longest reader, which is a copy being saved. */
const LOG_PATIENCE_MS = 600_000;

/** The first step of erasing a study, whether or not it is in the bin. */
export function deleteStudy(project: Project, studyId: number, author = ''): Promise<void> {
  spendReserveIfFull(project.file);
  return project.write(() => {
    appendLog(project, { action: 'erased', author, studyId });
    discardStudy(project, studyId);
  });
}

/** Call within `project.write`. */
export function discardStudy(project: Project, studyId: number): void {
  const { recordingId } = storedStudyRow(project, studyId);
  project.run("UPDATE recordings SET state = 'discarded' WHERE id = ?", recordingId);
  project.run('UPDATE studies SET deletedAt = ? WHERE id = ?', new Date().toISOString(), studyId);
  forgetStudyInLog(project, studyId);
}

/** For when no import is running. */
export async function abandonImports(project: Project): Promise<void> {
  if (!project.get("SELECT 1 FROM recordings WHERE state = 'importing'")) return;
  await project.write(() => project.run("UPDATE recordings SET state = 'discarded' WHERE state = 'importing'"));
}

/** The second step. A recording with a broken page cannot be deleted in full, and stays marked as discarded. */
export async function eraseDiscarded(project: Project, onProgress?: (fraction: number) => void): Promise<void> {
  const ids = project.all<{ id: number }>("SELECT id FROM recordings WHERE state = 'discarded'").map(({ id }) => id);
  if (ids.length === 0) return;
  const emptied: number[] = [];
  for (const [done, id] of ids.entries()) {
    if (await eraseChunks(project, id)) emptied.push(id);
    onProgress?.((done + 1) / (ids.length + 1));
  }
  await project.write(() => ids.forEach((id) => deleteRows(project, id)));
  await rewriteTextTables(project);
  await shrink(project);
  await emptyLog(project);
  await project.write(() => emptied.forEach((id) => project.run('DELETE FROM recordings WHERE id = ?', id)));
}

/** False if damage kept some from being deleted. */
async function eraseChunks(project: Project, recordingId: number): Promise<boolean> {
  const remove = (count: number, skipped: number): Promise<number> => {
    const some = 'SELECT rowid FROM chunks WHERE recordingId = ? LIMIT ? OFFSET ?';
    return project.write(() => project.run(`DELETE FROM chunks WHERE rowid IN (${some})`, recordingId, count, skipped));
  };
  const countLeft = (): number =>
    project.get<{ count: number }>('SELECT count(*) AS count FROM chunks WHERE recordingId = ?', recordingId)?.count ??
    0;
  // After a failure the chunks go one at a time, so that only those on broken pages stay.
  for (let [stuck, singly] = [0, 0]; ; singly--) {
    const full = isNearlyFull(project.file);
    const count = singly > 0 ? 1 : full ? CHUNKS_PER_WRITE_WHEN_FULL : CHUNKS_PER_WRITE;
    const removed = await orNullIfDamaged(() => remove(count, stuck));
    if (removed === 0) return stuck === 0;
    if (removed === null) {
      if (count === 1) stuck++;
      else singly = count + 1;
      if (stuck >= (unlessDamaged(countLeft) ?? 0)) return false;
    }
    if (full) await shrink(project);
    await giveWay();
  }
}

function deleteRows(project: Project, recordingId: number): void {
  const query = 'SELECT id, patientId FROM studies WHERE recordingId = ? AND deletedAt IS NOT NULL';
  for (const { id, patientId } of project.all<{ id: number; patientId: number }>(query, recordingId)) {
    project.run('DELETE FROM studies WHERE id = ?', id);
    refreshPatientDetails(project, patientId);
  }
}

/** SQLite overwrites a deleted row, but not the stale copies that it left while moving the row between pages. */
function rewriteTextTables(project: Project): Promise<void> {
  const { checksums, database } = project;
  const rewrite = ({ name, order }: WorkTable): unknown =>
    database.exec(`
      CREATE TEMP TABLE kept AS SELECT * FROM ${name} ORDER BY ${order};
      DELETE FROM ${name};
      INSERT INTO ${name} SELECT * FROM kept ORDER BY rowid;
      DROP TABLE kept;
    `);
  const rewriteAll = (): void => {
    // Only a table without triggers is wiped page by page. Its rows come back as they were, so the checksums hold.
    checksums.stopTracking();
    [...checksums.schema.values()]
      .filter(({ name, hasText }) => hasText && !IMPERSONAL_TABLES.includes(name))
      .forEach(rewrite);
    project.run('DELETE FROM checksums WHERE sum = 0');
    checksums.track();
  };
  return project.write(rewriteAll, { cascades: false });
}

/** Gives the free pages back to the disk, unless a broken page is in the way. */
async function shrink(project: Project): Promise<void> {
  const freePages = (): number => Number(project.database.pragma('freelist_count', { simple: true }));
  for (let left = freePages(); left > 0;) {
    const full = isNearlyFull(project.file);
    const pages = full ? CHUNKS_PER_WRITE_WHEN_FULL : PAGES_PER_WRITE;
    if (full) await emptyLog(project);
    const step = (): unknown => project.database.exec(`PRAGMA incremental_vacuum(${pages})`);
    if ((await orNullIfDamaged(() => project.write(step))) === null) return;
    if (full) await emptyLog(project);
    left -= pages;
    await giveWay();
  }
}

/** The write-ahead log keeps earlier states of pages until it is cut to nothing. */
function emptyLog(project: Project): Promise<void> {
  return project.whenFree(() => {
    if (!project.emptyLog()) throw Object.assign(new Error('The log is being read.'), { code: 'SQLITE_BUSY' });
  }, LOG_PATIENCE_MS);
}

function orNullIfDamaged<T>(work: () => Promise<T>): Promise<T | null> {
  return work().catch((error: unknown) => {
    if (isDamage(error)) return null;
    throw error;
  });
}
