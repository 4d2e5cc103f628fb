import type { MeasuredEvent } from '../measures/table.ts';
import { slowFastSplitHz, type ResolvedSet } from '../review/resolve-set.ts';
import { findOwnFrequencies } from '../spindles/own-frequencies.ts';

interface Channel {
  set: Pick<ResolvedSet, 'detection'>;
  spindles: readonly MeasuredEvent[];
}

/**
 * Whether the spindles' frequencies have a peak on each side of the limit between slow and fast. With one peak, that
 * limit would only cut one kind in two. The channels are also taken together, since each may show just one of the kinds.
 */
export function hasTwoPeaks(channels: readonly Channel[]): boolean {
  const isSplit = (some: readonly Channel[]): boolean => {
    const hertz = some.flatMap(({ spindles }) => spindles.flatMap(({ measures }) => measures.frequencyHz ?? []));
    const { slowHz, fastHz } = findOwnFrequencies(hertz);
    const limits = some.map(({ set }) => slowFastSplitHz(set));
    return slowHz !== null && fastHz !== null && limits.some((limit) => slowHz < limit && limit < fastHz);
  };
  return channels.some((channel) => isSplit([channel])) || (channels.length > 1 && isSplit(channels));
}
