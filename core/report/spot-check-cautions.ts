import { nameChannels } from '../review/cautions.ts';
import type { ChannelSummary } from './study-figures.ts';

/** The count and the interval's ends are compared as whole spindles. */
const HALF_A_SPINDLE = 0.5;

/**
 * Where the count lies outside the spot check's interval. A full review settles a count that seemed too high, but not
 * one that is too low, since the spindles that it lacks are among the near misses.
 */
export function warnOfSpotCheck(channels: readonly ChannelSummary[]): string[] {
  const listWhere = (isOutside: (count: number, bounds: number[], isReviewed: boolean) => boolean): string[] =>
    channels.flatMap(({ channel, spotCheck, overall: { count, minutes }, review }) => {
      const bounds = spotCheck?.estimate?.interval.map((density) => density * minutes);
      const isSample = spotCheck && spotCheck.verdictCount < spotCheck.candidateCount;
      return bounds && isSample && isOutside(count, bounds, review === 'reviewed') ? channel : [];
    });
  const low = listWhere((count, [least]) => count < least - HALF_A_SPINDLE);
  const high = listWhere((count, [, most], isReviewed) => !isReviewed && count > most + HALF_A_SPINDLE);
  return [
    low.length > 0 &&
      `The count on ${nameChannels(low)} is lower than the spot check allows for, so spindles have probably been missed.`,
    high.length > 0 &&
      `The count on ${nameChannels(high)} is higher than the spot check allows for, so it probably includes bursts that are not spindles.`,
  ].filter((text) => text !== false);
}
