import { byOnset, midTime, toSpan, type LabelledEvent, eventChannels } from '../model/events.ts';
import { InputError } from '../model/input-error.ts';
import { elapsedSeconds } from '../model/recording.ts';
import { intersectSpans, mergeSpans, type Span } from '../model/spans.ts';
import { formatCount } from '../text/numbers.ts';
import { alignment } from './align.ts';
import { type Annotations, resolveTimes } from '../formats/reading/annotations.ts';
import { type EventKind } from '../formats/vocabulary/event-names.ts';
import { roundTime, shifted } from '../formats/reading/numbers.ts';
import { listLabels } from '../formats/reading/separate-entries.ts';
import { outsideWarnings } from './place.ts';
import { findChannelInLabel, inRecording, PLAUSIBLE_SECONDS, sortLabels } from './sort-labels.ts';
import { mapTimes, resolveAgainstRecording, type TimeLine, type TimeMap } from './time-map.ts';
import { listed, named } from '../formats/reading/wording.ts';

export interface ScorerLabels {
  /** In order of onset. Each has its `channel` where the file names one. */
  spindles: LabelledEvent[];
  /** The time that the scorer looked at. Null where the file does not say. */
  scoredSpans: Span[] | null;
  /** The rows behind `scoredSpans`, which may each name a channel. */
  viewed: LabelledEvent[];
  /** The channels that the spindles name, as the file spells them. */
  channels: string[];
  /** Each warning starts with the file's name. */
  warnings: string[];
}

/**
 * Picks the spindles out of mixed events. A list with no labels is all spindles. Times stay the file's own.
 * A caller that `keepsEvents` is told only of the other events that could have been spindles.
 */
export function scorerLabels(annotations: Annotations, keepsEvents = false): ScorerLabels {
  const { fileName, events } = annotations;
  const warnings = [...annotations.warnings];
  const kinds = sortLabels(annotations, warnings);
  const ofKind = (...wanted: (EventKind | undefined)[]): LabelledEvent[] =>
    events.filter((event) => wanted.includes(kinds.get(event.label)));
  const [viewed, others] = [ofKind('scored span'), ofKind('other', 'unknown')];
  const spindles = withoutRepeats(ofKind('spindle').map(withChannelInLabel), warnings);
  const warn = (some: LabelledEvent[], sentence: (count: string) => string, noun = 'spindle'): void => {
    if (some.length > 0) warnings.push(sentence(formatCount(some.length, noun)));
  };
  const isSpindleLike = ({ duration }: LabelledEvent): boolean =>
    duration >= PLAUSIBLE_SECONDS.least && duration <= PLAUSIBLE_SECONDS.most;
  const doubtful = keepsEvents ? ofKind('unknown').filter(isSpindleLike) : others;
  warn(
    doubtful,
    (count) => `Left out as not spindles: ${count} labelled ${listed(listLabels(doubtful), 20)}.`,
    'event',
  );
  warn(
    spindles.filter(({ duration }) => duration === 0),
    (count) => `No duration is given for ${count}, so they can match no other.`,
  );
  warn(
    spindles.filter(({ duration }) => duration > 2 * PLAUSIBLE_SECONDS.most),
    (count) => `Longer than 10 s: ${count}. Check that the durations are in seconds.`,
  );
  if (events.length + annotations.hypnogram.length === 0 && !inRecording(annotations))
    warnings.push('The file has no rows, so it holds no spindles.');
  return {
    spindles,
    scoredSpans: viewed.length > 0 ? mergeSpans(viewed.map(toSpan)) : null,
    viewed,
    channels: [...new Set(spindles.flatMap(eventChannels))],
    warnings: named(fileName, warnings),
  };
}

function withChannelInLabel(event: LabelledEvent): LabelledEvent {
  const channel = event.channel ? undefined : findChannelInLabel(event.label);
  return channel ? { ...event, channel } : event;
}

/** A scorer's own marks overlap now and then. Where this share of the rows do, the file has lost its channels. */
const MOST_OVERLAPPING = 0.25;

