import { InputError } from '../model/input-error.ts';
import type { Span } from '../model/spans.ts';
import type { Annotations } from '../formats/reading/annotations.ts';
import { DAY_SECONDS, HIDDEN_DAY, isoDate, type ClockTime } from '../text/clock.ts';
import { roundTime } from '../formats/reading/numbers.ts';
import { EPOCH_SECONDS } from '../model/stages.ts';
import { correctClock } from './correct-clock.ts';

export interface Alignment {
  /** Where the file's second 0 lies on the time line. */
  offset: number;
  /**
   * What the alignment rests on: the user's offset, dates and times, the time of day alone, or only that both count
   * from 0.
   */
  by: 'told' | 'date' | 'time' | 'start';
}

export const CHECK_PAIR =
  'Check that the two files belong together. If they do, say where in the recording the file begins (--offset), or give the unit of its times (--columns).';

const TOGETHER: Alignment = { offset: 0, by: 'start' };

/** Places a file on a time line that begins at `origin`. With no `length`, the nearest start wins. */
export function alignment(
  annotations: Annotations,
  origin: ClockTime | null,
  length: number | null,
  warnings: string[],
): Alignment {
  const { timing, clock, told } = annotations;
  if (told?.offset !== undefined) return { offset: told.offset, by: 'told' };
  if (!annotations.start) return TOGETHER;
  if (!origin) {
    if (timing === 'clock') warnings.push("The recording's start is unknown, so the file is taken to start with it.");
    return TOGETHER;
  }
  const extent = findFileExtent(annotations);
  const overlap = overlapMeter(extent, length);
  const start = correctClock(annotations, annotations.start, origin, extent, length, warnings);
  // Times with no seconds still lie on the recording's epochs.
  const snap = (offset: number): number =>
    clock === 'minutes' ? Math.ceil(offset / EPOCH_SECONDS) * EPOCH_SECONDS : offset;
  const best = (days: number[]): number | undefined =>
    days
      .map((apart) => roundTime(snap(apart * DAY_SECONDS + start.seconds - origin.seconds)))
      .filter((offset) => overlap(offset) >= 0)
      .sort((a, b) => overlap(b) - overlap(a) || Math.abs(a) - Math.abs(b))
      .at(0);

  const byDate = best(start.days.flatMap((day) => origin.days.map((first) => day - first)));
  if (byDate !== undefined) return { offset: byDate, by: isBlanked(start) && isBlanked(origin) ? 'start' : 'date' };
  const byTime = best([-1, 0, 1]);
  if (timing === 'clock-or-elapsed' && start === annotations.start && overlap(0) >= 0) {
    const elapsed = byTime === undefined || byTime === 0 || extent.start === 0 || overlap(0) > overlap(byTime);
    const reading = elapsed ? "time since the recording's start" : 'clock times';
    if (byTime !== 0) warnings.push(`The file does not say what its times count from; they are read as ${reading}.`);
    return elapsed ? TOGETHER : { offset: byTime, by: 'time' };
  }
  if (isBlanked(origin) || (timing === 'seconds' && isBlanked(start))) {
    warnings.push(
      'The start time is blanked in this file or in the recording, so the two are taken to start together.',
    );
    return TOGETHER;
  }
  if (byTime === undefined) throw noOverlap(annotations.fileName, start.seconds + extent.start, origin.seconds);
  warnings.push(...timeOfDayWarnings(start, origin, length));
  return { offset: byTime, by: 'time' };
}

/** How well an offset fits, in seconds: negative where the file misses the time line. */
function overlapMeter(extent: Span, length: number | null): (offset: number) => number {
  if (length === null) return (offset) => DAY_SECONDS - Math.abs(offset + extent.start);
  return (offset) => Math.round(Math.min(offset + extent.end, length) - Math.max(offset + extent.start, 0));
}

function timeOfDayWarnings(start: ClockTime, origin: ClockTime, length: number | null): string[] {
  if ([start, origin].every(({ days }) => days.length > 0 && !days.includes(HIDDEN_DAY))) {
    return ["Its date is not the recording's, so it is aligned by the time of day. Check that it is the same night."];
  }
  return (length ?? 0) > DAY_SECONDS
    ? ['With no date to go by, it is placed on the first night of the recording.']
    : [];
}

function noOverlap(file: string, fileStart: number, recordingStart: number): InputError {
  const [own, other] = [fileStart, recordingStart].map((time) => new Date(time * 1000).toISOString().slice(11, 19));
  return new InputError({
    file,
    cause: `The file does not fit the recording: it starts at ${own} and the recording at ${other}, and the two do not overlap.`,
    remedy: CHECK_PAIR,
  });
}

export function findFileExtent({ events, staged }: Annotations): Span {
  const start = Math.min(events.at(0)?.onset ?? Infinity, staged?.start ?? Infinity);
  const end = events.reduce((last, event) => Math.max(last, event.onset + event.duration), staged?.end ?? 0);
  return { start: Math.min(start, end), end };
}

/** Anonymisers and converters write midnight on a made-up date where they have no start. */
function isBlanked({ days, seconds }: ClockTime): boolean {
  return seconds === 0 && days.length === 1 && (days[0] <= HIDDEN_DAY || isoDate(days[0]).endsWith('-01-01'));
}
