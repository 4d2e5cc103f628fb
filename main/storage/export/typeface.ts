import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Font } from '../../../core/report/document/index.ts';

const WEIGHTS = [400, 600];

/** A report carries its typeface, so that its pages break alike on every computer. */
export function typeface(): Font[] {
  return WEIGHTS.map((weight) => {
    const file = createRequire(import.meta.url).resolve(`@fontsource/inter/files/inter-latin-${weight}-normal.woff2`);
    return { weight, woff2: readFileSync(file, 'base64') };
  });
}
