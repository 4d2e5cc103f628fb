import { existsSync } from 'node:fs';
import path from 'node:path';

export const projectRoot = path.resolve(import.meta.dirname, '../..');

/** Real recordings have their own licences, so they lie outside the checkout: see test/validation/README.md. */
const folder = process.env.SPINDLESCOPE_RECORDINGS;

export const sharedData = (...parts: string[]) => path.resolve(projectRoot, folder ?? 'no-recordings', ...parts);

/** For `describe.skipIf`. Once the folder is named, a file that is missing from it is a failure. */
export const lacksSharedData = !folder;

/** For a script that cannot do without them. */
export function requireSharedData(): void {
  if (folder && existsSync(sharedData())) return;
  console.error('Set SPINDLESCOPE_RECORDINGS to the folder that test/validation/README.md describes.');
  process.exit(1);
}
