// A reference group as a file, for other projects to use.
import { readFileSync, statSync } from 'node:fs';
import { z } from 'zod';
import { detectionSettings } from '../../../core/contract/detection.ts';
import { name } from '../../../core/contract/schemas.ts';
import { InputError } from '../../../core/model/input-error.ts';
import type { ReferenceGroup } from '../../../core/report/reference.ts';
import { explained } from './file-errors.ts';

const FILE_FORMAT = { kind: 'Spindlescope reference group', format: 1 };
const LARGEST_FILE_BYTES = 50e6;

const traits = z.record(name, z.number().nullable());

const method = z
  .object({
    detector: name,
    sensitivity: name,
    stages: name,
    band: name,
    duration: name,
    'artifact marking': name,
    version: name,
  })
  .catchall(name);

const referenceGroup: z.ZodType<ReferenceGroup> = z.object({
  name,
  people: z.array(
    z.object({
      recordings: z.array(name),
      ageYears: z.number().min(0).max(90),
      channels: z.array(
        z.object({
          channel: name,
          review: z.enum(['automatic', 'partly reviewed', 'reviewed', 'labelled']),
          detector: name.nullable(),
          sensitivity: z.number().nullable(),
          method: method.optional(),
          settings: detectionSettings.optional(),
          counted: traits,
          automatic: traits.nullable(),
        }),
      ),
    }),
  ),
});

export function formatReferenceFile(group: ReferenceGroup): string {
  return `${JSON.stringify({ ...FILE_FORMAT, ...group })}\n`;
}

export function readReferenceFile(file: string): ReferenceGroup {
  const text = explained(file, 'read', () =>
    statSync(file).size > LARGEST_FILE_BYTES ? '' : readFileSync(file, 'utf8'),
  );
  try {
    const { kind, format, ...group } = JSON.parse(text.replace(/^\ufeff/, ''));
    if (kind === FILE_FORMAT.kind && format === FILE_FORMAT.format) return referenceGroup.parse(group);
  } catch {
    // Whatever is wrong with it, the remedy is the same.
  }
  throw new InputError({
    file,
    cause: 'This is not a reference group, or it is damaged or from a newer version.',
    remedy: 'Save it again from Cohort, in the project that holds the group.',
  });
}