/** One spindle that stands in several rows counts once, with the edges of its first row. */
function withoutRepeats(spindles: LabelledEvent[], warnings: string[]): LabelledEvent[] {
  const keepUnless = (repeats: (earlier: LabelledEvent, later: LabelledEvent) => boolean): LabelledEvent[] => {
    const lastOn = new Map<string, LabelledEvent>();
    return spindles.filter((spindle) => {
      const channels = eventChannels(spindle).join('\n');
      const last = lastOn.get(channels);
      return !(last && repeats(last, spindle)) && lastOn.set(channels, spindle);
    });
  };
  const apart = keepUnless((earlier, later) => later.onset <= midTime(earlier));
  const isRife = spindles.length - apart.length >= Math.max(MOST_OVERLAPPING * spindles.length, 3);
  const kept = isRife ? apart : keepUnless((earlier, later) => byOnset(earlier, later) === 0);
  if (kept.length < spindles.length) {
    const rows = formatCount(spindles.length - kept.length, 'row repeats', 'rows repeat');
    warnings.push(`${rows} a spindle that another row has, as when an export loses the channels. Each counts once.`);
  }
  return kept;
}

/** A scorer's spindles on a recording's time line. Throws where the file has none for this recording. */
export function placeLabels(read: Annotations, recording: TimeLine, keepsEvents = false): ScorerLabels {
  const annotations = resolveAgainstRecording(read, recording);
  const { fileName: file } = annotations;
  const length = elapsedSeconds(recording);
  const warnings: string[] = [];
  const labels = movedLabels(annotations, () => mapTimes(annotations, recording, warnings), keepsEvents);
  const spindles = labels.spindles.filter((spindle) => spindle.onset >= 0 && spindle.onset < length);
  if (spindles.length === 0 && labels.spindles.length > 0) {
    throw new InputError({
      file,
      cause: 'The labels do not fit the recording: all of them lie outside it.',
      remedy:
        'Check that the two files belong together. If they do, give the unit of its times (--columns) or where it begins (--offset).',
    });
  }
  warnings.push(...outsideWarnings(labels.spindles, recording, 'spindle'));
  const scoredSpans = labels.scoredSpans && intersectSpans(labels.scoredSpans, [{ start: 0, end: length }]);
  return { ...labels, spindles, scoredSpans, warnings: [...labels.warnings, ...named(file, warnings)] };
}

/** Several files' spindles on one time line, where there is no recording to give one. */
export function alignLabels(read: readonly Annotations[]): ScorerLabels[] {
  const files = read.map((file) => resolveTimes(file));
  const dated = files.filter((file) => file.start && file.timing !== 'clock-or-elapsed');
  const origin = (dated.find((file) => file.timing === 'seconds') ?? dated.at(0))?.start ?? null;
  return files.map((annotations) => {
    const warnings: string[] = [];
    const labels = movedLabels(annotations, () => {
      const { offset } = alignment(annotations, origin, null, warnings);
      return { moveTime: (time) => roundTime(time + offset), moveSpan: (span) => [shifted(span, offset)] };
    });
    if (annotations.timing === 'clock' && annotations.start === origin && files.some((file) => !file.start)) {
      warnings.push("It has clock times and the other file has seconds, so its own start is taken as the recording's.");
    }
    return { ...labels, warnings: [...labels.warnings, ...named(annotations.fileName, warnings)] };
  });
}

function movedLabels(
  annotations: Annotations,
  findMap: () => Pick<TimeMap, 'moveTime' | 'moveSpan'>,
  keepsEvents = false,
): ScorerLabels {
  const { fileName: file, events, hypnogram } = annotations;
  const labels = scorerLabels(annotations, keepsEvents);
  if (labels.spindles.length === 0 && !labels.scoredSpans && events.length + hypnogram.length > 0) {
    throw new InputError({
      file,
      cause: `The file holds no spindles, only ${events.length > 0 ? `events labelled ${listed(listLabels(events))}` : 'sleep stages'}.`,
      remedy: 'Choose a file whose spindles are labelled "spindle", or have no label.',
    });
  }
  const { moveTime, moveSpan } = findMap();
  const move = (event: LabelledEvent): LabelledEvent => ({ ...event, onset: moveTime(event.onset) });
  return {
    ...labels,
    spindles: labels.spindles.map(move),
    viewed: labels.viewed.flatMap((event) =>
      moveSpan(toSpan(event)).map(({ start, end }) => ({ ...event, onset: start, duration: roundTime(end - start) })),
    ),
    scoredSpans: labels.scoredSpans?.flatMap(moveSpan) ?? null,
  };
}
