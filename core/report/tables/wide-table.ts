import { groups } from 'd3-array';
import { listColumns } from '../../measures/measure.ts';
import { SLEEP_MEASURES } from '../../measures/sleep.ts';
import { SHOWN_MEASURES } from '../../measures/table.ts';
import { formatMethod } from '../../method/basis.ts';
import { numeric, type DefinedColumn } from '../../spindles/tables/spindle-table.ts';
import { findFigures, readStage, type ChannelSummary, type StageKey, type StudyFigures } from '../study-figures.ts';
import { listCovariateColumns, listStudyRows, PATIENT_COLUMNS, type StudyRow } from './study-rows.ts';
import { buildTable, textual, type Table } from './table.ts';

/** A row for each study, and a column for each measure, channel and stage, such as "density_C3-M2_N2". */
export function wideTable(nights: readonly StudyFigures[]): Table {
  const leading = [textual<StudyRow>('study', 'The name of the study.', (row) => row.study), ...PATIENT_COLUMNS];
  const figures = [
    ...SLEEP_MEASURES.flatMap((measure) => listColumns(measure, (row: StudyRow) => row.sleep)),
    ...groups(
      nights.flatMap(({ channels }) => channels),
      ({ channel }) => channel,
    ).flatMap(([channel, results]) => listChannelColumns(channel, results)),
    textual<StudyRow>('warning', "What to know before using the row's figures.", (row) => row.warning || null),
  ];
  const covariates = listCovariateColumns(nights, [...leading, ...figures]);
  return buildTable('By study', [...leading, ...covariates, ...figures], listStudyRows(nights));
}

function listChannelColumns(channel: string, results: readonly ChannelSummary[]): DefinedColumn<StudyRow>[] {
  const find = (row: StudyRow): ChannelSummary | undefined => row.channels.find((one) => one.channel === channel);
  const ofStage = (stage: StageKey): DefinedColumn<StudyRow>[] => {
    const read = (row: StudyRow, automatic: boolean): ReturnType<typeof findFigures> => {
      const result = find(row);
      return result && (automatic ? readStage(result, stage, true) : findFigures(result, stage));
    };
    return [
      ...SHOWN_MEASURES.map((measure) => listColumns(measure, (row: StudyRow) => read(row, false))[0]),
      numeric('automatic_density', 'per min', 4, 'Before any review.', (row: StudyRow) => read(row, true)?.density),
    ].map((column) => ({ ...column, name: `${column.name}_${channel}_${stage}` }));
  };
  return [
    textual(`review_${channel}`, 'Automatic, partly reviewed, reviewed or labelled.', (row) => find(row)?.review),
    textual(`settings_${channel}`, 'All that must be alike before two rows are compared.', (row) => {
      const result = find(row);
      return result?.method && formatMethod(result);
    }),
    ...[...new Set(results.flatMap(({ stages }) => stages.map(({ stage }) => stage)))].sort().flatMap(ofStage),
  ];
}
