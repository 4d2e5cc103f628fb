import { extent } from 'd3-array';
import { InputError } from '../../model/input-error.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { EPOCH_SECONDS } from '../../model/stages.ts';
import { DAY_SECONDS, parseClock, parseStamp, type ClockTime, type Stamp, HOUR_SECONDS } from '../../text/clock.ts';
import type { Findings } from '../reading/findings.ts';
import { quoted } from '../reading/wording.ts';
import { isDate, parseNumbers } from './cells.ts';
import { lineUpStamps, secondsBetween } from './clock-times.ts';
import { columnFor, holdsStageNames, type TextColumn, type TextTable } from './columns.ts';
import { joinCells } from './grid.ts';

const NOON = DAY_SECONDS / 2;

/** Some programs leave out the time at midnight exactly. */
export function parseStamps({ cells }: TextColumn): (Stamp | null)[] {
  return cells.map((cell) => parseStamp(cell) ?? (isDate(cell) ? { date: cell, seconds: 0 } : null));
}

/** A column of clock times as seconds from the table's own start, with the seconds until a column of ends. */
export function clockOnsets(
  file: string,
  column: TextColumn,
  table: TextTable,
  options: ReadOptions,
): Pick<Findings, 'start' | 'timing' | 'clock'> & { onsets: number[]; untilEnds(ends: TextColumn): number[] } {
  const written = withDates(parseStamps(column), columnFor(table, 'date'));
  const hours = written.flatMap((stamp) => (stamp ? Math.floor(stamp.seconds / HOUR_SECONDS) : []));
  const mayBeHalfDay = hours.every((hour) => hour >= 1 && hour <= 12) && !/[ap]\.? ?m/i.test(column.cells.join());
  // A 12-hour clock does not say which day it is, so each row is taken to follow the one before.
  const wraps = mayBeHalfDay && hours.some((hour, i) => hour !== 12 && hours[i - 1] === 12);
  const halfDay = wraps || (mayBeHalfDay && hours.includes(12) && hours.includes(11));
  const dial = halfDay ? NOON : DAY_SECONDS;
  const first = written.findIndex(Boolean);
  const stamps = halfDay ? written.map((stamp, i) => stamp && (i > first ? { ...stamp, date: null } : stamp)) : written;
  const { start, times } = lineUpStamps(file, stamps, options, dial);
  const byClock = times.map((time) => time ?? NaN);
  const numbered = byEpochNumbers(file, column, byClock, table, options);
  const onsets = numbered?.onsets ?? byClock;
  const zone = written[first]?.zone ?? (/utc|gmt/i.test(column.name) ? 0 : undefined);
  const zoned = zone === undefined ? undefined : zone === 0 ? 'utc' : 'steady';
  const rest = {
    clock: zoned ?? numbered?.clock ?? (mayBeHalfDay ? '12-hour' : undefined),
    untilEnds: (ends: TextColumn) =>
      parseStamps(ends).map((to, i) => (stamps[i] && to ? secondsBetween(stamps[i], to, dial) : NaN)),
  } as const;

  const sinceMidnight = onsets.map((onset) => onset + start.seconds);
  // MNE writes times from the recording's start as moments of 1 January 1970.
  if (start.days[0] === 0) return { onsets: sinceMidnight, untilEnds: rest.untilEnds };
  const days = start.days.length > 0 ? start.days : daysInPreamble(table, start, options);
  if (days.length > 0 || start.seconds >= NOON || halfDay || /clock|uhrzeit|heure/i.test(column.name)) {
    return { ...rest, start: { ...start, days }, timing: 'clock', onsets };
  }
  return { ...rest, start: { days, seconds: 0 }, timing: 'clock-or-elapsed', onsets: sinceMidnight };
}

/** Epoch numbers give the times where the clock has lost its seconds, or jumps by an hour while they count on. */
function byEpochNumbers(
  file: string,
  { cells }: TextColumn,
  byClock: number[],
  table: TextTable,
  { epochSeconds = EPOCH_SECONDS }: ReadOptions,
): { onsets: number[]; clock: 'minutes' | 'steady' } | null {
  const timed = cells.filter((cell) => cell.includes(':'));
  const lossy =
    timed.every((cell) => /(?:^|[ T])\d\d?:\d\d(?: ?[ap]m)?$/i.test(cell)) && new Set(timed).size < timed.length;
  const epochs = columnFor(table, 'epoch');
  // A table with two stages in every minute must be a list of 30 s epochs.
  const areEpochs = lossy && cells.length > 4 && table.columns.some(holdsStageNames);
  const numbers = epochs ? parseNumbers(epochs.cells) : areEpochs ? [...cells.keys()] : [];
  const first = byClock.findIndex(Number.isFinite);
  const counted = byClock.map((_, i) => ((numbers[i] ?? NaN) - (numbers[first] ?? NaN)) * epochSeconds);
  const leads = byClock.flatMap((time, i) => (Number.isNaN(time) ? [] : time - counted[i]));
  if (!lossy) {
    const jumps = new Set(leads.map((lead) => Math.abs(lead - leads[0])));
    const jumped = jumps.size === 2 && jumps.has(HOUR_SECONDS);
    return jumped ? { onsets: counted.map((time) => time + byClock[first]), clock: 'steady' } : null;
  }
  const [least = NaN, most = NaN] = extent(leads);
  if (!leads.some(Number.isNaN) && most - least < 60 && new Set(counted.filter(Number.isFinite)).size >= leads.length)
    return { onsets: counted.map((time) => time + most), clock: 'minutes' };
  throw new InputError({
    file,
    cause: `Times such as ${quoted(timed[0])} have lost their seconds, as happens when a spreadsheet saves them.`,
    remedy: 'Use the original export, or format the column as hh:mm:ss.',
  });
}

/** A date that never changes is the night's, not the row's, so midnight must still add a day. */
function withDates(stamps: (Stamp | null)[], column?: TextColumn): (Stamp | null)[] {
  const dates = column?.cells.map((cell) => cell.replace(/[T ]00:00:00.*/, '')) ?? [];
  const given = new Set(dates).size > 1 ? dates : dates.slice(0, 1);
  return stamps.map((stamp, i) => stamp && { ...stamp, date: stamp.date ?? (given[i] || null) });
}

/** A first row before noon may belong to the day after the one on which the recording began. */
function daysInPreamble({ preamble }: TextTable, start: ClockTime, options: ReadOptions): number[] {
  const date = preamble.map((row) => /^(?:recording|study) date:? +(.+)/i.exec(joinCells(row))?.[1]).find(Boolean);
  const days = parseClock(`${date ?? ''} 00:00:00`.trim(), options.dateOrder)?.days ?? [];
  return start.seconds < NOON ? days.flatMap((day) => [day, day + 1]) : days;
}
