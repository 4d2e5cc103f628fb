// Makes a sound file of all the work that can still be read, and says what could not.
import path from 'node:path';
import { formatList } from '../../../../core/text/lists.ts';
import { formatCount } from '../../../../core/text/numbers.ts';
import { decryptReport } from '../encrypt-report.ts';
import { readVersion } from '../file/check.ts';
import { nameContents, unlessDamaged } from '../file/faults.ts';
import type { FileKind } from '../file/identity.ts';
import { createDatabase, migrate } from '../file/prepare.ts';
import { MIGRATIONS } from '../migrations/index.ts';
import { Project } from '../project.ts';
import { copyWork, readSoundRows, SET_CONTENTS, type CopiedStudy, type LostGroup } from './copy-work.ts';

export interface Salvage {
  /** The new file, still open. It has no signals yet. */
  target: Project;
  studies: CopiedStudy[];
  /** A sentence on each thing that was lost. */
  losses: string[];
  /** A sentence on what was damaged but has been made good. */
  repairs: string[];
}

const UNVERIFIED =
  'This study was rescued from a damaged project of an earlier format, which had no checksums. ' +
  'Check its stages, spindles and review before you rely on its figures.';
const LABELS_LOST = 'These labels were lost to damage in the project file. Add their file again.';

/** `backups` are of the same project, the latest first. */
export function salvageWork(
  source: Project,
  draft: string,
  options: { kind: FileKind; backups?: readonly Project[]; onProgress?: (fraction: number) => void },
): Salvage {
  const version = readVersion(source.database);
  const backups = (options.backups ?? []).filter(({ database }) => readVersion(database) === version);
  createDatabase(draft, options.kind, version);
  let target = openDraft(draft);
  try {
    const { studies, lost, mended } = copyWork(source, target, { ...options, backups });
    if (version < MIGRATIONS.length) {
      target.checksums.stopTracking();
      migrate(target.database);
      target.close();
      target = openDraft(draft);
    }
    const losses = target.database.transaction(() => [
      ...describeProjectLosses(lost),
      ...studies.flatMap((study) => repairStudy(target, source, study)),
      ...warnOfUnverified(target, source),
    ])();
    const repairs =
      mended > 0
        ? [`${formatCount(mended, 'damaged part was', 'damaged parts were')} taken unchanged from a backup.`]
        : [];
    return { target, studies, losses, repairs };
  } catch (error) {
    target.close();
    throw error;
  }
}

/** A draft that is cut short is thrown away, so it needs no journal on the disk. */
function openDraft(draft: string): Project {
  const project = new Project(draft, 'write');
  project.database.pragma('journal_mode = MEMORY');
  return project;
}

function describeProjectLosses(lost: readonly LostGroup[]): string[] {
  const entries = lost.filter(({ table }) => table === 'projectLog').length;
  const others = lost.filter(({ table }) => table !== 'projectLog' && table !== 'patients');
  const patients = lost.filter(({ table }) => table === 'patients').length;
  const remade = 'made again from the details that their studies came with. Check them under Patients.';
  return [
    ...(patients > 0 ? [`${formatCount(patients, 'patient was', 'patients were')} ${remade}`] : []),
    ...(entries > 0 ? [`${formatCount(entries, 'entry', 'entries')} of the project’s log could not be read.`] : []),
    ...(others.length > 0 ? [`The project’s ${listContents(others)} could not be read. Set them again.`] : []),
  ];
}

function repairStudy(target: Project, source: Project, { id, name, from, lost }: CopiedStudy): string[] {
  if (from === null) return [`${name}: The study is lost, since its ${listContents(lost)} could not be read.`];
  if (from !== source) {
    const taken = `so it was taken from the backup ${path.basename(from.file)}. Any later work on it is lost.`;
    return [`${name}: Its ${listContents(lost)} could not be read, ${taken}`];
  }
  const setIds = new Set(lost.filter(({ table }) => SET_CONTENTS.includes(table)).map(({ owner }) => owner));
  const others = lost.filter(({ table }) => !SET_CONTENTS.includes(table));
  return [
    ...[...setIds].map((setId) => `${name}: ${repairSet(target, id, setId)}`),
    ...(others.length > 0 ? [`${name}: Some of its ${listContents(others)} could not be read.`] : []),
  ];
}

/** Verdicts belong to a channel, so a run that is searched again gets them all back. */
function repairSet(target: Project, studyId: number, setId: number): string {
  const [set] = target.all<Record<'name' | 'kind' | 'channel', string>>('SELECT * FROM labelSets WHERE id = ?', setId);
  for (const table of SET_CONTENTS) target.run(`DELETE FROM ${table} WHERE setId = ?`, setId);
  if (set.kind === 'detector') {
    target.run("UPDATE labelSets SET basis = 'damaged' WHERE id = ?", setId);
    return `The run on ${set.channel} could not be read, and will be searched again. Its review is kept.`;
  }
  target.insert('setWarnings', { setId, text: LABELS_LOST });
  const edit = JSON.stringify({ kind: 'removeSet', setId });
  target.insert('edits', { studyId, author: '', at: new Date().toISOString(), edit });
  return `The labels “${set.name}” could not be read, and have been removed. Add their file again.`;
}

function warnOfUnverified(target: Project, { checksums, database }: Project): string[] {
  const isBroken = (table: string): boolean =>
    unlessDamaged(() => database.pragma(`integrity_check(${table})`, { simple: true })) !== 'ok';
  if (checksums.arePresent || ![...checksums.schema.keys()].some(isBroken)) return [];
  target.run("INSERT INTO studyWarnings (studyId, source, text) SELECT id, 'recording', ? FROM studies", UNVERIFIED);
  return ['The project is of an earlier format, with no checksums, so more may be lost. Each study now says so.'];
}

function listContents(lost: readonly LostGroup[]): string {
  return formatList([...new Set(lost.map(({ table }) => nameContents(table)))]);
}

/** The signed reports of a study that is otherwise lost, as `freezeReport` wrote them. */
export function salvageSignedReports(source: Project, studyId: number): { version: number; frozen: string }[] {
  const [signatures, reports] = ['signatures', 'frozenReports'].map((name) => source.checksums.schema.get(name));
  if (!signatures || !reports) return [];
  return (readSoundRows(source, signatures, studyId)?.rows ?? []).flatMap(({ id, version, sealingKey }) => {
    const sealed = readSoundRows(source, reports, Number(id))?.rows.find(({ anonymous }) => anonymous === 0)?.sealed;
    const frozen =
      sealed instanceof Uint8Array && sealingKey instanceof Uint8Array && decryptReport(sealed, sealingKey);
    return frozen ? { version: Number(version), frozen } : [];
  });
}
