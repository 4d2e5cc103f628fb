import type { ColumnRole } from '../../model/read-options.ts';
import { DAY_SECONDS, parseStamp } from '../../text/clock.ts';
import { eventKind } from '../vocabulary/event-names.ts';
import { normaliseName } from '../vocabulary/stage-names.ts';
import { isBlank, isDate, isStage, isValue, parseNumbers, sharePassing } from './cells.ts';
import { columnFor, holdsClock, holdsCodes, holdsStageNames, type TextColumn, type TextTable } from './columns.ts';

function guess(column: TextColumn, role: ColumnRole): TextColumn {
  column.heading = { role, rank: 0, unit: 's', elapsed: false, guessed: true };
  return column;
}

/** Gives the columns of a table with no header the roles that their values suggest, and that no column has yet. */
export function inferRoles(columns: TextColumn[], epochSeconds: number): void {
  if (columns.length === 1) return;
  const taken = (role: ColumnRole): TextColumn | undefined => columns.find(({ heading }) => heading?.role === role);
  const give = (role: ColumnRole, test: (column: TextColumn) => boolean): TextColumn | undefined => {
    const column = taken(role) ? undefined : columns.find((each) => !each.heading && test(each));
    return column ? guess(column, role) : taken(role);
  };
  const holdsStages = (column: TextColumn): boolean => holdsCodes(column) || holdsStageNames(column);
  const hasStagesBeside = (column: TextColumn): boolean =>
    columns.some((other) => other !== column && holdsStages(other));
  give('date', holdsDates);
  const epoch = give('epoch', (column) => isCounter(column) && (columns.length > 2 || hasStagesBeside(column)));
  const stage = give('stage', holdsStageNames);
  if (epoch?.heading?.told && !taken('onset') && columns.some(holdsStages)) return;
  const numeric = columns.filter((column) => !column.heading && holdsValues(column) && !isCounter(column));
  const onlyCodes = numeric.every(holdsCodes) && !(stage && numeric.length === 1 && numeric[0].cells.length > 2);
  const times = numeric.filter((column) => !onlyCodes && (!holdsCodes(column) || isRising(column)));
  // Onsets rise, but for a few steps back in a list that is sorted by channel.
  const likeliest = times.find((column) => holdsClock(column) || shareRising(column) > 0.75) ?? times.at(0);
  const onset = give('onset', (column) => column === likeliest);
  if (!onset) return;
  const after = numeric.filter((column) => columns.indexOf(column) > columns.indexOf(onset));
  const later = after.length > 0 || onset === times[0] ? after : times.filter((column) => column !== onset);
  // The same moment may be given again, as an epoch's number or as seconds beside the clock.
  const second = later.find((column) => {
    if (tracks(column, onset, epochSeconds)) give('epoch', (each) => each === column);
    else if (holdsClock(onset) && onset.heading?.guessed && tracks(column, onset, 1)) guess(column, 'onset');
    else return true;
    return false;
  });
  const lasts = second && (stage || !looksLikeCodes(second, onset));
  if (lasts && !taken('end') && !taken('duration')) guess(second, isEnd(second, onset) ? 'end' : 'duration');
  const isTimed = taken('end') ?? taken('duration') ?? taken('epoch');
  if (onset.heading?.guessed && !isTimed && hasStagesBeside(onset) && countsEpochs(onset)) {
    guess(onset, 'epoch');
    return;
  }
  give(
    'channel',
    ({ cells }) => sharePassing(cells, (cell) => /^(?:eeg)?[fcpot]{1,2}[\dz]/.test(normaliseName(cell))) > 0.9,
  );
  const label = give('label', (column) => !holdsValues(column) && !column.cells.every(isBlank));
  // A log has events among its stages.
  const isEvent = (cell: string): boolean => !isStage(cell) && eventKind(cell) !== 'unknown';
  if (!label && stage?.heading?.guessed && [...new Set(stage.cells)].some(isEvent)) guess(stage, 'label');
}

/** Where a header names no time, a column that rises is one: without it, changes of stage would pass for epochs. */
export function inferTimes(columns: TextColumn[]): void {
  correctHeadings(columns);
  if (
    columns.length === 1 ||
    columns.some(({ heading }) => heading && ['onset', 'end', 'epoch'].includes(heading.role))
  )
    return;
  const open = columns.filter(
    (column) =>
      !column.heading || (column.heading.role === 'stage' && !column.heading.told && !holdsStageNames(column)),
  );
  const onset = open.find(
    (column) =>
      holdsClock(column) || (column.cells.length > 1 && !holdsCodes(column) && isRising(column) && !isCounter(column)),
  );
  if (onset) guess(onset, columns.some(holdsStageNames) && countsEpochs(onset) ? 'epoch' : 'onset');
}

