import type { LabelledEvent } from '../../model/events.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import type { Span } from '../../model/spans.ts';
import { EPOCH_SECONDS, type Hypnogram } from '../../model/stages.ts';
import type { ClockTime } from '../../text/clock.ts';
import { acrossClockChange, type ClockChange } from './clock-change.ts';
import type { Findings, KnownRecording } from './findings.ts';
import { checkLimit } from './limits.ts';
import { separateEntries } from './separate-entries.ts';
import { toHypnogram, runsEndingAt, joinStageRows } from './stage-runs.ts';

/** The stages and events of one file, on its own time line. `placeStages` and `placeLabels` move them. */
export interface Annotations extends Pick<Findings, 'format' | 'convention' | 'clock' | 'lastStageRunsOn'> {
  fileName: string;
  /** The clock time of second 0. Null where times count from the recording's start. */
  start: ClockTime | null;
  timing: NonNullable<Findings['timing']>;
  clockChange: ClockChange | null;
  /** The user's answers about the file's offset and the meaning of its marks. */
  told?: Pick<ReadOptions, 'offset' | 'gaps' | 'eventKinds' | 'lights'>;
  hypnogram: Hypnogram;
  /** From the first stage row to the last, unscored ones included. Null where there are none. */
  staged: Span | null;
  /** The length of a row, where the file is a list that does not state it. */
  assumedEpoch: number | null;
  /** The other reading of a list of times that does not begin at 0: that each is when its stage ends. */
  ifEndTimes: { hypnogram: Hypnogram; end: number } | null;
  /** The names and numbers that stand where a stage would, and mean none that is known. */
  unknownStages: string[];
  /** In order of onset. Stages are not events. */
  events: LabelledEvent[];
  warnings: string[];
  /** Present while the times are provisional: reads the file again with what its recording says. */
  settle?: (recording: KnownRecording) => Annotations;
}

/** Separates the stages from the events, and makes a hypnogram of the stages. */
export function toAnnotations(fileName: string, findings: Findings, options: ReadOptions): Annotations {
  const { format, convention, lastStageRunsOn, start = null, timing = 'seconds', assumedEpoch = null } = findings;
  checkLimit(fileName, 'rows', findings.entries.length);
  const warnings = [...(findings.warnings ?? [])];
  const { entries, clockChange } = acrossClockChange(findings, warnings);
  const { rows, events, unknownStages } = separateEntries(fileName, { ...findings, entries }, options, warnings);
  const { runs, everyEpoch } = joinStageRows(rows, options.epochSeconds ?? EPOCH_SECONDS, warnings, lastStageRunsOn);
  for (const { onset, duration } of events) checkLimit(fileName, 'seconds', Math.abs(onset) + duration);
  for (const run of runs) checkLimit(fileName, 'seconds', Math.max(-run.start, run.end));
  const staged = runs.length > 0 ? { start: runs[0].start, end: runs[runs.length - 1].end } : null;
  const mayBeEnds = !start && rows.length > 1 && rows[0].onset > 0 && rows.every((row) => row.duration === 0);
  const ifEndTimes = mayBeEnds
    ? { hypnogram: toHypnogram(runsEndingAt(rows)), end: rows[rows.length - 1].onset }
    : null;
  return {
    fileName,
    format,
    start,
    timing,
    convention,
    clock: findings.clock ?? (everyEpoch && start ? 'steady' : undefined),
    clockChange,
    told: { eventKinds: options.eventKinds, lights: options.lights },
    lastStageRunsOn,
    hypnogram: toHypnogram(runs),
    staged,
    assumedEpoch,
    ifEndTimes,
    unknownStages,
    events,
    warnings,
  };
}

/** With no recording to fix provisional times, this asks the user or refuses the file. */
export function resolveTimes(annotations: Annotations, recording?: KnownRecording): Annotations {
  const again = annotations.settle?.(recording ?? { start: null, rateHz: null });
  return again ? { ...again, told: annotations.told } : annotations;
}
