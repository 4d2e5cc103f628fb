import { NO_STAGING, type Lights } from '../model/staging.ts';
import { toSpan, type LabelledEvent } from '../model/events.ts';
import { InputError } from '../model/input-error.ts';
import { elapsedSeconds } from '../model/recording.ts';
import type { ScoredEvent } from '../model/scored-events.ts';
import { spanAt, subtractSpans, totalSeconds } from '../model/spans.ts';
import { clipRuns, EPOCH_SECONDS, type Hypnogram, joinRuns } from '../model/stages.ts';
import { formatCount } from '../text/numbers.ts';
import { formatDuration } from '../text/times.ts';
import { type Alignment, CHECK_PAIR } from './align.ts';
import type { Annotations } from '../formats/reading/annotations.ts';
import { parseEpochCode, stageCodesQuestion } from '../formats/vocabulary/stage-codes.ts';
import { epochQuestion, named, listed } from '../formats/reading/wording.ts';
import { HOUR_SECONDS } from '../text/clock.ts';
import { findLights } from './lights.ts';
import { listScoredEvents, placeEvents } from './scored-events.ts';
import { mapTimes, resolveAgainstRecording, type TimeLine } from './time-map.ts';
import { eventKind } from '../formats/vocabulary/event-names.ts';

export type { TimeLine };

export interface PlacedStages {
  hypnogram: Hypnogram;
  lights: Lights;
  events: ScoredEvent[];
  /** The warnings from reading the file and from aligning it. */
  warnings: string[];
}

const SHORTER_EPOCHS = [1, 2, 4, 5, 10, 15, 20];
const MISFIT = 'The hypnogram does not fit the recording';

/** A file's stages on a recording's time line. Throws where it has none, or where they do not fit the recording. */
export function placeStages(read: Annotations, recording: TimeLine): PlacedStages {
  const annotations = resolveAgainstRecording(read, recording);
  const { fileName: file, ifEndTimes } = annotations;
  if (annotations.hypnogram.length === 0) throw noStages(annotations);
  const length = elapsedSeconds(recording);
  const warnings = [...annotations.warnings];
  const { by, moveSpan, moveTime } = mapTimes(annotations, recording, warnings);
  let moved = joinRuns(annotations.hypnogram.flatMap(moveSpan));
  const last = moved.at(-1);
  if (last && annotations.lastStageRunsOn) last.end = Math.max(length, last.start + 1);
  if (by !== 'told' && ifEndTimes?.hypnogram.length && Math.abs(ifEndTimes.end - length) < EPOCH_SECONDS) {
    moved = ifEndTimes.hypnogram;
    warnings.push("Its times do not begin at 0 and the last is the recording's end, so each is read as a stage's end.");
  }
  if (by !== 'told') checkEpoch(annotations, length);
  checkFit(annotations, moved, length, by);
  warnings.push(...zoneWarnings(moved, length, by));
  const hypnogram = clipRuns(moved, 0, length);
  warnings.push(...coverageWarnings(moved, hypnogram, recording));
  const events = placeEvents(listScoredEvents(annotations, 'hypnogram'), moveTime, length, warnings);
  return { hypnogram, lights: findLights(annotations, moveTime, length), events, warnings: named(file, warnings) };
}

/** The scored events and lights of a file that is not the study's hypnogram. */
export function placeScoredEvents(read: Annotations, recording: TimeLine): Omit<PlacedStages, 'hypnogram'> {
  const annotations = resolveAgainstRecording(read, recording);
  const [marked, warnings] = [listScoredEvents(annotations, 'file'), [...annotations.warnings]];
  const hasLights = annotations.events.some(({ label }) => eventKind(label).startsWith('lights'));
  if (marked.length === 0 && !hasLights) return { events: [], lights: NO_STAGING.lights, warnings: [] };
  const { moveTime } = mapTimes(annotations, recording, warnings);
  const length = elapsedSeconds(recording);
  const events = placeEvents(marked, moveTime, length, warnings);
  return { events, lights: findLights(annotations, moveTime, length), warnings: named(annotations.fileName, warnings) };
}

/** The stages and lights in a recording's own annotations. Having none is no error. */
export function ownStages(annotations: Annotations, recording: TimeLine): PlacedStages {
  const length = elapsedSeconds(recording);
  const hypnogram = clipRuns(annotations.hypnogram, 0, length);
  const warnings = [...annotations.warnings];
  if (annotations.hypnogram.length > 0) warnings.push(...coverageWarnings(annotations.hypnogram, hypnogram, recording));
  warnings.push(...outsideWarnings(annotations.events, recording, 'annotation'));
  const asItIs = (time: number): number => time;
  const inside = listScoredEvents(annotations, 'recording').filter(
    (event) => toSpan(event).end >= 0 && event.onset <= length,
  );
  const events = placeEvents(inside, asItIs, length, warnings);
  return { hypnogram, lights: findLights(annotations, asItIs, length), events, warnings };
}

/** For a caller that has no use for the lights, and so need not ask what they mean. */
export function withoutQuestions(annotations: Annotations): Annotations {
  return { ...annotations, told: { lights: 'night', ...annotations.told } };
}

