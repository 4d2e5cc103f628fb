import { intersectSpans, mergeSpans, type Span } from '../../model/spans.ts';
import type { Detection } from '../../model/spindle.ts';
import { multipliersFor } from '../bootstrap.ts';
import type { Detector } from '../detector.ts';
import { backgroundOf, levelsOf, type Levels } from './background.ts';
import { burstsIn, type Burst } from './bursts.ts';
import { examine, type Context } from './examine.ts';
import { traceOf } from './trace.ts';
import { TUNING } from './tuning.ts';

export const twoStageDetector: Detector<Levels, number | null> = {
  survey: ({ samples, settings, searched, span }) =>
    levelsOf(traceOf(samples, settings.bandHz), intersectSpans(searched, [span])),

  prepare(surveys) {
    const backgroundUv = backgroundOf(surveys);
    return () => backgroundUv;
  },

  search({ samples, settings, searched, span }, backgroundUv) {
    if (backgroundUv === null) return [];
    const trace = traceOf(samples, settings.bandHz);
    const context = { trace, backgroundUv, multipliers: multipliersFor(settings.seed) };
    return burstsAround(intersectSpans(searched, [span]), context).flatMap(
      (burst): Detection | [] => examine(burst, context) ?? [],
    );
  },
};

/** The bursts that could give a spindle whose midpoint lies in `spans`. */
export function burstsAround(spans: readonly Span[], { trace, backgroundUv }: Context): Burst[] {
  const reach = TUNING.longestSeconds / 2;
  const widened = spans.map(({ start, end }) => ({ start: start - reach, end: end + reach }));
  return mergeSpans(widened).flatMap((span) => burstsIn(trace, span, TUNING.leastAmplitude * backgroundUv));
}
