import { InputError } from '../../model/input-error.ts';
import type { Entry, Findings, ReadContext } from '../reading/findings.ts';
import { quoted } from '../reading/wording.ts';
import { eventKind, parseChannels } from '../vocabulary/event-names.ts';
import { stageNamed } from '../vocabulary/stage-names.ts';
import { isBlank, isValue } from './cells.ts';
import { columnFor, type TextColumn, type TextTable } from './columns.ts';
import { readEpochFlags, toRemark } from './epoch-flags.ts';
import { joinCells, type Row } from './grid.ts';
import { oneRun, oneScorer, withoutRejected } from './kept-rows.ts';
import { impliedLabel, labelColumn } from './label-column.ts';
import { findTable } from './layout.ts';
import { readable } from './readable.ts';
import { rowTimes, type RowTimes } from './row-times.ts';
import { quoteTable, stageColumns, stagesIn, stagesInMarkedRows } from './stage-column.ts';
import { edgeWarnings, readStageList, withoutListTitles } from './stage-list.ts';
import { readPreamble } from './preamble.ts';

const [REMLOGIC, MNE] = ['RemLogic text', 'MNE annotations'];
/** A log may give it within the note, as in "SPINDLE - DUR: 1.2 SEC." */
const DURATION_IN_TEXT = /\bdur(?:ation)?[:=] ?(\d{1,5}(?:\.\d+)?) ?s/i;

/** Any table of stages or events, whose columns are found by name or else by what they hold. */
export function readTable(file: string, grid: Row[], told: ReadContext): Findings {
  const warnings: string[] = [];
  const whole = findTable(file, grid, told, warnings);
  const [onset, end, duration] = (['onset', 'end', 'duration'] as const).map((role) => columnFor(whole, role));
  const hasStages = stageColumns(whole, told).length > 0;
  if (!hasStages && !onset && !(end && duration)) {
    throw new InputError({
      file,
      cause: `This is not EDF, nor a hypnogram or a table of events that can be read: it begins ${quoted(joinCells(grid[0]))}.`,
      remedy: 'A table needs stages, or onsets and durations. If it has them, say which columns they are (--columns).',
    });
  }
  const isList = !onset && !end && !duration;
  const body = isList ? withoutListTitles(whole) : whole;
  const firstLine = body.rows.at(0)?.line ?? Infinity;
  const titles = grid.filter((row) => row.line < firstLine);
  if (isList) warnings.push(...edgeWarnings(whole, body));
  const stated = readPreamble(titles, told);
  const options = {
    ...told,
    epochSeconds: told.epochSeconds ?? stated.epochSeconds,
    rateHz: told.rateHz ?? stated.rateHz,
  };
  const table = oneRun(file, oneScorer(file, body, options), options);
  warnings.push(...guessWarnings(table, isList));
  const found = isList
    ? readStageList(file, table, options, warnings)
    : readTimedRows(file, withoutRejected(table, warnings), titles, options, warnings);
  return { ...found, start: found.start ?? stated.start, preview: quoteTable(table), warnings };
}

function readTimedRows(
  file: string,
  table: TextTable,
  titles: Row[],
  options: ReadContext,
  warnings: string[],
): Findings {
  const { onsets, durations, ...timing } = rowTimes(file, table, options, warnings);
  const [label, staging, program] = [labelColumn(table), stageColumns(table, options), recogniseProgram(table, titles)];
  const marked = stagesInMarkedRows(table) ?? stagesInUnlabelledRows(durations, staging, label);
  // RemLogic gives every event the stage that it lies in, and the epochs themselves are events.
  const isHypnogram =
    !marked &&
    staging.length > 0 &&
    !(program.format === REMLOGIC && label) &&
    rowsAreEpochs({ onsets, durations }, staging, label);
  const stages = marked ?? (isHypnogram ? stagesIn(file, table, options) : []);
  const [channels, implied] = [columnFor(table, 'channel'), label ? '' : impliedLabel(table)];
  const rows = onsets.map((onset, i): Entry | null => {
    if (Number.isNaN(onset) || !(durations[i] >= 0)) return null;
    const text = textAt(label, i) || implied;
    const duration = durations[i] || Number(DURATION_IN_TEXT.exec(text)?.[1] ?? 0);
    // MNE parts channels with the colon that others write within one.
    const names = program.format === MNE ? textAt(channels, i).replaceAll(':', '|') : textAt(channels, i);
    return { onset, duration, label: text, stageName: stages[i], ...parseChannels(names) };
  });
  const entries = readable(file, table.rows, rows, warnings);
  // A remark beside some epochs, such as "Lights off", is an event as well.
  const hasRemarks = isHypnogram && label?.cells.some(isBlank) && !staging.includes(label);
  const remarks = hasRemarks ? entries.filter((entry) => entry.label).map(toRemark) : [];
  const epochs = rows.map((row) => (row?.stageName === undefined ? null : row));
  const flagged = readEpochFlags(table, staging, epochs, warnings);
  return { ...timing, ...program, entries: [...entries, ...remarks, ...flagged] };
}

