import { z } from 'zod';
import {
  COLUMN_ROLES,
  DATE_ORDERS,
  GAP_COUNTS,
  LIGHTS_READINGS,
  STAGE_CODES,
  TIME_UNITS,
  VOLTAGE_UNITS,
  type ReadOptions,
} from '../model/read-options.ts';
import { SCORED_KINDS } from '../model/scored-events.ts';
import { STAGES } from '../model/stages.ts';
import { name } from './schemas.ts';

const columnChoice = z.object({ role: z.enum(COLUMN_ROLES), column: name, unit: z.enum(TIME_UNITS).optional() });

export const readOptions: z.ZodType<ReadOptions> = z.object({
  stageCodes: z.enum(STAGE_CODES).optional(),
  ownCodes: z.record(name, z.enum(STAGES).nullable()).optional(),
  eventKinds: z.record(name, z.enum(SCORED_KINDS)).optional(),
  lights: z.enum(LIGHTS_READINGS).optional(),
  epochSeconds: z.number().positive().optional(),
  column: name.optional(),
  columns: z.array(columnChoice).max(1000).optional(),
  offset: z.number().optional(),
  gaps: z.enum(GAP_COUNTS).optional(),
  rateHz: z.number().positive().optional(),
  onlyFor: name.optional(),
  rater: name.optional(),
  run: name.optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  unit: z.enum(VOLTAGE_UNITS).optional(),
});
