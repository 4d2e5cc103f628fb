// An excerpt is a few seconds of one channel around an event, with its sigma band.
import { mean } from 'd3-array';
import type { Trace } from '../../../core/contract/signals.ts';
import { midTime, toSpan, type Timed } from '../../../core/model/events.ts';
import type { RecordingInfo } from '../../../core/model/recording.ts';
import type { Derivation } from '../../../core/model/signal.ts';
import type { Span } from '../../../core/model/spans.ts';
import { sampleRange } from '../../../core/signal/samples.ts';
import { call } from '../../base/api.ts';
import { withAlpha, type Palette } from '../../design/theme.svelte.ts';
import type { Filters } from '../display.ts';
import { PIXELS_PER_MM, strokeWide } from '../traces/drawing.ts';
import { displayFilter, filterForDisplay, settlingSeconds, sigmaTrace } from '../traces/page-traces.ts';
import { tracePath } from '../traces/trace-path.ts';

export interface ExcerptRequest {
  derivation: Derivation;
  events: Timed[];
  seconds: number;
  filters: Filters;
  /** Null for no trace of the sigma band. */
  bandHz: [number, number] | null;
  /** Subtracts a heartbeat and steady tones, as a run did. */
  cleaned?: boolean;
}

export interface Excerpt {
  event: Timed;
  shown: Span;
  trace: Trace;
  sigma: Trace | undefined;
}

const LEAST_SECONDS = 3;
/** Where the two traces lie, as shares of the height. */
const [EEG_LEVEL, SIGMA_LEVEL] = [0.42, 0.85];

/** Long enough to show an event of this duration with some EEG on either side. */
export function excerptSeconds(duration: number): number {
  return Math.max(LEAST_SECONDS, Math.ceil(duration + 0.5));
}

export async function readExcerpts(studyId: number, info: RecordingInfo, request: ExcerptRequest): Promise<Excerpt[]> {
  const { derivation, events, seconds, filters, bandHz, cleaned } = request;
  const margin = settlingSeconds(filters);
  const starts = events.map((event) => midTime(event) - seconds / 2);
  const raw = await call(cleaned ? 'signals.cleaned' : 'signals.excerpts', {
    studyId,
    derivation,
    starts: starts.map((start) => start - margin),
    seconds: seconds + 2 * margin,
  });
  return raw.map((trace, i) => {
    const filter = displayFilter(info, derivation.channel, filters, trace.rateHz);
    const sigma = bandHz ? sigmaTrace(trace, bandHz) : undefined;
    const shown = { start: starts[i], end: starts[i] + seconds };
    return { event: events[i], shown, sigma, trace: filterForDisplay(trace, filter, margin) };
  });
}

/** One row for each excerpt. `scale` is in microvolts per millimetre. The event is kept in view on the tallest slow wave. */
export function drawExcerpts(
  pen: CanvasRenderingContext2D,
  ratio: number,
  excerpts: readonly Excerpt[],
  { scale, negativeUp, shaded, colours }: { scale: number; negativeUp: boolean; shaded: boolean; colours: Palette },
): void {
  const { width } = pen.canvas;
  const height = pen.canvas.height / excerpts.length;
  const perMicrovolt = ((negativeUp ? 1 : -1) * ratio * PIXELS_PER_MM) / scale;
  pen.clearRect(0, 0, width, pen.canvas.height);
  excerpts.forEach(({ event, shown, trace, sigma }, row) => {
    const perSecond = width / (shown.end - shown.start);
    if (shaded) {
      pen.fillStyle = withAlpha(colours.accent, 0.1);
      pen.fillRect((event.onset - shown.start) * perSecond, row * height, event.duration * perSecond, height);
    }
    const stroke = (drawn: Trace, colour: string, level: number, middle: number): void => {
      const path = new Path2D();
      tracePath(path, drawn, shown, width, (value) => (row + level) * height + (value - middle) * perMicrovolt);
      pen.strokeStyle = colour;
      strokeWide(pen, path, ratio);
    };
    const { from, to } = sampleRange(trace, toSpan(event));
    if (sigma) stroke(sigma, colours.accent, SIGMA_LEVEL, 0);
    stroke(trace, colours.trace, sigma ? EEG_LEVEL : 0.5, mean(trace.values.subarray(from, to + 1)) ?? 0);
  });
}
