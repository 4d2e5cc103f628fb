import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { bytesAt } from '../../../core/formats/reading/byte-source.ts';
import { makePseudonym } from '../../../core/report/anonymise.ts';
import { EXPORT_FORMATS } from '../../../core/report/export-formats.ts';
import type { StudyFigures } from '../../../core/report/study-figures.ts';
import { numbered } from '../../../core/text/numbered.ts';
import { explained } from '../files/file-errors.ts';
import { withFile } from '../files/file-source.ts';
import { canonicalPath } from '../files/paths.ts';
import { renameWithRetry } from '../files/retry-locked-file.ts';
import { safeFileName } from '../files/safe-name.ts';
import { writeFolderAtomically } from '../files/atomic-write.ts';
import {
  computeDigest,
  readExportManifest,
  MANIFEST_FILE,
  formatExportManifest,
  type ExportManifest,
  type StudyIdentity,
} from './export-manifest.ts';
import type { Files } from './study-files.ts';

// Many processes may write to one output folder at once, each knowing only its own study. So a study is written
// under a name that is its alone, and then takes the plain name by a rename, which only one of them can win.

export interface StudyExport {
  identity: StudyIdentity;
  inputs: string | null;
  night: StudyFigures;
  files: Files;
}

const TAG_DIGITS = 8;
const SALT_BYTES = 65_536;
const EXPORT_FILES: string[] = Object.values(EXPORT_FORMATS).map(({ file }) => file);

/** A study is a recording at a path, or one of a project's. */
export function identifyStudy(
  study: { name: string; checksum: string } & ({ file: string } | { id: number }),
  anonymous: boolean,
): StudyIdentity {
  const { checksum } = study;
  const identify = (name: string, place: string, key: string, file: string | null): StudyIdentity => {
    const longName = `${safeFileName(place)}-${computeDigest(key).slice(0, TAG_DIGITS)}`;
    return { name: safeFileName(name), longName, checksum, file, anonymous };
  };
  const pseudonym = makePseudonym(checksum);
  if (!('file' in study)) {
    const name = anonymous ? pseudonym : study.name;
    return identify(name, name, `${checksum} ${study.id}`, null);
  }
  const file = canonicalPath(study.file);
  // A study that is named after its recording is spelt as the disk has it, however it was typed.
  const name = study.name === path.parse(study.file).name ? path.parse(file).name : study.name;
  return anonymous
    ? identify(pseudonym, pseudonym, `${readSalt(file)} ${file} ${name}`, null)
    : identify(name, `${path.basename(path.dirname(file))}-${name}`, `${file} ${name}`, file);
}

/** Writes a study's folder within `out`, whole or not at all. */
export function publishStudy(out: string, { identity, inputs, night, files }: StudyExport): void {
  const digests = Object.fromEntries(Object.entries(files).map(([name, contents]) => [name, computeDigest(contents)]));
  const manifest = formatExportManifest({ ...identity, inputs, files: digests, night });
  const [plain, long] = [path.join(out, identity.name), path.join(out, identity.longName)];
  const all = { ...files, [MANIFEST_FILE]: manifest };
  const known = findFolder(out, identity) ?? (adopt(plain, all, manifest) ? plain : null);
  const folder = known ?? findUnderEarlierName(out, identity) ?? long;
  if (!existsSync(folder) || mayShare(folder, identity, all)) {
    writeFolderAtomically(folder, all, nameOutdated(folder, night, all));
  } else {
    replaceFolder(folder, all);
  }
  if (known === null && (folder === long || renameIfFree(folder, long))) renameIfFree(long, plain);
}

/** True for a folder that was set aside when another recording took its study's place. */
export function isReplaced(folder: string, { name }: ExportManifest): boolean {
  return folder !== name && / \(replaced\)( \(\d+\))?$/.test(folder);
}

/** Hidden ones are still being written. */
export function listFolders(out: string): string[] {
  return explained(out, 'read', () => readdirSync(out))
    .filter((name) => !name.startsWith('.'))
    .sort();
}

