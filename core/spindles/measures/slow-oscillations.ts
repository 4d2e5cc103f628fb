import { range } from 'd3-array';
import type { Signal } from '../../model/signal.ts';
import { mergeSpans, spanAt, type Span } from '../../model/spans.ts';
import { bandPass } from '../../signal/filter-design.ts';
import { filterZeroPhase } from '../../signal/filter.ts';
import { hilbertAt } from '../../signal/fourier.ts';
import { decimate } from '../../signal/resample.ts';
import type { Samples } from '../../signal/samples.ts';
import { chunksOver } from '../chunks.ts';
import { cleanedSamples } from '../cleaning/clean.ts';
import { findHalfWaves } from './half-waves.ts';

/** A negative half-wave and the positive one after it. */
export interface SlowOscillation extends Span {
  /** The time of the trough. */
  trough: number;
  troughUv: number;
  peakToPeakUv: number;
  /** The mean rise from the trough to the zero crossing after it. */
  slopeUvPerSecond: number;
}

export interface TracedOscillation extends SlowOscillation {
  /** At evenly spaced moments. A wave is no sine, so by chance some phases are met more often than others. */
  listPhases(): number[];
}

const RATE_HZ = 10;
const FILTER = bandPass(4, [0.3, 1.5], RATE_HZ);
const NEGATIVE_SECONDS = [0.3, 1.5];
const POSITIVE_SECONDS = [0.1, 1];
const MIN_DEPTH_UV = 40;
const MIN_HEIGHT_UV = 10;
const MIN_PEAK_TO_PEAK_UV = 75;
const TRACED_MOMENTS = 16;

/** The slow oscillations whose trough lies in `spans`, in order. */
export function findSlowOscillations(signal: Signal, spans: readonly Span[], clean = true): SlowOscillation[] {
  return keepTroughsIn(traceSlowOscillations(signal, spans, clean), mergeSpans(spans));
}

/** A slow oscillation belongs to the span, and so to the stage, that holds its trough. `spans` are sorted and apart. */
export function keepTroughsIn<Wave extends SlowOscillation>(waves: readonly Wave[], spans: readonly Span[]): Wave[] {
  return waves.filter(({ trough }) => spanAt(spans, trough));
}

/** All those in the chunks over `spans`, in order: the very waves that spindles take their phases from. */
export function traceSlowOscillations(signal: Signal, spans: readonly Span[], clean = true): TracedOscillation[] {
  return chunksOver(spans).flatMap((chunk) => {
    const slow = filterSlowBand(cleanedSamples(signal, chunk, clean));
    const phaseAt = makePhaseReader(slow);
    return keepTroughsIn(slowOscillationsIn(slow), [chunk]).map((wave) => {
      const step = (wave.end - wave.start) / TRACED_MOMENTS;
      return { ...wave, listPhases: () => range(TRACED_MOMENTS).map((i) => phaseAt(wave.start + (i + 0.5) * step)) };
    });
  });
}

/** Gives the phase of the slow oscillation under any time in `samples`, or null where there is none. */
export function slowOscillationPhases(samples: Samples): (time: number) => number | null {
  const slow = filterSlowBand(samples);
  const waves = slowOscillationsIn(slow);
  const phaseAt = makePhaseReader(slow);
  return (time) => (spanAt(waves, time) ? phaseAt(time) : null);
}

function makePhaseReader(slow: Samples): (time: number) => number {
  const imaginary: number[] = [];
  return (time) => {
    const position = time * RATE_HZ - slow.first;
    return Math.atan2(
      interpolate((i) => (imaginary[i] ??= hilbertAt(slow.values, i)), position),
      interpolate((i) => slow.values[i], position),
    );
  };
}

function filterSlowBand(samples: Samples): Samples {
  const slow = decimate(samples, RATE_HZ, 2);
  return { ...slow, values: filterZeroPhase(FILTER, slow.values) };
}

function slowOscillationsIn(slow: Samples): SlowOscillation[] {
  const halves = findHalfWaves(slow);
  const lasts = ({ start, end }: Span, [shortest, longest]: number[]): boolean =>
    end - start >= shortest && end - start <= longest;
  const waves: SlowOscillation[] = [];
  for (let i = 0; i + 1 < halves.length; i++) {
    const [down, up] = [halves[i], halves[i + 1]];
    const peakToPeakUv = up.peak - down.peak;
    if (down.peak > -MIN_DEPTH_UV || up.peak < MIN_HEIGHT_UV || peakToPeakUv < MIN_PEAK_TO_PEAK_UV) continue;
    if (down.end !== up.start || !lasts(down, NEGATIVE_SECONDS) || !lasts(up, POSITIVE_SECONDS)) continue;
    const { start, peakTime: trough, peak: troughUv } = down;
    const slopeUvPerSecond = -troughUv / (down.end - trough);
    waves.push({ start, end: up.end, trough, troughUv, peakToPeakUv, slopeUvPerSecond });
  }
  return waves;
}

function interpolate(valueAt: (index: number) => number, position: number): number {
  const below = Math.floor(position);
  return (below + 1 - position) * valueAt(below) + (position - below) * valueAt(below + 1);
}
