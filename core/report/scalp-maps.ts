import { extent, median } from 'd3-array';
import { placeOnScalp, type OnScalp } from '../channels/scalp.ts';
import { judgeLikeness, type Likeness } from '../method/basis.ts';
import { slowFastSplitHz } from '../review/resolve-set.ts';
import type { ChannelReport } from './model.ts';

export const LEAST_ELECTRODES = 6;
/** A share of the usual channel's time. With less, a channel stands for another part of the night than its neighbours. */
const LEAST_SHARE_OF_TIME = 0.5;

export interface ScalpMaps extends Likeness {
  mapped: OnScalp<ChannelReport>[];
  /** The channels that have a place on the scalp, but too little counted time. */
  brief: OnScalp<ChannelReport>[];
  /** The channels that have no place on the scalp, have another reference, or share a place with another channel. */
  unplaced: string[];
  /** The lowest and the highest limit between slow and fast, which differ with an automatic band. */
  splitHz: [number, number];
}

/** Null where too few electrodes have a place on the scalp. */
export function planScalpMaps(channels: readonly ChannelReport[]): ScalpMaps | null {
  const placed = placeOnScalp(channels);
  if (placed.length < LEAST_ELECTRODES) return null;
  const usual = median(placed, ({ overall }) => overall.minutes || null) ?? Infinity;
  const mapped = placed.filter(({ overall }) => overall.minutes >= LEAST_SHARE_OF_TIME * usual);
  const [low = NaN, high = NaN] = extent(mapped, ({ set }) => slowFastSplitHz(set));
  return {
    mapped,
    brief: placed.filter((each) => !mapped.includes(each)),
    unplaced: channels.map(({ channel }) => channel).filter((name) => !placed.some(({ channel }) => channel === name)),
    ...judgeLikeness(placed, 'divide'),
    splitHz: [low, high],
  };
}
