import type { DetectorName } from '../model/spindle.ts';
import { a7Detector } from './a7/detector.ts';
import type { Detector } from './detector.ts';

export const detectors: Record<DetectorName, Detector> = {
  'two-stage': a7Detector,
  paper: a7Detector,
  a7: a7Detector,
};
