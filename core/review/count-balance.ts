// How a review leads from what the detector found to what is counted.
import { sum } from 'd3-array';
import { formatCount, formatNumber } from '../text/numbers.ts';
import { findLimits, liesOutside } from './limits.ts';
import { listAutomatic } from './progress.ts';
import type { ResolvedSet, ReviewedLabel } from './resolve-set.ts';

/** In the counted time. Always, found − removed + added = counted. */
export interface CountBalance {
  /** What a fresh run with the stated settings gives, or a scorer's labels as they were imported. */
  found: number;
  removed: number;
  /** Drawn, accepted from the near misses, or accepted under an earlier run and not found by this one. */
  added: number;
  counted: number;
  /** Those of `counted` that a person added or moved outside the band or the durations. */
  outsideLimits: number;
  /** Accepted under other limits and outside the present ones. They count again if the limits are changed back. */
  setAside: number;
}

/** `spindles` are the set's own, with their measures where the caller has taken them. */
export function balanceCount(set: ResolvedSet, spindles: readonly ReviewedLabel[] = set.spindles): CountBalance {
  const found = new Set(listAutomatic(set).map(({ id }) => id));
  const kept = spindles.filter(({ id }) => found.has(id)).length;
  const limits = findLimits(set);
  const isOutside = ({ id, change, duration, measures, refusal }: ReviewedLabel): boolean =>
    limits !== null &&
    (change !== null || !found.has(id)) &&
    (refusal === 'frequency' || liesOutside(limits, duration, measures?.frequencyHz ?? null));
  return {
    found: found.size,
    removed: found.size - kept,
    added: spindles.length - kept,
    counted: spindles.length,
    outsideLimits: spindles.filter(isOutside).length,
    setAside: set.setAside.length,
  };
}

export function formatBalance({ found, removed, added, counted }: CountBalance): string {
  return `${formatNumber(found)} found − ${formatNumber(removed)} removed + ${formatNumber(added)} added = ${formatNumber(counted)} counted`;
}

/** What the limits did to these channels' counts. Empty if nothing. */
export function describeLimits(balances: readonly CountBalance[]): string {
  const [outside, aside] = [sum(balances, (one) => one.outsideLimits), sum(balances, (one) => one.setAside)];
  return [
    outside > 0 && `A person put ${formatCount(outside, 'counted spindle')} outside the band or the durations.`,
    aside > 0 &&
      `Not counted: ${formatCount(aside, 'spindle')} accepted under an earlier band or durations, and outside the present ones.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** For Review. Empty while the count is just what was found. */
export function explainCount(set: ResolvedSet): string {
  const balance = balanceCount(set);
  const changed = set.isResult && balance.removed + balance.added > 0;
  return [changed && `${formatBalance(balance)}.`, describeLimits([balance])].filter(Boolean).join(' ');
}
