import path from 'node:path';
import type { ProjectCheck } from '../../../../core/contract/keeping.ts';
import { damagedWork, isDamage, projectFault, unlessDamaged } from '../file/faults.ts';
import { listChildren } from '../file/schema.ts';
import type { Project } from '../project.ts';
import { areSignalsSound, explainBadSignals } from '../tables/signals.ts';
import { nameByNumber, storedStudyRow } from '../tables/studies.ts';
import { isBeingErased } from './copy-work.ts';

/** About the part of the time that passes before SQLite's own check of the pages, which tells no progress. */
const STUDIES_SHARE = 0.7;

const LEFTOVER =
  'The file has damaged pages that held signals which have since been replaced or erased. ' +
  'No study uses them, and File → Save a copy gives a file without them.';

/** Reads every row and every sample, also of the studies in the bin. A backup has no signals to read. */
export function checkEverything(
  project: Project,
  { signals = true, onProgress }: { signals?: boolean; onProgress?: (fraction: number) => void } = {},
): ProjectCheck {
  const { checksums } = project;
  const ids = checksums.listOwners('studies').filter((id) => !isBeingErased(project, id));
  const damagedStudies = ids.flatMap((id, done) => {
    const report = (part: number): void => onProgress?.((STUDIES_SHARE * (done + part)) / ids.length);
    report(0);
    return checkStudy(project, id, signals, report) ?? [];
  });
  const tables = listChildren(checksums.schema, null).filter(({ name }) => name !== 'studies');
  const damagedTables = project.read(() =>
    tables.flatMap(({ name }) =>
      checksums.listOwners(name).flatMap((owner) => checksums.findDamage(name, owner) ?? []),
    ),
  );
  const otherDamage = [
    ...new Set(damagedTables.map((table) => damagedWork(path.basename(project.file), table).message)),
  ];
  const check = { studies: ids.length, damagedStudies, otherDamage, warnings: [] };
  if (damagedStudies.length + otherDamage.length > 0 || passes(project, 'integrity_check')) return check;
  const hasLeftovers = unlessDamaged(() => project.get("SELECT 1 FROM recordings WHERE state = 'discarded'"));
  if (hasLeftovers && [...checksums.schema.keys()].every((table) => passes(project, `integrity_check(${table})`))) {
    return { ...check, warnings: [LEFTOVER] };
  }
  return { ...check, otherDamage: [projectFault(project.file, 'damaged').message] };
}

function checkStudy(
  project: Project,
  id: number,
  signals: boolean,
  onProgress: (fraction: number) => void,
): ProjectCheck['damagedStudies'][number] | null {
  let name = nameByNumber(id);
  try {
    const row = storedStudyRow(project, id);
    name = row.name;
    const table = project.read(() => project.checksums.findDamage('studies', id));
    if (table !== null) throw damagedWork(name, table);
    project.verify('patients', row.patientId, name);
    if (signals && !areSignalsSound(project, row, onProgress)) throw explainBadSignals(project, row);
    return null;
  } catch (error) {
    if (isDamage(error)) return { id, name, message: error.message };
    throw error;
  }
}

function passes({ database }: Project, check: string): boolean {
  return unlessDamaged(() => database.pragma(check, { simple: true })) === 'ok';
}
