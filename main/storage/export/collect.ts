import { groups } from 'd3-array';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../core/model/input-error.ts';
import { listCohortCautions } from '../../../core/report/cohort-cautions.ts';
import type { StudyFigures } from '../../../core/report/study-figures.ts';
import { readExportManifest, MANIFEST_FILE, type ExportManifest } from './export-manifest.ts';
import { renameIfFree, isReplaced, listFolders } from './study-folder.ts';

interface Collection {
  /** Studies that share a name are named after their folders. */
  nights: StudyFigures[];
  /** A sentence on each study that is left out because its manifest cannot be read. */
  damaged: string[];
  warnings: string[];
}

/** The finished studies in an output folder. Those that share a name all end up under their long names. */
export function collectStudies(out: string): Collection {
  const read = listFolders(out).map((folder) => ({ folder, manifest: readExportManifest(path.join(out, folder)) }));
  const sound = read.flatMap(({ folder, manifest }) => (typeof manifest === 'string' ? [] : { folder, ...manifest }));
  const found = sound.filter((study) => !isReplaced(study.folder, study));
  const replaced = sound
    .filter((study) => isReplaced(study.folder, study))
    .map(({ folder }) => `"${folder}" is left out: another recording has since been reported on under that name.`);
  // Some file systems take names that differ in case or in the coding of accents for the same.
  const nights = groups(found, ({ name }) => name.normalize().toLowerCase()).flatMap(([, twins]) =>
    twins.length === 1 ? twins[0].night : twins.map((twin) => findOwnName(out, twin)),
  );
  const damaged = read
    .filter(({ manifest }) => manifest === 'damaged')
    .map(
      ({ folder }) =>
        `${path.join(out, folder, MANIFEST_FILE)} is damaged or from a newer version, so its study is left out. Delete that file and report on the study again.`,
    );
  return { nights, damaged, warnings: [...replaced, ...repeatWarnings(found), ...listCohortCautions(nights)] };
}

/** One table over named and anonymous reports would undo the anonymity, and count studies twice. */
export function checkKindOfFolder(out: string, anonymous: boolean): void {
  for (const folder of existsSync(out) ? listFolders(out) : []) {
    const manifest = readExportManifest(path.join(out, folder));
    if (typeof manifest === 'string') continue;
    if (manifest.anonymous === anonymous) return;
    throw new InputError({
      file: out,
      cause: `The folder holds ${anonymous ? 'reports that name their patients' : 'anonymous reports'}.`,
      remedy: `Choose another folder for the ${anonymous ? 'anonymous' : 'named'} ones.`,
    });
  }
}

/** Studies that share a name all get their long names, so that the order of finishing does not matter. */
function findOwnName(
  out: string,
  { folder, name, longName, night }: ExportManifest & { folder: string },
): StudyFigures {
  if (folder === name) renameIfFree(path.join(out, folder), path.join(out, path.basename(longName)));
  return { ...night, study: longName };
}

function repeatWarnings(found: (ExportManifest & { folder: string })[]): string[] {
  return groups(found, ({ checksum }) => checksum)
    .filter(([, copies]) => copies.length > 1)
    .map(
      ([, copies]) =>
        `One recording counts ${copies.length} times, as ${copies.map(({ folder }) => folder).join(' and ')}.`,
    );
}
