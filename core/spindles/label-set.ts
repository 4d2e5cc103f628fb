import { DETECTOR_REVISIONS } from './revisions.ts';
import type { Derivation } from '../model/signal.ts';
import type { ChannelDetection, DetectionSettings } from '../model/spindle.ts';
import type { LabelSet } from '../model/study.ts';
import { VERSION } from '../version.ts';
import { describeDetector } from './detectors.ts';

/** A run as it is stored. */
export function detectedLabelSet(
  { candidates, scope, artifacts, findings, warnings }: ChannelDetection,
  derivation: Derivation,
  settings: DetectionSettings,
): Omit<LabelSet, 'id' | 'createdAt'> {
  return {
    name: `${describeDetector(settings.detector).title} detector`,
    origin: { kind: 'detector', settings, version: VERSION, revision: DETECTOR_REVISIONS[settings.detector], findings },
    derivation,
    scoredSpans: scope,
    artifacts,
    labels: candidates.map((candidate, i) => ({ id: i + 1, ...candidate })),
    warnings,
  };
}
