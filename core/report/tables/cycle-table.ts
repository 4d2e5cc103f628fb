import { listColumns } from '../../measures/measure.ts';
import { SPINDLE_MEASURES } from '../../measures/table.ts';
import { numeric, type DefinedColumn } from '../../spindles/tables/spindle-table.ts';
import type { CycleSummary } from '../../measures/summary.ts';
import type { StudyFigures } from '../study-figures.ts';
import { buildTable, textual, withLeadingColumns, type Table } from './table.ts';

type Row = Pick<StudyFigures, 'study' | 'cautions'> & { channel?: string; note?: string; figures?: CycleSummary };

const COLUMNS: DefinedColumn<Row>[] = [
  textual('study', 'The name of the study.', (row) => row.study),
  textual('channel', 'The channel or derivation.', (row) => row.channel),
  numeric(
    'cycle',
    '',
    0,
    'A period of non-REM sleep and the REM period after it, from 1.',
    (row) => row.figures?.cycle,
  ),
  numeric('start', 's', 3, 'From the start of the recording.', (row) => row.figures?.start),
  numeric('end', 's', 3, 'The end of its last REM epoch, or of sleep.', (row) => row.figures?.end),
  numeric('complete', '', 0, '1 if a REM period ends it, else 0.', (row) => Number(row.figures?.complete)),
  numeric(
    'unstaged',
    'min',
    2,
    'Time in it with no stage, which may hide a REM period.',
    (row) => row.figures?.unstagedMinutes,
  ),
  ...Object.values(SPINDLE_MEASURES).flatMap((measure) => listColumns(measure, (row: Row) => row.figures)),
  textual(
    'note',
    'Why cells of the row are empty.',
    (row) => row.note ?? (row.figures?.minutes === 0 ? 'No time to search' : null),
  ),
  textual('warning', "What to know before using the row's figures.", (row) => row.cautions?.join(' ') || null),
];

/** Programs may read these by their places, so any later column follows them. */
const RELEASED_COLUMNS = `study channel cycle start end complete unstaged minutes count density density_low density_high slow
  fast integrated_activity note`;

/** A row for each study, channel and cycle. A study with none still has one, which says why. */
export function cycleTable(nights: readonly StudyFigures[]): Table {
  const rows = nights.flatMap((night): Row[] => {
    const { study, channels, cautions } = night;
    const ofCycles = channels.flatMap(({ channel, cycles = [] }) =>
      cycles.map((figures) => ({ study, channel, cautions, figures })),
    );
    return ofCycles.length > 0 ? ofCycles : [{ study, note: explainAbsence(night) }];
  });
  return buildTable('Cycles', withLeadingColumns(RELEASED_COLUMNS, COLUMNS), rows);
}

function explainAbsence({ channels, sleep }: StudyFigures): string {
  if (channels.length === 0) return 'No channel has been searched';
  if (channels[0].cycles === undefined) return 'Exported by an earlier version';
  return sleep === null ? 'No scored sleep stages' : 'Too little non-REM sleep for a cycle';
}
