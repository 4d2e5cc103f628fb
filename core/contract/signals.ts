import { z } from 'zod';
import { route } from './route.ts';
import { derivation, ofStudy } from './schemas.ts';

export interface Trace {
  name: string;
  rateHz: number;
  /** The position of the first value on the time line, in samples. */
  first: number;
  /** Microvolts, NaN in gaps and beyond either end. */
  values: Float32Array;
}

export const signalRoutes = {
  'signals.read': route<Trace[]>()(
    ofStudy.extend({
      derivations: z.array(derivation).max(512),
      start: z.number(),
      seconds: z.number().positive().max(900),
    }),
  ),
};
