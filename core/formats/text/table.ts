import { InputError } from '../../model/input-error.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { formatCount } from '../../text/numbers.ts';
import type { Entry, Findings } from '../annotations.ts';
import { choose } from '../choose.ts';
import { eventKind, withoutGroup } from '../event-names.ts';
import { stageNamed } from '../stage-names.ts';
import { quoted } from '../wording.ts';
import { isBlank, isValue, shareOf } from './cells.ts';
import { columnFor, rowsWhere, type Column, type Table } from './columns.ts';
import { previewOf, textOf, type Row } from './grid.ts';
import { tableOf } from './layout.ts';
import { readable } from './readable.ts';
import { rowTimes, type RowTimes } from './row-times.ts';
import { stageColumns, stagesIn } from './stage-column.ts';
import { readStageList } from './stage-list.ts';

const REMLOGIC = 'RemLogic text';

/** Any table of stages or events, whose columns are found by name or else by what they hold. */
export function readTable(file: string, grid: Row[], options: ReadOptions): Findings {
  const warnings: string[] = [];
  const table = withoutRejected(oneScorer(file, tableOf(file, grid), options), warnings);
  const staging = stageColumns(table);
  const [onset, end, duration] = (['onset', 'end', 'duration'] as const).map((role) => columnFor(table, role));
  if (staging.length > 0 && !onset && !end && !duration) return readStageList(file, table, options);
  if (staging.length === 0 && !onset && !(end && duration)) {
    throw new InputError({
      file,
      cause: `This is not EDF, nor a hypnogram or a table of events that can be read: it begins ${quoted(textOf(grid[0]))}.`,
      remedy: 'A table needs a column of stages, or columns named onset and duration.',
    });
  }
  const times = rowTimes(file, table, options);
  const [label, channel] = [labelColumn(table), columnFor(table, 'channel')];
  const format = formatOf(table);
  // RemLogic gives every event the stage that it lies in, and the epochs themselves are events.
  const isHypnogram = staging.length > 0 && !(format === REMLOGIC && label) && rowsAreEpochs(times, staging, label);
  const stages = isHypnogram ? stagesIn(file, table, options, warnings) : null;
  const rows = table.rows.map((_, i): Entry | null => {
    const timed = { onset: times.onsets[i] ?? NaN, duration: times.durations[i] ?? NaN };
    if (Number.isNaN(timed.onset) || !(timed.duration >= 0)) return null;
    const named = withoutGroup(textAt(channel, i));
    return { ...timed, label: textAt(label, i), stage: stages?.[i], ...(named && { channel: named }) };
  });
  if (!table.hasHeader) warnings.push(assumedColumns(table));
  const entries = readable(file, table.rows, rows, warnings);
  // A remark beside some epochs, such as "Lights off", is an event as well.
  const remarks =
    stages && label?.cells.some(isBlank) && !staging.includes(label) ? entries.filter((entry) => entry.label) : [];
  const events = remarks.map(({ onset, label }) => ({ onset, duration: 0, label }));
  return {
    format,
    start: times.start,
    timing: times.timing,
    entries: [...entries, ...events],
    warnings,
  };
}

function textAt(column: Column | undefined, row: number): string {
  const cell = column?.cells[row] ?? '';
  return /^(?:n\/a|NaN|NA)$/i.test(cell) ? '' : cell;
}

/** A column that names spindles or other known events is the label, whatever its heading. */
function labelColumn(table: Table): Column | undefined {
  const isKnown = (cell: string): boolean =>
    /^\D/.test(cell) && !/^(?:slow|fast)$/i.test(cell) && eventKind(cell) !== 'unknown';
  const names = ({ cells, heading, name }: Column): boolean =>
    (!heading || heading.role === 'label') &&
    !/file|path|method|detector|set/i.test(name) &&
    shareOf(cells, isKnown) > 0;
  const headed = columnFor(table, 'label');
  // A comment or a value is the label only where it is text and every row has one.
  const isAside = (column: Column): boolean =>
    /^(?:value|comments?|notes?|remarks?)$/i.test(column.name) &&
    (column.cells.some(isBlank) || shareOf(column.cells, isValue) > 0.5);
  if (headed && !isAside(headed) && (names(headed) || shareOf(headed.cells, (cell) => Boolean(stageNamed(cell))) > 0))
    return headed;
  return (
    table.columns.find((column) => !isAside(column) && names(column)) ??
    (headed && !isAside(headed) ? headed : undefined)
  );
}

/** Tables of events often give each event's stage too. A hypnogram's rows follow on, or last whole epochs. */
function rowsAreEpochs({ onsets, durations }: RowTimes, staging: Column[], label?: Column): boolean {
  const labels = [...new Set(label?.cells)].filter((text) => !isBlank(text));
  // Where labels mix stages with events, each row's label decides.
  const mixed =
    labels.some((text) => stageNamed(text) === undefined && !isValue(text)) || !(label && staging.includes(label));
  if (mixed && labels.some((text) => stageNamed(text))) return false;
  if (label && !label.cells.some(isBlank) && labels.some((text) => eventKind(text) !== 'unknown')) return false;
  if (durations.every((duration) => !duration)) return true;
  const fitting = durations.filter((duration, i) => {
    if (!duration) return false;
    const follows = Math.abs((onsets[i + 1] ?? NaN) - (onsets[i] ?? NaN) - duration) <= Math.min(1, duration / 10);
    return Math.round(duration * 100) % 1000 === 0 || (follows && (duration >= 4 || durations.length >= 20));
  });
  return fitting.length > 0 && fitting.length >= 0.8 * (durations.length - 1);
}

function oneScorer(file: string, table: Table, options: ReadOptions): Table {
  const cells = columnFor(table, 'rater')?.cells ?? [];
  const names = [...new Set(cells.filter(Boolean))];
  if (names.length < 2 || names.every((name) => stageNamed(name) !== undefined)) return table;
  const name = names[choose(file, { option: 'rater', noun: 'scorer', names, preview: previewOf(table.rows) }, options)];
  return rowsWhere(table, (i) => cells[i] === name || cells[i] === '');
}

function withoutRejected(table: Table, warnings: string[]): Table {
  const rejected = (columnFor(table, 'verdict')?.cells ?? []).map((cell) => /^(?:rejected|deleted)$/i.test(cell));
  if (!rejected.includes(true)) return table;
  warnings.push(`Left out ${formatCount(rejected.filter(Boolean).length, 'row')} marked as rejected.`);
  return rowsWhere(table, (i) => !rejected[i]);
}

function assumedColumns({ columns }: Table): string {
  const roles = columns.flatMap(({ name, heading }) => (heading ? `${name} as the ${heading.role}` : []));
  return `The table has no known header, so its columns are read by their values: ${roles.join(', ')}.`;
}

function formatOf({ preamble }: Table): string {
  const titles = preamble.map(textOf);
  if (titles.some((title) => /^RemLogic/i.test(title))) return REMLOGIC;
  return titles.some((title) => /^Wonambi v/i.test(title)) ? 'Wonambi CSV' : 'Table';
}
