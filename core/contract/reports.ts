import { z } from 'zod';
import { route } from './route.ts';
import { id, ofStudy } from './schemas.ts';

/** With no `setIds`, the study's current sets. */
export const reportRequest = ofStudy.extend({ setIds: z.array(id), anonymous: z.boolean() });

export const reportRoutes = {
  'report.preview': route<{ html: string }>()(reportRequest),
};
