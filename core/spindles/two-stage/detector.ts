import { intersectSpans } from '../../model/spans.ts';
import type { Detector } from '../detector.ts';
import { describeAllowance } from './allowance.ts';
import { estimateBackground, surveyBackground, type Survey, allowanceFor } from './background.ts';
import { burstsAround, examineAll, makeContext } from './examine.ts';

export const twoStageDetector: Detector<Survey, number | null> = {
  searchesCleaned: true,

  survey: ({ samples, settings, searched, span }) =>
    surveyBackground(samples, intersectSpans(searched, [span]), settings),

  prepare(surveys) {
    const backgroundUv = estimateBackground(surveys);
    return () => backgroundUv;
  },

  describe: (surveys, channel) => describeAllowance(channel, allowanceFor(surveys)),

  search({ samples, settings, searched, span, maxSensitivity }, backgroundUv) {
    if (backgroundUv === null) return [];
    const context = makeContext(samples, backgroundUv, settings, maxSensitivity);
    return examineAll(burstsAround(intersectSpans(searched, [span]), context), context).filter(
      (found) => found !== null,
    );
  },
};
