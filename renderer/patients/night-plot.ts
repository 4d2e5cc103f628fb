import type { Measure } from '../../core/measures/measure.ts';
import type { Figures } from '../../core/measures/table.ts';
import { formatNumber } from '../../core/text/numbers.ts';
import { calendarDate } from '../../core/text/times.ts';
import type { PlotConfig } from '../design/charts.ts';
import type { Palette } from '../design/theme.svelte.ts';
import type { NightRow } from './night-rows.ts';

/** An axis that hugged its points would make any change look large. Frequency alone does not start at zero. */
const FREQUENCY_AXIS = { suggestedMin: 11, suggestedMax: 15 };

/** A line joins only nights that may be compared. */
export function plotNights(rows: readonly NightRow[], measure: Measure<Figures>, colours: Palette): PlotConfig {
  const shown = rows.filter(({ plotted }) => plotted);
  const data = shown.map(({ figures }) => (figures && measure.value(figures)) ?? null);
  const joins = (to: number): boolean => {
    const { change, figures } = shown[to];
    return !!change && 'now' in change && change.before === shown[to - 1].figures && change.now === figures;
  };
  const colour = colours.set(0);
  return {
    type: 'line',
    data: {
      labels: shown.map(({ start }) => calendarDate(start)),
      datasets: [
        {
          data,
          pointRadius: 4,
          clip: false,
          backgroundColor: colour,
          borderColor: colour,
          segment: { borderColor: ({ p1DataIndex }) => (joins(p1DataIndex) ? colour : 'transparent') },
        },
      ],
    },
    options: {
      interaction: { mode: 'index', intersect: false },
      scales: {
        x: { offset: true, grid: { display: false }, ticks: { maxRotation: 0 } },
        y: { grace: '10%', ticks: { maxTicksLimit: 5 }, ...(measure.unit === 'Hz' ? FREQUENCY_AXIS : { min: 0 }) },
      },
      plugins: {
        tooltip: {
          callbacks: { label: ({ dataIndex }) => `${formatNumber(data[dataIndex], measure.decimals)} ${measure.unit}` },
        },
      },
    },
  };
}
