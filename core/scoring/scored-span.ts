import { max, min } from 'd3-array';
import { intersectSpans, totalSeconds, type Span } from '../model/spans.ts';
import { EPOCH_SECONDS, spansInStages, type Hypnogram } from '../model/stages.ts';
import { eventsIn, type Scoring } from './scoring.ts';

/** Spindles come in runs, so a silence must be long, and a good part of the sleep, as well as unlikely. */
const SHORTEST_SILENCE_SECONDS = 240;
const SMALLEST_SILENT_SHARE = 0.15;
const CHANCE = 0.05;

/**
 * Where a scorer's labels stop early or start late, the whole epochs from the first label to the last.
 * Null if they fill the scored time as well as chance allows. It is only a proposal: a person decides.
 */
export function proposeScoredSpan({ spindles, searched }: Scoring, hypnogram: Hypnogram): Span | null {
  const labels = eventsIn(spindles, searched);
  const [first, last] = [min(labels, (label) => label.onset), max(labels, (label) => label.onset + label.duration)];
  if (first === undefined || last === undefined) return null;
  const sleep = hypnogram.length > 0 ? intersectSpans(searched, spansInStages(hypnogram, ['N2', 'N3'])) : searched;
  const unscored = (silence: Span): boolean => {
    const seconds = totalSeconds(intersectSpans(sleep, [silence]));
    const share = seconds / totalSeconds(sleep);
    return (
      seconds >= SHORTEST_SILENCE_SECONDS && share >= SMALLEST_SILENT_SHARE && (1 - share) ** labels.length < CHANCE
    );
  };
  const whole = { start: searched[0].start, end: searched[searched.length - 1].end };
  const before = { start: whole.start, end: Math.floor(first / EPOCH_SECONDS) * EPOCH_SECONDS };
  const after = { start: Math.ceil(last / EPOCH_SECONDS) * EPOCH_SECONDS, end: whole.end };
  const [late, early] = [unscored(before), unscored(after)];
  return late || early ? { start: late ? before.end : whole.start, end: early ? after.start : whole.end } : null;
}
