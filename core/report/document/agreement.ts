import type { Content } from '../../plot/markup.ts';
import { MIN_OVERLAP } from '../../scoring/matching.ts';
import { formatNumber, formatPercent } from '../../text/numbers.ts';
import type { Report } from '../model.ts';
import type { ScorerAgreement } from '../scorers.ts';
import { missing, note, section, table, typed, withInterval, type Column, type Row } from './parts.ts';

const COLUMNS: Column[] = [
  { title: 'Scorer', words: true },
  { title: 'Channel', words: true },
  { title: 'Compared', unit: 'min' },
  { title: 'Matched', unit: '/ missed / extra' },
  { title: 'Precision', unit: '(95% CI)' },
  { title: 'Recall', unit: '(95% CI)' },
  { title: 'F1', unit: '(95% CI)' },
  { title: 'Kappa', unit: 'by time' },
];

export function agreementSection({ channels, uncompared }: Report): Content {
  const rows = [
    ...channels.flatMap(({ channel, scorers }) => scorers.map((agreement) => rowOf(channel, agreement))),
    ...uncompared.map(({ scorer, channel }) => ({
      cells: [typed(scorer), typed(channel)],
      reason: 'This channel is not in the report',
    })),
  ];
  if (rows.length === 0) return null;
  return section('Agreement with scorers', [
    table(
      COLUMNS,
      rows.map((row) => [row]),
    ),
    note([
      "This report's spindles against each scorer's, in the time that both covered. ",
      `Two match if they share at least ${formatPercent(MIN_OVERLAP)} of the time that either spans. `,
      "Missed ones are the scorer's alone, and extra ones this report's.",
    ]),
  ]);
}

function rowOf(channel: string, agreement: ScorerAgreement): Row {
  const { minutes, truePositives, falseNegatives, falsePositives, kappa } = agreement;
  const names = [typed(agreement.scorer), typed(channel)];
  if (minutes === 0) return { cells: names, reason: 'No time was covered by both' };
  const counted = [
    ...names,
    formatNumber(minutes, 1),
    [truePositives, falseNegatives, falsePositives].map((count) => formatNumber(count)).join(' / '),
  ];
  if (agreement.f1 === null) return { cells: counted, reason: 'Neither marked a spindle' };
  const figure = (name: 'precision' | 'recall' | 'f1'): Content => {
    const [value, interval] = [agreement[name], agreement.intervals[name]];
    if (value !== null && interval !== null) return withInterval(value, interval);
    return missing(name === 'recall' ? 'No labels' : 'No spindles');
  };
  const byTime = kappa === null ? missing('No contrast') : formatNumber(kappa, 2);
  return { cells: [...counted, figure('precision'), figure('recall'), figure('f1'), byTime] };
}
