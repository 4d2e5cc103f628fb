import path from 'node:path';
import type { Annotations } from '../../../core/formats/reading/annotations.ts';
import { nameSays, namesScoring } from '../../../core/intake/file-names.ts';
import {
  describeStages,
  doubtScorer,
  holdsScoredEvents,
  OWN_EXPORT,
  pickHypnogram,
} from '../../../core/intake/roles.ts';
import { scorerLabels } from '../../../core/intake/scorer.ts';
import { InputError } from '../../../core/model/input-error.ts';
import type { ReadOptions } from '../../../core/model/read-options.ts';
import type { FileToRead, ScoringFiles } from '../../storage/files/files-to-read.ts';
import { readAnnotations } from '../../storage/files/read.ts';
import { isOwnExport } from './recognise.ts';
import { hasScoringExtension, surveyRecordings, type NearbyFiles } from './find-nearby-files.ts';

/** A recording, the files that the user named for it, and those that lie around it. */
export interface FoundNight extends NearbyFiles {
  path: string;
  hypnogram: string | null;
  labels: string[];
}

export interface FileRoles {
  hypnogram: string | null;
  labels: string[];
  /** What was left out, and why. These may name other patients' files, so they go into no study and no report. */
  leftOut: string[];
}

interface ReadFile {
  file: string;
  annotations: Annotations;
}

export type OptionsFor = (file: string) => Promise<ReadOptions>;

const MOST_NAMED = 5;

/** Gives each file that was paired by name the part that its contents suit, unless the user has filled that part. */
export async function assignFileRoles(
  night: FoundNight,
  options: ReadOptions,
  optionsFor: OptionsFor = async () => options,
): Promise<FileRoles> {
  const leftOut: string[] = [];
  const read = await readPaired(night, optionsFor, leftOut);
  const hypnogram = night.hypnogram ?? chooseHypnogram(night.path, read);
  const marked = night.labels.length > 0 ? [] : read.filter((one) => scorerLabels(one.annotations).spindles.length > 0);
  const labels = marked.flatMap(({ file, annotations }) => {
    const doubt = doubtScorer(file, annotations);
    if (doubt) leftOut.push(`${shown(file)} was not taken for a scorer’s spindles. ${doubt} To take it, add --labels.`);
    return doubt ? [] : file;
  });
  // Another scoring of the stages has its own events, which would count a second time.
  const isEventList = ({ file, annotations }: ReadFile): boolean =>
    annotations.hypnogram.length === 0 &&
    holdsScoredEvents(annotations) &&
    scorerLabels(annotations).spindles.length === 0 &&
    !night.labels.some((named) => path.resolve(named) === path.resolve(file));
  const eventLists = read.filter(isEventList).map(({ file }) => file);
  const taken = { hypnogram, labels: [...night.labels, ...labels, ...eventLists] };
  return {
    ...taken,
    leftOut: [...leftOut, ...describeDoubts(night, hypnogram !== null), ...describeReach(taken, options)],
  };
}

/** An offset or columns are often meant for one file, and would move or misread the others. */
export function describeReach({ hypnogram, labels }: Omit<FileRoles, 'leftOut'>, options: ReadOptions): string[] {
  const files = [...new Set([hypnogram ?? [], labels].flat())];
  const told = (['columns', 'offset', 'gaps'] as const).filter((option) => options[option] !== undefined);
  if (files.length < 2 || told.length === 0 || options.onlyFor !== undefined) return [];
  const flags = told.map((option) => `--${option}`).join(' and ');
  return [`Each of ${listFiles(files)} was read with ${flags}. If that was meant for one, name it with --only-for.`];
}

export async function toScoringFiles(
  { hypnogram, labels }: Omit<FileRoles, 'leftOut'>,
  optionsFor: OptionsFor,
): Promise<ScoringFiles> {
  const toRead = async (file: string): Promise<FileToRead> => ({ path: file, options: await optionsFor(file) });
  return {
    hypnogram: hypnogram === null ? null : await toRead(hypnogram),
    labels: await Promise.all(labels.map(toRead)),
  };
}

