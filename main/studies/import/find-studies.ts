import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../core/model/input-error.ts';
import { expandFolders } from '../../storage/files/folders.ts';
import { canonicalPath } from '../../storage/files/paths.ts';
import { shown } from './assign-file-roles.ts';
import { holdsSignals, isReportFolder, surveyRecordings } from './find-nearby-files.ts';
import type { FileStudy } from '../report/batch-plan.ts';

export interface Search {
  /** False leaves each recording with its own annotations. */
  pair: boolean;
  /** More folders of hypnograms and labels. */
  lookIn: string[];
}

/** The recordings among files and folders, each with the files that its name goes with. */
export async function findStudies(inputs: readonly string[], { pair, lookIn }: Search): Promise<FileStudy[]> {
  const named = new Set(distinct(inputs.filter((input) => !isFolder(input))));
  const given = distinct([...named, ...(await filesUnder(inputs.filter(isFolder)))]);
  const recordings = given.filter((file) => holdsSignals(file, named.has(file)));
  const further = pair ? [...given, ...(await filesUnder(lookIn.map(requireFolder)))] : [];
  // A folder that holds a file which the user named is trusted to hold its hypnogram too.
  const vouched = [
    ...lookIn,
    ...[...named].filter((file) => !holdsSignals(file, true)).map((file) => path.dirname(file)),
  ];
  const found = pair ? surveyRecordings(recordings, { further, lookIn: [...new Set(vouched)] }) : [];
  const studies = new Map(
    recordings.map((file, i) => [
      file,
      { ...fileStudy(file), ...(pair && { ...found[i], paired: found[i].paired.map(shown) }) },
    ]),
  );
  const used = new Set(found.flatMap(({ paired, doubtful }) => [...paired, ...doubtful]));
  // A named file that is no one's companion is tried as a recording, so that the reader says what is wrong with it.
  return given.flatMap(
    (file) => studies.get(file) ?? (named.has(file) && !used.has(canonicalPath(file)) ? fileStudy(file) : []),
  );
}

export function fileStudy(file: string): FileStudy {
  const nothingAround = { paired: [], doubtful: [], strays: [] };
  return { kind: 'file', path: file, name: path.parse(file).name, hypnogram: null, labels: [], ...nothingAround };
}

async function filesUnder(folders: string[]): Promise<string[]> {
  return (await expandFolders(folders)).filter((file) => !isReportFolder(path.dirname(file)));
}

function isFolder(input: string): boolean {
  return existsSync(input) && statSync(input).isDirectory();
}

function requireFolder(input: string): string {
  if (isFolder(input)) return input;
  throw new InputError({ file: input, cause: 'There is no such folder.', remedy: 'Check the name.' });
}

/** Each file once, as it was first spelt. */
function distinct(files: readonly string[]): string[] {
  const spellings = new Map<string, string>();
  for (const file of files) {
    const key = canonicalPath(file);
    if (!spellings.has(key)) spellings.set(key, file);
  }
  return [...spellings.values()];
}
