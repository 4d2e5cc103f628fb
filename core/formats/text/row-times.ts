import { InputError } from '../../model/input-error.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { EPOCH_SECONDS } from '../../model/stages.ts';
import type { Findings } from '../annotations.ts';
import { DAY_SECONDS, parseClock, parseStamp, type ClockTime, type Stamp } from '../clock.ts';
import { quoted } from '../wording.ts';
import { isBlank, lengthsOf, numbersOf } from './cells.ts';
import { lineUp, secondsBetween } from './clock-times.ts';
import { columnFor, holdsClock, type Column, type Table } from './columns.ts';
import { textOf } from './grid.ts';

export interface RowTimes extends Pick<Findings, 'start' | 'timing'> {
  /** Null where a row's cell cannot be read. */
  onsets: (number | null)[];
  /** 0 where a row has none. */
  durations: (number | null)[];
}

/** Any number past this is a date as seconds since 1970, which has a time zone and so cannot be placed. */
const UNIX_TIMES = 1e8;

/** Each row's onset and duration, from whichever columns give them. */
export function rowTimes(file: string, table: Table, options: ReadOptions): RowTimes {
  const [onset, end, duration] = (['onset', 'end', 'duration'] as const).map((role) => columnFor(table, role));
  const unitOf = ({ name, heading }: Column): number => {
    if (heading?.unit !== 'samples')
      return heading?.unit === 'epochs' ? (options.epochSeconds ?? EPOCH_SECONDS) : (heading?.unit ?? 1);
    throw new InputError({
      file,
      cause: `The column ${quoted(name)} counts samples, and the file gives no rate.`,
      remedy: 'Add onsets and durations in seconds.',
    });
  };
  const secondsIn = (column: Column): (number | null)[] => lengthsOf(column.cells, unitOf(column));
  const endIsFiner = end && duration?.heading?.unit === 'samples';
  const lengths = duration && !endIsFiner ? secondsIn(duration) : [];
  const durationAt = (i: number, untilEnd: () => number | null): number | null => {
    if (duration && !endIsFiner && !isBlank(duration.cells[i])) return lengths[i];
    return end && !isBlank(end.cells[i]) ? untilEnd() : 0;
  };
  if (!onset) return end ? fromEnds(secondsIn(end), duration && lengths) : fromDurations(lengths);

  if (holdsClock(onset) && !onset.heading?.elapsed) {
    const stamps = stampsOf(file, onset, columnFor(table, 'date'));
    const durations = stamps.map((from, i) =>
      durationAt(i, () => {
        const to = parseStamp(end?.cells[i] ?? '');
        return from && to && secondsBetween(from, to);
      }),
    );
    return { ...clockOnsets(file, stamps, table, options), durations };
  }
  const firstEpoch = onset.heading?.unit === 'epochs' && !numbersOf(onset.cells).includes(0) ? unitOf(onset) : 0;
  const onsets = secondsIn(onset).map((time) => (time === null ? null : time - firstEpoch));
  if (onsets.some((time) => (time ?? 0) > UNIX_TIMES)) {
    throw new InputError({
      file,
      cause: `The column ${quoted(onset.name)} holds numbers too large to be seconds into a recording.`,
      remedy: "Give seconds from the recording's start, or local clock times.",
    });
  }
  const needsEnds = end && (!duration || endIsFiner || duration.cells.some(isBlank));
  const ends = needsEnds ? secondsIn(end) : [];
  return { onsets, durations: onsets.map((from, i) => durationAt(i, () => (ends[i] ?? NaN) - (from ?? NaN))) };
}

/** With no durations, each row lasts from the end of the one before. */
function fromEnds(ends: (number | null)[], lengths?: (number | null)[]): RowTimes {
  const durations = lengths ?? ends.map((end, i) => (end ?? NaN) - (i === 0 ? 0 : (ends[i - 1] ?? NaN)));
  return { onsets: ends.map((end, i) => (end ?? NaN) - (durations[i] ?? NaN)), durations };
}

function fromDurations(durations: (number | null)[]): RowTimes {
  let end = 0;
  return { onsets: durations.map((duration) => (end += duration ?? NaN) - (duration ?? 0)), durations };
}

function stampsOf(file: string, onset: Column, date?: Column): (Stamp | null)[] {
  const stamps = onset.cells.map(parseStamp);
  const timed = onset.cells.filter((_, i) => stamps[i]);
  if (timed.every((cell) => /(?:^|[ T])\d\d?:\d\d(?: ?[ap]m)?$/i.test(cell)) && new Set(timed).size < timed.length) {
    throw new InputError({
      file,
      cause: `Times such as ${quoted(timed[0])} have lost their seconds, as happens when a spreadsheet saves them.`,
      remedy: 'Use the original export, or format the column as hh:mm:ss.',
    });
  }
  const hours = stamps.flatMap((stamp) => (stamp ? Math.floor(stamp.seconds / 3600) : []));
  if (hours.every((hour) => hour <= 12) && hours.some((hour, i) => hour === 1 && hours[i - 1] === 12)) {
    throw new InputError({
      file,
      cause: 'The times follow a 12-hour clock but have no AM or PM.',
      remedy: 'Export them with a 24-hour clock.',
    });
  }
  const dates = date?.cells.map((cell) => cell.replace(/[T ]00:00:00.*/, '')) ?? [];
  // A date that never changes is the night's, not the row's, so midnight must still add a day.
  const varies = new Set(dates).size > 1;
  return stamps.map(
    (stamp, i) => stamp && { ...stamp, date: stamp.date ?? ((varies || i === 0) && dates[i] ? dates[i] : null) },
  );
}

function clockOnsets(
  file: string,
  stamps: (Stamp | null)[],
  table: Table,
  options: ReadOptions,
): Omit<RowTimes, 'durations'> {
  const { start, times } = lineUp(file, stamps, options);
  // MNE writes times from the recording's start as moments of 1 January 1970.
  if (start.days[0] === 0) return { onsets: times.map((time) => (time === null ? null : time + start.seconds)) };
  if (start.days.length > 0) return { start, timing: 'clock', onsets: times };
  const days = daysInPreamble(table, start, options);
  const known = days.length > 0 || table.columns.some((column) => /clock|uhrzeit|heure/i.test(column.name));
  if (known || start.seconds >= DAY_SECONDS / 2) return { start: { ...start, days }, timing: 'clock', onsets: times };
  const onsets = times.map((time) => (time === null ? null : time + start.seconds));
  return { start: { days, seconds: 0 }, timing: 'clock-or-elapsed', onsets };
}

/** A first row before noon may belong to the day after the one on which the recording began. */
function daysInPreamble({ preamble }: Table, start: ClockTime, options: ReadOptions): number[] {
  const date = preamble.map((row) => /^(?:recording|study) date:? +(.+)/i.exec(textOf(row))?.[1]).find(Boolean);
  const days = parseClock(`${date} 00:00:00`, options.dateOrder)?.days ?? [];
  return start.seconds < DAY_SECONDS / 2 ? days.flatMap((day) => [day, day + 1]) : days;
}
