import { extent, max } from 'd3-array';
import type { Markup } from '../../plot/markup.ts';
import { box, COLOURS, horizontal, line, svg, text, vertical, type Point } from '../../plot/shapes.ts';
import type { Example } from '../model.ts';
import { PAGE_WIDTH, SHADE } from './layout.ts';

const [WIDTH, HEIGHT] = [PAGE_WIDTH / 3, 112];
const TRACE_WIDTH = WIDTH - 18;
const [BROAD_HEIGHT, TRACES_HEIGHT] = [66, 92];
const BAR_MICROVOLTS = [5, 10, 20, 50, 100, 200, 500, 1000];

/** Pixels per microvolt at which all of these fit, so that a larger spindle looks larger. */
export function gainFor(examples: readonly Example[]): number {
  const swing = (trace: ArrayLike<number>): number => limits(trace)[1] - limits(trace)[0];
  const needed = max(examples, ({ broad, sigma }) =>
    Math.max(swing(broad) / BROAD_HEIGHT, swing(sigma) / (TRACES_HEIGHT - BROAD_HEIGHT)),
  );
  return needed ? 1 / needed : 1;
}

/** The EEG above its sigma band, negative up, with the spindle shaded. */
export function exampleFigure({ spindle, start, rateHz, broad, sigma }: Example, gain: number): Markup {
  const perSecond = (TRACE_WIDTH * rateHz) / broad.length;
  const x = (time: number): number => Math.min(Math.max((time - start) * perSecond, 0), TRACE_WIDTH);
  const trace = (values: ArrayLike<number>, middle: number): Point[] => {
    const [low, high] = limits(values);
    return Array.from(values, (value, k) => [(k * perSecond) / rateHz, middle + (value - (low + high) / 2) * gain]);
  };
  const microvolts = BAR_MICROVOLTS.findLast((size) => size * gain <= 30) ?? BAR_MICROVOLTS[0];
  const [right, bottom] = [TRACE_WIDTH + 3, HEIGHT - 5];
  return svg({ width: WIDTH, height: HEIGHT, title: 'An example spindle' }, [
    box([x(spindle.onset), 0], [x(spindle.onset + spindle.duration), TRACES_HEIGHT], SHADE),
    line(trace(broad, BROAD_HEIGHT / 2), { width: 0.7 }),
    line(trace(sigma, (BROAD_HEIGHT + TRACES_HEIGHT) / 2), { width: 0.7, colour: COLOURS.accent }),
    horizontal(bottom, right - perSecond, right, { width: 1.25 }),
    vertical(right, bottom + 0.6, bottom - microvolts * gain, { width: 1.25 }),
    text([right - 4, bottom - 7], `1 s, ${microvolts} µV`, { anchor: 'end' }),
  ]);
}

function limits(trace: ArrayLike<number>): [number, number] {
  const [low = 0, high = 0] = extent(Array.from(trace));
  return [low, high];
}
