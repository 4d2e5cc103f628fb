import { formatNumber, NO_VALUE } from '../text/numbers.ts';
import { formatDuration } from '../text/times.ts';
import type { Agreement } from './agreement.ts';
import type { Comparison, TimingError } from './comparison.ts';
import type { Interval } from './intervals.ts';

export const FIGURES = [
  { key: 'precision', title: 'Precision', meaning: "Share of the candidate's spindles that the reference has" },
  { key: 'recall', title: 'Recall', meaning: "Share of the reference's spindles that the candidate has" },
  { key: 'f1', title: 'F1', meaning: 'Both in one figure: 1 is full agreement' },
] as const;

export function formatInterval(interval: Interval | null): string {
  return interval ? `${formatNumber(interval[0], 2)} to ${formatNumber(interval[1], 2)}` : NO_VALUE;
}

/** 0.75 (0.69 to 0.81). */
export function formatEstimate(agreement: Agreement, key: (typeof FIGURES)[number]['key']): string {
  const value = agreement[key];
  return value === null ? NO_VALUE : `${formatNumber(value, 2)} (${formatInterval(agreement.intervals[key])})`;
}

export const AGREEMENT_HEADS = ['Time', 'Matches', 'Misses', 'Extras', ...FIGURES.map(({ title }) => title)];

export function agreementCells(row: Agreement & { comparedSeconds: number }): string[] {
  return [
    formatDuration(row.comparedSeconds),
    ...[row.truePositives, row.falseNegatives, row.falsePositives].map((count) => formatNumber(count)),
    ...FIGURES.map(({ key }) => formatEstimate(row, key)),
  ];
}

/** The figures that judge a spindle's edges, as titles and values. */
export function edgeFigures({ kappa, mcc, onsetError, durationError }: Comparison): [string, string][] {
  return [
    ["Cohen's kappa, by sample", formatNumber(kappa, 2)],
    ['MCC, by sample', formatNumber(mcc, 2)],
    ['Onset error', formatTimingError(onsetError)],
    ['Duration error', formatTimingError(durationError)],
  ];
}

function formatTimingError(error: TimingError | null): string {
  if (!error) return NO_VALUE;
  const spread = error.sd === null ? '' : ` ± ${formatNumber(error.sd, 2)}`;
  return `${formatNumber(error.mean, 2)}${spread} s`;
}