function textAt(column: TextColumn | undefined, row: number): string {
  const cell = column?.cells[row] ?? '';
  return /^(?:n\/a|NaN|NA)$/i.test(cell) ? '' : cell;
}

/** Epochs with no label may stand among brief events that have one, as in BIDS. */
function stagesInUnlabelledRows(
  durations: number[],
  staging: TextColumn[],
  label?: TextColumn,
): (string | undefined)[] | null {
  if (!label || staging.length !== 1 || staging[0] === label) return null;
  const isWhole = (duration: number): boolean => duration > 0 && duration % 10 === 0;
  const stages = durations.map((duration, i) =>
    isWhole(duration) && isBlank(label.cells[i]) ? textAt(staging[0], i) : undefined,
  );
  const hasBrief = durations.some((duration, i) => duration > 0 && !isWhole(duration) && !isBlank(label.cells[i]));
  return hasBrief && stages.some(Boolean) ? stages : null;
}

/** Tables of events often give each event's stage too. A hypnogram's rows follow on, or last whole epochs. */
function rowsAreEpochs({ onsets, durations }: RowTimes, staging: TextColumn[], label?: TextColumn): boolean {
  const labels = [...new Set(label?.cells)].filter((text) => !isBlank(text));
  // Where labels mix stages with events, each row's label decides.
  const mixed =
    labels.some((text) => stageNamed(text) === undefined && !isValue(text)) || !(label && staging.includes(label));
  if (mixed && labels.some((text) => stageNamed(text))) return false;
  if (label && !label.cells.some(isBlank) && labels.some((text) => eventKind(text) !== 'unknown')) return false;
  if (durations.every((duration) => !duration)) return true;
  const fitting = durations.filter((duration, i) => {
    if (!duration) return false;
    const follows = Math.abs(onsets[i + 1] - onsets[i] - duration) <= Math.min(1, duration / 10);
    return Math.round(duration * 100) % 1000 === 0 || (follows && (duration >= 4 || durations.length >= 20));
  });
  return fitting.length > 0 && fitting.length >= 0.8 * (durations.length - 1);
}

/** A list whose rows are simply numbered leaves nothing to doubt. */
function guessWarnings(table: TextTable, isList: boolean): string[] {
  const used = table.columns.filter((column) => column.heading && columnFor(table, column.heading.role) === column);
  const guessed = used.filter(({ heading }) => heading?.guessed);
  const epochs = columnFor(table, 'epoch')?.cells ?? [];
  if (guessed.length === 0 || (isList && epochs.every((cell, i) => Number(cell) === Number(epochs[0]) + i))) return [];
  const roles = guessed.map(
    ({ name, heading }) => `${quoted(name)} as the ${heading?.role}${heading?.unit === 'epochs' ? ' in epochs' : ''}`,
  );
  return [`Columns with no known heading are read by their values: ${roles.join(', ')}.`];
}

/** Wonambi and MNE close the gaps of a recording, so their seconds count recorded time. */
function recogniseProgram({ columns }: TextTable, above: Row[]): Pick<Findings, 'format' | 'convention'> {
  const hasTitle = (pattern: RegExp): boolean => above.some((row) => pattern.test(joinCells(row)));
  const convention = 'gaps closed';
  if (hasTitle(/^RemLogic/i)) return { format: REMLOGIC };
  if (hasTitle(/^Wonambi v/i)) return { format: 'Wonambi CSV', convention };
  if (hasTitle(/^# ?MNE-Annotations/i)) return { format: MNE, convention };
  const isWonambi = ['absolute_time', 'quality'].every((name) => columns.some((column) => column.name === name));
  return isWonambi ? { format: 'Wonambi events.tsv', convention } : { format: 'Table' };
}
