import { midTime, toSpan, type Timed } from '../../model/events.ts';
import type { Signal } from '../../model/signal.ts';
import { DEFAULT_SETTINGS, type Measures } from '../../model/spindle.ts';
import { bandPass, type Filter } from '../../signal/filter-design.ts';
import { filterZeroPhase } from '../../signal/filter.ts';
import { sampleRange, type Samples } from '../../signal/samples.ts';
import { ANALYSIS_RATE_HZ, chunkAt, MARGIN_SECONDS } from '../chunks.ts';
import { cleanedSamples } from '../cleaning/clean.ts';
import { FAST_SPINDLE_HZ } from '../own-frequencies.ts';
import { measureFrequency } from './frequency.ts';
import { findHalfWaves, type HalfWave } from './half-waves.ts';
import { slowOscillationPhases } from './slow-oscillations.ts';

type Band = readonly [number, number];

/** A filter halves the amplitude at its edges, so they lie outside the band: less far below it, where alpha is. */
const SKIRT_HZ = { below: 1, above: 2 };
const BROAD_FILTER = bandPass(4, [4.5, 30], ANALYSIS_RATE_HZ);
const SETTLING_SECONDS = 0.5;
const MIN_HALF_WAVES = 4;
/** Far below any amplifier's noise: what is left of a flat line after filtering. */
const MIN_RMS_UV = 1e-3;

const UNMEASURED: Measures = {
  frequencyHz: null,
  peakToPeakUv: null,
  rmsUv: null,
  oscillations: null,
  symmetry: null,
  chirpHz: null,
  relativeSigmaPower: null,
  kind: null,
  slowOscillationPhase: null,
};

/** The measures of each event, in the order given. A detector's run gives its spindles the very same values. */
export function measureEvents(
  signal: Signal,
  events: readonly Timed[],
  bandHz: Band = DEFAULT_SETTINGS.bandHz,
  splitHz = FAST_SPINDLE_HZ,
  clean = true,
): Measures[] {
  const measures = new Array<Measures>(events.length);
  const order = events.map((_, i) => i).sort((a, b) => midTime(events[a]) - midTime(events[b]));
  let current: { start: number; measure: (event: Timed) => Measures } | undefined;
  for (const i of order) {
    const chunk = chunkAt(midTime(events[i]));
    if (current?.start !== chunk.start) {
      current = { start: chunk.start, measure: makeMeasurer(cleanedSamples(signal, chunk, clean), bandHz, splitHz) };
    }
    measures[i] = current.measure(events[i]);
  }
  return measures;
}

/** Measures the events whose midpoint lies in the chunk that `samples` covers. */
export function makeMeasurer(samples: Samples, bandHz: Band, splitHz = FAST_SPINDLE_HZ): (event: Timed) => Measures {
  const filter = sigmaFilter(bandHz, ANALYSIS_RATE_HZ);
  const phaseAt = slowOscillationPhases(samples);
  return (event) => {
    if (event.duration > 2 * (MARGIN_SECONDS - SETTLING_SECONDS)) return UNMEASURED;
    const { start, end } = toSpan(event);
    const sigma = filteredAround(event, samples, filter);
    const power = meanSquare(sigma, event);
    const halves = findHalfWaves(sigma).filter(({ peakTime }) => peakTime >= start && peakTime < end);
    if (!(power > MIN_RMS_UV ** 2) || halves.length < MIN_HALF_WAVES) return UNMEASURED;
    const frequencyHz = measureFrequency(samples, toSpan(event), bandHz);
    const swing = largestSwing(halves);
    const middle = halves.length / 2;
    return {
      frequencyHz,
      peakToPeakUv: swing.size,
      rmsUv: Math.sqrt(power),
      oscillations: halves.length / 2,
      symmetry: (swing.time - start) / event.duration,
      chirpHz: halfWaveRate(halves.slice(Math.ceil(middle))) - halfWaveRate(halves.slice(0, Math.floor(middle))),
      relativeSigmaPower: Math.min(power / meanSquare(filteredAround(event, samples, BROAD_FILTER), event), 1),
      kind: frequencyHz < splitHz ? 'slow' : 'fast',
      slowOscillationPhase: phaseAt(swing.time),
    };
  };
}

/** The filter that spindles are measured through, run forward and backward. */
export function sigmaFilter([lowHz, highHz]: Band, rateHz: number): Filter {
  return bandPass(4, [lowHz - SKIRT_HZ.below, highHz + SKIRT_HZ.above], rateHz);
}

function filteredAround(event: Timed, samples: Samples, filter: Filter): Samples {
  const { start, end } = toSpan(event);
  const { from, to } = sampleRange(samples, { start: start - SETTLING_SECONDS, end: end + SETTLING_SECONDS });
  const values = filterZeroPhase(filter, samples.values.subarray(from, to));
  return { rateHz: samples.rateHz, first: samples.first + from, values };
}

function meanSquare(samples: Samples, event: Timed): number {
  const { from, to } = sampleRange(samples, toSpan(event));
  let sum = 0;
  for (let i = from; i < to; i++) sum += samples.values[i] ** 2;
  return sum / (to - from);
}

/** In hertz. Each half-wave counts by its power, so that the noise at an event's faint ends hardly does. */
function halfWaveRate(halves: readonly HalfWave[]): number {
  let weights = 0;
  let seconds = 0;
  for (const { start, end, peak } of halves) {
    weights += peak * peak;
    seconds += peak * peak * (end - start);
  }
  return weights / (2 * seconds);
}

function largestSwing(halves: readonly HalfWave[]): { size: number; time: number } {
  let best = { size: 0, time: NaN };
  for (let i = 1; i < halves.length; i++) {
    const size = Math.abs(halves[i].peak - halves[i - 1].peak);
    if (size > best.size) best = { size, time: halves[i].start };
  }
  return best;
}
