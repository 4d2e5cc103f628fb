// One study of a batch: a loose recording, which is searched first, or a project's.
import { VERSION } from '../../../core/version.ts';
import { findSignature } from '../../../core/model/signature.ts';
import type { StudyRecord } from '../../../core/model/study.ts';
import { computeDigest, type StudyIdentity } from '../../storage/export/export-manifest.ts';
import { finishedStudy, identifyStudy } from '../../storage/export/study-folder.ts';
import { computeChecksum } from '../../storage/files/checksum.ts';
import { detectSpindles, type DetectRequest } from '../detect/detect-study.ts';
import { assignFileRoles } from '../import/assign-file-roles.ts';
import { withLooseStudy } from '../loose-study.ts';
import type { StudyStore } from '../store.ts';
import type { FileStudy, ProjectStudy, Recipe, StudyResult, StudyTask } from './batch-plan.ts';
import { linkByDetails } from './link-patients.ts';
import { renderStudy } from './render.ts';

interface Task extends StudyTask {
  onProgress?: (fraction: number) => void;
}

/** Makes a study's files, and writes nothing. */
export function reportStudy(task: StudyTask, onProgress?: Task['onProgress']): Promise<StudyResult> {
  const { study } = task;
  return study.kind === 'file'
    ? reportFile(study, { ...task, onProgress })
    : reportStored(study, { ...task, onProgress });
}

async function reportFile(study: FileStudy, task: Task): Promise<StudyResult> {
  const { recipe } = task;
  const { anonymous } = recipe.report;
  const { leftOut, ...taken } = await assignFileRoles(study, recipe.reading);
  const channels = study.channels ? { channel: study.channels } : recipe.channels;
  const details = ({ info }: StudyRecord): Partial<StudyRecord> => ({
    checksum: computeChecksum(study.path),
    comments: study.comments ?? recipe.comments ?? '',
    covariates: study.covariates,
    patientLink: anonymous ? study.patientLink : linkByDetails(info),
  });
  const { reading, scoredSpans, settings, estimateSleep, byAge } = recipe;
  return withLooseStudy({ ...study, ...taken, reading, channels, scoredSpans, details }, async (store) => {
    const identity = identifyStudy({ name: study.name, checksum: store.load().checksum, file: study.path }, anonymous);
    const result = await report(store, identity, task, { derivations: channels, settings, estimateSleep, byAge });
    const companions = [taken.hypnogram ?? [], taken.labels].flat();
    return { ...result, companions, warnings: [...leftOut, ...result.warnings] };
  });
}

async function reportStored({ path, id }: ProjectStudy, task: Task): Promise<StudyResult> {
  // Loaded only here, so that a run on plain files never touches SQLite.
  const { Project } = await import('../../storage/project/project.ts');
  const { projectStudy } = await import('../project-study.ts');
  const { recipe } = task;
  const project = new Project(path, 'read');
  try {
    const store = projectStudy(project, id);
    const stored = store.load();
    const record = { ...stored, comments: recipe.comments ?? stored.comments };
    const result = await report({ ...store, load: () => record }, identifyStudy(record, recipe.report.anonymous), task);
    return { ...result, warnings: [...result.warnings, ...warnOfSigned(stored, recipe)] };
  } finally {
    project.close();
  }
}

async function report(
  store: StudyStore,
  identity: StudyIdentity,
  { recipe, out, resume, threads, onProgress }: Task,
  search?: DetectRequest,
): Promise<StudyResult> {
  const order = {
    options: recipe.report,
    formats: recipe.formats,
    version: recipe.signedVersion,
    freeColumns: recipe.freeColumns,
  };
  const inputs = computeDigest(JSON.stringify([VERSION, store.stamp(), search, order, recipe.pdf, recipe.comments]));
  const known = { identity, inputs, companions: [] };
  const finished = resume ? finishedStudy(out, identity, inputs) : null;
  if (finished) return { ...known, night: finished.night, files: null, warnings: finished.night.cautions ?? [] };
  if (search && order.version === undefined) await detectSpindles(store, search, { threads, onProgress });
  const { night, files, footer, warnings, studyWarnings } = await renderStudy(store, order, { threads, onProgress });
  return { ...known, night, files, footer, warnings: [...(night.cautions ?? []), ...studyWarnings, ...warnings] };
}

function warnOfSigned(record: StudyRecord, { report: options, comments, signedVersion }: Recipe): string[] {
  if (signedVersion === undefined && !findSignature(record)) return [];
  const ignored = Object.entries({ ...options, comments })
    .filter(([option, value]) => option !== 'anonymous' && value !== undefined)
    .map(([option]) => `--${option}`);
  const reopened = record.signatures?.some(({ version, reopening }) => version === signedVersion && reopening);
  return [
    !!reopened && `Version ${signedVersion} no longer stands: the study was reopened after it.`,
    ignored.length > 0 && `The report is signed, and is written as it was issued, without ${ignored.join(' or ')}.`,
  ].filter((warning) => warning !== false);
}
