// What a measure is, and how any of them is printed or made into columns.
import type { Interval } from '../scoring/intervals.ts';
import type { ChanceTest } from '../spindles/measures/coupling-chance.ts';
import { numeric, type DefinedColumn } from '../spindles/tables/spindle-table.ts';
import { formatNumber } from '../text/numbers.ts';

export interface Description {
  /** Its column in the exported tables. Released keys never change. */
  key: string;
  name: string;
  unit: string;
  /** The decimals in the window and the report. */
  decimals: number;
  /** The decimals in an exported table, where those are more. */
  digits?: number;
  definition: string;
  /** It has a place in the report and on screens. An amount grows with the time counted, and a trait does not. */
  shown?: 'amount' | 'trait';
}

export interface Measure<Source> extends Description {
  value(source: Source): number | null | undefined;
  /** The standard deviation, for a measure that is a mean. */
  sd?(source: Source): number | null | undefined;
  /** The exact Poisson 95% interval. */
  interval?(source: Source): Interval | null;
  chance?(source: Source): ChanceTest | null | undefined;
}

/** Such as "Density, per min". */
export function titleMeasure({ name, unit }: Description): string {
  return unit ? `${name}, ${unit}` : name;
}

export function formatMeasure<Source>(measure: Measure<Source>, source: Source): string {
  return formatNumber(measure.value(source), measure.decimals);
}

/** What stands after the value: its interval, its spread or what chance would give. Empty where it has none. */
export function formatAside<Source>(measure: Measure<Source>, source: Source): string {
  const { decimals } = measure;
  const [interval, sd, test] = [measure.interval?.(source), measure.sd?.(source), measure.chance?.(source)];
  if (interval) return `(${interval.map((end) => formatNumber(end, decimals)).join('–')})`;
  if (test) return `(${formatNumber(test.chance, Math.max(decimals, 1))})`;
  return typeof sd === 'number' ? `±${formatNumber(sd, decimals)}` : '';
}

/** Says in a heading what `formatAside` gives. */
export function nameAside<Source>({ interval, sd, chance }: Measure<Source>): string {
  return interval ? '(Poisson 95%)' : chance ? '(by chance)' : sd ? 'mean ±SD' : '';
}

/** Such as "2.72 → 2.78 (+0.06)". The change is that of the figures as printed, so that a reader's own sum agrees. */
export function formatChange<Source>(measure: Measure<Source>, before: Source, now: Source): string {
  const [from, to] = [before, now].map((source) => Number(measure.value(source)?.toFixed(measure.decimals)));
  const change = Number.isNaN(to - from)
    ? ''
    : ` (${to > from ? '+' : ''}${formatNumber(to - from, measure.decimals)})`;
  return `${formatMeasure(measure, before)} → ${formatMeasure(measure, now)}${change}`;
}

/** The measure's columns in an exported table whose rows may lack its source. */
export function listColumns<Source, Row>(
  measure: Measure<Source>,
  find: (row: Row) => Source | null | undefined,
): DefinedColumn<Row>[] {
  const { key, unit, decimals, digits = decimals, definition, value, sd, interval, chance } = measure;
  const column = (
    suffix: string,
    meaning: string,
    read: Measure<Source>['value'],
    places = digits,
  ): DefinedColumn<Row> =>
    numeric(key + suffix, unit, places, meaning, (row: Row) => {
      const source = find(row);
      return source ? read(source) : null;
    });
  if (sd)
    return [
      column('_mean', definition, value),
      column('_sd', 'Their standard deviation, with n − 1. Empty for one.', sd),
    ];
  const columns = [column('', definition, value)];
  if (interval) {
    columns.push(
      column('_low', 'The lower limit of the exact Poisson 95% interval.', (source) => interval(source)?.[0]),
      column('_high', 'The upper limit of that interval.', (source) => interval(source)?.[1]),
    );
  }
  if (chance) {
    columns.push(
      column('_chance', `What ${key} would be by chance.`, (source) => chance(source)?.chance, 3),
      column('_p', `The one-sided p-value of ${key}, by permutation.`, (source) => chance(source)?.pValue, 3),
    );
  }
  return columns;
}
