import { median } from 'd3-array';
import { DAY_SECONDS, HIDDEN_DAY, HOUR_SECONDS, mayChangeClocks, type ClockTime } from '../../text/clock.ts';
import type { Entry, Findings } from './findings.ts';

/** An hour of the clock that a file runs through twice, or not at all. */
export interface ClockChange {
  /** When the hour begins, in the file's seconds. */
  at: number;
  /**
   * A repeated hour has been put in order already. The others are for the recording to judge: rows run up to a skipped
   * hour and go on straight after it, while an empty one only has no rows.
   */
  hour: 'repeated' | 'skipped' | 'empty';
}

/** The hours that daylight saving repeats or skips, in one country or another. */
const CHANGING_HOURS = [1, 2, 3];
const LONGEST_EPOCH = 60;

/** Orders the rows of a night in which the clocks went back, and notes where they may have gone forward. */
export function acrossClockChange(
  { entries, start, timing = 'seconds', clock }: Findings,
  warnings: string[],
): { entries: Entry[]; clockChange: ClockChange | null } {
  if (!start || timing === 'seconds' || clock === 'utc' || clock === 'steady') return { entries, clockChange: null };
  const at = findRepeatedHour(entries, start);
  if (at === null) return { entries, clockChange: findEmptyHour(entries, start) };
  warnings.push('Its clock goes back an hour in the night, as when daylight saving ends; the rows keep their order.');
  // A file that is sorted by kind of event goes through the night once for each.
  let secondTime = false;
  const ordered = entries.map((entry, i) => {
    const before = entries[i - 1]?.onset ?? -Infinity;
    if (entry.onset < at || (entry.onset < before && before >= at + HOUR_SECONDS)) secondTime = false;
    else if (entry.onset < before - LONGEST_EPOCH) secondTime = true;
    if (secondTime || entry.onset >= at + HOUR_SECONDS) return { ...entry, onset: entry.onset + HOUR_SECONDS };
    // The row that spans the change ends earlier by the clock than it began, which reads as the next day.
    const spanning = entry.duration - (DAY_SECONDS - HOUR_SECONDS);
    return spanning > 0 && spanning <= HOUR_SECONDS ? { ...entry, duration: spanning } : entry;
  });
  return { entries: ordered, clockChange: { at, hour: 'repeated' } };
}

/** The start of the whole hour that holds a time, if that is one at which clocks change. */
function changingHourAt(time: number, start: ClockTime): number | null {
  const hour = Math.floor((start.seconds + time) / HOUR_SECONDS);
  return CHANGING_HOURS.includes(hour % 24) ? hour * HOUR_SECONDS - start.seconds : null;
}

/** A step back of a whole hour is proof. A shorter one counts if it is the only one, and the date allows it. */
function findRepeatedHour(entries: Entry[], start: ClockTime): number | null {
  const backs = entries.flatMap(({ onset }, i) => {
    const step = (entries[i - 1]?.onset ?? onset) - onset;
    return step > LONGEST_EPOCH ? { onset, step } : [];
  });
  for (const { onset, step } of backs) {
    const at = changingHourAt(onset, start);
    if (at === null || onset + step >= at + HOUR_SECONDS + LONGEST_EPOCH || step > HOUR_SECONDS) continue;
    const days = start.days.filter((day) => day > HIDDEN_DAY + 1);
    const allowed = days.some((day) => mayChangeClocks(day + Math.floor((start.seconds + at) / DAY_SECONDS)));
    const alone = backs.length === 1 && (allowed || (days.length === 0 && entries.length >= 10));
    if (step >= HOUR_SECONDS - LONGEST_EPOCH || alone) return at;
  }
  return null;
}

function findEmptyHour(entries: Entry[], start: ClockTime): ClockChange | null {
  const sorted = entries.toSorted((a, b) => a.onset - b.onset);
  const steps = sorted.slice(1).map(({ onset }, i) => onset - sorted[i].onset);
  let [end, found] = [-Infinity, null as ClockChange | null];
  steps.forEach((step, i) => {
    const [{ onset, duration }, next] = [sorted[i], sorted[i + 1].onset];
    end = Math.max(end, onset + duration);
    const at = step > HOUR_SECONDS ? changingHourAt(onset + HOUR_SECONDS, start) : null;
    if (at === null || next < at + HOUR_SECONDS) return;
    const dense = step <= HOUR_SECONDS + LONGEST_EPOCH && (median(steps) ?? 0) <= LONGEST_EPOCH;
    if (dense || (duration > 0 && Math.abs(next - end - HOUR_SECONDS) <= 1)) found = { at, hour: 'skipped' };
    else found ??= { at, hour: 'empty' };
  });
  return found;
}
