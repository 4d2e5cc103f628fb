import { InputError } from '../../model/input-error.ts';
import type { TimeUnit } from '../../model/read-options.ts';
import { EPOCH_SECONDS } from '../../model/stages.ts';
import type { Findings, ReadContext } from '../reading/findings.ts';
import { findSampleRate } from '../reading/sample-rate.ts';
import { quoted } from '../reading/wording.ts';
import { isBlank, parseLengths, parseNumbers } from './cells.ts';
import { clockOnsets } from './clock-column.ts';
import { columnFor, holdsClock, type TextColumn, type TextTable } from './columns.ts';

/** NaN stands for a cell that cannot be read. */
export interface RowTimes extends Pick<Findings, 'start' | 'timing' | 'clock' | 'convention' | 'provisional'> {
  onsets: number[];
  /** 0 where a row has none. */
  durations: number[];
}

/** Any number past this is a date as seconds since 1970, which has a time zone and so cannot be placed. */
const UNIX_TIMES = 1e8;

/** Each row's onset and duration, from whichever columns give them. */
export function rowTimes(file: string, table: TextTable, options: ReadContext, warnings: string[]): RowTimes {
  const [onset, end, stated] = (['onset', 'end', 'duration'] as const).map((role) => columnFor(table, role));
  const inSamples = (column?: TextColumn): boolean => column?.heading?.unit === 'samples';
  const duration = end && inSamples(stated) && !stated?.heading?.told ? undefined : stated;
  const counted = [onset ?? end, duration ?? end].some(inSamples);
  const { rateHz, ...sampling } = counted ? findSampleRate(file, options, warnings) : { rateHz: NaN };
  const epoch = options.epochSeconds ?? EPOCH_SECONDS;
  const units: Record<TimeUnit, number> = { s: 1, ms: 0.001, min: 60, h: 3600, epochs: epoch, samples: 1 / rateHz };
  const secondsIn = (column: TextColumn): number[] => parseLengths(column.cells, units[column.heading?.unit ?? 's']);
  const lengths = duration && secondsIn(duration);
  if (!onset) return { ...sampling, ...(end ? fromEnds(secondsIn(end), lengths) : fromDurations(lengths ?? [])) };

  const durationsBy = (untilEnds: (end: TextColumn) => number[]): number[] => {
    const fallback = end && (!duration || duration.cells.some(isBlank)) ? untilEnds(end) : [];
    return onset.cells.map((_, i) => {
      if (lengths && !isBlank(duration.cells[i])) return lengths[i];
      return end && !isBlank(end.cells[i]) ? fallback[i] : 0;
    });
  };
  if (holdsClock(onset) && !onset.heading?.elapsed) {
    const { untilEnds, ...clock } = clockOnsets(file, onset, table, options);
    return { ...sampling, ...clock, convention: undefined, durations: durationsBy(untilEnds) };
  }
  const times = secondsIn(onset);
  refuseDates(file, onset, times);
  const inEpochs = onset.heading?.unit === 'epochs';
  const epochStarts = inEpochs ? null : startsIfWithinEpochs(table, times, epoch);
  const durations = durationsBy((column) => {
    const ends = secondsIn(column);
    const last = column.heading?.unit === 'epochs' && includesLast(times, ends) ? epoch : 0;
    return ends.map((time, i) => time - times[i] + (epochStarts && time < times[i] ? epoch : last));
  });
  const lead = inEpochs && !times.includes(0) ? epoch : onset.heading?.first ? onset.heading.first / rateHz : 0;
  return { ...sampling, onsets: times.map((time, i) => time - lead + (epochStarts?.[i] ?? 0)), durations };
}

/** A run of epochs includes its last, unless the next run begins with that very one. */
function includesLast(firsts: number[], lasts: number[]): boolean {
  return lasts.filter((last, i) => last === firsts[i + 1]).length <= (lasts.length - 1) / 2;
}

/** Times that never pass one epoch, beside epoch numbers that do, count from the start of their own epoch. */
function startsIfWithinEpochs(table: TextTable, times: number[], epoch: number): number[] | null {
  const numbers = parseNumbers(columnFor(table, 'epoch')?.cells ?? []);
  if (!numbers.some((number) => (number ?? 0) > 1) || times.some((time) => time > epoch)) return null;
  const first = numbers.includes(0) ? 0 : 1;
  const starts = numbers.map((number) => ((number ?? NaN) - first) * epoch);
  return starts.some((start, i) => start > times[i]) && !times.every((time) => time % 10 === 0) ? starts : null;
}

/** A spreadsheet counts its times in days, so that a whole night's rows seem to lie within a second or two. */
function refuseDates(file: string, { name }: TextColumn, times: number[]): void {
  const sorted = [...new Set(times.filter(Number.isFinite))].sort((a, b) => a - b);
  const [first, last] = [sorted[0], sorted[sorted.length - 1]];
  const areDays = sorted.length >= 5 && last - first < 1 && (first > 25_000 || last < 2);
  if (!areDays && !(last > UNIX_TIMES)) return;
  throw new InputError({
    file,
    cause: `The column ${quoted(name)} holds ${areDays ? "a spreadsheet's dates as plain numbers" : 'numbers too large to be seconds into a recording'}.`,
    remedy: "Give seconds from the recording's start, or local clock times as hh:mm:ss.",
  });
}

/** With no durations, each row lasts from the end of the one before. */
function fromEnds(ends: number[], lengths?: number[]): RowTimes {
  const durations = lengths ?? ends.map((end, i) => end - (ends[i - 1] ?? 0));
  return { onsets: ends.map((end, i) => end - durations[i]), durations };
}

function fromDurations(durations: number[]): RowTimes {
  let end = 0;
  return { onsets: durations.map((duration) => (end += duration) - duration), durations };
}
