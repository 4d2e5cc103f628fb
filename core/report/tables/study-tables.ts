import {
  numeric,
  SPINDLE_COLUMNS,
  spindleRows,
  type DefinedColumn,
  type SpindleRow,
} from '../../spindles/tables/spindle-table.ts';
import { calendarDate } from '../../text/times.ts';
import { VERSION } from '../../version.ts';
import type { ChannelReport, Report, ReportedSpindle } from '../model.ts';
import { buildTable, textual, type Table } from './table.ts';

const REVIEW_COLUMN = textual<SpindleRow & Partial<ReportedSpindle>>(
  'review',
  'Accepted, moved or added by a person. Empty if not yet checked. Rejected detections are left out.',
  (row) => row.change ?? row.verdict ?? null,
);

type Row = Report & { about?: ChannelReport };

const STUDY_COLUMNS: DefinedColumn<Row>[] = [
  textual('study', 'The name of the study.', (row) => row.study),
  textual('patient', "The patient's name.", (row) => row.info.patient.name),
  textual('patient_id', "The patient's code.", (row) => row.info.patient.code),
  textual(
    'start',
    "When the recording began, on the laboratory's clock. Only the time, if the file has no date.",
    ({ start }) => (calendarDate(start) === null ? start?.slice(11) : start),
  ),
  textual('channel', 'The channel or derivation.', (row) => row.about?.channel ?? null),
  numeric(
    'sigma_peak',
    'Hz',
    2,
    'The sigma peak of the N2 and N3 spectrum. Empty if there is no clear one.',
    ({ about }) => (about && 'peakHz' in about.spectrum ? about.spectrum.peakHz : null),
  ),
  numeric(
    'artifact_minutes',
    'min',
    2,
    'Time in the chosen stages lost to artifacts.',
    (row) => row.about?.lost.minutes,
  ),
  numeric('band_low', 'Hz', 2, 'The lower edge of the band.', (row) => row.about?.bandHz[0]),
  numeric('band_high', 'Hz', 2, 'The upper edge of the band.', (row) => row.about?.bandHz[1]),
  numeric('seed', '', 0, "The seed of the detector's random draws.", (row) => row.about?.set.detection?.settings.seed),
  textual('version', 'The version of Spindlescope that made this table.', () => VERSION),
  textual('checksum', "The SHA-256 of the recording's file.", (row) => row.checksum),
  textual('comments', "The technician's comments.", (row) => row.comments),
];

export function spindleTable({ channels, hypnogram }: Report): Table {
  const rows = channels.flatMap(({ channel, spindles }) => spindleRows(channel, spindles, hypnogram));
  return buildTable('Spindles', [...SPINDLE_COLUMNS, REVIEW_COLUMN], rows);
}

/** Whose night it is and how it was searched, in a row for each channel. */
export function studyTable(report: Report): Table {
  const rows = report.channels.map((about) => ({ ...report, about }));
  return buildTable<Row>('Study', STUDY_COLUMNS, rows.length > 0 ? rows : [report]);
}
