import { LATER_SECTIONS } from '../../model/report-choices.ts';
import { markup, type Content } from '../../plot/markup.ts';
import { MIN_OVERLAP } from '../../scoring/matching.ts';
import { formatCount, formatNumber, formatPercent } from '../../text/numbers.ts';
import { formatClock } from '../../text/times.ts';
import type { Report } from '../model.ts';
import type { AgreementFigures, ScorerAgreement } from '../scorers.ts';
import { missing, note, section, table, typed, withInterval, type PrintedColumn, type PrintedRow } from './parts.ts';

const COLUMNS: PrintedColumn[] = [
  { title: 'Scorer', words: true },
  { title: 'Channel', words: true },
  { title: 'Compared', unit: 'min' },
  { title: 'Spindles', unit: 'matched / missed / extra' },
  { title: 'Precision', unit: '(95% CI)' },
  { title: 'Recall', unit: '(95% CI)' },
  { title: 'F1', unit: '(95% CI)' },
  { title: 'Kappa', unit: 'by time' },
];

export function agreementSection({ channels, uncompared, info }: Report): Content {
  const groups = [
    ...channels.flatMap(({ channel, scorers }) =>
      scorers.map((agreement) => scorerRows(channel, agreement, info.start)),
    ),
    ...uncompared.map(({ scorer, channel }) => [
      { cells: [typed(scorer), typed(channel)], reason: 'This channel is not in the report' },
    ]),
  ];
  if (groups.length === 0) return null;
  const narrowed = channels.some(({ scorers }) => scorers.some(({ labelledPart }) => labelledPart));
  return section(LATER_SECTIONS.agreement, [
    table(COLUMNS, groups),
    note([
      "This report's spindles against each scorer's, in the time that both covered. ",
      `Two match if they share at least ${formatPercent(MIN_OVERLAP)} of the time that either spans. `,
      "Missed ones are the scorer's alone, and extra ones this report's.",
      narrowed && ' Where labels cover only part of the night, the second row holds if the rest was not scored.',
    ]),
  ]);
}

function scorerRows(channel: string, agreement: ScorerAgreement, start: string | null): PrintedRow[] {
  const whole = figuresRow([typed(agreement.scorer), typed(channel)], agreement);
  const part = agreement.labelledPart;
  const { editedLabels, labelsLeftOut } = agreement;
  const reason = [
    labelsLeftOut && `Outside that time: ${formatCount(labelsLeftOut, 'label')}.`,
    editedLabels && `Edited here: ${formatCount(editedLabels, 'label')}.`,
  ]
    .filter(Boolean)
    .join(' ');
  const remarks = reason ? [{ cells: [null], reason }] : [];
  if (part === null) return [whole, ...remarks];
  const [from, to] = [part.span.start, part.span.end].map((time) => formatClock(start, time));
  return [whole, figuresRow([missing(`${from} to ${to}`), null], part), ...remarks];
}

function figuresRow(names: Content[], agreement: AgreementFigures): PrintedRow {
  const { minutes, truePositives, falseNegatives, falsePositives, kappa } = agreement;
  if (minutes === 0) return { cells: names, reason: 'No time was covered by both' };
  const counted = [
    ...names,
    formatNumber(minutes, 1),
    [truePositives, falseNegatives, falsePositives].map((count) => formatNumber(count)).join(' / '),
  ];
  if (agreement.f1 === null) return { cells: counted, reason: 'Neither marked a spindle' };
  const figure = (name: 'precision' | 'recall' | 'f1'): Content => {
    const [value, interval] = [agreement[name], agreement.intervals[name]];
    if (value !== null && interval !== null) return markup`<div class="stacked">${withInterval(value, interval)}</div>`;
    return missing(name === 'recall' ? 'No labels' : 'No spindles');
  };
  const byTime = kappa === null ? missing('No contrast') : formatNumber(kappa, 2);
  return { cells: [...counted, figure('precision'), figure('recall'), figure('f1'), byTime] };
}
