import { InputError } from '../../model/input-error.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { formatCount } from '../../text/numbers.ts';
import type { Entry, Findings } from '../annotations.ts';
import { choose } from '../choose.ts';
import { stageNamed } from '../stage-names.ts';
import { quoted } from '../wording.ts';
import { isBlank, isValue, shareOf } from './cells.ts';
import { columnFor, tableOf, type Column, type Table } from './columns.ts';
import { previewOf, textOf, type Row } from './grid.ts';
import { rowTimes, type RowTimes } from './row-times.ts';
import { readStageList, stageColumns, stagesIn } from './stage-column.ts';

/** Any table of stages or events, whose columns are found by name or else by what they hold. */
export function readTable(file: string, grid: Row[], options: ReadOptions): Findings {
  const table = oneScorer(file, tableOf(grid), options);
  const hasStages = stageColumns(table).length > 0;
  const times =
    hasStages || columnFor(table, 'onset') || (columnFor(table, 'end') && columnFor(table, 'duration'))
      ? rowTimes(file, table, options)
      : null;
  if (!times) {
    if (hasStages) return readStageList(file, table, options);
    throw new InputError({
      file,
      cause: `This is not EDF, nor a hypnogram or a table of events that can be read: it begins ${quoted(textOf(grid[0]))}.`,
      remedy: 'A table needs a column of stages, or columns named onset and duration.',
    });
  }
  const warnings: string[] = [];
  const label = labelColumn(table);
  const stages = hasStages && rowsAreEpochs(table, times, label) ? stagesIn(file, table, options, warnings) : null;
  const channel = columnFor(table, 'channel');
  const entries = table.rows.map((_, i): Entry | null => {
    const [onset, duration] = [times.onsets[i] ?? NaN, times.durations[i] ?? NaN];
    if (Number.isNaN(onset) || !(duration >= 0)) return null;
    const entry = { onset, duration, label: textAt(label, i), stage: stages?.[i] };
    return textAt(channel, i) ? { ...entry, channel: textAt(channel, i) } : entry;
  });
  if (!table.hasHeader) warnings.push(assumedColumns(table));
  const { start, timing } = times;
  return { format: formatOf(table), start, timing, entries: readable(file, table.rows, entries, warnings), warnings };
}

/** Drops the rows that gave no entry, with a warning. If they are most, the file was misunderstood. */
export function readable(file: string, rows: Row[], entries: (Entry | null)[], warnings: string[]): Entry[] {
  const bad = rows.filter((_, i) => entries[i] === null);
  if (bad.length === 0) return entries.filter((entry) => entry !== null);
  const example = `line ${bad[0].line}, ${quoted(textOf(bad[0]))}`;
  if (bad.length > rows.length / 2) {
    throw new InputError({
      file,
      cause: `Most rows have no onset and duration that can be read, such as ${example}.`,
      remedy: 'Give times as seconds or as hh:mm:ss, with no end before its start.',
    });
  }
  warnings.push(`Skipped ${formatCount(bad.length, 'row')} whose times cannot be read, the first at ${example}.`);
  return entries.filter((entry) => entry !== null);
}

function textAt(column: Column | undefined, row: number): string {
  const cell = column?.cells[row] ?? '';
  return /^(?:n\/a|NaN|NA)$/i.test(cell) ? '' : cell;
}

/** A comment or a value is the label only where it is text and every row has one. */
function labelColumn(table: Table): Column | undefined {
  const column = columnFor(table, 'label');
  const aside =
    column &&
    /^(?:value|comments?)$/i.test(column.name) &&
    (column.cells.some(isBlank) || shareOf(column.cells, isValue) > 0.5);
  return aside ? undefined : column;
}

/** Tables of events often give each event's stage too. A hypnogram's rows follow on, or last whole epochs. */
function rowsAreEpochs(table: Table, { onsets, durations }: RowTimes, label?: Column): boolean {
  const labels = [...new Set(label?.cells)];
  const staging = labels.some((text) => stageNamed(text));
  if (
    staging &&
    (!label ||
      !stageColumns(table).includes(label) ||
      labels.some((text) => stageNamed(text) === undefined && !isValue(text)))
  )
    return false;
  if (durations.every((duration) => !duration)) return !labels.some((text) => /spind/i.test(text));
  const fitting = durations.filter((duration, i) => {
    if (!duration) return false;
    const spare = (onsets[i + 1] ?? NaN) - (onsets[i] ?? NaN) - duration;
    return Math.round(duration * 100) % 1000 === 0 || Math.abs(spare) <= Math.min(1, duration / 10);
  });
  return fitting.length > 0 && fitting.length >= 0.8 * (durations.length - 1);
}

function oneScorer(file: string, table: Table, options: ReadOptions): Table {
  const cells = columnFor(table, 'rater')?.cells ?? [];
  const names = [...new Set(cells.filter((cell) => cell !== ''))];
  if (names.length < 2 || names.some((name) => stageNamed(name))) return table;
  const name = names[choose(file, { option: 'rater', noun: 'scorer', names, preview: previewOf(table.rows) }, options)];
  const keep = <T>(values: T[]): T[] => values.filter((_, i) => cells[i] === name || cells[i] === '');
  return {
    ...table,
    rows: keep(table.rows),
    columns: table.columns.map((column) => ({ ...column, cells: keep(column.cells) })),
  };
}

function assumedColumns({ columns }: Table): string {
  const roles = columns.flatMap(({ name, heading }) => (heading ? `${name} as the ${heading.role}` : []));
  return `The table has no known header, so its columns are read by their values: ${roles.join(', ')}.`;
}

function formatOf({ preamble, rows }: Table): string {
  const title = preamble.length > 0 ? textOf(preamble[0]) : '';
  if (/^RemLogic/i.test(title)) return 'RemLogic text';
  if (/^Wonambi v/i.test(title)) return 'Wonambi CSV';
  return `Table of ${formatCount(rows.length, 'row')}`;
}
