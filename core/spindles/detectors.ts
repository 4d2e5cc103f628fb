import type { DetectorName } from '../model/spindle.ts';
import { a7Detector } from './a7/detector.ts';
import type { Detector } from './detector.ts';
import { paperDetector } from './paper/detector.ts';
import { twoStageDetector } from './two-stage/detector.ts';

export const detectors: Record<DetectorName, Detector> = {
  'two-stage': twoStageDetector,
  paper: paperDetector,
  a7: a7Detector,
};
