import type { ChartDataset } from 'chart.js';
import { nice } from 'd3-array';
import { findGroup } from '../../core/model/covariates.ts';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import type { SubjectComparison } from '../../core/report/cohort.ts';
import { formatNumber } from '../../core/text/numbers.ts';
import type { PlotConfig } from '../design/charts.ts';
import type { Palette } from '../design/theme.svelte.ts';
import type { CohortSpindleRow, CohortRow } from './cohort-rows.ts';

interface NamedPoint {
  name: string;
  x: number;
  y: number;
  colour?: string;
}

interface Axis {
  title: string;
  suggestedMin?: number;
  suggestedMax?: number;
  max?: number;
}

const LONGEST_TICK = 16;
const DASHED = [5, 4];

const nameOf = ({ study, channel }: Omit<CohortRow, 'studyId'>): string => `${study}, ${channel}`;

function colourRow({ night }: CohortSpindleRow, groups: readonly string[], colours: Palette): string {
  const group = findGroup(night);
  if (groups.length === 0) return colours.set(0);
  return group === null ? colours.muted : colours.set(groups.indexOf(group));
}

/** Each row's density as a dot on the bar of its interval, from the lowest to the highest. */
export function densityPlot(
  rows: readonly CohortSpindleRow[],
  groups: readonly string[],
  colours: Palette,
): PlotConfig {
  const sorted = rows.filter((row) => row.density !== null).sort((a, b) => Number(a.density) - Number(b.density));
  const repeated = new Set(sorted.map((row) => row.studyId)).size < sorted.length;
  const ticks = sorted.map((row) => shorten(row.study) + (repeated ? ` ${shorten(row.channel)}` : ''));
  const each = sorted.map((row) => colourRow(row, groups, colours));
  const colour = { backgroundColor: each, borderColor: each };
  return {
    type: 'bar',
    data: {
      labels: sorted.map(nameOf),
      datasets: [
        { type: 'line', label: 'Per minute', data: sorted.map((row) => row.density), showLine: false, ...colour },
        { label: '95% interval', data: sorted.map((row) => row.densityInterval), barThickness: 2, ...colour },
      ],
    },
    options: {
      interaction: { mode: 'index', intersect: false },
      scales: {
        x: { grid: { display: false }, ticks: { maxRotation: 30, callback: (_, index) => ticks[index] } },
        y: scale({ title: 'Spindles per minute', suggestedMin: 0 }),
      },
    },
  };
}

export function shapePlot(rows: readonly CohortSpindleRow[], groups: readonly string[], colours: Palette): PlotConfig {
  const points = rows.flatMap((row) => {
    const { frequencyHz: x, peakToPeakUv: y } = row;
    return x && y ? { name: nameOf(row), x: x.mean, y: y.mean, colour: colourRow(row, groups, colours) } : [];
  });
  const [suggestedMin, suggestedMax] = DEFAULT_SETTINGS.bandHz;
  return scatter(
    points,
    [],
    { title: 'Mean frequency, Hz', suggestedMin, suggestedMax },
    { title: 'Mean amplitude, µV', suggestedMin: 0 },
    colours,
  );
}

export function agePlot(rows: readonly CohortSpindleRow[], groups: readonly string[], colours: Palette): PlotConfig {
  const points = rows.flatMap((row) => {
    const [x, y] = [Number(row.night.patient?.ageMonths) / 12, row.density];
    return y === null ? [] : { name: nameOf(row), x, y, colour: colourRow(row, groups, colours) };
  });
  return scatter(points, [], { title: 'Age, years' }, { title: 'Spindles per minute', suggestedMin: 0 }, colours);
}

export function correlationPlot({ points }: SubjectComparison, unit: string, colours: Palette): PlotConfig {
  const named = points.map((point) => ({ name: nameOf(point), x: point.reference, y: point.candidate }));
  const max = axisEnd(named.flatMap(({ x, y }) => [x, y]));
  const equal = guide([0, 0], [max, max], colours.muted, DASHED);
  const axis = (side: string): Axis => ({ title: `${side}, ${unit}`, suggestedMin: 0, max });
  return scatter(named, [equal], axis('Scorer'), axis('Detector'), colours);
}

export function blandAltmanPlot(
  { points, blandAltman }: SubjectComparison,
  unit: string,
  colours: Palette,
): PlotConfig {
  const named = points.map(({ reference, candidate, ...point }) => ({
    name: nameOf(point),
    x: (reference + candidate) / 2,
    y: candidate - reference,
  }));
  const max = axisEnd(named.map(({ x }) => x));
  const level = (y: number, colour: string, dashes: number[] = []): Guide => guide([0, y], [max, y], colour, dashes);
  const limits = blandAltman?.limits.map((limit) => level(limit, colours.muted, DASHED)) ?? [];
  const guides = [level(0, colours.border), ...limits, ...(blandAltman ? [level(blandAltman.bias, colours.text)] : [])];
  const mean = { title: `Mean of both, ${unit}`, suggestedMin: 0, max };
  return scatter(named, guides, mean, { title: 'Detector − scorer' }, colours);
}

/** A round figure a little past the largest, where the guide lines end too. */
function axisEnd(values: number[]): number {
  return nice(0, 1.05 * Math.max(...values, 0.5), 5)[1];
}

type Guide = ChartDataset<'scatter'>;

function guide(from: number[], to: number[], borderColor: string, borderDash: number[]): Guide {
  const data = [from, to].map(([x, y]) => ({ x, y }));
  return {
    data,
    showLine: true,
    pointRadius: 0,
    pointHitRadius: 0,
    pointHoverRadius: 0,
    borderWidth: 1,
    borderColor,
    borderDash,
  };
}

function scatter(points: NamedPoint[], guides: Guide[], x: Axis, y: Axis, colours: Palette): PlotConfig {
  const backgroundColor = points.map(({ colour }) => colour ?? colours.set(0));
  const dots = { data: points, pointRadius: 4, backgroundColor, borderColor: colours.surface };
  const describe = (point: NamedPoint): string =>
    `${point.name}: ${formatNumber(point.x, 2)}, ${formatNumber(point.y, 2)}`;
  return {
    type: 'scatter',
    data: { datasets: [dots, ...guides] },
    options: {
      scales: { x: scale(x), y: scale(y) },
      plugins: {
        tooltip: {
          filter: (item) => item.datasetIndex === 0,
          callbacks: { label: (item) => describe(points[item.dataIndex]) },
        },
      },
    },
  };
}

function scale({ title, ...range }: Axis): object {
  return { title: { display: true, text: title }, ticks: { maxTicksLimit: 7 }, ...range };
}

function shorten(name: string): string {
  return name.length > LONGEST_TICK ? `${name.slice(0, 6)}…${name.slice(7 - LONGEST_TICK)}` : name;
}
