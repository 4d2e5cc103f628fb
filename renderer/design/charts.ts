import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js';
import { FONT_FAMILY, type Palette } from './theme.svelte.ts';

export type PlotConfig = ChartConfiguration<'line' | 'scatter' | 'bar'>;

Chart.register(BarController, LineController, ScatterController, BarElement, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, Filler, Legend, Tooltip);

const { defaults } = Chart;
Object.assign(defaults, { animation: false, maintainAspectRatio: false, locale: 'en-GB' });
Object.assign(defaults.font, { family: FONT_FAMILY, size: 11 });
Object.assign(defaults.elements.line, { borderWidth: 1.5 });
Object.assign(defaults.plugins.legend, { display: false, align: 'end' });
Object.assign(defaults.plugins.legend.labels, { boxWidth: 14, boxHeight: 2 });
Object.assign(defaults.plugins.tooltip, { borderWidth: 1, displayColors: false, padding: 8 });

export function drawChart(canvas: HTMLCanvasElement, config: PlotConfig, colours: Palette): { destroy(): void } {
  Object.assign(defaults, { color: colours.muted, borderColor: colours.grid });
  Object.assign(defaults.plugins.tooltip, {
    backgroundColor: colours.surface,
    borderColor: colours.border,
    titleColor: colours.text,
    bodyColor: colours.text,
  });
  return new Chart(canvas, config);
}
