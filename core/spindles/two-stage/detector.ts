import { intersectSpans } from '../../model/spans.ts';
import type { Detection } from '../../model/spindle.ts';
import { multipliersFor } from '../bootstrap.ts';
import type { Detector } from '../detector.ts';
import { backgroundOf, levelsOf, type Levels } from './background.ts';
import { burstsAround, examine } from './examine.ts';
import { traceOf } from './trace.ts';

export const twoStageDetector: Detector<Levels, number | null> = {
  survey: ({ samples, settings, searched, span }) =>
    levelsOf(samples, intersectSpans(searched, [span]), settings.bandHz),

  prepare(surveys) {
    const backgroundUv = backgroundOf(surveys);
    return () => backgroundUv;
  },

  search({ samples, settings, searched, span, maxSensitivity }, backgroundUv) {
    if (backgroundUv === null) return [];
    const trace = traceOf(samples, settings.bandHz);
    const context = { trace, backgroundUv, multipliers: multipliersFor(settings.seed), maxSensitivity };
    return burstsAround(intersectSpans(searched, [span]), context).flatMap(
      (burst): Detection | [] => examine(burst, context) ?? [],
    );
  },
};
