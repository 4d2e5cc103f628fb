import { extent } from 'd3-array';
import type { Trace } from '../../../core/contract/signals.ts';
import type { Span } from '../../../core/model/spans.ts';

export interface Reading {
  low: number;
  high: number;
  /** Null where the stretch holds less than half a wave. */
  frequencyHz: number | null;
}

/** A swing counts as a wave if it is this share of the largest, so that ripples on a slow wave do not. */
const LEAST_SWING = 0.25;

/** Measures the trace as it is drawn. Null where the stretch holds no samples. */
export function readRuler({ values, first, rateHz }: Trace, span: Span): Reading | null {
  const [from, to] = [span.start, span.end].map((time) => Math.max(0, Math.round(time * rateHz) - first));
  const stretch = values.subarray(from, to + 1);
  const [low, high] = extent(stretch);
  if (low === undefined) return null;
  const turns = turningPoints(stretch, LEAST_SWING * (high - low));
  const samples = turns[turns.length - 1] - turns[0];
  return { low, high, frequencyHz: turns.length < 2 ? null : ((turns.length - 1) * rateHz) / (2 * samples) };
}

/** The peaks and troughs that the trace leaves by more than `swing`, but for one at the very start. */
function turningPoints(values: Float32Array, swing: number): number[] {
  const turns: number[] = [];
  let [peak, trough, heading] = [0, 0, 0];
  for (let i = 1; i < values.length; i++) {
    if (!(values[i] <= values[peak])) peak = i;
    if (!(values[i] >= values[trough])) trough = i;
    if (heading >= 0 && values[peak] - values[i] > swing) {
      turns.push(peak);
      [trough, heading] = [i, -1];
    } else if (heading <= 0 && values[i] - values[trough] > swing) {
      turns.push(trough);
      [peak, heading] = [i, 1];
    }
  }
  return turns.filter((turn) => turn > 0);
}
