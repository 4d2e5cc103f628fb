import path from 'node:path';
import { z } from 'zod';
import { detectionSettings } from '../../../core/contract/detection.ts';
import { bytesAt } from '../../../core/formats/reading/byte-source.ts';
import { decodeFile } from '../../../core/formats/reading/decode.ts';
import { InputError } from '../../../core/model/input-error.ts';
import type { DetectionSettings } from '../../../core/model/spindle.ts';
import { withFile } from './file-source.ts';
import { writeAtomically } from './atomic-write.ts';

const preset = z.object({ settings: detectionSettings });
/** Far more than any preset, so that a recording given by mistake is not read whole. */
const LONGEST_BYTES = 65_536;

export function writePreset(file: string, settings: DetectionSettings): void {
  writeAtomically(file, `${JSON.stringify({ name: path.parse(file).name, settings }, null, 2)}\n`);
}

export function readPreset(file: string): DetectionSettings {
  const bytes = withFile(file, (source) => bytesAt(source, 0, Math.min(source.size, LONGEST_BYTES)));
  const refuse = (why: string): InputError =>
    new InputError({ file, cause: `This is not a preset: ${why}.`, remedy: 'Write one with detect --save-preset.' });
  const text = decodeFile(bytes);
  let json: unknown;
  try {
    // A comma after the last entry is the commonest slip in a preset that was edited by hand.
    json = JSON.parse(text.replace(/("(?:[^"\\]|\\.)*")|,(?=\s*[\]}])/g, (_, quoted?: string) => quoted ?? ' '));
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    throw refuse(`it is not JSON${position ? `, at line ${text.slice(0, Number(position)).split('\n').length}` : ''}`);
  }
  const { data, error } = preset.safeParse(json);
  if (data) return data.settings;
  throw refuse(`${error.issues[0].path.join('.') || 'settings'} is missing or not valid`);
}
