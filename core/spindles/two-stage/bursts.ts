// Where to look: the peaks of the band's envelope. Positions count samples at `RATE_HZ` from the recording's start.
import type { Span } from '../../model/spans.ts';
import { sampleRange, type SampleRange } from '../../signal/samples.ts';
import { ENVELOPE_STEP, type BandTrace } from './trace.ts';
import { RATE_HZ, TUNING, type Durations } from './tuning.ts';

export interface Burst {
  peak: number;
  /** RMS microvolts in the band, at the peak. */
  amplitudeUv: number;
  /** Between the points of half that amplitude. */
  body: SampleRange;
  /** Stage 1 tests these samples, and stage 2 looks for edges among them. */
  window: SampleRange;
  /** Samples on each side of stage 2's contrast. A long burst waxes and wanes slowly, and needs more to show it. */
  side: number;
}

/** In steps of the envelope: a peak is the highest point within half a second. */
const PEAK_REACH = 5;
const HALF_AMPLITUDE = 0.25;
/** A dip to under half of the peak's power separates two bursts. */
const DIP = 0.5;
const NEIGHBOUR_STEPS = 4;
const BRIDGED_STEPS = 5;
/** What the slack and stage 2's contrast need between a burst and the end of the trace. */
const BORDER_STEPS = 10;

/** The bursts that peak within `span` at `leastUv` or more. */
export function burstsIn(trace: BandTrace, span: Span, leastUv: number, durations: Durations): Burst[] {
  const power = trace.envelope.values;
  const { from, to } = sampleRange(trace.envelope, span);
  const bursts: Burst[] = [];
  for (let i = from, least = leastUv ** 2; i < to; i++) {
    if (power[i] >= least && isPeak(power, i)) bursts.push(burstAt(trace, i, durations));
  }
  return bursts;
}

/** The highest point of `span`, whether or not it is a peak. */
export function highestIn(trace: BandTrace, span: Span, durations: Durations): Burst {
  const power = trace.envelope.values;
  const { from, to } = sampleRange(trace.envelope, span);
  let highest = from;
  for (let i = from; i < to; i++) if (power[i] > power[highest]) highest = i;
  return burstAt(trace, highest, durations);
}

function isPeak(power: Float32Array, at: number): boolean {
  for (let k = 1; k <= PEAK_REACH; k++) if (power[at - k] >= power[at] || power[at + k] > power[at]) return false;
  return true;
}

function burstAt({ envelope: { first, values: power } }: BandTrace, at: number, [shortest, longest]: Durations): Burst {
  const [rise, fall] = findBody(power, at, longest);
  const [from, to] = [rise - slack(power, rise, -1), fall + slack(power, fall, 1)];
  // A wide contrast would take in a close neighbour, and hide the edge between the two.
  const crowded = Math.max(power[from - NEIGHBOUR_STEPS], power[to + NEIGHBOUR_STEPS]) > DIP * power[at];
  const wanted = crowded ? 0 : (TUNING.sideShare * (fall - rise) * ENVELOPE_STEP) / RATE_HZ;
  const sideSeconds = Math.min(
    Math.max(wanted, Math.min(shortest, TUNING.shortestSideSeconds)),
    TUNING.longestSideSeconds,
  );
  const positionOf = (step: number): number => (first + step) * ENVELOPE_STEP;
  return {
    peak: positionOf(at),
    amplitudeUv: Math.sqrt(power[at]),
    body: { from: positionOf(rise), to: positionOf(fall) },
    window: { from: positionOf(from), to: positionOf(to) },
    side: Math.round(sideSeconds * RATE_HZ),
  };
}

/** A long spindle waxes and wanes, so where those are sought, a burst that is long but for brief dips is taken whole. */
function findBody(power: Float32Array, peak: number, longestSeconds: number): [rise: number, fall: number] {
  const longest = toSteps(longestSeconds);
  if (longestSeconds > TUNING.durationSeconds[1]) {
    const [before, after] = [-1, 1].map((direction) => bridgedExtent(power, peak, direction, longest));
    if (before + after > toSteps(TUNING.durationSeconds[1])) return [peak - before, peak + after];
  }
  return [peak - extent(power, peak, -1, longest), peak + extent(power, peak, 1, longest)];
}

function toSteps(seconds: number): number {
  return (seconds * RATE_HZ) / ENVELOPE_STEP;
}

/** Steps beyond a burst's limit in which its edge may still lie. They end where another burst begins to rise. */
function slack(power: Float32Array, limit: number, direction: number): number {
  const most = Math.round(toSteps(TUNING.slackSeconds));
  let steps = 0;
  for (let at = limit; steps < most && power[at + direction] <= power[at]; at += direction) steps++;
  return steps;
}

/** Steps from the peak to half its amplitude, or to the dip before another burst. */
function extent(power: Float32Array, peak: number, direction: number, longest: number): number {
  const limit = Math.min(longest, room(power, peak, direction));
  let steps = 0;
  for (let at = peak; steps < limit; at += direction, steps++) {
    const next = power[at + direction];
    if (next <= HALF_AMPLITUDE * power[peak] || (next > power[at] && power[at] < DIP * power[peak])) break;
  }
  return steps;
}

/** Steps from the peak to the last point above half its amplitude that no lasting dip parts from it. */
function bridgedExtent(power: Float32Array, peak: number, direction: number, longest: number): number {
  const limit = Math.min(longest, room(power, peak, direction));
  let last = 0;
  for (let steps = 1; steps <= limit && steps - last <= BRIDGED_STEPS; steps++) {
    if (power[peak + direction * steps] > HALF_AMPLITUDE * power[peak]) last = steps;
  }
  return last;
}

function room(power: Float32Array, peak: number, direction: number): number {
  return (direction < 0 ? peak : power.length - 1 - peak) - BORDER_STEPS;
}
