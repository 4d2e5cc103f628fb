import { InputError } from '../model/input-error.ts';
import type { Span } from '../model/spans.ts';
import type { Annotations } from './annotations.ts';
import { DAY_SECONDS, HIDDEN_DAY, isoDate, type ClockTime } from './clock.ts';
import { roundTime } from './numbers.ts';

/** Where the file's second 0 lies on a time line that begins at `origin` and lasts `length` seconds. */
export function offsetOf(
  annotations: Annotations,
  origin: ClockTime | null,
  length: number,
  warnings: string[],
): number {
  const { start, timing } = annotations;
  if (!start) return 0;
  if (!origin) {
    if (timing !== 'seconds') warnings.push("The recording's start is unknown, so the file is taken to start with it.");
    return 0;
  }
  const extent = extentOf(annotations);
  const overlap = (offset: number): number =>
    Math.round(Math.min(offset + extent.end, length) - Math.max(offset + extent.start, 0));
  const apart = (days: number): number => roundTime(days * DAY_SECONDS + start.seconds - origin.seconds);
  const best = (offsets: number[]): number | undefined =>
    offsets
      .filter((offset) => overlap(offset) >= 0)
      .sort((a, b) => overlap(b) - overlap(a) || Math.abs(a) - Math.abs(b))[0];

  const byDate = best(start.days.flatMap((day) => origin.days.map((first) => apart(day - first))));
  if (byDate !== undefined) return byDate;
  const byTime = best([-1, 0, 1].map(apart));
  if (timing === 'clock-or-elapsed' && byTime !== 0 && overlap(0) >= 0) {
    const lead = byTime === undefined ? Infinity : overlap(0) - overlap(byTime);
    const elapsed = lead > 0 || extent.start === 0;
    const [fromStart, clock] = ["time since the recording's start", 'clock times'];
    warnings.push(
      `Its times are read as ${elapsed ? fromStart : clock}, not as ${elapsed ? clock : fromStart}; the file does not say which.`,
    );
    return elapsed ? 0 : (byTime ?? 0);
  }
  if (timing === 'seconds' && isBlanked(start) !== isBlanked(origin)) {
    warnings.push(
      'The start time is blanked in this file or in the recording, so the two are taken to start together.',
    );
    return 0;
  }
  if (byTime === undefined) {
    throw new InputError({
      file: annotations.fileName,
      cause: `The file does not fit the recording: it starts at ${timeOf(start.seconds + extent.start)} and the recording at ${timeOf(origin.seconds)}, and the two do not overlap.`,
      remedy: 'Check that the two files belong together.',
    });
  }
  if (start.days.length > 0 && origin.days.length > 0) {
    warnings.push(
      "Its date is not the recording's, so it is aligned by the time of day. Check that it is the same night.",
    );
  } else if (length > DAY_SECONDS && Number.isFinite(length)) {
    warnings.push('It gives no date, so it is placed in the first day of the recording.');
  }
  return byTime;
}

function extentOf({ events, staged }: Annotations): Span {
  const start = Math.min(events.at(0)?.onset ?? Infinity, staged?.start ?? Infinity);
  const end = events.reduce((last, event) => Math.max(last, event.onset + event.duration), staged?.end ?? 0);
  return { start: Math.min(start, end), end };
}

/** Anonymisers and converters write midnight on a made-up date where they have no start. */
function isBlanked({ days, seconds }: ClockTime): boolean {
  return seconds === 0 && days.every((day) => day <= HIDDEN_DAY || isoDate(day).endsWith('-01-01'));
}

function timeOf(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(11, 19);
}
