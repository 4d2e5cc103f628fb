import { greatest, group } from 'd3-array';
import {
  findFolderWords,
  isKindWord,
  isOccasionWord,
  isQualifier,
  isScoringWord,
  joinWords,
  listDates,
  parseBids,
  parseFileName,
  saysOnlyItsKind,
  type FileName,
} from './file-names.ts';

export interface Pairing {
  /** The index of the recording. Null wherever there is doubt: a wrong pair is worse than none. */
  owner: number | null;
  /** With no owner, the recordings that the file may belong to. */
  candidates: number[];
}

/** How many folders a file may lie above or below the one that it shares with its recording. */
export const MOST_FOLDERS_APART = 4;

interface Path extends FileName {
  /** The words of its name that identify the patient. */
  own: string[];
  /** For each folder, what it says of whose files it holds; empty where it says nothing. */
  folderKeys: string[];
  /** All the identifying words in its folders and its name. */
  keys: Set<string>;
}

interface Night extends Path {
  index: number;
  /** The identifying words of its name. A file that is called only psg.edf takes those of its folder. */
  stem: string[];
}

interface Fit {
  night: Night;
  sure: boolean;
  /** Which of the file's own words are the recording's name. */
  run?: Run;
}

type Run = [from: number, to: number];

/**
 * Says for each hypnogram or label file which recording it belongs to, by their paths alone. A file fits a recording
 * whatever other recordings there are; they can only cast doubt. A recording with no folder is a study in a project.
 * The user vouches for the folders in `lookIn`, so their own names need not agree with a recording's.
 */
export function pairFiles(
  recordings: readonly string[],
  companions: readonly string[],
  lookIn: readonly string[] = [],
): Pairing[] {
  const nights = recordings.map(parseNight);
  const byStem = group(nights, ({ stem }) => joinWords(stem));
  const beginnings = nights.flatMap((night) =>
    night.stem.slice(1).map((_, i) => ({ night, words: night.stem.slice(0, i + 1), rest: night.stem.slice(i + 1) })),
  );
  const byBeginning = group(beginnings, ({ words }) => joinWords(words));
  const byHome = group(nights, findHome);
  const bySubject = group(nights, (night) => parseBids(night)?.entities[0]);
  const vouched = lookIn.map((folder) => parseFileName(`${folder.replace(/[\\/]$/, '')}/x`).folders);

  return companions.map(parsePath).map((file) => {
    const depth = Math.max(
      0,
      ...vouched.map((root) => (countShared(root, file.folders) < root.length ? 0 : root.length)),
    );
    const bids = parseBids(file);
    const home = findHome(file);
    const subject = bids && isKindWord(bids.suffix) && bySubject.get(bids.entities[0]);
    const named = subject
      ? fitEntities(bids.entities, subject)
      : [...fitStems(file, byStem), ...fitBeginning(file, byBeginning)];
    const fits =
      !named.some(({ sure }) => sure) && saysOnlyItsKind(file)
        ? fitFolder(file, [...new Set([...(byHome.get(home) ?? []), ...(byStem.get(home) ?? [])])])
        : named;
    return decide(
      file,
      fits.map((fit) => ({ ...fit, sure: fit.sure && foldersAgree(fit.night, file, depth) })),
    );
  });
}

/** What the name of a folder may say, as `folderKey` gives it, if it is to hold this recording's files. */
export function listFittingFolders(recording: string): string[] {
  return ['', ...parsePath(recording).keys];
}

export function folderKey(name: string): string {
  return joinWords(findFolderWords(name));
}

function parsePath(path: string): Path {
  const name = parseFileName(path);
  const own = name.words.filter((word) => !isKindWord(word));
  const folderKeys = name.folders.map(folderKey);
  const keys = new Set([...folderKeys, ...listRuns(own).map((run) => joinWords(own.slice(...run)))]);
  return { ...name, own, folderKeys, keys };
}

function parseNight(path: string, index: number): Night {
  const parsed = parsePath(path);
  const home = parsed.folders.map(findFolderWords).findLast((words) => words.length > 0);
  return { ...parsed, index, stem: parsed.own.length > 0 ? parsed.own : (home ?? []) };
}

function findHome({ folderKeys }: Path): string {
  return folderKeys.findLast((key) => key !== '') ?? '';
}

function listRuns(words: readonly string[]): Run[] {
  return words.flatMap((_, from) => words.slice(from).map((_, i): Run => [from, from + i + 1]));
}

/** Anyone's recording may be called night1. A single letter with a number, such as P1, is a patient's code. */
function isAnonymous({ stem }: Night): boolean {
  return stem.every((word) => isOccasionWord(word) && !/^\p{L}\d$/u.test(word));
}

/** BIDS lets a file leave out entities, and then it holds for every recording that has the rest. */
function fitEntities(entities: string[], nights: Night[]): Fit[] {
  return nights
    .filter((night) => entities.every((entity) => parseBids(night)?.entities.includes(entity)))
    .map((night) => ({ night, sure: true }));
}

