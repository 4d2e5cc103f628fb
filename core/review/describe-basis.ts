import type { Basis, Method } from '../method/basis.ts';
import { adjustSettings, describeSettings } from '../method/settings.ts';
import { DEFAULT_SETTINGS } from '../model/spindle.ts';
import { reviewState } from './progress.ts';
import type { ResolvedSet } from './resolve-set.ts';
import type { ResolvedStudy } from './resolve-study.ts';

const BY_A_SCORER = { detector: 'a scorer', band: 'none', 'artifact marking': 'off' };

export function describeBasis(set: ResolvedSet, { hypnogram, staging }: ResolvedStudy): Basis {
  const { channel, detection, sensitivity } = set;
  const settings = detection
    ? adjustSettings(detection.settings, { sensitivity: sensitivity ?? undefined })
    : undefined;
  const method: Method = {
    ...describeSettings(settings ?? DEFAULT_SETTINGS),
    ...(!settings && BY_A_SCORER),
    sensitivity: String(sensitivity ?? 'none'),
    version: detection?.version ?? 'none',
    revision: detection?.revision?.toString(),
  };
  if (staging.origin.kind === 'estimate') method.stages = 'estimated sleep';
  if (hypnogram.length === 0) method.stages = 'whole recording';
  return { channel, review: reviewState([set]), detector: settings?.detector ?? null, sensitivity, method, settings };
}
