// Where to look: the peaks of the band's envelope. Positions count samples at `RATE_HZ` from the recording's start.
import type { Span } from '../../model/spans.ts';
import { runOf, type Run } from '../../signal/samples.ts';
import { ENVELOPE_STEP, type Trace } from './trace.ts';
import { RATE_HZ, TUNING } from './tuning.ts';

export interface Burst {
  peak: number;
  /** RMS microvolts in the band, at the peak. */
  amplitudeUv: number;
  /** Stage 1 tests these samples, and stage 2 looks for edges among them. */
  window: Run;
  /** Samples on each side of stage 2's contrast. A long burst waxes and wanes slowly, and needs more to show it. */
  side: number;
}

/** In steps of the envelope: a peak is the highest point within half a second. */
const PEAK_REACH = 5;
const HALF_AMPLITUDE = 0.25;
/** A dip to under half of the peak's power parts two bursts. */
const DIP = 0.5;

/** The bursts that peak within `span` at `leastUv` or more. */
export function burstsIn(trace: Trace, span: Span, leastUv: number): Burst[] {
  const power = trace.envelope.values;
  const { from, to } = runOf(trace.envelope, span);
  const bursts: Burst[] = [];
  for (let i = from, least = leastUv ** 2; i < to; i++) {
    if (power[i] >= least && isPeak(power, i)) bursts.push(burstAt(trace, i));
  }
  return bursts;
}

/** The highest point of `span`, whether or not it is a peak. */
export function highestIn(trace: Trace, span: Span): Burst {
  const power = trace.envelope.values;
  const { from, to } = runOf(trace.envelope, span);
  let highest = from;
  for (let i = from; i < to; i++) if (power[i] > power[highest]) highest = i;
  return burstAt(trace, highest);
}

function isPeak(power: Float32Array, at: number): boolean {
  for (let k = 1; k <= PEAK_REACH; k++) if (power[at - k] >= power[at] || power[at + k] > power[at]) return false;
  return true;
}

function burstAt({ envelope: { first, values } }: Trace, at: number): Burst {
  const peak = (first + at) * ENVELOPE_STEP;
  const before = extent(values, at, -1) * ENVELOPE_STEP;
  const after = extent(values, at, 1) * ENVELOPE_STEP;
  const slack = Math.round(TUNING.slackSeconds * RATE_HZ);
  const side = Math.max(TUNING.sideShare * (before + after), TUNING.shortestSeconds * RATE_HZ);
  return {
    peak,
    amplitudeUv: Math.sqrt(values[at]),
    window: { from: peak - before - slack, to: peak + after + slack },
    side: Math.round(Math.min(side, TUNING.longestSideSeconds * RATE_HZ)),
  };
}

/** Steps from the peak to half its amplitude, or to the dip before another burst. */
function extent(power: Float32Array, peak: number, direction: number): number {
  const limit = (TUNING.longestSeconds * RATE_HZ) / ENVELOPE_STEP;
  let steps = 0;
  for (let at = peak; steps < limit; at += direction, steps++) {
    const next = power[at + direction];
    if (next <= HALF_AMPLITUDE * power[peak] || (next > power[at] && power[at] < DIP * power[peak])) break;
  }
  return steps;
}
