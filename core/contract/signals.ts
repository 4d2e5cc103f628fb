import { z } from 'zod';
import type { Measures } from '../model/spindle.ts';
import type { Samples } from '../signal/samples.ts';
import type { Spectrogram } from '../signal/spectra.ts';
import type { CleanedTrace } from '../spindles/cleaning/cleaned-trace.ts';
import type { Explanation } from '../spindles/explanation/model.ts';
import { route } from './route.ts';
import { derivation, ofStudy, span } from './schemas.ts';
import { detectionSettings } from './detection.ts';

/** Microvolts, NaN in gaps and beyond either end. */
export interface Trace extends Samples {
  name: string;
  /** Only in a trace that was asked for cleaned. */
  subtracted?: CleanedTrace['subtracted'];
}

const ofSignal = ofStudy.extend({ derivation });

export const signalRoutes = {
  'signals.read': route<Trace[]>()(
    ofStudy.extend({
      derivations: z.array(derivation).max(1024),
      start: z.number(),
      seconds: z.number().positive().max(900),
    }),
  ),
  /** Stretches of one signal, in the order of `starts`. */
  'signals.excerpts': route<Trace[]>()(
    ofSignal.extend({ starts: z.array(z.number()).max(100), seconds: z.number().positive().max(120) }),
  ),
  /** As `signals.excerpts`, with a heartbeat and steady tones subtracted. */
  'signals.cleaned': route<Trace[]>()(
    ofSignal.extend({ starts: z.array(z.number()).max(100), seconds: z.number().positive().max(900) }),
  ),
  /** Of the whole night. */
  'signals.spectrogram': route<Spectrogram>()(ofSignal),
  /** In the order of the events. */
  'signals.measure': route<Measures[]>()(
    ofSignal.extend({
      bandHz: z.tuple([z.number().positive(), z.number().positive()]),
      splitHz: z.number().positive().optional(),
      clean: z.boolean().optional(),
      events: z.array(z.object({ onset: z.number(), duration: z.number().min(0) })),
    }),
  ),
  /** The detector's tests on a stretch. Without a run's `backgroundUv`, that is measured over the searched time. */
  'signals.explain': route<Explanation>()(
    ofSignal.extend({
      span: z.object({ start: z.number(), end: z.number() }).refine(({ start, end }) => end - start <= 900),
      settings: detectionSettings,
      searched: z.array(span),
      artifacts: z.array(span),
      backgroundUv: z.number().positive().nullable(),
    }),
  ),
};
