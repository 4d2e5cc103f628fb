// Finds where an electrode gave no EEG. One second in every epoch is read, and only the edges of a loss are read closely.
import { range } from 'd3-array';
import type { Signal } from '../../model/signal.ts';
import { intersectSpans, mergeSpans, spanAt, type Span } from '../../model/spans.ts';
import { runsWhere } from '../../signal/samples.ts';

export const PROBE_SECONDS = 1;
/** Averaging over two cycles of the mains keeps the EEG, and takes out most of what an open input picks up. */
const BLOCK_SECONDS = 0.04;
/** In microvolts RMS. The quietest EEG, in wake or REM sleep, has about twice this. */
export const FAINT_UV = 1.5;
/** A channel has faded only if it is this many times fainter than at its liveliest, which no change of stage explains. */
export const FADE_RATIO = 6;
/** Noise wavers about the limit, so a loss that has begun goes on until it is clearly over. */
const RECOVERY = 1.5;
/** The marks of flat signal that detection makes take care of anything shorter. */
const SHORTEST_LOSS_SECONDS = 20;
const SURELY_ONE_LOSS = 4;

/** The RMS of one second's slow activity, with a sign that a negated copy reverses. 0 if it is constant or no number. */
export function measureLevel({ read, rateHz }: Signal, time: number): number {
  const size = Math.max(1, Math.round(BLOCK_SECONDS * rateHz));
  const blocks = Math.floor((PROBE_SECONDS * rateHz) / size);
  const values = read(Math.ceil(time * rateHz), blocks * size);
  // Sums are taken about the first sample, since a DC amplifier's offset would swamp them.
  const origin = values[0];
  let [sum, squares] = [0, 0];
  for (let block = 0, i = 0; block < blocks; block++) {
    let mean = 0;
    for (const end = i + size; i < end; i++) mean += values[i] - origin;
    mean /= size;
    sum += mean;
    squares += mean * mean;
  }
  return Math.sqrt(Math.max(squares / blocks - (sum / blocks) ** 2, 0)) * (sum < 0 ? -1 : 1) || 0;
}

/** `levels` are those at `times`, without their signs. A level of `limit` or less is no signal. */
export function findDeadStretches(
  signal: Signal,
  times: readonly number[],
  levels: Float64Array,
  limit: number,
): Span[] {
  const reach = (from: number, step: number, bound = step * Infinity): number => {
    const segment = spanAt(signal.segments, from) as Span;
    for (let time = from; ; time += step) {
      const next = time + step;
      if (next < segment.start) return segment.start;
      if (next + PROBE_SECONDS > segment.end) return segment.end;
      const isOver = (next - bound) * step >= 0 || Math.abs(measureLevel(signal, next)) > RECOVERY * limit;
      if (isOver) return step < 0 ? time : time + PROBE_SECONDS;
    }
  };
  // A few dead probes in a row may be separate losses, so each is followed by itself.
  const runs = runsWhere(levels, (level) => level <= limit).flatMap((run) =>
    run.to - run.from > SURELY_ONE_LOSS ? run : range(run.from, run.to).map((from) => ({ from, to: from + 1 })),
  );
  const stretches = runs.map(({ from, to }) => ({
    start: reach(times[from], -PROBE_SECONDS, times[from - 2]),
    end: reach(times[to - 1], PROBE_SECONDS, times[to + 1]),
  }));
  const long = mergeSpans(stretches).filter(({ start, end }) => end - start >= SHORTEST_LOSS_SECONDS);
  return intersectSpans(long, signal.segments);
}