/** The study's manifest, if its folder holds what these inputs give and no file has changed since. */
export function finishedStudy(out: string, identity: StudyIdentity, inputs: string): ExportManifest | null {
  const folder = findFolder(out, identity);
  const manifest = folder === null ? 'absent' : readExportManifest(folder);
  if (folder === null || typeof manifest === 'string' || manifest.inputs !== inputs) return null;
  const intact = Object.entries(manifest.files).every(([name, digest]) => {
    const file = path.join(folder, name);
    return existsSync(file) && computeDigest(readFileSync(file)) === digest;
  });
  return intact ? manifest : null;
}

/** Null until the study has a folder. */
export function findFolder(out: string, identity: StudyIdentity): string | null {
  const [plain, long] = [path.join(out, identity.name), path.join(out, identity.longName)];
  if (existsSync(long)) return long;
  const holder = readExportManifest(plain);
  if (typeof holder === 'string') return null;
  const moved = holder.checksum === identity.checksum && holder.file !== null && !existsSync(holder.file);
  const respelt = holder.file !== null && holder.name === identity.name && canonicalPath(holder.file) === identity.file;
  return holder.longName === identity.longName || moved || respelt ? plain : null;
}

/** False if another folder has the name, or another process moved this one first. */
export function renameIfFree(from: string, to: string): boolean {
  try {
    renameWithRetry(from, to);
    return true;
  } catch {
    return false;
  }
}

/** Part of the recording. Whoever lacks it cannot use an anonymous study's tag to test a guess at a name. */
function readSalt(file: string): string {
  return withFile(file, (source) => {
    const length = Math.min(SALT_BYTES, source.size);
    const starts = [0, Math.floor((source.size - length) / 2)];
    return starts.map((start) => computeDigest(bytesAt(source, start, length))).join();
  });
}

/** A project's study keeps its tag when it is renamed. */
function findUnderEarlierName(out: string, { file, anonymous, checksum, longName }: StudyIdentity): string | undefined {
  if (file !== null || anonymous || !existsSync(out)) return undefined;
  const found = listFolders(out).find((folder) => {
    const holder = readExportManifest(path.join(out, folder));
    if (typeof holder === 'string' || isReplaced(folder, holder)) return false;
    return holder.checksum === checksum && holder.longName.endsWith(longName.slice(-TAG_DIGITS));
  });
  return found && path.join(out, found);
}

/** What stays in a folder must be known to be of the same recording, or it could be another patient's. */
function mayShare(folder: string, { checksum }: StudyIdentity, files: Files): boolean {
  const holder = readExportManifest(folder);
  return typeof holder === 'string' ? listOthers(folder, files).length === 0 : holder.checksum === checksum;
}

function listOthers(folder: string, files: Files): string[] {
  return listFolders(folder).filter((name) => !Object.hasOwn(files, name));
}

/** New names for the earlier exports that are not written again, where their figures no longer hold. */
function nameOutdated(folder: string, night: StudyFigures, files: Files): Record<string, string> {
  const earlier = readExportManifest(folder);
  // No file in a study's folder shows its covariates.
  const describe = (figures: StudyFigures): string => JSON.stringify({ ...figures, covariates: undefined });
  if (typeof earlier === 'string' || describe(earlier.night) === describe(night)) return {};
  const left = listOthers(folder, files).filter((file) => EXPORT_FILES.includes(file) || file in earlier.files);
  return Object.fromEntries(
    left.map((file) => {
      const { name, ext } = path.parse(file);
      return [file, numbered(`${name} (outdated)`, (stem) => existsSync(path.join(folder, stem + ext))) + ext];
    }),
  );
}

/** The earlier folder is kept whole beside the new one. */
function replaceFolder(folder: string, files: Files): void {
  const aside = numbered(`${folder} (replaced)`, existsSync);
  explained(folder, 'written', () => renameWithRetry(folder, aside));
  try {
    writeFolderAtomically(folder, files);
  } catch (error) {
    renameIfFree(aside, folder);
    throw error;
  }
}

/** Claims a folder that has lost its manifest, if every file in it is about to be replaced. */
function adopt(folder: string, files: Files, manifest: string): boolean {
  try {
    if (listOthers(folder, files).length > 0) return false;
    writeFileSync(path.join(folder, MANIFEST_FILE), manifest, { flag: 'wx' });
    return true;
  } catch {
    return false;
  }
}
