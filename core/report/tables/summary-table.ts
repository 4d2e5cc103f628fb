import { listColumns } from '../../measures/measure.ts';
import { MEASURES, type Figures } from '../../measures/table.ts';
import { formatMethod } from '../../method/basis.ts';
import { numeric, type DefinedColumn } from '../../spindles/tables/spindle-table.ts';
import {
  findAutomatic,
  findFigures,
  nameCountedTime,
  type ChannelSummary,
  type StageKey,
  type StudyFigures,
} from '../study-figures.ts';
import { listCovariateColumns, listStudyRows, PATIENT_COLUMNS, type StudyRow } from './study-rows.ts';
import { buildTable, textual, withLeadingColumns, type Table } from './table.ts';

interface Row extends StudyRow {
  result?: ChannelSummary;
  stage?: StageKey;
  figures?: Figures;
}

/** Programs may read these by their places, so any later column follows them. */
const RELEASED_COLUMNS = `study channel stage minutes count density density_low density_high duration_mean duration_sd
  frequency_mean frequency_sd peak_to_peak_mean peak_to_peak_sd slow fast coupled mean_phase vector_length review detector
  sensitivity note settings warning integrated_activity so_count so_density so_peak_to_peak_mean so_slope_mean
  coupled_chance coupled_p vector_length_chance vector_length_p patient patient_id patient_key night date age
  overall_density`;

const COLUMNS: DefinedColumn<Row>[] = [
  textual('study', 'The name of the study.', (row) => row.study),
  textual('channel', 'The channel or derivation.', (row) => row.result?.channel),
  textual(
    'stage',
    'The sleep stage, "estimated" for time that looks like N2 or N3, or "unscored". No time is in two rows of a channel.',
    (row) => row.stage,
  ),
  ...Object.values(MEASURES).flatMap((measure) => listColumns(measure, (row: Row) => row.figures)),
  textual(
    'review',
    'Automatic, partly reviewed or reviewed; labelled if no detector took part.',
    (row) => row.result?.review,
  ),
  textual('detector', 'The detector that found the spindles.', (row) => row.result?.detector),
  numeric(
    'sensitivity',
    '',
    2,
    "The detector's sensitivity, from 0 to 100, where it has one.",
    (row) => row.result?.sensitivity,
  ),
  textual('note', 'Why cells of the row are empty.', noteOn),
  textual(
    'settings',
    'All that must be alike, besides the stage and the review, before two rows are compared or pooled.',
    ({ result }) => result?.method && formatMethod(result),
  ),
  textual(
    'warning',
    "What to know before using the row's figures, alone or with the others.",
    (row) => row.warning || null,
  ),
  ...(['count', 'density'] as const).map((field) =>
    numeric(
      `automatic_${field}`,
      MEASURES[field].unit,
      4,
      `The detector's own ${field}, before any review.`,
      ({ result, stage }: Row) => (result && findAutomatic(result))?.stages.find((one) => one.stage === stage)?.[field],
    ),
  ),
  numeric(
    'spot_check_density',
    'per min',
    4,
    "The spot check's estimate of a full review, over all of the channel's rows.",
    (row) => row.result?.spotCheck?.estimate?.density,
  ),
  ...['low', 'high'].map((end, i) =>
    numeric(
      `spot_check_${end}`,
      'per min',
      4,
      `The ${end} end of its 95% sampling interval.`,
      (row: Row) => row.result?.spotCheck?.estimate?.interval[i],
    ),
  ),
];

const OVERALL_COLUMNS: DefinedColumn<Row>[] = [
  numeric(
    'overall_density',
    'per min',
    4,
    "The density over all of the channel's rows, as on the report's first page.",
    (row) => row.result?.overall.density,
  ),
  textual(
    'overall_stages',
    'The stages that overall_density covers.',
    ({ result }) => result && nameCountedTime(result),
  ),
];

export function summaryTable(nights: readonly StudyFigures[]): Table {
  return buildTable('Summary', withLeadingColumns(RELEASED_COLUMNS, COLUMNS), listRows(nights));
}

/** The same rows, with whose nights they are. */
export function cohortTable(nights: readonly StudyFigures[]): Table {
  const columns = withLeadingColumns<Row>(RELEASED_COLUMNS, [...COLUMNS, ...PATIENT_COLUMNS, ...OVERALL_COLUMNS]);
  return buildTable('Summary', [...columns, ...listCovariateColumns(nights, columns)], listRows(nights));
}

/** A row for each study, channel and stage. A study with nothing to show still has one, which says why. */
function listRows(nights: readonly StudyFigures[]): Row[] {
  return listStudyRows(nights).flatMap((known): Row[] => {
    const ofStages = known.channels.flatMap((result) =>
      result.stages.map(({ stage }) => ({ ...known, result, stage, figures: findFigures(result, stage) })),
    );
    return ofStages.length > 0 ? ofStages : [known];
  });
}

function noteOn({ figures, unreadable }: Row): string | null {
  if (!figures) return unreadable ? 'The study cannot be read' : 'No channel has been searched';
  if (figures.minutes === 0) return 'No time to search in this stage';
  return figures.count === 0 ? 'No spindles to measure' : null;
}