/**
 * In a table with no onset column, an "offset" beside a duration is the onset, and "epochs" that do not rise are a
 * count.
 */
function correctHeadings(columns: TextColumn[]): void {
  const has = (role: ColumnRole): boolean => columns.some(({ heading }) => heading?.role === role);
  if (has('onset')) return;
  for (const column of columns) {
    const { name, heading } = column;
    if (!heading || heading.told) continue;
    if (/^offset/i.test(name) && has('duration')) Object.assign(heading, { role: 'onset', guessed: true });
    if (/^epochs$/i.test(name) && !has('duration') && holdsValues(column) && shareRising(column) < 0.75)
      Object.assign(heading, { role: 'duration', unit: 'epochs', guessed: true });
  }
}

/** Stages that each begin one after the last has ended, and last a few, are runs of epochs and not of seconds. */
export function inferEpochRanges(table: TextTable): void {
  const [onset, end] = [columnFor(table, 'onset'), columnFor(table, 'end')];
  if (!onset?.heading || !end?.heading || onset.heading.unit !== 's' || onset.heading.told) return;
  const [firsts, lasts] = [parseNumbers(onset.cells), parseNumbers(end.cells)];
  const followOn = firsts.every((first, i) => i === 0 || first === (lasts[i - 1] ?? NaN) + 1);
  if (!followOn || !countsEpochs(onset)) return;
  for (const heading of [onset.heading, end.heading]) Object.assign(heading, { unit: 'epochs', guessed: true });
}

/** Whole numbers that rise by steps too small and too uneven for the seconds of stages. */
function countsEpochs(column: TextColumn): boolean {
  const numbers = parseNumbers(column.cells);
  if (numbers.length < 3 || !numbers.every(Number.isInteger) || !isRising(column)) return false;
  const steps = numbers.slice(1).map((number, i) => (number ?? 0) - (numbers[i] ?? 0));
  return steps.some((step) => step < 4) && new Set(steps).size > 1 && steps.some((step) => step % 2 === 1);
}

/** True where a column's numbers keep step with the onsets, in units of so many seconds. */
function tracks(column: TextColumn, onset: TextColumn, unitSeconds: number): boolean {
  const values = parseNumbers(column.cells.slice(0, 200));
  const cells = onset.cells.slice(0, 200);
  const times = holdsClock(onset) ? cells.map((cell) => parseStamp(cell)?.seconds ?? null) : parseNumbers(cells);
  if (new Set(values).size < 3 || (unitSeconds > 1 && !values.every(Number.isInteger))) return false;
  return values.every((value, i) => {
    const lag = ((value ?? NaN) - (values[0] ?? NaN)) * unitSeconds - ((times[i] ?? NaN) - (times[0] ?? NaN));
    return Math.abs(lag - Math.round(lag / DAY_SECONDS) * DAY_SECONDS) < unitSeconds;
  });
}

function holdsValues({ cells }: TextColumn): boolean {
  return sharePassing(cells, isValue) > 0.5;
}

function holdsDates(column: TextColumn): boolean {
  return sharePassing(column.cells, isDate) > 0.9 && !holdsValues(column);
}

function isCounter({ cells }: TextColumn): boolean {
  return cells.length > 2 && cells.every((cell, i) => cell === String(Number(cells[0]) + i));
}

function isRising(column: TextColumn): boolean {
  return shareRising(column) === 1;
}

function shareRising({ cells }: TextColumn): number {
  const rising = parseNumbers(cells).filter((value, i, all) => i === 0 || (value ?? 0) > (all[i - 1] ?? 0));
  return cells.length === 0 ? 1 : rising.length / cells.length;
}

function isEnd(column: TextColumn, onset: TextColumn): boolean {
  if (holdsClock(column)) return sharePassing(column.cells, (cell) => /^00?:00?:/.test(cell)) < 0.9;
  if (holdsClock(onset)) return false;
  const [ends, onsets] = [parseNumbers(column.cells), parseNumbers(onset.cells)];
  return ends.every((end, i) => end === null || end >= (onsets[i] ?? 0)) && (ends.length < 2 || new Set(ends).size > 1);
}

/** Whole numbers are stages where they vary as stages do, or where the rows are epochs; otherwise durations. */
function looksLikeCodes(column: TextColumn, onset: TextColumn): boolean {
  const onEpochs =
    onset.cells.length > 2 && parseNumbers(onset.cells).every((time) => time !== null && time % 10 === 0);
  const codes = new Set(parseNumbers(column.cells));
  return holdsCodes(column) && (((onEpochs || holdsClock(onset)) && codes.size > 1) || codes.size > 3);
}
