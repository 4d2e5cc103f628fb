import { scaleLinear } from 'd3-scale';
import { markup, type Content, type Markup } from './markup.ts';
import { COLOURS, horizontal, text, vertical } from './shapes.ts';

export interface Tick {
  value: number;
  label: string;
}

export interface Axis {
  /** From left to right, or from bottom to top. */
  domain: readonly [number, number];
  label?: string;
  /** Round numbers by default. */
  ticks?: Tick[];
  /** Widens the domain to round numbers. */
  nice?: boolean;
  grid?: boolean;
}

/** The area inside the axes, in pixels. */
export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Frame extends Area {
  x: (value: number) => number;
  y: (value: number) => number;
}

const TICK_LENGTH = 3;
const AXIS_STROKE = { colour: COLOURS.muted, width: 0.75 };
const GRID_STROKE = { colour: COLOURS.rule, width: 0.5 };

/** Axes around what `draw` gives. Their labels need 44 pixels to the left of `area` and 32 below it. */
export function panel(area: Area, axes: { x: Axis; y: Axis }, draw: (frame: Frame) => Content): Markup {
  const { left, top, right, bottom } = area;
  const across = scaled(axes.x, [left, right], 50);
  const up = scaled(axes.y, [bottom, top], 28);
  const [x, y] = [across.scale, up.scale];
  return markup`${[
    axes.x.grid ? across.ticks.map(({ value }) => vertical(x(value), top, bottom, GRID_STROKE)) : null,
    axes.y.grid ? up.ticks.map(({ value }) => horizontal(y(value), left, right, GRID_STROKE)) : null,
    draw({ ...area, x, y }),
    horizontal(bottom, left, right, AXIS_STROKE),
    across.ticks.map(({ value, label }) => [
      vertical(x(value), bottom, bottom + TICK_LENGTH, AXIS_STROKE),
      text([x(value), bottom + 11], label, { anchor: 'middle' }),
    ]),
    vertical(left, top, bottom, AXIS_STROKE),
    up.ticks.map(({ value, label }) => [
      horizontal(y(value), left - TICK_LENGTH, left, AXIS_STROKE),
      text([left - 6, y(value)], label, { anchor: 'end' }),
    ]),
    axes.x.label ? text([(left + right) / 2, bottom + 25], axes.x.label, { anchor: 'middle' }) : null,
    axes.y.label ? text([left - 37, (top + bottom) / 2], axes.y.label, { anchor: 'middle', upright: true }) : null,
  ]}`;
}

function scaled(axis: Axis, range: [number, number], pixelsPerTick: number): { scale: Frame['x']; ticks: Tick[] } {
  const count = Math.max(2, Math.floor(Math.abs(range[1] - range[0]) / pixelsPerTick));
  const scale = scaleLinear(axis.domain, range);
  if (axis.nice) scale.nice(count);
  const format = scale.tickFormat(count);
  return { scale, ticks: axis.ticks ?? scale.ticks(count).map((value) => ({ value, label: format(value) })) };
}
