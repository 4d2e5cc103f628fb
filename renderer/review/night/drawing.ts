import { max } from 'd3-array';
import type { ScoredEvent, ScoredKind } from '../../../core/model/scored-events.ts';
import { subtractSpans, type Span } from '../../../core/model/spans.ts';
import { spansInStages, type Stage, type StageSpan } from '../../../core/model/stages.ts';
import type { NamedStages } from '../../../core/model/staging.ts';
import { withAlpha, type Palette } from '../../design/theme.svelte.ts';
import type { DensityBar } from './density.ts';
import type { Picture } from './spectrogram-picture.ts';

/** From top to bottom, as in every hypnogram. */
export const STAGE_LEVELS: Stage[] = ['W', 'R', 'N1', 'N2', 'N3'];

type Pen = CanvasRenderingContext2D;

/** Unscored time has no level, so it cannot pass for wake: it is a grey block of the full height. */
export function drawHypnogram(
  pen: Pen,
  night: { hypnogram: NamedStages; segments: Span[]; duration: number },
  colours: Palette,
): void {
  const { width, height } = pen.canvas;
  const level = height / STAGE_LEVELS.length;
  const thickness = Math.max(2, Math.round(level / 2));
  const topOf = (stage: Stage): number => Math.round((STAGE_LEVELS.indexOf(stage) + 0.5) * level - thickness / 2);
  pen.clearRect(0, 0, width, height);
  pen.fillStyle = withAlpha(colours.unscored, 0.45);
  for (const span of subtractSpans(night.segments, night.hypnogram)) fillSpan(pen, span, night.duration, 0, height);
  // Stripes over both levels, since an estimate does not tell N2 from N3.
  pen.fillStyle = withAlpha(colours.stages.N2, 0.7);
  const stripe = Math.max(1, Math.round(level / 6));
  for (const span of spansInStages(night.hypnogram, ['estimated'])) {
    for (let top = topOf('N2'); top < topOf('N3') + thickness; top += 2 * stripe)
      fillSpan(pen, span, night.duration, top, stripe);
  }
  const scored = night.hypnogram.filter((run): run is StageSpan => run.stage !== 'estimated');
  pen.fillStyle = colours.unscored;
  scored.forEach((run, i) => {
    const next = scored[i + 1];
    if (next?.start !== run.end) return;
    const [from, to] = [topOf(run.stage), topOf(next.stage)];
    fillSpan(
      pen,
      { start: run.end, end: run.end },
      night.duration,
      Math.min(from, to),
      Math.abs(to - from) + thickness,
    );
  });
  for (const run of scored) {
    pen.fillStyle = colours.stages[run.stage];
    fillSpan(pen, run, night.duration, topOf(run.stage), thickness);
  }
}

/** `share` is the picture's length over the night's, since its last column may run past the end. */
export function drawSpectrogram(pen: Pen, { width, height, pixels }: Picture, share: number): void {
  const source = new OffscreenCanvas(width, height);
  source.getContext('2d')?.putImageData(new ImageData(pixels, width, height), 0, 0);
  pen.clearRect(0, 0, pen.canvas.width, pen.canvas.height);
  pen.imageSmoothingQuality = 'high';
  pen.drawImage(source, 0, 0, share * pen.canvas.width, pen.canvas.height);
}

export function tallestBar(bars: readonly DensityBar[]): number {
  return Math.ceil(max(bars, (bar) => bar.perMinute) ?? 0);
}

/** The reviewed part of each bar is solid, so the strip shows how far the review has come. */
export function drawDensity(pen: Pen, bars: readonly DensityBar[], duration: number, colour: string): void {
  const { width, height } = pen.canvas;
  const tallest = tallestBar(bars) || 1;
  pen.clearRect(0, 0, width, height);
  for (const [key, alpha] of [
    ['perMinute', 0.42],
    ['reviewedPerMinute', 1],
  ] as const) {
    pen.fillStyle = withAlpha(colour, alpha);
    for (const bar of bars) {
      const pixels = Math.ceil((bar[key] / tallest) * height);
      fillSpan(pen, bar, duration, height - pixels, pixels);
    }
  }
}

/** The outlines of one kind of event, in a picture whose units are seconds across and 1 down. */
export function traceEvents(events: readonly ScoredEvent[], kind: ScoredKind): string {
  return events
    .map((event) => (event.kind === kind ? `M${event.onset} .25h${event.duration}v.5H${event.onset}z` : ''))
    .join('');
}

function fillSpan(pen: Pen, span: Span, duration: number, top: number, height: number): void {
  const [left, right] = [span.start, span.end].map((time) => Math.round((time / duration) * pen.canvas.width));
  pen.fillRect(left, top, Math.max(1, right - left), height);
}
