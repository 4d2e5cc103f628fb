import { DEFAULT_SETTINGS } from '../../model/spindle.ts';
import type { DetectorEntry } from '../detector.ts';
import { twoStageDetector } from './detector.ts';
import { explainTwoStage } from './explain.ts';
import { TUNING } from './tuning.ts';

export const twoStage: DetectorEntry = {
  ...twoStageDetector,
  name: 'two-stage',
  title: 'Two-stage',
  summary: 'Recommended. Keeps rhythms that stand out, tests their start and end, and shows the evidence.',
  credit:
    "Wu and Zhou's two-stage test (arXiv 2005.01899), carried to a whole night. The first stage finds an " +
    'oscillation in the band, and the second where it starts and stops. A spindle must pass both clearly, last within ' +
    'the limits of duration, and be salient: stand out from the night and from the waves around it.',
  defaults: { bandHz: DEFAULT_SETTINGS.bandHz, durationSeconds: [...TUNING.durationSeconds] },
  hasSensitivity: true,
  explain: explainTwoStage,
};
