import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { StudyFigures } from '../../../core/report/study-figures.ts';
import { MANIFEST_FILE } from '../../../core/report/export-formats.ts';

export { MANIFEST_FILE };

/** Says whose folder it is. In an anonymous export nothing in it comes from a name or a path. */
export interface StudyIdentity {
  /** The folder's name, unless another study has it too. */
  name: string;
  /** The folder's name in that case. It depends on this study alone, and no other has it. */
  longName: string;
  checksum: string;
  /** The recording's real path, where it was read from a file. */
  file: string | null;
  anonymous: boolean;
}

/** Lies in each study's folder, for `--resume` and for merging. */
export interface ExportManifest extends StudyIdentity {
  /** A digest of all that the files were made from. Null where they are never to be taken as up to date. */
  inputs: string | null;
  /** The digest of each file, by name. */
  files: Record<string, string>;
  night: StudyFigures;
}

const FORMAT = 1;

export function computeDigest(contents: string | Uint8Array): string {
  return createHash('sha256').update(contents).digest('hex');
}

export function formatExportManifest(manifest: ExportManifest): string {
  return `${JSON.stringify({ format: FORMAT, digest: computeDigest(JSON.stringify(manifest)), receipt: manifest }, null, 1)}\n`;
}

/** The digest stands in for checking each field: a manifest that matches it is as this program wrote it. */
export function readExportManifest(folder: string): ExportManifest | 'absent' | 'damaged' {
  try {
    const { format, digest, receipt } = JSON.parse(readFileSync(path.join(folder, MANIFEST_FILE), 'utf8'));
    return format === FORMAT && digest === computeDigest(JSON.stringify(receipt)) ? receipt : 'damaged';
  } catch (error) {
    return ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '') ? 'absent' : 'damaged';
  }
}
