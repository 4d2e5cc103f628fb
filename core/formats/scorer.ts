import { spanOf, type LabelledEvent } from '../model/events.ts';
import { InputError } from '../model/input-error.ts';
import { durationOf } from '../model/recording.ts';
import { intersectSpans, mergeSpans, type Span } from '../model/spans.ts';
import { formatCount } from '../text/numbers.ts';
import { offsetOf } from './align.ts';
import type { Annotations } from './annotations.ts';
import { parseClock } from './clock.ts';
import { roundTime } from './numbers.ts';
import { named, outsideWarnings, type TimeLine } from './place.ts';
import { keyOf } from './stage-names.ts';
import { listed } from './wording.ts';

/** The label of the rows that mark what a scorer looked at, as MODA spells it. */
export const SCORED_SPAN_LABEL = 'segmentViewed';

export interface ScorerLabels {
  /** In order of onset. Each has its `channel` where the file names one. */
  spindles: LabelledEvent[];
  /** The time that the scorer looked at. Null where the file does not say. */
  scoredSpans: Span[] | null;
  /** The channels that the spindles name, as the file spells them. */
  channels: string[];
  /** The events that are neither spindles nor scored spans. */
  otherEvents: number;
  /** Each has the file's name. */
  warnings: string[];
}

const SPINDLE = /spind|fuseau|^husos?|^fus[oi]|spoel|纺锤|紡錘|веретен|^(?:ss|sp|spin|fast|slow|sigma)\d*$|^$/;
const NOT_SPINDLE = /^(?:no|not|non|rejected|false)(?:a|sleep)?spind|rejected$/;

/** Picks the spindles out of mixed events. A list with no labels is all spindles. Times stay the file's own. */
export function scorerLabels({ fileName, events, warnings }: Annotations): ScorerLabels {
  const keys = new Map([...new Set(events.map((event) => event.label))].map((label) => [label, keyOf(label)]));
  const labelsWhere = (test: (key: string) => boolean): string[] =>
    [...keys].filter(([, key]) => test(key)).map(([label]) => label);
  const viewedLabels = new Set(labelsWhere((key) => key === keyOf(SCORED_SPAN_LABEL)));
  const spindleLabels = new Set(labelsWhere((key) => SPINDLE.test(key) && !NOT_SPINDLE.test(key)));
  const viewed = events.filter((event) => viewedLabels.has(event.label));
  const spindles = events.filter((event) => spindleLabels.has(event.label));
  const others = [...keys.keys()].filter((label) => !viewedLabels.has(label) && !spindleLabels.has(label));
  const otherEvents = events.length - viewed.length - spindles.length;
  const notes = [...warnings];
  if (otherEvents > 0)
    notes.push(`Left out as not spindles: ${formatCount(otherEvents, 'event')} labelled ${listed(others)}.`);
  const instants = spindles.filter((spindle) => spindle.duration === 0).length;
  if (instants > 0)
    notes.push(`No duration is given for ${formatCount(instants, 'spindle')}, which can match no other.`);
  return {
    spindles,
    scoredSpans: viewed.length > 0 ? mergeSpans(viewed.map(spanOf)) : null,
    channels: [...new Set(spindles.flatMap((spindle) => spindle.channel ?? []))],
    otherEvents,
    warnings: named(fileName, notes),
  };
}

/** A scorer's spindles on a recording's time line. Throws where the file has none for this recording. */
export function placeLabels(annotations: Annotations, recording: TimeLine): ScorerLabels {
  const { fileName: file, events, hypnogram } = annotations;
  const labels = scorerLabels(annotations);
  if (labels.spindles.length === 0 && !labels.scoredSpans && events.length + hypnogram.length > 0) {
    const held =
      events.length > 0
        ? `events labelled ${listed([...new Set(events.map((event) => event.label))])}`
        : 'sleep stages';
    throw new InputError({
      file,
      cause: `The file holds no spindles, only ${held}.`,
      remedy: 'Choose a file whose spindles are labelled "spindle", or have no label.',
    });
  }
  const length = durationOf(recording);
  const warnings: string[] = [];
  const offset = offsetOf(annotations, parseClock(recording.start), length, warnings);
  const moved = labels.spindles.map((spindle) => ({ ...spindle, onset: roundTime(spindle.onset + offset) }));
  const spindles = moved.filter((spindle) => spindle.onset >= 0 && spindle.onset < length);
  if (spindles.length === 0 && moved.length > 0) {
    throw new InputError({
      file,
      cause: 'The labels do not fit the recording: all of them lie outside it.',
      remedy: 'Check that the two files belong together, and that the times are in seconds.',
    });
  }
  warnings.push(...outsideWarnings(moved, recording, 'spindle'));
  const spans = labels.scoredSpans?.map(({ start, end }) => ({
    start: roundTime(start + offset),
    end: roundTime(end + offset),
  }));
  const scoredSpans = spans ? intersectSpans(spans, [{ start: 0, end: length }]) : null;
  return { ...labels, spindles, scoredSpans, warnings: [...labels.warnings, ...named(file, warnings)] };
}
