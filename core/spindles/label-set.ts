import type { Derivation } from '../model/signal.ts';
import type { ChannelDetection, DetectionSettings, DetectorName } from '../model/spindle.ts';
import type { LabelSet } from '../model/study.ts';
import { VERSION } from '../version.ts';

export const DETECTOR_TITLES: Record<DetectorName, string> = { 'two-stage': 'Two-stage', paper: 'Paper', a7: 'A7' };

/** A run as it is stored. */
export function detectedLabelSet(
  { candidates, scope, artifacts, warnings }: ChannelDetection,
  derivation: Derivation,
  settings: DetectionSettings,
): Omit<LabelSet, 'id' | 'createdAt'> {
  return {
    name: `${DETECTOR_TITLES[settings.detector]} detector`,
    origin: { kind: 'detector', settings, version: VERSION },
    derivation,
    scoredSpans: scope,
    artifacts,
    labels: candidates.map((candidate, i) => ({ id: i + 1, ...candidate })),
    warnings,
  };
}
