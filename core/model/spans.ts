/** Seconds from the recording's start: `start` included, `end` not. */
export interface Span {
  start: number;
  end: number;
}

/** Sorts, and joins the spans that touch or overlap. */
export function mergeSpans(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const { start, end } of spans.filter((span) => span.end > span.start).sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}

export function intersectSpans(first: readonly Span[], second: readonly Span[]): Span[] {
  const [a, b] = [mergeSpans(first), mergeSpans(second)];
  const common: Span[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const span = { start: Math.max(a[i].start, b[j].start), end: Math.min(a[i].end, b[j].end) };
    if (span.end > span.start) common.push(span);
    if (a[i].end < b[j].end) i++;
    else j++;
  }
  return common;
}

export function subtractSpans(spans: readonly Span[], removed: readonly Span[]): Span[] {
  const holes = mergeSpans(removed);
  const starts = [-Infinity, ...holes.map((hole) => hole.end)];
  return intersectSpans(
    spans,
    starts.map((start, i) => ({ start, end: holes[i]?.start ?? Infinity })),
  );
}

export function totalSeconds(spans: readonly Span[]): number {
  return spans.reduce((sum, span) => sum + span.end - span.start, 0);
}

/** The span that holds `time`, among sorted spans that do not overlap. */
export function spanAt<S extends Span>(spans: readonly S[], time: number): S | undefined {
  const span = firstEndingAfter(spans, time);
  return span && span.start <= time ? span : undefined;
}

/** The span that holds `time` or else the next one, among sorted spans that do not overlap. */
export function firstEndingAfter<S extends Span>(spans: readonly S[], time: number): S | undefined {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spans[middle].end <= time) low = middle + 1;
    else high = middle;
  }
  return spans.at(low);
}
