import type { Span } from '../../model/spans.ts';
import { DEFAULT_SETTINGS } from '../../model/spindle.ts';
import type { Samples } from '../../signal/samples.ts';
import { SOUGHT_HZ } from '../own-frequencies.ts';
import { countLevels, medianLevel } from './background.ts';
import { burstsIn } from './bursts.ts';
import { alphaShare, computeSalience, findRhythms } from './salience.ts';
import { filterTrace } from './trace.ts';
import { TUNING, type Durations } from './tuning.ts';

/** The frequency of each burst in `spans` that is as clear as a spindle, wherever in `SOUGHT_HZ` it lies. */
export function listBurstFrequencies(samples: Samples, spans: readonly Span[], durations: Durations): number[] {
  const backgroundUv = medianLevel([countLevels(samples, spans, DEFAULT_SETTINGS.bandHz)]);
  if (backgroundUv === null) return [];
  const trace = filterTrace(samples, SOUGHT_HZ);
  const bursts = spans.flatMap((span) => burstsIn(trace, span, TUNING.leastAmplitude * backgroundUv, durations));
  return findRhythms(trace, bursts).flatMap((rhythm, i) => {
    // Any alpha beside it is too much here, since one wrong peak would move the band for the whole night.
    const isClear =
      computeSalience(rhythm, backgroundUv) >= TUNING.leastSalience &&
      alphaShare(trace, bursts[i], rhythm, durations) < TUNING.mostAlphaShare / 2;
    return isClear ? rhythm.hz : [];
  });
}
