import { numeric, type DefinedColumn } from '../../spindles/tables/spindle-table.ts';
import type { StudyFigures } from '../cohort.ts';
import type { CycleSummary } from '../summary.ts';
import { buildTable, textual, type Table } from './table.ts';

type Row = { study: string; channel?: string; note?: string } & Partial<CycleSummary>;

const COLUMNS: DefinedColumn<Row>[] = [
  textual('study', 'The name of the study.', (row) => row.study),
  textual('channel', 'The channel or derivation.', (row) => row.channel ?? null),
  numeric('cycle', '', 0, 'A period of non-REM sleep and the REM period after it, from 1.', (row) => row.cycle),
  numeric('start', 's', 3, 'From the start of the recording.', (row) => row.start),
  numeric('end', 's', 3, 'The end of its last REM epoch, or of sleep.', (row) => row.end),
  numeric('complete', '', 0, '1 if a REM period ends it, else 0.', (row) => Number(row.complete)),
  numeric('unstaged', 'min', 2, 'Time in it with no stage, which may hide a REM period.', (row) => row.unstagedMinutes),
  numeric('minutes', 'min', 4, 'The time searched in it, after artifacts and gaps.', (row) => row.minutes),
  numeric('count', '', 0, 'Spindles whose midpoint lies in that time.', (row) => row.count),
  numeric('density', 'per min', 4, 'The count over the minutes.', (row) => row.density),
  numeric(
    'density_low',
    'per min',
    4,
    'The lower limit of the exact Poisson 95% interval.',
    (row) => row.densityInterval?.[0],
  ),
  numeric('density_high', 'per min', 4, 'The upper limit of that interval.', (row) => row.densityInterval?.[1]),
  numeric('slow', '', 0, 'The slow spindles among them.', (row) => row.slow),
  numeric('fast', '', 0, 'The fast ones.', (row) => row.fast),
  numeric('integrated_activity', 'µV·s per min', 3, 'As in the summary.', (row) => row.integratedActivity),
  textual(
    'note',
    'Why cells of the row are empty.',
    (row) => row.note ?? (row.minutes === 0 ? 'No time to search' : null),
  ),
];

/** A row for each study, channel and cycle. A study with none still has one, which says why. */
export function cycleTable(nights: readonly StudyFigures[]): Table {
  const rows = nights.flatMap((night): Row[] => {
    const { study, channels } = night;
    const ofCycles = channels.flatMap(({ channel, cycles = [] }) =>
      cycles.map((cycle) => ({ study, channel, ...cycle })),
    );
    return ofCycles.length > 0 ? ofCycles : [{ study, note: explainAbsence(night) }];
  });
  return buildTable('Cycles', COLUMNS, rows);
}

function explainAbsence({ channels, sleep }: StudyFigures): string {
  if (channels.length === 0) return 'No channel has been searched';
  if (channels[0].cycles === undefined) return 'Exported by an earlier version';
  return sleep === null ? 'No scored sleep stages' : 'Too little non-REM sleep for a cycle';
}
