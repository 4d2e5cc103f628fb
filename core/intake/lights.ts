// The periods in which the lights were off, from marks or from intervals.
import { max } from 'd3-array';
import type { Annotations } from '../formats/reading/annotations.ts';
import { eventKind } from '../formats/vocabulary/event-names.ts';
import { InputError } from '../model/input-error.ts';
import { totalSeconds, type Span } from '../model/spans.ts';
import { EPOCH_SECONDS } from '../model/stages.ts';
import type { Lights } from '../model/staging.ts';
import { HOUR_SECONDS } from '../text/clock.ts';
import { formatDuration } from '../text/times.ts';

interface Switch {
  time: number;
  dark: boolean;
  /** Where the mark's own duration ends, if it lasts long enough to be an interval. */
  until: number | null;
}

/** Systems give a mark of the lights a nominal length, up to that of its epoch. */
const LONGEST_MARK_SECONDS = EPOCH_SECONDS + 1;

export function findLights(annotations: Annotations, moveTime: (time: number) => number, length: number): Lights {
  const place = (time: number): number => Math.min(Math.max(moveTime(time), 0), length);
  const marks = annotations.events.flatMap(({ onset, duration, label }): Switch[] => {
    const kind = eventKind(label);
    if (kind !== 'lights off' && kind !== 'lights on') return [];
    const until = duration > LONGEST_MARK_SECONDS ? place(onset + duration) : null;
    return [{ time: place(onset), dark: kind === 'lights off', until }];
  });
  const periods = listDarkPeriods(withImpliedSwitches(marks, length), length);
  if (periods.length === 0) return { off: null, on: null };
  const [first, last] = [periods[0].start, periods[periods.length - 1].end];
  const bounds = { off: Number.isFinite(first) ? first : null, on: Number.isFinite(last) ? last : null };
  if (periods.length === 1) return bounds;
  const breaks = periods.slice(1).map(({ start }, i) => ({ start: periods[i].end, end: start }));
  const recorded = periods.map(({ start, end }) => ({ start: Math.max(start, 0), end: Math.min(end, length) }));
  return { ...bounds, breaks, ...(areNaps(annotations, recorded, breaks) && { naps: true }) };
}

/** An interval ends with the opposite switch, unless the file marks that kind of switch itself. */
function withImpliedSwitches(marks: readonly Switch[], length: number): Switch[] {
  const implied = marks.flatMap(({ dark, until }) =>
    until === null || until >= length || marks.some((other) => other.dark !== dark)
      ? []
      : { time: until, dark: !dark, until: null },
  );
  // Where one interval ends as the next begins, an explicit mark overrides the implied one.
  return [...implied, ...marks].sort((a, b) => a.time - b.time);
}

/** Of repeated marks, the first lights off and the last lights on count. An end that has no mark is infinite. */
function listDarkPeriods(switches: readonly Switch[], length: number): Span[] {
  const periods: Span[] = [];
  for (const { time, dark } of switches) {
    const last = periods.at(-1);
    if (dark && last && time <= last.end) last.end = Infinity;
    else if (dark && time < length) periods.push({ start: time, end: Infinity });
    else if (!dark && last && time > last.start) last.end = time;
    // A lone lights on ends a night that began in the dark. Before a lights off, it only says that they were on.
    else if (!dark && !last && time > 0 && !switches.some((other) => other.dark && other.time < length))
      periods.push({ start: -Infinity, end: time });
  }
  return periods;
}

/** A visit in the night is brief beside the night. Between naps, people are up for about as long as they lie down. */
function areNaps({ fileName: file, told }: Annotations, periods: readonly Span[], breaks: readonly Span[]): boolean {
  if (told?.lights) return told.lights === 'naps';
  const litShare = totalSeconds(breaks) / (totalSeconds(breaks) + totalSeconds(periods));
  const [longestBreak, longestPeriod] = [breaks, periods].map(
    (spans) => max(spans, (span) => span.end - span.start) ?? 0,
  );
  if (litShare < 0.25 && longestBreak <= HOUR_SECONDS) return false;
  if (periods.length > 2 && litShare > 1 / 3 && longestPeriod < 2 * HOUR_SECONDS) return true;
  throw new InputError({
    file,
    cause: `The lights go off ${periods.length} times, and are on for ${formatDuration(totalSeconds(breaks))} in between. That may be one broken night, or several naps.`,
    remedy: 'Say which.',
    question: {
      option: 'lights',
      prompt: 'The lights go off more than once. Is this one night?',
      choices: [
        { value: 'night', label: 'One night: the time with the lights on counts as wake' },
        { value: 'naps', label: 'Separate naps or nights, each with its own statistics' },
      ],
      preview: periods
        .slice(0, 8)
        .map(
          ({ start, end }) =>
            `Lights off ${formatDuration(start)} into the recording, for ${formatDuration(end - start)}`,
        ),
    },
  });
}
