import { bin, extent, max, nice, ticks } from 'd3-array';
import type { Markup } from '../../plot/markup.ts';
import { panel } from '../../plot/panel.ts';
import { box, COLOURS, svg } from '../../plot/shapes.ts';
import { formatNumber } from '../../text/numbers.ts';
import { PAGE_WIDTH } from './layout.ts';

const [WIDTH, HEIGHT] = [PAGE_WIDTH / 3, 104];
const [BINS, AXIS_STEPS] = [20, 5];

/** Holds `usual` and all the values, so that channels share an axis and an ordinary night looks like the last one. */
export function domainHolding(usual: readonly [number, number], values: readonly number[]): [number, number] {
  const [low = usual[0], high = usual[1]] = extent([...usual, ...values]);
  return nice(low, high, AXIS_STEPS);
}

export function histogram(values: readonly number[], domain: [number, number], label: string): Markup {
  const edges = ticks(...domain, BINS).filter((edge) => edge < domain[1]);
  const bins = bin().domain(domain).thresholds(edges)(values);
  const tallest = Math.max(2, max(bins, (inBin) => inBin.length) ?? 0);
  const counts = ticks(0, tallest, 3).filter(Number.isInteger);
  const y = { domain: [0, tallest], ticks: counts.map((value) => ({ value, label: formatNumber(value) })) } as const;
  return svg(
    { width: WIDTH, height: HEIGHT, title: `Spindles by ${label}` },
    panel(
      { left: 44, top: 6, right: WIDTH - 10, bottom: HEIGHT - 32 },
      { x: { domain, label }, y: { ...y, label: 'Spindles' } },
      (frame) =>
        bins.map(
          ({ x0 = 0, x1 = 0, length }) =>
            length > 0 && box([frame.x(x0) + 0.4, frame.bottom], [frame.x(x1) - 0.4, frame.y(length)], COLOURS.accent),
        ),
    ),
  );
}
