import { extent, range } from 'd3-array';
import type { Trace } from '../../../core/contract/signals.ts';
import type { RecordingInfo } from '../../../core/model/recording.ts';
import { channelNamed } from '../../../core/model/signal.ts';
import type { Span } from '../../../core/model/spans.ts';
import { sampleRange } from '../../../core/signal/samples.ts';
import type { Display } from '../display.ts';
import type { TraceRow } from './layout.ts';
import { findDisplay, findShownKind } from './signal-display.ts';
import { tracePath } from './trace-path.ts';

/** As CSS defines the millimetre. */
export const PIXELS_PER_MM = 96 / 25.4;

/** A trace with its place: a value is drawn at `zero + value * perUnit` pixels from the top. */
export interface PlacedTrace {
  row: TraceRow;
  trace: Trace;
  zero: number;
  perUnit: number;
  unit: string;
  gain: number;
  /** The range on this page, for a trace that is not drawn to scale. */
  fitted: [low: number, high: number] | null;
}

const SIGMA_GAIN = 2;
const FITTED_SHARE = 0.8;
/** In percent. A row that was fitted to each page would show a dip of one point as large as one of twenty. */
const USUAL_SATURATION = [85, 100];
/** A trace may stray this many rows from its own, so that one loose electrode cannot black out the page. */
const FURTHEST_ROWS = 2;

export function traceGain(name: string, gains: Display['gains']): number {
  return gains.find((entry) => entry.channel === name)?.gain ?? 1;
}

/** A trace that is not drawn to scale fills its row: with its usual `swing` if it has one, or else with this page. */
export function placeTrace(
  { row, trace, info, page, swing }: { row: TraceRow; trace: Trace; info: RecordingInfo; page: Span; swing?: number },
  { scale, gains, negativeUp }: Pick<Display, 'gains' | 'negativeUp'> & { scale: number },
): PlacedTrace {
  const channel = channelNamed(info, row.derivation.channel);
  const unit = channel.microvoltsPerUnit === null ? channel.unit : 'µV';
  const usualGain = findDisplay(info, channel.name).gain;
  const gain = traceGain(row.name, gains) * (row.kind === 'sigma' ? SIGMA_GAIN : (usualGain ?? 1));
  const middle = row.top + row.height / 2;
  if (usualGain) {
    const perUnit = ((negativeUp ? 1 : -1) * gain * PIXELS_PER_MM) / scale;
    return { row, trace, zero: middle, perUnit, unit, gain, fitted: null };
  }
  if (swing)
    return { row, trace, zero: middle, perUnit: (-gain * FITTED_SHARE * row.height) / swing, unit, gain, fitted: null };
  const { from, to } = sampleRange(trace, page);
  const [least = 0, most = 0] = extent(trace.values.subarray(from, to));
  const isPercent = findShownKind(info, channel.name) === 'oxygen' && most > 50 && most <= 101;
  const [low, high] = isPercent ? [Math.min(least, USUAL_SATURATION[0]), USUAL_SATURATION[1]] : [least, most];
  const perUnit = high > low ? (-gain * FITTED_SHARE * row.height) / (high - low) : 0;
  return { row, trace, zero: middle - (perUnit * (low + high)) / 2, perUnit, unit, gain, fitted: [least, most] };
}

/** The seconds between grid lines, and between the clock times below them. */
export function gridSteps(page: Span): { line: number; label: number } {
  const seconds = Math.round(page.end - page.start);
  if (seconds <= 10) return { line: 1, label: 1 };
  return seconds <= 60 ? { line: 1, label: 5 } : { line: seconds <= 120 ? 5 : 10, label: 30 };
}

/** The multiples of `step` on the page, counted from the first epoch. */
export function ticksOn(page: Span, origin: number, step: number): number[] {
  const [first, end] = [page.start, page.end].map((time) => Math.ceil((time - origin) / step - 1e-6));
  return range(first, end).map((tick) => origin + tick * step);
}

/** The largest of the usual amplitudes whose bar is no taller than `room` pixels. */
export function scaleBar(scale: number, room: number): { microvolts: number; pixels: number } {
  const pixelsOf = (microvolts: number): number => (microvolts * PIXELS_PER_MM) / scale;
  const microvolts = [1000, 500, 200, 100, 75, 50, 20, 10].find((size) => pixelsOf(size) <= room) ?? 5;
  return { microvolts, pixels: pixelsOf(microvolts) };
}

interface Scene {
  page: Span;
  origin: number;
  traces: PlacedTrace[];
  colours: { trace: string; accent: string; grid: string; border: string };
}

/** Draws in the screen's own pixels, `ratio` to each CSS pixel, so lines are sharp at any density. */
export function drawScene(
  pen: CanvasRenderingContext2D,
  ratio: number,
  { page, origin, traces, colours }: Scene,
): void {
  const { width, height } = pen.canvas;
  pen.clearRect(0, 0, width, height);
  const steps = gridSteps(page);
  for (const [step, colour] of [
    [steps.line, colours.grid],
    [Math.max(steps.label, 5), colours.border],
  ] as const) {
    pen.fillStyle = colour;
    for (const time of ticksOn(page, origin, step))
      pen.fillRect(
        Math.round(((time - page.start) / (page.end - page.start)) * width),
        0,
        Math.floor(ratio) || 1,
        height,
      );
  }
  // A line of one device pixel is drawn many times faster than a wider one.
  pen.lineWidth = 1;
  for (const { row, trace, zero, perUnit } of traces) {
    const middle = row.top + row.height / 2;
    const [top, bottom] = [middle - FURTHEST_ROWS * row.height, middle + FURTHEST_ROWS * row.height];
    const path = new Path2D();
    tracePath(path, trace, page, width, (value) => ratio * Math.max(top, Math.min(bottom, zero + value * perUnit)));
    pen.strokeStyle = row.kind === 'sigma' ? colours.accent : colours.trace;
    strokeWide(pen, path, ratio);
  }
}

/** Thickens the line on a dense screen by drawing it again beside itself. */
export function strokeWide(pen: CanvasRenderingContext2D, path: Path2D, ratio: number): void {
  pen.stroke(path);
  if (ratio < 1.5) return;
  pen.translate(0.5, 0.5);
  pen.stroke(path);
  pen.resetTransform();
}
