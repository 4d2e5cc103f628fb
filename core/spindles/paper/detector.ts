// The paper's two stages alone, on overlapping windows.
import { range } from 'd3-array';
import { intersectSpans, type Span } from '../../model/spans.ts';
import type { DetectionSettings } from '../../model/spindle.ts';
import { sampleRange, timeAt, type SampleRange, type Samples } from '../../signal/samples.ts';
import type { Detector } from '../detector.ts';
import { filterTrace, type BandTrace } from '../two-stage/trace.ts';
import { RATE_HZ, TUNING } from '../two-stage/tuning.ts';
import { findEpisodes, inSeconds, testChanges, testWindow, toDetection, type Episode } from './window.ts';

const STEP_SECONDS = 2;
/** Stage 2 reads a little beyond each end of a window. */
const BORDER_SECONDS = 1;

/** Each window stands alone, so it needs nothing from the rest of the night. */
export const paperDetector: Detector<null, null> = {
  survey: () => null,
  prepare: () => () => null,
  search({ samples, searched, settings }) {
    const windows = listWindows(samples, searched, settings);
    return findSpindles(filterTrace(samples, settings.bandHz), windows, settings).map(toDetection);
  },
};

/**
 * The windows in a chunk that touch `spans` and hold no gap. Each is one step longer than the longest spindle, so
 * that every spindle lies wholly in one.
 */
export function listWindows(samples: Samples, spans: readonly Span[], settings: DetectionSettings): SampleRange[] {
  const seconds = (settings.durationSeconds ?? TUNING.durationSeconds)[1] + STEP_SECONDS;
  const first = Math.ceil((timeAt(samples, 0) + BORDER_SECONDS) / STEP_SECONDS) * STEP_SECONDS;
  const last = timeAt(samples, samples.values.length) - BORDER_SECONDS - seconds;
  return range(first, last, STEP_SECONDS)
    .map((start) => ({ from: start * RATE_HZ, to: Math.round((start + seconds) * RATE_HZ) }))
    .filter((window) => {
      const { from, to } = sampleRange(samples, inSeconds(window));
      return intersectSpans(spans, [inSeconds(window)]).length > 0 && !samples.values.subarray(from, to).includes(NaN);
    });
}

/** Neighbouring windows find the same spindle. The one that has it nearest to its middle is kept. */
export function findSpindles(
  trace: BandTrace,
  windows: readonly SampleRange[],
  settings: DetectionSettings,
): Episode[] {
  const [shortest, longest] = settings.durationSeconds ?? TUNING.durationSeconds;
  const episodes = windows
    .map((window) => testWindow(trace, window, settings.seed))
    .filter(({ oscillation }) => oscillation.significant)
    .flatMap((test) => findEpisodes(test, testChanges(trace, test, settings.seed)))
    .filter(({ start, end }) => {
      const seconds = (end.position - start.position) / RATE_HZ;
      return seconds >= shortest && seconds <= longest;
    })
    .sort((a, b) => distanceFromMiddle(a) - distanceFromMiddle(b));
  return episodes.filter((episode, i) => !episodes.slice(0, i).some((better) => overlap(episode, better)));
}

function distanceFromMiddle({ window, start, end }: Episode): number {
  return Math.abs(start.position + end.position - window.from - window.to) / 2;
}

function overlap(a: Episode, b: Episode): boolean {
  return a.start.position < b.end.position && b.start.position < a.end.position;
}
