import type { DetectorEntry } from '../detector.ts';
import { TUNING } from '../two-stage/tuning.ts';
import { paperDetector } from './detector.ts';
import { explainPaper } from './explain.ts';

export const paper: DetectorEntry = {
  ...paperDetector,
  name: 'paper',
  title: 'Paper',
  summary: 'Wu and Zhou’s two tests alone, for research. Slower, and further from scorers.',
  credit:
    "Wu and Zhou's two-stage test (arXiv 2005.01899), with no other condition, on overlapping windows of the differenced EEG.",
  defaults: { bandHz: [11, 16], durationSeconds: [...TUNING.durationSeconds] },
  hasSensitivity: false,
  explain: explainPaper,
};
