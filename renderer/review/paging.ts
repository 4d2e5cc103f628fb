import { greatest, rollup } from 'd3-array';
import type { Span } from '../../core/model/spans.ts';
import { EPOCH_SECONDS, type Hypnogram } from '../../core/model/stages.ts';
import { titleStage, type NamedStages } from '../../core/model/staging.ts';

export const PAGE_LENGTHS = [5, 10, 15, 30, 60, 120, 300];

/** Times are decimals, so a page that is on the grid can lie a hair before it. */
const ROUNDING = 1e-6;

/** The night's epochs. The first begins at `origin`, which is before 0 where the stages are offset from the signals. */
export interface PagedNight {
  origin: number;
  duration: number;
}

/** Epochs follow the imported stages, so that restaging one never cuts two of the scorer's. */
export function layOutNight(duration: number, hypnogram: Hypnogram): PagedNight {
  const offsets = rollup(
    hypnogram.filter((run) => run.start > 0),
    (runs) => runs.length,
    (run) => (Math.round(run.start * 1000) % (EPOCH_SECONDS * 1000)) / 1000,
  );
  const [offset, runs] = greatest(offsets, ([, count]) => count) ?? [0, 0];
  return { origin: offset > 0 && runs >= hypnogram.length / 2 ? offset - EPOCH_SECONDS : 0, duration };
}

/** Counted from 1. */
export function epochAt(night: PagedNight, time: number): number {
  return Math.floor((time - night.origin) / EPOCH_SECONDS + ROUNDING) + 1;
}

export function epochCount(night: PagedNight): number {
  return Math.max(1, Math.ceil((night.duration - night.origin) / EPOCH_SECONDS - ROUNDING));
}

export function epochStart(night: PagedNight, epoch: number): number {
  return night.origin + (epoch - 1) * EPOCH_SECONDS;
}

/** The recorded part of an epoch. */
export function epochSpan(night: PagedNight, epoch: number): Span {
  return { start: Math.max(0, epochStart(night, epoch)), end: Math.min(night.duration, epochStart(night, epoch + 1)) };
}

/** The epoch that a stage key acts on: the one that fills most of a short page, or the first of a long one. */
export function currentEpoch(night: PagedNight, page: Span): number {
  return Math.min(epochCount(night), epochAt(night, page.start + findGridOffset(page.end - page.start) / 2));
}

/** The start of the page that holds `time`. Long pages begin on any epoch, so each epoch can come first. */
export function pageHolding(night: PagedNight, seconds: number, time: number): number {
  const grid = findGridOffset(seconds);
  return night.origin + Math.floor((time - night.origin) / grid + ROUNDING) * grid;
}

export function withinNight(night: PagedNight, seconds: number, start: number): number {
  return Math.max(night.origin, Math.min(start, pageHolding(night, seconds, night.duration - 0.001)));
}

/** A page that has been shifted returns to the grid, without skipping anything unseen. */
export function turned(night: PagedNight, page: Span, pages: number): number {
  const seconds = Math.round(page.end - page.start);
  const before = pageHolding(night, seconds, page.start);
  const shifted = page.start - before > ROUNDING;
  return before + pages * seconds + (shifted && pages < 0 ? findGridOffset(seconds) : 0);
}

/** Stays if `span` is in view. Otherwise its page on the grid, or one centred on it if that would cut it. */
export function pageShowing(night: PagedNight, page: Span, span: Span): number {
  const seconds = page.end - page.start;
  const shows = (start: number): boolean => span.start >= start - ROUNDING && span.end <= start + seconds + ROUNDING;
  const onGrid = pageHolding(night, seconds, span.start);
  if (shows(page.start)) return page.start;
  if (shows(onGrid) || span.end - span.start > seconds) return onGrid;
  return (span.start + span.end - seconds) / 2;
}

/** The value `steps` along a rising list from `value`, stopping at either end. */
export function stepped(values: readonly number[], value: number, steps: number): number {
  return values[Math.max(0, Math.min(values.length - 1, values.indexOf(value) + steps))];
}

export function overlaps(a: Span, b: Span): boolean {
  return a.start < b.end && a.end > b.start;
}

function findGridOffset(pageSeconds: number): number {
  return Math.min(Math.round(pageSeconds), EPOCH_SECONDS);
}

export type Edge = keyof Span;

const SHORTEST_SPAN_SECONDS = 0.1;

/** Moves one edge, but not out of the night, nor past the other. */
export function withEdge(night: PagedNight, { start, end }: Span, edge: Edge, time: number): Span {
  return edge === 'start'
    ? { start: Math.max(0, Math.min(time, end - SHORTEST_SPAN_SECONDS)), end }
    : { start, end: Math.min(night.duration, Math.max(time, start + SHORTEST_SPAN_SECONDS)) };
}

/** Moves both edges, but not out of the night. */
export function slid(night: PagedNight, { start, end }: Span, seconds: number): Span {
  const by = Math.max(-start, Math.min(seconds, night.duration - end));
  return { start: start + by, end: end + by };
}

/** "N2", or "N2, N3" where the stages were scored in shorter steps. */
export function stagesOnPage(hypnogram: NamedStages, span: Span): string {
  const runs = hypnogram.filter((run) => overlaps(run, { start: span.start + 0.01, end: span.end - 0.01 }));
  return [...new Set(runs.map((run) => titleStage(run.stage)))].join(', ') || 'Unscored';
}
