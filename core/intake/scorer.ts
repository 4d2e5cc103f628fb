import { toSpan, type LabelledEvent, eventChannels } from '../model/events.ts';
import { InputError } from '../model/input-error.ts';
import { elapsedSeconds } from '../model/recording.ts';
import { intersectSpans, mergeSpans, type Span } from '../model/spans.ts';
import { formatCount } from '../text/numbers.ts';
import { alignment } from './align.ts';
import { type Annotations, resolveTimes } from '../formats/reading/annotations.ts';
import { eventKind, type EventKind } from '../formats/vocabulary/event-names.ts';
import { roundTime, shifted } from '../formats/reading/numbers.ts';
import { listLabels } from '../formats/reading/part-entries.ts';
import { outsideWarnings } from './place.ts';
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
  /** The events that are neither spindles, nor scored spans, nor lights. */
  otherEvents: number;
  /** Each has the file's name. */
  warnings: string[];
}

const PLAUSIBLE_SECONDS = { least: 0.2, most: 5 };

/** Picks the spindles out of mixed events. A list with no labels is all spindles. Times stay the file's own. */
export function scorerLabels(annotations: Annotations): ScorerLabels {
  const { fileName, events } = annotations;
  const warnings = [...annotations.warnings];
  const kinds = kindsIn(annotations, warnings);
  const ofKind = (...wanted: (EventKind | undefined)[]): LabelledEvent[] =>
    events.filter((event) => wanted.includes(kinds.get(event.label)));
  const [spindles, viewed, others] = [ofKind('spindle'), ofKind('scored span'), ofKind('other', 'unknown')];
  const warn = (some: LabelledEvent[], sentence: (count: string) => string, noun = 'spindle'): void => {
    if (some.length > 0) warnings.push(sentence(formatCount(some.length, noun)));
  };
  warn(others, (count) => `Left out as not spindles: ${count} labelled ${listed(listLabels(others), 20)}.`, 'event');
  warn(
    spindles.filter(({ duration }) => duration === 0),
    (count) => `No duration is given for ${count}, so they can match no other.`,
  );
  warn(
    spindles.filter(({ duration }) => duration > 2 * PLAUSIBLE_SECONDS.most),
    (count) => `Longer than 10 s: ${count}. Check that the durations are in seconds.`,
  );
  return {
    spindles,
    scoredSpans: viewed.length > 0 ? mergeSpans(viewed.map(toSpan)) : null,
    viewed,
    channels: [...new Set(spindles.flatMap(eventChannels))],
    otherEvents: others.length,
    warnings: named(fileName, warnings),
  };
}

/** Lists are also labelled with a detector's name or a number. Those count where nothing else could be meant. */
function kindsIn({ events, format }: Annotations, warnings: string[]): Map<string, EventKind> {
  const kinds = new Map(listLabels(events).map((label) => [label, eventKind(label)]));
  // Beside spindles that last, a label that only ever marks a moment is a peak or the like.
  const lasting = listLabels(events.filter(({ label, duration }) => duration > 0 && kinds.get(label) === 'spindle'));
  for (const [label, kind] of kinds) {
    if (kind === 'spindle' && lasting.length > 0 && !lasting.includes(label)) kinds.set(label, 'other');
  }
  const found = new Set(kinds.values());
  const unknown = events.filter((event) => kinds.get(event.label) === 'unknown');
  const labels = listLabels(unknown);
  if (labels.length === 1 && labels[0] === '' && !found.has('other')) return kinds.set('', 'spindle');
  const plausible = unknown.filter(
    ({ duration }) => duration >= PLAUSIBLE_SECONDS.least && duration <= PLAUSIBLE_SECONDS.most,
  );
  const alone = !found.has('spindle') && !found.has('other') && labels.length <= 2 && !/^[EB]DF/.test(format);
  if (!alone || plausible.length <= 0.9 * unknown.length) return kinds;
  warnings.push(`No event is labelled as a spindle, so all its events count as spindles: ${listed(labels)}.`);
  for (const label of labels) kinds.set(label, 'spindle');
  return kinds;
}

/** A scorer's spindles on a recording's time line. Throws where the file has none for this recording. */
export function placeLabels(read: Annotations, recording: TimeLine): ScorerLabels {
  const annotations = resolveAgainstRecording(read, recording);
  const { fileName: file } = annotations;
  const length = elapsedSeconds(recording);
  const warnings: string[] = [];
  const labels = movedLabels(annotations, () => mapTimes(annotations, recording, warnings));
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

function movedLabels(annotations: Annotations, findMap: () => Pick<TimeMap, 'moveTime' | 'moveSpan'>): ScorerLabels {
  const { fileName: file, events, hypnogram } = annotations;
  const labels = scorerLabels(annotations);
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
