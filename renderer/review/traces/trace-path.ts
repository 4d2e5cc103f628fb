import type { Trace } from '../../../core/contract/signals.ts';
import type { Span } from '../../../core/model/spans.ts';

export type Pen = Pick<CanvasPath, 'moveTo' | 'lineTo'>;

/**
 * Draws a page of a trace, `width` pixels wide. Of the samples in one pixel column only the least and the greatest
 * are kept, in their order, so no peak is lost however long the page. The pen lifts over gaps.
 */
export function tracePath(pen: Pen, trace: Trace, page: Span, width: number, yOf: (value: number) => number): void {
  const { values, first, rateHz } = trace;
  const perSample = width / ((page.end - page.start) * rateHz);
  const offset = page.start * rateHz - first;
  const end = Math.min(values.length, Math.ceil(page.end * rateHz) - first + 1);
  let down = false;
  const plot = (i: number): void => {
    if (down) pen.lineTo((i - offset) * perSample, yOf(values[i]));
    else pen.moveTo((i - offset) * perSample, yOf(values[i]));
    down = true;
  };
  for (let i = Math.max(0, Math.floor(offset)); i < end;) {
    if (Number.isNaN(values[i])) {
      down = false;
      i++;
      continue;
    }
    const columnEnd = Math.min(end, offset + (Math.floor((i - offset) * perSample) + 1) / perSample);
    let [least, greatest] = [i, i];
    for (i++; i < columnEnd && !Number.isNaN(values[i]); i++) {
      if (values[i] < values[least]) least = i;
      if (values[i] > values[greatest]) greatest = i;
    }
    plot(Math.min(least, greatest));
    if (least !== greatest) plot(Math.max(least, greatest));
  }
}
