import type { Command } from 'commander';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../core/model/input-error.ts';
import { COHORT_FORMATS, EXPORT_FORMATS } from '../../../core/report/export-formats.ts';
import { findStudies } from '../../studies/import/find-studies.ts';
import type { FileStudy, PlannedStudy, ProjectStudy, Recipe } from '../../studies/report/batch-plan.ts';
import { explained } from '../../storage/files/file-errors.ts';
import { canonicalPath, resolveExisting } from '../../storage/files/paths.ts';
import { safeFileName } from '../../storage/files/safe-name.ts';
import { isProjectFile } from '../../storage/project/file/identity.ts';
import { goesByAge, resolveSettings } from '../options/detect-options.ts';
import { toReadOptions } from '../options/read-options.ts';
import { DEFAULT_FORMATS, type ReportFlags } from './flags.ts';
import { chooseStudies } from '../options/study-option.ts';

const PICTURES = { png: '89504e47', jpeg: 'ffd8ff' };
const LARGEST_LOGO_BYTES = 2e6;
const NOT_FOR_PROJECTS = [
  'hypnogram',
  'labels',
  'span',
  'manifest',
  'lookIn',
  'channel',
  'allEeg',
  'detector',
  'stages',
  'band',
  'duration',
  'estimateSleep',
  'sensitivity',
  'markArtifacts',
  'clean',
  'seed',
  'preset',
] as const;

/** What to report on. Options that would have no effect are refused as wrong usage. */
export async function plannedStudies(inputs: string[], flags: ReportFlags, command: Command): Promise<PlannedStudy[]> {
  const { manifest } = flags;
  if (inputs.some(isProjectFile)) {
    if (inputs.length > 1) command.error('error: give one project file alone, or recordings and folders');
    if (NOT_FOR_PROJECTS.some((flag) => flags[flag] !== undefined)) {
      command.error('error: a project is reported as it stands; to search it anew, run detect on it first');
    }
    return chooseStudies(inputs[0], await listStored(inputs[0]), flags.study);
  }
  if (flags.study) command.error('error: --study chooses among the studies of a project file');
  if (manifest !== undefined) return listedStudies(manifest, inputs);
  if (inputs.length === 0) command.error('error: give a recording, a folder, a project file or --manifest');
  return recordingsAmong(inputs, flags, command);
}

async function listStored(file: string): Promise<ProjectStudy[]> {
  const project = await (await import('../../storage/project/file/open.ts')).readProject(file);
  const { studyRows } = await import('../../storage/project/tables/studies.ts');
  const { listCovariates } = await import('../../storage/project/tables/covariates.ts');
  try {
    const rows = studyRows(project);
    const covariates = listCovariates(project, rows);
    return rows.map(({ id, name }, i) => ({ kind: 'project', path: project.file, name, id, ...covariates[i] }));
  } finally {
    project.close();
  }
}

/** The recordings among files and folders, each with the stages and labels that are typed or named like it. */
export async function recordingsAmong(
  inputs: string[],
  { hypnogram, labels, pair, lookIn = [] }: Pick<ReportFlags, 'hypnogram' | 'labels' | 'pair' | 'lookIn'>,
  command: Command,
): Promise<FileStudy[]> {
  const studies = await findStudies(inputs, { pair: pair && !(hypnogram && labels), lookIn });
  if (studies.length === 0) {
    throw new InputError({
      file: inputs.join(', '),
      cause: 'There is no EDF, BDF or BrainVision recording here.',
      remedy: 'Check the folder.',
    });
  }
  if (studies.length > 1 && (hypnogram || labels)) {
    command.error(
      'error: --hypnogram and --labels go with one recording; for several, name the files alike, or report from a --manifest',
    );
  }
  const given = new Set([hypnogram ?? [], labels ?? []].flat().map(canonicalPath));
  const isOther = (file: string): boolean => given.size === 0 || !given.has(canonicalPath(file));
  return studies.map((study) => ({
    ...study,
    hypnogram: hypnogram ?? null,
    labels: labels ?? [],
    paired: study.paired.filter(isOther),
    doubtful: study.doubtful.filter(isOther),
    strays: study.strays.filter(isOther),
  }));
}

/** A manifest called cohort.csv, or labels in a study's spindles.csv, would be replaced by the run that reads them. */
export function checkInputsSurvive(studies: readonly PlannedStudy[], { formats }: Recipe, flags: ReportFlags): void {
  const { out, manifest } = flags;
  const files = studies.filter((study) => study.kind === 'file');
  const written = new Set([
    ...Object.values(COHORT_FORMATS).map(({ file }) => resolveExisting(path.join(out, file))),
    ...files.flatMap(({ name }) =>
      formats.map((format) => resolveExisting(path.join(out, safeFileName(name), EXPORT_FORMATS[format].file))),
    ),
  ]);
  const read = [manifest, ...files.flatMap(({ hypnogram, labels, paired }) => [hypnogram, ...labels, ...paired])];
  const file = read.find((input) => input && written.has(resolveExisting(input)));
  if (file)
    throw new InputError({ file, cause: 'This run would overwrite its own input.', remedy: 'Choose another --out.' });
}

export async function buildRecipe(flags: ReportFlags): Promise<Recipe> {
  const { channel, allEeg, laboratory, logo, technician, paper, comments, anonymous = false, also = [] } = flags;
  const sections = flags.sections ?? (flags.labels && (['agreement'] as const));
  const typed = { laboratory, technician, paper, sections, logo: logo === undefined ? undefined : readLogo(logo) };
  return {
    settings: await resolveSettings(flags),
    channels: { channel, allEeg },
    estimateSleep: flags.estimateSleep,
    byAge: goesByAge(flags),
    reading: toReadOptions(flags),
    report: { ...Object.fromEntries(Object.entries(typed).filter(([, value]) => value !== undefined)), anonymous },
    scoredSpans: flags.span,
    comments,
    freeColumns: flags.keepColumns,
    signedVersion: flags.signedVersion,
    formats: [...DEFAULT_FORMATS, ...also.filter((format) => format !== 'pdf' && format !== 'methods')],
    pdf: also.includes('pdf'),
  };
}

/** Recordings that are named as well choose rows of the manifest, so that each task of a job array can take one. */
async function listedStudies(manifest: string, inputs: string[]): Promise<FileStudy[]> {
  const studies = await (await import('../../studies/import/manifest.ts')).readManifest(manifest);
  if (studies.length === 0) {
    throw new InputError({ file: manifest, cause: 'The manifest lists no recording.', remedy: 'Add a row for each.' });
  }
  const chosen = inputs.flatMap((input) => {
    const rows = studies.filter((study) => canonicalPath(study.path) === canonicalPath(input));
    if (rows.length > 0) return rows;
    throw new InputError({ file: input, cause: `This recording is not in ${manifest}.`, remedy: 'Add a row for it.' });
  });
  return inputs.length > 0 ? [...new Set(chosen)] : studies;
}

function readLogo(file: string): string {
  const bytes = explained(file, 'read', () => readFileSync(file));
  const [type] = Object.entries(PICTURES).find(([, magic]) => bytes.toString('hex', 0, 4).startsWith(magic)) ?? [];
  if (type && bytes.length <= LARGEST_LOGO_BYTES) return `data:image/${type};base64,${bytes.toString('base64')}`;
  const cause = type ? 'The logo is too large to put in every report.' : 'The logo is not a PNG or JPEG picture.';
  throw new InputError({ file, cause, remedy: `Save it as PNG or JPEG, of at most ${LARGEST_LOGO_BYTES / 1e6} MB.` });
}
