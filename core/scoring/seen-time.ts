import { subtractSpans, totalSeconds, type Span } from '../model/spans.ts';
import { formatDuration } from '../text/times.ts';

/** Pages meet at decimal times, so rounding can leave a tiny gap between two of them. */
const SLIVER_SECONDS = 0.01;

export function findUnseen(asked: readonly Span[], seen: readonly Span[]): Span[] {
  return subtractSpans(asked, seen).filter(({ start, end }) => end - start > SLIVER_SECONDS);
}

/** Follows the scorer's name. Null where they saw all that they were sent. */
export function describeEarlyStop(asked: readonly Span[], seen: readonly Span[]): string | null {
  const [all, unseen] = [asked, findUnseen(asked, seen)].map(totalSeconds);
  if (unseen === 0) return null;
  return `stopped early, having scored ${formatDuration(all - unseen)} of the ${formatDuration(all)} sent. Only that time counts.`;
}
