import { z } from 'zod';
import { LEAVE_OUT_NAMES } from '../model/scored-events.ts';
import type { DetectionSettings } from '../model/spindle.ts';
import { STAGES } from '../model/stages.ts';
import { DETECTOR_NAMES } from '../spindles/detectors.ts';
import { isValidDuration } from '../spindles/duration-limits.ts';
import { name, sensitivity } from './schemas.ts';

export const detectionSettings: z.ZodType<DetectionSettings> = z.object({
  detector: z.enum(DETECTOR_NAMES),
  stages: z.array(z.enum(STAGES)).min(1),
  bandHz: z.tuple([z.number().positive(), z.number().positive()]),
  sensitivity,
  markArtifacts: z.boolean(),
  leaveOut: z.array(z.enum(LEAVE_OUT_NAMES)).optional(),
  seed: z.int().min(0),
  durationSeconds: z.tuple([z.number().positive(), z.number().positive()]).refine(isValidDuration).optional(),
  autoBand: z.boolean().optional(),
  clean: z.literal(false).optional(),
  calibration: name.optional(),
});

/** How one request suits itself to each of its studies. */
export const adaptations = {
  /** Where a study lacks stages. */
  estimateSleep: z.boolean().optional(),
  /** Children and infants take their own band and durations. */
  byAge: z.boolean().optional(),
  /** A study that has a sensitivity keeps it. */
  keepSensitivity: z.boolean().optional(),
};
