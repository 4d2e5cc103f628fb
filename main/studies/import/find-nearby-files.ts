import { group } from 'd3-array';
import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { findRecordingFormat, isRecording, RECORDING_EXTENSIONS } from '../../../core/formats/read.ts';
import { nameSays, parseBids, parseFileName } from '../../../core/intake/file-names.ts';
import { folderKey, listFittingFolders, MOST_FOLDERS_APART, pairFiles } from '../../../core/intake/pair-files.ts';
import { MANIFEST_FILE } from '../../../core/report/export-formats.ts';
import { withFile } from '../../storage/files/file-source.ts';
import { canonicalPath, resolveExisting } from '../../storage/files/paths.ts';

/** What lies around a recording. Paths are whole, and in order. */
export interface NearbyFiles {
  /** The files whose names and folders say that they are this recording's. */
  paired: string[];
  /** Those that may be. */
  doubtful: string[];
  /** Hypnograms in its folder that are named for no recording. */
  strays: string[];
}

interface Listing {
  files: string[];
  /** By what their names say. */
  folders: Map<string, string[]>;
}

const RECORDING = new RegExp(`\\.(${RECORDING_EXTENSIONS.join('|')})$`, 'i');
const SCORING = /\.(txt|csv|tsv|xml|rml|xlsx|json|e?annot|hyp|vmrk|edf|bdf|rec)$/i;
const HIDDEN = /^(\.|~\$)/;
/** No file of annotations alone is this large, so a larger file is a recording and need not be opened. */
const SURELY_SIGNALS_BYTES = 20e6;

/**
 * Looks for each recording's files in every folder that could hold them, and pairs them among all the recordings
 * there, so that a recording gets the same files alone as in any batch. `further` adds files from anywhere else.
 */
export function surveyRecordings(
  recordings: readonly string[],
  { further = [], lookIn = [] }: { further?: readonly string[]; lookIn?: readonly string[] } = {},
): NearbyFiles[] {
  const own = recordings.map(canonicalPath);
  const { rivals, companions } = gatherNearby(own, further, lookIn.length > 0);
  const all = [...new Set([...own, ...rivals])];
  const found = all.map((): NearbyFiles => ({ paired: [], doubtful: [], strays: [] }));
  const pairings = pairFiles(all, companions, lookIn.map(resolveExisting));
  pairings.forEach(({ owner, candidates }, i) => {
    if (owner !== null) found[owner].paired.push(companions[i]);
    for (const candidate of candidates) found[candidate].doubtful.push(companions[i]);
  });
  const strays = group(
    companions.filter((file, i) => pairings[i].owner === null && nameSays(file, 'stages')),
    (file) => path.dirname(file),
  );
  const byPath = new Map(all.map((file, i) => [file, found[i]]));
  return own.map((file) => ({ ...(byPath.get(file) as NearbyFiles), strays: strays.get(path.dirname(file)) ?? [] }));
}

/** The other recordings, and the files that may be stages or labels, in the folders that go with these recordings. */
export function gatherNearby(
  recordings: readonly string[],
  further: readonly string[] = [],
  withNamesakes = false,
): { rivals: string[]; companions: string[] } {
  const listings = new Map<string, Listing>();
  const list = (folder: string): Listing => {
    const listing = listings.get(folder) ?? listFolder(folder);
    listings.set(folder, listing);
    return listing;
  };
  const folders = new Set(recordings.flatMap((recording) => findFittingFolders(recording, list)));
  const files = new Set([...further.map(canonicalPath), ...[...folders].flatMap((one) => list(one).files)]);
  if (withNamesakes) for (const file of recordings.flatMap((one) => findNamesakes(one, list))) files.add(file);
  for (const recording of recordings) files.delete(recording);
  const sorted = group([...files].filter(mayMatter).sort(), (file) => holdsSignals(file, false));
  return { rivals: sorted.get(true) ?? [], companions: sorted.get(false) ?? [] };
}

/** A damaged file counts as a recording, so that it fails by name and is not passed over. */
export function holdsSignals(file: string, named: boolean): boolean {
  if (!named && !RECORDING.test(file)) return false;
  try {
    if (RECORDING.test(file) && statSync(file).size > SURELY_SIGNALS_BYTES) return true;
    return withFile(file, (source) => (findRecordingFormat(source) ? isRecording(source) : RECORDING.test(file)));
  } catch {
    return true;
  }
}

export function hasScoringExtension(file: string): boolean {
  return SCORING.test(file);
}

/** Earlier reports may lie among the recordings. */
export function isReportFolder(folder: string): boolean {
  return existsSync(path.join(folder, MANIFEST_FILE));
}

/** A file that calls itself a hypnogram is never passed over for its extension. Those that describe another file are. */
function mayMatter(file: string): boolean {
  const name = parseFileName(file);
  const bids = parseBids(name);
  const describes = name.extension === '.json' && /(?:events|eeg)$/.test(name.bare) && (!!bids || hasTable(file));
  if (describes || (bids && ['channels', 'electrodes', 'scans', 'coordsystem'].includes(bids.suffix))) return false;
  return (
    (SCORING.test(file) && !isPartOfRecording(file)) || RECORDING.test(file) || nameSays(path.basename(file), 'stages')
  );
}

/** The samples and markers of a BrainVision recording are read with its header. */
export function isPartOfRecording(file: string): boolean {
  const header = file.replace(/\.(?:eeg|dat|vmrk)$/i, '.vhdr');
  return header !== file && existsSync(header);
}

function hasTable(sidecar: string): boolean {
  return existsSync(sidecar.replace(/json$/i, 'tsv'));
}

/** Up from the recording, and from each level down again through the folders whose names agree with its path. */
function findFittingFolders(recording: string, list: (folder: string) => Listing): string[] {
  const keys = listFittingFolders(recording);
  const found = new Set<string>();
  const descend = (folder: string, levels: number): void => {
    if (found.has(folder)) return;
    found.add(folder);
    if (levels === 0) return;
    for (const key of keys) for (const inner of list(folder).folders.get(key) ?? []) descend(inner, levels - 1);
  };
  for (const folder of listAncestors(recording, MOST_FOLDERS_APART + 1)) descend(folder, MOST_FOLDERS_APART);
  return [...found];
}

/** With edfs/visit1/x.edf and edfs/visit2/x.edf, a file called x in a folder of scores is neither's. */
function findNamesakes(recording: string, list: (folder: string) => Listing): string[] {
  const [folder, parent] = listAncestors(recording, 2);
  const name = path.basename(recording);
  if (
    !parent ||
    folderKey(path.basename(parent)) !== '' ||
    folderKey(name).includes(folderKey(path.basename(folder)))
  ) {
    return [];
  }
  return [...list(parent).folders.values()]
    .flat()
    .map((sibling) => path.join(sibling, name))
    .filter((file) => list(path.dirname(file)).files.includes(file));
}

/** Nearest first. */
function listAncestors(file: string, most: number): string[] {
  const folder = path.dirname(file);
  return most === 0 || folder === file ? [] : [folder, ...listAncestors(folder, most - 1)];
}

/** Nobody asked for these folders, so one that cannot be read is no error. */
function listFolder(folder: string): Listing {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !HIDDEN.test(name));
    const paths = (folders: boolean): string[] =>
      entries.filter((entry) => entry.isDirectory() === folders).map(({ name }) => path.join(folder, name));
    return {
      files: entries.some(({ name }) => name === MANIFEST_FILE) ? [] : paths(false),
      folders: group(paths(true), (inner) => folderKey(path.basename(inner))),
    };
  } catch {
    return { files: [], folders: new Map() };
  }
}
