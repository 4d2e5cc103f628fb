import { MIN_OVERLAP } from '../../scoring/matching.ts';
import { numeric, type DefinedColumn } from '../../spindles/tables/spindle-table.ts';
import { listAgreementCautions, type ScorerAgreement } from '../scorers.ts';
import type { StudyFigures } from '../study-figures.ts';
import { buildTable, textual, type Table } from './table.ts';

type Row = ScorerAgreement & { study: string; channel: string; cautions: string[] };

const COLUMNS: DefinedColumn<Row>[] = [
  textual('study', 'The name of the study.', (row) => row.study),
  textual('channel', 'The channel or derivation.', (row) => row.channel),
  textual('scorer', "The set of labels that the report's spindles are compared with.", (row) => row.scorer),
  numeric('minutes', 'min', 4, 'The time that both covered. Nothing outside it counts.', (row) => row.minutes),
  numeric(
    'matched',
    '',
    0,
    `Pairs with an intersection over union of ${MIN_OVERLAP} or more.`,
    (row) => row.truePositives,
  ),
  numeric('missed', '', 0, "The scorer's labels with no match.", (row) => row.falseNegatives),
  numeric('extra', '', 0, "The report's spindles with no match.", (row) => row.falsePositives),
  numeric('precision', '', 4, 'Matched over matched and extra. Empty with no spindles.', (row) => row.precision),
  numeric('recall', '', 4, 'Matched over matched and missed. Empty with no labels.', (row) => row.recall),
  numeric('f1', '', 4, 'The harmonic mean of precision and recall. Empty if both are.', (row) => row.f1),
  numeric('kappa', '', 4, "Cohen's kappa over time, not over events.", (row) => row.kappa),
  numeric('density', 'per min', 4, "The report's density in that time.", (row) => row.candidate.density),
  numeric('scorer_density', 'per min', 4, "The scorer's density in that time.", (row) => row.reference.density),
  numeric('duration_mean', 's', 3, "The report's mean duration in that time.", (row) => row.candidate.durationSeconds),
  numeric('scorer_duration_mean', 's', 3, "The scorer's mean duration.", (row) => row.reference.durationSeconds),
  numeric('labels_left_out', '', 0, "The scorer's labels outside the time compared.", (row) => row.labelsLeftOut),
  numeric(
    'f1_labelled_part',
    '',
    4,
    'F1 from the first label to the last, where they stop early.',
    (row) => row.labelledPart?.f1,
  ),
  textual(
    'warning',
    "What to know before using the row's figures.",
    (row) => [...listAgreementCautions(row), ...row.cautions].join(' ') || null,
  ),
];

export function agreementTable(nights: readonly StudyFigures[]): Table {
  const rows = nights.flatMap(({ study, channels, cautions = [] }) =>
    channels.flatMap(({ channel, scorers }) =>
      scorers.map((agreement) => ({ study, channel, cautions, ...agreement })),
    ),
  );
  return buildTable('Agreement', COLUMNS, rows);
}
