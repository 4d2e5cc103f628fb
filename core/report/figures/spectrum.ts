import { extent, least } from 'd3-array';
import type { Markup } from '../../plot/markup.ts';
import { panel } from '../../plot/panel.ts';
import { box, COLOURS, dot, line, svg, text } from '../../plot/shapes.ts';
import { formatNumber } from '../../text/numbers.ts';
import type { SleepSpectrum } from '../model.ts';
import { PAGE_WIDTH, SHADE } from './layout.ts';

const [WIDTH, HEIGHT] = [PAGE_WIDTH / 2, 126];

export function spectrumFigure({ points, peakHz }: SleepSpectrum, [low, high]: [number, number]): Markup {
  const [quietest = 0, loudest = 1] = extent(points, (point) => point.decibels);
  const peak = peakHz === null ? undefined : least(points, (point) => Math.abs(point.hertz - peakHz));
  const axes = {
    x: { domain: [0, Math.ceil(points[points.length - 1].hertz)], label: 'Frequency (Hz)' },
    y: { domain: [quietest, loudest], nice: true, label: 'dB re 1 µV²/Hz' },
  } as const;
  return svg(
    { width: WIDTH, height: HEIGHT, title: 'Mean power spectrum' },
    panel({ left: 44, top: 6, right: WIDTH - 14, bottom: HEIGHT - 32 }, axes, ({ x, y, top, bottom }) => [
      box([x(low), top], [x(high), bottom], SHADE),
      line(
        points.map(({ hertz, decibels }) => [x(hertz), y(decibels)]),
        { width: 1.25 },
      ),
      peak
        ? [
            dot([x(peak.hertz), y(peak.decibels)], 2.5, COLOURS.accent),
            text([x(peak.hertz), Math.max(top, y(peak.decibels) - 11)], `${formatNumber(peakHz, 1)} Hz`, {
              anchor: 'middle',
              colour: COLOURS.ink,
              bold: true,
            }),
          ]
        : null,
    ]),
  );
}