function noStages({ fileName: file, events, unknownStages }: Annotations): InputError {
  const coded = events.filter((event) => parseEpochCode(event) !== null);
  const preview = coded.slice(0, 8).map(({ onset, duration, label }) => [onset, duration, label].join('\t'));
  if (coded.length > 0)
    return stageCodesQuestion(
      file,
      coded.map(({ label }) => Number(label)),
      preview,
    );
  if (unknownStages.length > 0) {
    const cause = `The file holds no sleep stages that are known, only ${listed(unknownStages, 20)}.`;
    return new InputError({ file, cause, remedy: 'Say which stage each of them is (--stage-codes).' });
  }
  return new InputError({
    file,
    cause: 'The file holds no sleep stages.',
    remedy: "Choose the recording's hypnogram.",
  });
}

/** Scoring often runs an epoch or a few past the last whole record. */
function allowedSlack(length: number): number {
  return Math.max(2 * EPOCH_SECONDS, 0.05 * length);
}

/** Asks for the length of a row where the assumed one is too long and a usual one would fit. */
function checkEpoch({ fileName: file, staged, assumedEpoch }: Annotations, length: number): void {
  if (!assumedEpoch || !staged || staged.end <= length + allowedSlack(length)) return;
  const rows = Math.round(staged.end / assumedEpoch);
  const fitting = SHORTER_EPOCHS.find((epoch) => Math.abs(rows * epoch - length) <= Math.max(epoch, 0.02 * length));
  if (!fitting) return;
  const count = formatCount(rows, 'row');
  throw new InputError({
    file,
    cause: `${MISFIT}: at ${assumedEpoch} s each its ${count} last ${formatDuration(staged.end)}, and the recording ${formatDuration(length)}. They would fit at ${fitting} s.`,
    remedy: `Give the length of a row. If the recording is only a part of the night, say instead where the list begins: --offset 0 for its first part, or --offset -${Math.round(staged.end - length)} for its last.`,
    question: epochQuestion(rows, [fitting], [`${count} for a recording of ${formatDuration(length)}`]),
  });
}

/**
 * Stages run far past a recording that is an excerpt. Dates can vouch for any excerpt, and the time of day for a long
 * one. Rows that give only the time of day can do no more than cover the whole of it.
 */
function checkFit(annotations: Annotations, moved: Hypnogram, length: number, by: Alignment['by']): void {
  const { fileName: file, timing, start: clock } = annotations;
  const remedy = CHECK_PAIR;
  const inside = totalSeconds(clipRuns(moved, 0, length));
  if (inside === 0) throw new InputError({ file, cause: `${MISFIT}: all its stages lie outside it.`, remedy });
  const [start, end] = [moved[0].start, moved[moved.length - 1].end];
  const covers =
    timing !== 'seconds' && clock?.days.length === 0 && Math.min(end, length) - Math.max(start, 0) >= 0.8 * length;
  const vouched = by === 'told' || by === 'date' || (by === 'time' && (covers || inside >= totalSeconds(moved) / 2));
  if (vouched || Math.max(-start, end - length) <= allowedSlack(length)) return;
  const fault = start < 0 ? `it starts ${formatDuration(-start)} earlier` : `it lasts ${formatDuration(end)}`;
  throw new InputError({
    file,
    cause: `${MISFIT}: ${fault}, and the recording lasts ${formatDuration(length)}.`,
    remedy,
  });
}

/** A hypnogram of the recording's very length, whole hours off, was probably stamped in another time zone. */
function zoneWarnings(moved: Hypnogram, length: number, by: Alignment['by']): string[] {
  const [start, end] = [moved[0].start, moved[moved.length - 1].end];
  const hours = Math.round(start / HOUR_SECONDS);
  const isZone =
    Math.abs(start - hours * HOUR_SECONDS) < EPOCH_SECONDS && Math.abs(end - start - length) < EPOCH_SECONDS;
  if (by === 'told' || hours === 0 || !isZone) return [];
  return [
    `It is as long as the recording but lies ${Math.abs(hours)} h off, as if in another time zone. If so, say where it begins (--offset).`,
  ];
}

function coverageWarnings(moved: Hypnogram, kept: Hypnogram, recording: TimeLine): string[] {
  const length = elapsedSeconds(recording);
  const unscored = subtractSpans(recording.segments, kept);
  const before = totalSeconds(unscored.filter((span) => span.end <= (kept.at(0)?.start ?? 0)));
  const after = totalSeconds(unscored.filter((span) => span.start >= (kept.at(-1)?.end ?? 0)));
  const outside = totalSeconds(subtractSpans(moved, [{ start: 0, end: length }]));
  const say = (seconds: number, least: number, sentence: (time: string) => string): string[] =>
    seconds >= least ? [sentence(formatDuration(seconds))] : [];
  return [
    ...say(before, 1, (time) => `The hypnogram starts ${time} after the recording; that time stays unscored.`),
    ...say(
      totalSeconds(unscored) - before - after,
      1,
      (time) => `The hypnogram gives no stage for ${time} within the night.`,
    ),
    ...say(
      after,
      EPOCH_SECONDS,
      (time) => `The hypnogram is shorter than the recording: it ends ${time} earlier, and that time stays unscored.`,
    ),
    ...say(outside, EPOCH_SECONDS, (time) => `Stages for ${time} lie outside the recording and are left out.`),
  ];
}

export function outsideWarnings(events: LabelledEvent[], recording: TimeLine, noun: string): string[] {
  const length = elapsedSeconds(recording);
  const outside = events.filter((event) => event.onset !== length && !spanAt(recording.segments, event.onset));
  if (outside.length === 0) return [];
  return [`Outside the recorded data: ${formatCount(outside.length, noun)}, the first at ${outside[0].onset} s.`];
}
