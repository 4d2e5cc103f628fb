import { formatAside, nameAside, titleMeasure, type Measure } from '../../core/measures/measure.ts';
import { SLOW_OSCILLATION_MEASURES } from '../../core/measures/slow-oscillations.ts';
import { MEASURES, SHOWN_MEASURES, type Figures } from '../../core/measures/table.ts';
import { findGroup } from '../../core/model/covariates.ts';
import { listAgreementCautions } from '../../core/report/scorers.ts';
import { nameCountedTime } from '../../core/report/study-figures.ts';
import { formatMethod } from '../../core/method/basis.ts';
import { formatNumber, NO_VALUE } from '../../core/text/numbers.ts';
import { nameReview } from '../studies/study-list.ts';
import type { ScorerRow, CohortSpindleRow } from './cohort-rows.ts';

export interface CohortColumn<Row> {
  label: string;
  value: (row: Row) => string | number | null;
  /** Only a column of numbers has them. */
  decimals?: number;
  /** Stands quietly after the value. */
  remark?: (row: Row) => string;
  /** Shown on pointing at the cell. */
  details?: (row: Row) => string;
}

export function cellText<Row>({ value, decimals }: CohortColumn<Row>, row: Row): string {
  const cell = value(row);
  return typeof cell === 'number' ? formatNumber(cell, decimals) : (cell ?? NO_VALUE);
}

const CHANNEL: CohortColumn<CohortSpindleRow> = {
  label: 'Channel',
  value: (row) => row.channel,
  remark: ({ night }) => (night.cautions?.length ? '†' : ''),
  details: ({ night }) => night.cautions?.join(' ') ?? '',
};

function nameSettings({ result }: CohortSpindleRow): string {
  const { detector, sensitivity, method } = result;
  const time = /^(whole|estimated)/.test(method?.stages ?? '') ? method?.stages : nameCountedTime(result);
  return [[detector ?? 'a scorer', sensitivity ?? ''].join(' ').trim(), time].filter(Boolean).join(', ');
}

/** A spread would crowd the table, so only an interval or a value by chance stands beside a figure. */
function toColumn(measure: Measure<Figures>): CohortColumn<CohortSpindleRow> {
  const label = measure.sd ? titleMeasure(measure) : `${titleMeasure(measure)} ${nameAside(measure)}`.trim();
  const remark = measure.sd ? undefined : (row: Figures): string => formatAside(measure, row);
  return { label, value: (row) => measure.value(row) ?? null, decimals: measure.decimals, remark };
}

const GROUP: CohortColumn<CohortSpindleRow> = { label: 'Group', value: ({ night }) => findGroup(night) };

const COHORT_COLUMNS: CohortColumn<CohortSpindleRow>[] = [
  CHANNEL,
  { label: 'Settings', value: nameSettings, details: ({ result }) => formatMethod(result) },
  { label: 'Review', value: ({ result }) => nameReview(result.review) },
  { label: 'Sleep, min', value: ({ night }) => night.sleep?.totalSleep ?? null, decimals: 1 },
  ...SHOWN_MEASURES.map(toColumn),
  { label: 'Fast, %', value: ({ slow, fast }) => (slow + fast > 0 ? (100 * fast) / (slow + fast) : null), decimals: 0 },
];

/** It is of all the time searched, whichever stage is shown. */
const SPOT_CHECK_COLUMN: CohortColumn<CohortSpindleRow> = {
  label: 'Spot check, all stages',
  value: ({ result }) => result.spotCheck?.estimate?.density ?? null,
  decimals: MEASURES.density.decimals,
  remark: ({ result }) => {
    const ends = result.spotCheck?.estimate?.interval;
    return ends ? `(${ends.map((end) => formatNumber(end, MEASURES.density.decimals)).join('–')})` : '';
  },
};

/** A column that no row has a value in is left out. */
export function listCohortColumns(rows: readonly CohortSpindleRow[]): CohortColumn<CohortSpindleRow>[] {
  const ifUsed = (column: typeof GROUP): (typeof GROUP)[] =>
    rows.some((row) => column.value(row) !== null) ? [column] : [];
  return [...ifUsed(GROUP), ...COHORT_COLUMNS, ...ifUsed(SPOT_CHECK_COLUMN)];
}

export const SLOW_OSCILLATION_COHORT_COLUMNS: CohortColumn<CohortSpindleRow>[] = [
  CHANNEL,
  ...SLOW_OSCILLATION_MEASURES.flatMap((measure) => {
    const { chance, name } = measure;
    const p = (row: Figures): number | null => chance?.(row)?.pValue ?? null;
    return [toColumn(measure), ...(chance ? [{ label: `p, ${name.toLowerCase()}`, value: p, decimals: 3 }] : [])];
  }),
];

export const SCORER_COLUMNS: CohortColumn<ScorerRow>[] = [
  { label: 'Channel', value: (row) => row.channel },
  {
    label: 'Scorer',
    value: (row) => row.scorer,
    remark: (row) => (listAgreementCautions(row).length > 0 ? '†' : ''),
    details: (row) => listAgreementCautions(row).join(' '),
  },
  { label: 'Compared, min', value: (row) => row.minutes, decimals: 1 },
  { label: 'Scorer, per min', value: (row) => row.reference.density, decimals: 2 },
  { label: 'Detector, per min', value: (row) => row.candidate.density, decimals: 2 },
  { label: 'Precision', value: (row) => row.precision, decimals: 2 },
  { label: 'Recall', value: (row) => row.recall, decimals: 2 },
  { label: 'F1', value: (row) => row.f1, decimals: 2 },
  { label: 'Kappa', value: (row) => row.kappa, decimals: 2 },
];
