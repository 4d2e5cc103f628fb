import type { Lights } from '../model/edits.ts';
import type { LabelledEvent } from '../model/events.ts';
import { InputError } from '../model/input-error.ts';
import { durationOf, type RecordingInfo } from '../model/recording.ts';
import { spanAt, subtractSpans, totalSeconds, type Span } from '../model/spans.ts';
import { EPOCH_SECONDS, type Hypnogram } from '../model/stages.ts';
import { formatCount } from '../text/numbers.ts';
import { formatDuration } from '../text/times.ts';
import { offsetOf } from './align.ts';
import type { Annotations } from './annotations.ts';
import { parseClock } from './clock.ts';
import { epochQuestion } from './epoch-question.ts';
import { roundTime } from './numbers.ts';
import { keyOf } from './stage-names.ts';

export type TimeLine = Pick<RecordingInfo, 'start' | 'segments'>;

export interface PlacedStages {
  hypnogram: Hypnogram;
  lights: Lights;
  /** The reader's and those of placing, each with the file's name. */
  warnings: string[];
}

const USUAL_EPOCHS = [1, 2, 4, 5, 10, 15, 20, 30, 60];

/** A file's stages on a recording's time line. Throws where it has none, or where they do not fit the recording. */
export function placeStages(annotations: Annotations, recording: TimeLine): PlacedStages {
  const { fileName: file, staged } = annotations;
  if (!staged || annotations.hypnogram.length === 0) {
    throw new InputError({
      file,
      cause: 'The file holds no sleep stages.',
      remedy: "Choose the recording's hypnogram.",
    });
  }
  const length = durationOf(recording);
  const warnings = [...annotations.warnings];
  const offset = offsetOf(annotations, parseClock(recording.start), length, warnings);
  const moved = annotations.hypnogram.map((run) => ({
    ...run,
    start: roundTime(run.start + offset),
    end: roundTime(run.end + offset),
  }));
  checkFit(annotations, { start: moved[0].start, end: moved[moved.length - 1].end }, length);
  const hypnogram = clip(moved, length);
  warnings.push(...coverageWarnings(moved, hypnogram, recording));
  return { hypnogram, lights: lightsOf(annotations.events, offset, length), warnings: named(file, warnings) };
}

/** The stages and lights in a recording's own annotations. Having none is no error. */
export function ownStages(annotations: Annotations, recording: TimeLine): PlacedStages {
  const length = durationOf(recording);
  const hypnogram = clip(annotations.hypnogram, length);
  const warnings = [...annotations.warnings];
  if (annotations.hypnogram.length > 0) warnings.push(...coverageWarnings(annotations.hypnogram, hypnogram, recording));
  warnings.push(...outsideWarnings(annotations.events, recording, 'annotation'));
  return { hypnogram, lights: lightsOf(annotations.events, 0, length), warnings };
}

function clip(hypnogram: Hypnogram, length: number): Hypnogram {
  return hypnogram
    .map((run) => ({ ...run, start: Math.max(run.start, 0), end: Math.min(run.end, length) }))
    .filter((run) => run.end > run.start);
}

/** Only a clock can vouch for stages that run well past the recording, as they do when it is an excerpt. */
function checkFit({ fileName: file, start, staged, assumedEpoch }: Annotations, scored: Span, length: number): void {
  const slack = Math.max(2 * EPOCH_SECONDS, 0.05 * length);
  const listed = staged?.end ?? 0;
  const tooLong = !start && scored.end > length + slack;
  const rows = assumedEpoch ? Math.round(listed / assumedEpoch) : 0;
  const fitting = USUAL_EPOCHS.find((epoch) => Math.abs(rows * epoch - length) <= Math.max(2 * epoch, 0.02 * length));
  const cause = `The hypnogram does not fit the recording: it lasts ${formatDuration(listed)}, and the recording ${formatDuration(length)}.`;
  if (assumedEpoch && fitting && fitting !== assumedEpoch && Math.abs(listed - length) > slack) {
    throw new InputError({
      file,
      cause: `${cause} Its ${formatCount(rows, 'row')} would fit at ${fitting} s each.`,
      remedy: 'Give the length of a row.',
      question: epochQuestion(
        rows,
        [fitting, assumedEpoch],
        [`${formatCount(rows, 'row')} for a recording of ${formatDuration(length)}`],
      ),
    });
  }
  const remedy = 'Check that the two files belong together.';
  if (tooLong) throw new InputError({ file, cause, remedy });
  if (scored.start >= length || scored.end <= 0) {
    throw new InputError({
      file,
      cause: 'The hypnogram does not fit the recording: all its stages lie outside it.',
      remedy,
    });
  }
}

function coverageWarnings(moved: Hypnogram, kept: Hypnogram, { segments }: TimeLine): string[] {
  const length = durationOf({ segments });
  const unscored = subtractSpans(segments, kept);
  const secondsOf = (keep: (span: Span) => boolean): number => totalSeconds(unscored.filter(keep));
  const before = secondsOf((span) => span.end <= (kept.at(0)?.start ?? 0));
  const after = secondsOf((span) => span.start >= (kept.at(-1)?.end ?? 0));
  const outside = totalSeconds(subtractSpans(moved, [{ start: 0, end: length }]));
  const sentences: [number, number, string][] = [
    [before, 1, `The first ${formatDuration(before)} of the recording have no stage and stay unscored.`],
    [
      totalSeconds(unscored) - before - after,
      1,
      `Within the scoring, ${formatDuration(totalSeconds(unscored) - before - after)} have no stage and stay unscored.`,
    ],
    [after, EPOCH_SECONDS, `The last ${formatDuration(after)} of the recording have no stage and stay unscored.`],
    [outside, EPOCH_SECONDS, `Stages for ${formatDuration(outside)} lie outside the recording and are left out.`],
  ];
  return sentences.filter(([seconds, least]) => seconds >= least).map(([, , sentence]) => sentence);
}

export function outsideWarnings(events: LabelledEvent[], { segments }: TimeLine, noun: string): string[] {
  const length = durationOf({ segments });
  const outside = events.filter((event) => event.onset !== length && !spanAt(segments, event.onset));
  if (outside.length === 0) return [];
  return [`Outside the recorded data: ${formatCount(outside.length, noun)}, the first at ${outside[0].onset} s.`];
}

export function named(fileName: string, warnings: string[]): string[] {
  return warnings.map((warning) => `${fileName}: ${warning}`);
}

const LIGHTS = '(?:lights?|licht|lumieres?|luces|luz|luci)';
const LIGHTS_OFF = new RegExp(`^${LIGHTS}(?:off|out|aus|uit|eteintes?|apagadas?|spente)|^loff$|^extinctiondes`);
const LIGHTS_ON = new RegExp(`^${LIGHTS}(?:on|a?an$|allumees?|encendidas?|accese)|^lon$|^allumagedes`);

/** The first lights off and the last lights on after it. */
function lightsOf(events: LabelledEvent[], offset: number, length: number): Lights {
  const timesOf = (pattern: RegExp): number[] =>
    events
      .filter((event) => pattern.test(keyOf(event.label)))
      .map((event) => Math.min(Math.max(roundTime(event.onset + offset), 0), length));
  const off = timesOf(LIGHTS_OFF).find((time) => time < length) ?? null;
  return { off, on: timesOf(LIGHTS_ON).findLast((time) => time > (off ?? 0)) ?? null };
}