/** For a command that pairs nothing: a sentence on a hypnogram that lies beside the recording, or null. */
export async function nameHypnogramBeside(recording: string): Promise<string | null> {
  const [{ paired }] = surveyRecordings([recording]);
  const staged = (await findUsable(paired)).flatMap(({ file, mayHoldStages }) => (mayHoldStages ? file : []));
  if (staged.length === 0) return null;
  const [files, first] = [listFiles(staged), shown(staged[0])];
  const argument = /\s/.test(first) ? `"${first}"` : first;
  return `A hypnogram lies beside the recording and was not used: ${files}. To use it, add --hypnogram ${argument}`;
}

/** The files that are worth offering: hypnograms, those that may be once a question is answered, spindles and events. */
export async function findUsable(files: readonly string[]): Promise<{ file: string; mayHoldStages: boolean }[]> {
  const usable = [];
  for (const file of files) {
    const outcome = await readOrExplain(file, {});
    const read = outcome instanceof InputError ? null : outcome;
    const asks = outcome instanceof InputError && (!!outcome.question || nameSays(file, 'stages'));
    const mayHoldStages = asks || !!read?.hypnogram.length;
    const scored =
      read && (scorerLabels(read).spindles.length > 0 ? !doubtScorer(file, read) : holdsScoredEvents(read));
    if ((mayHoldStages || scored) && !(await isOwnExport(file, read))) usable.push({ file, mayHoldStages });
  }
  return usable;
}

async function readPaired(night: FoundNight, optionsFor: OptionsFor, leftOut: string[]): Promise<ReadFile[]> {
  const read: ReadFile[] = [];
  for (const file of night.paired) {
    const outcome = await readOrExplain(file, await optionsFor(file));
    if (await isOwnExport(file, outcome instanceof InputError ? null : outcome)) {
      leftOut.push(`${shown(file)} was left out. ${OWN_EXPORT}`);
    } else if (!(outcome instanceof InputError)) read.push({ file, annotations: outcome });
    // Notes often share a recording's name. A hypnogram that was passed over would change every figure, though.
    else if (
      night.hypnogram === null &&
      (outcome.question || (hasScoringExtension(file) && namesScoring(path.basename(file))))
    )
      throw outcome;
    else leftOut.push(`A file with the recording's name was not used. ${outcome.message}`);
  }
  return read;
}

export async function readOrExplain(file: string, options: ReadOptions): Promise<Annotations | InputError> {
  try {
    return await readAnnotations(file, options);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function chooseHypnogram(recording: string, read: ReadFile[]): string | null {
  const staged = read
    .filter(({ annotations }) => annotations.hypnogram.length > 0)
    .map(({ file, annotations }) => ({ file, ...describeStages(annotations) }));
  const picked = pickHypnogram(staged);
  if (picked || staged.length === 0) return picked?.file ?? null;
  throw new InputError({
    file: recording,
    cause: `Several different hypnograms go with this recording: ${listFiles(staged.map(({ file }) => file))}.`,
    remedy: 'Choose one with --hypnogram or in a manifest.',
  });
}

function describeDoubts({ doubtful, strays, labels }: FoundNight, staged: boolean): string[] {
  const wanted = (file: string): boolean => (nameSays(file, 'stages') ? !staged : !staged || labels.length === 0);
  const files = [...new Set([...doubtful, ...strays])].filter(wanted);
  if (files.length === 0) return [];
  return [
    `Left out, since the names and folders do not show that they are this recording's: ${listFiles(files)}. ` +
      'To take one, add --hypnogram or --labels, or list it in a manifest.',
  ];
}

function listFiles(files: string[]): string {
  const rest = files.length > MOST_NAMED ? ` and ${files.length - MOST_NAMED} more` : '';
  return files.slice(0, MOST_NAMED).map(shown).join(', ') + rest;
}

/** As the user would type it. */
export function shown(file: string): string {
  const relative = path.relative('.', file);
  return relative.startsWith('..') ? file : relative;
}