/** The recordings whose stem is among the file's words. The fit is sure if no other word can make it another's. */
function fitStems(file: Path, byStem: Map<string, Night[]>): Fit[] {
  const { own, words } = file;
  const positions = words.flatMap((word, i) => (isKindWord(word) ? [] : i));
  return listRuns(own).flatMap((run) => {
    const [from, to] = run;
    const kindAfter = words.findIndex((word, i) => i > positions[to - 1] && isScoringWord(word));
    // In P01_spindles_Anna, Anna can only be the scorer. In Lee_scoring_Martin, either may be the patient.
    const isScorer = (i: number, night: Night): boolean =>
      kindAfter >= 0 &&
      positions[i] > kindAfter &&
      /^\D+$/.test(own[i]) &&
      !isOccasionWord(own[i]) &&
      !isAnonymous(night) &&
      /\d/.test(night.stem.join(''));
    return (byStem.get(joinWords(own.slice(from, to))) ?? []).map((night) => {
      const isHarmless = (word: string, i: number): boolean =>
        (i >= from && i < to) ||
        // Right beside the name, E1 or M2 may be a part of it.
        (isQualifier(word) && !(/^[ema]\d$/.test(word) && positions[i] === positions[to - 1] + 1)) ||
        isScorer(i, night) ||
        night.folderKeys.slice(-2).includes(joinWords([word]));
      return { night, run, sure: own.every(isHarmless) };
    });
  });
}

/** P01_hypnogram is that of P01_filtered, but perhaps not that of P01_night2. */
function fitBeginning({ own }: Path, byBeginning: Map<string, { night: Night; rest: string[] }[]>): Fit[] {
  return (byBeginning.get(joinWords(own)) ?? []).map(({ night, rest }) => ({
    night,
    sure: rest.every((word) => isQualifier(word) && !/^[ema]\d$/.test(word)),
  }));
}

/** A name such as hypnogram.txt says nothing, so the file must lie with the recording or in a folder named for it. */
function fitFolder(file: Path, nights: Night[]): Fit[] {
  const dates = listDates(file);
  return nights.flatMap((night) => {
    if (night.folders.length === 0 || !foldersAgree(night, file, 0)) {
      return findHome(file) === joinWords(night.stem) ? { night, sure: true } : [];
    }
    const shared = countShared(night.folders, file.folders);
    const placed =
      shared === night.folders.length ||
      findHome(file) === joinWords(night.stem) ||
      file.folderKeys.slice(shared).some((key) => key !== '');
    const own = listDates(night);
    return { night, sure: placed && (own.length === 0 || dates.every((date) => own.includes(date))) };
  });
}

/**
 * Where the two paths part, each folder must say only what it holds, or something that the other path says too. So
 * edfs/visit1 goes with scores/visit1, and edfs/smith does not go with scores/jones.
 */
function foldersAgree(night: Night, file: Path, vouchedDepth: number): boolean {
  if (night.folders.length === 0) return !isAnonymous(night);
  const shared = countShared(night.folders, file.folders);
  const explains = (other: Path, keys: string[]): boolean =>
    keys.length <= MOST_FOLDERS_APART && keys.every((key) => key === '' || other.keys.has(key));
  if (!explains(night, file.folderKeys.slice(Math.max(shared, vouchedDepth)))) return false;
  return (vouchedDepth > 0 && !isAnonymous(night)) || explains(file, night.folderKeys.slice(shared));
}

function countShared(a: readonly string[], b: readonly string[]): number {
  const first = a.findIndex((folder, i) => folder !== b[i]);
  return first < 0 ? a.length : first;
}

function decide(file: Path, fits: Fit[]): Pairing {
  const sure = fits.filter((fit) => fit.sure);
  const ranks = sure.map((fit) => rank(file, fit));
  const top = greatest(ranks);
  const best = sure.filter((_, i) => ranks[i] === top);
  const [{ night, run } = { night: null, run: undefined }] = best;
  // In spindles_C3_P1, C3 is a channel unless a recording is called so.
  const namesAnother = (other: Fit): boolean =>
    other.night !== night && !!run && !!other.run && (other.run[1] <= run[0] || other.run[0] >= run[1]);
  if (night && best.every((fit) => fit.night === night) && !fits.some(namesAnother)) {
    return { owner: night.index, candidates: [] };
  }
  return { owner: null, candidates: [...new Set((best.length > 1 ? best : fits).map((fit) => fit.night.index))] };
}

/**
 * Prefers the longer name, then the same folder, then folders with matching names, then a name that is matched in
 * full.
 */
function rank(file: Path, { night, run = [0, 0] }: Fit): number {
  const beside = night.folders.join('/') === file.folders.join('/');
  const whole = ` ${file.words.join(' ')} `.includes(` ${night.words.join(' ')} `);
  const agreeing = night.folderKeys.every((key) => key === '' || file.keys.has(key));
  return 8 * (run[1] - run[0]) + 4 * Number(beside) + 2 * Number(agreeing) + Number(whole);
}
