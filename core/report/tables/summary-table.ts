import { formatMethod } from '../../review/method.ts';
import { FAST_SPINDLE_HZ } from '../../spindles/own-frequencies.ts';
import { numeric, type DefinedColumn } from '../../spindles/tables/spindle-table.ts';
import { warnOfUnlikeMethods } from '../cohort-cautions.ts';
import type { ChannelSummary, StudyFigures } from '../cohort.ts';
import { groupByPatient, placeNight } from '../patient-nights.ts';
import type { StageSummary } from '../summary.ts';
import { SLOW_OSCILLATION_SUMMARY_COLUMNS } from './slow-oscillation-columns.ts';
import { buildTable, textual, type Table } from './table.ts';

type Row = Pick<StudyFigures, 'study' | 'patient'> & { warning: string; night: number | null } & Partial<
    StageSummary & Omit<ChannelSummary, 'stages' | 'scorers'>
  >;

const COLUMNS: DefinedColumn<Row>[] = [
  textual('study', 'The name of the study.', (row) => row.study),
  textual('channel', 'The channel or derivation.', (row) => row.channel ?? null),
  textual(
    'stage',
    'The sleep stage, "estimated" for time that looks like N2 or N3, or "unscored". No time is in two rows of a channel.',
    (row) => row.stage ?? null,
  ),
  numeric('minutes', 'min', 4, 'The time searched, after artifacts and gaps.', (row) => row.minutes),
  numeric('count', '', 0, 'Spindles whose midpoint lies in that time. Rejected ones do not count.', (row) => row.count),
  numeric('density', 'per min', 4, 'The count over the minutes.', (row) => row.density),
  numeric(
    'density_low',
    'per min',
    4,
    'The lower limit of the exact Poisson 95% interval.',
    (row) => row.densityInterval?.[0],
  ),
  numeric('density_high', 'per min', 4, 'The upper limit of that interval.', (row) => row.densityInterval?.[1]),
  ...averageColumns('duration', 's', 'durationSeconds'),
  ...averageColumns('frequency', 'Hz', 'frequencyHz'),
  ...averageColumns('peak_to_peak', 'µV', 'peakToPeakUv'),
  numeric(
    'slow',
    '',
    0,
    `Spindles below ${FAST_SPINDLE_HZ} Hz, or with an automatic band the night's own limit.`,
    (row) => row.slow,
  ),
  numeric('fast', '', 0, 'Spindles at or above that limit.', (row) => row.fast),
  numeric(
    'coupled',
    '',
    0,
    'Spindles that lie on a slow oscillation.',
    (row) => row.count && (row.coupling?.count ?? 0),
  ),
  numeric(
    'mean_phase',
    'rad',
    3,
    'Their mean phase: 0 at the positive peak, ±π at the trough.',
    (row) => row.coupling?.meanPhase,
  ),
  numeric(
    'vector_length',
    '',
    3,
    'From 0 (no preferred phase) to 1 (always the same).',
    (row) => row.coupling?.vectorLength,
  ),
  textual(
    'review',
    'Automatic, partly reviewed or reviewed; labelled if no detector took part.',
    (row) => row.review ?? null,
  ),
  textual('detector', 'The detector that found the spindles.', (row) => row.detector ?? null),
  numeric(
    'sensitivity',
    '',
    2,
    "The detector's sensitivity, from 0 to 100, where it has one.",
    (row) => row.sensitivity,
  ),
  textual('note', 'Why cells of the row are empty.', noteOn),
  textual('settings', 'All that must be alike before two rows are compared or pooled.', ({ method }) =>
    method ? formatMethod(method) : null,
  ),
  textual(
    'warning',
    "What to know before using the row's figures, alone or with the others.",
    (row) => row.warning || null,
  ),
  numeric(
    'integrated_activity',
    'µV·s per min',
    3,
    "The sum of the spindles' RMS times duration, over the minutes.",
    (row) => row.integratedActivity,
  ),
  ...SLOW_OSCILLATION_SUMMARY_COLUMNS,
];

const PATIENT_COLUMNS: DefinedColumn<Row>[] = [
  textual('patient', "The patient's name.", (row) => row.patient?.name || null),
  textual('patient_id', "The patient's code.", (row) => row.patient?.code || null),
  textual(
    'patient_key',
    "The same for all of one patient's nights, in an anonymous table too.",
    (row) => row.patient?.key ?? null,
  ),
  numeric('night', '', 0, "Its place by date among the patient's nights in this table, from 1.", (row) => row.night),
  textual('date', 'The day on which the recording began.', (row) => row.patient?.start?.slice(0, 10) ?? null),
  numeric('age', 'years', 2, 'The age on that day: whole months over 12.', ({ patient }) =>
    typeof patient?.ageMonths === 'number' ? patient.ageMonths / 12 : null,
  ),
  numeric(
    'overall_density',
    'per min',
    4,
    "The density over all of the channel's rows, as on the report's first page.",
    (row) => row.overall?.density,
  ),
];

export function summaryTable(nights: readonly StudyFigures[]): Table {
  return buildTable('Summary', COLUMNS, listRows(nights));
}

/** The same rows, with whose nights they are. */
export function cohortTable(nights: readonly StudyFigures[]): Table {
  return buildTable('Summary', [...COLUMNS, ...PATIENT_COLUMNS], listRows(nights));
}

/** A row for each study, channel and stage. A study with nothing to show still has one, which says why. */
function listRows(nights: readonly StudyFigures[]): Row[] {
  const places = new Map(groupByPatient(nights).flatMap((own) => own.map((night) => [night, placeNight(night, own)])));
  const unlike = nights.length > 1 ? warnOfUnlikeMethods(nights.flatMap(({ channels }) => channels)) : null;
  return nights.flatMap((night): Row[] => {
    const { study, patient, channels, cautions = [] } = night;
    const warning = [...cautions, ...(unlike ? [unlike] : [])].join(' ');
    const known = { study, patient, warning, night: places.get(night) ?? null };
    const ofStages = channels.flatMap((channel) => channel.stages.map((stage) => ({ ...known, ...channel, ...stage })));
    return ofStages.length > 0 ? ofStages : [known];
  });
}

function averageColumns(
  name: string,
  unit: string,
  key: 'durationSeconds' | 'frequencyHz' | 'peakToPeakUv',
): DefinedColumn<Row>[] {
  return [
    numeric(`${name}_mean`, unit, 3, `The mean of the spindles' ${name}.`, (row) => row[key]?.mean),
    numeric(`${name}_sd`, unit, 3, 'Its standard deviation, with n − 1. Empty for one spindle.', (row) => row[key]?.sd),
  ];
}

function noteOn({ channel, minutes, count }: Row): string | null {
  if (channel === undefined) return 'No channel has been searched';
  if (minutes === 0) return 'No time to search in this stage';
  return count === 0 ? 'No spindles to measure' : null;
}
