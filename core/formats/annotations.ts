import { byOnset, type LabelledEvent, type Timed } from '../model/events.ts';
import type { ReadOptions } from '../model/read-options.ts';
import type { Span } from '../model/spans.ts';
import { EPOCH_SECONDS, joinRuns, type Hypnogram, type Stage, type StageSpan } from '../model/stages.ts';
import { formatCount } from '../text/numbers.ts';
import { formatDuration } from '../text/times.ts';
import type { ClockTime } from './clock.ts';
import { checkLimit } from './limits.ts';
import { roundTime } from './numbers.ts';
import { mayBeUnscoredEpoch, stageNamed } from './stage-names.ts';

/** The stages and events of one file, on its own time line. `placeAnnotations` moves them to a recording's. */
export interface Annotations {
  fileName: string;
  /** The format's name, for people. */
  format: string;
  /** The clock time of second 0. Null where times count from the recording's start. */
  start: ClockTime | null;
  /** How the rows give their times. With no date, 01:30:00 may be the clock or the time since the start. */
  timing: 'seconds' | 'clock' | 'clock-or-elapsed';
  hypnogram: Hypnogram;
  /** From the first stage row to the last, unscored ones included. Null where there are none. */
  staged: Span | null;
  /** The length of a row, where the file is a list that does not state it. */
  assumedEpoch: number | null;
  /** In order of onset. Stages are not events. */
  events: LabelledEvent[];
  warnings: string[];
}

/** A stage or an event, as a reader finds it. A duration of 0 stands for none. */
export interface Entry extends LabelledEvent {
  /** Set by a reader that knows the row for an epoch: null is unscored. Otherwise the label decides. */
  stage?: Stage | null;
}

export type Findings = Pick<Annotations, 'format'> &
  Partial<Pick<Annotations, 'start' | 'timing' | 'assumedEpoch' | 'warnings'>> & { entries: Entry[] };

interface Epoch extends Timed {
  stage: Stage | null;
}

/** Parts stages from events, and makes a hypnogram of the stages. */
export function toAnnotations(fileName: string, findings: Findings, options: ReadOptions = {}): Annotations {
  const { entries, format, start = null, timing = 'seconds', assumedEpoch = null } = findings;
  checkLimit(fileName, 'rows', entries.length);
  for (const { onset, duration } of entries) checkLimit(fileName, 'seconds', Math.abs(onset) + duration);
  const warnings = [...(findings.warnings ?? [])];
  const { epochs, events } = partEntries(entries);
  const runs = runsOf(epochs, options.epochSeconds ?? EPOCH_SECONDS, warnings);
  const hypnogram = joinRuns(runs.filter((run): run is StageSpan => run.stage !== null && run.end > run.start));
  const staged = runs.length > 0 ? { start: runs[0].start, end: runs[runs.length - 1].end } : null;
  return { fileName, format, start, timing, hypnogram, staged, assumedEpoch, events, warnings };
}

function partEntries(entries: Entry[]): { epochs: Epoch[]; events: LabelledEvent[] } {
  const labels = [...new Set(entries.map((entry) => entry.label))];
  const named = new Map(labels.map((label) => [label, stageNamed(label)]));
  if (areTriggers(entries, named)) named.clear();
  const epochs: Epoch[] = [];
  const others: LabelledEvent[] = [];
  for (const { stage: given, ...event } of entries) {
    const stage = given === undefined ? named.get(event.label) : given;
    if (stage === undefined)
      others.push({ ...event, onset: roundTime(event.onset), duration: roundTime(event.duration) });
    else epochs.push({ onset: event.onset, duration: event.duration, stage });
  }
  const taken = new Set(epochs.map((epoch) => roundTime(epoch.onset)));
  const slots = new Set(epochs.map((epoch) => roundTime(epoch.onset + (epoch.duration || EPOCH_SECONDS))));
  const events = others.sort(byOnset).filter((event) => {
    const fillsSlot = slots.has(event.onset) && !taken.has(event.onset) && event.duration % 10 === 0;
    if (!fillsSlot || !mayBeUnscoredEpoch(event.label)) return true;
    epochs.push({ onset: event.onset, duration: event.duration, stage: null });
    slots.add(roundTime(event.onset + (event.duration || EPOCH_SECONDS)));
    return false;
  });
  return { epochs: epochs.sort((a, b) => a.onset - b.onset), events };
}

/** Experiments mark stimuli and responses S1, S2 and R, at moments that follow no epochs. */
function areTriggers(entries: Entry[], named: Map<string, Stage | null | undefined>): boolean {
  const marks = entries.filter((entry) => named.get(entry.label) !== undefined);
  const offGrid = (mark: Entry): boolean => Math.abs(Math.sin((Math.PI * (mark.onset - marks[0].onset)) / 5)) > 0.01;
  return marks.every((mark) => /^(S\s*\d|R|\?)$/i.test(mark.label) && mark.duration < 1) && marks.some(offGrid);
}

/** Clock times in whole seconds leave slivers between epochs that are meant to touch. */
const SLIVER_SECONDS = 1;

function runsOf(epochs: Epoch[], epochSeconds: number, warnings: string[]): (Span & { stage: Stage | null })[] {
  const steps = epochs.slice(1).map((epoch, i) => roundTime(epoch.onset - epochs[i].onset));
  const usual = commonest(steps.filter((step) => step > 0));
  const everyEpoch = usual.count > 2 && usual.count > 0.9 * steps.length && usual.value <= 60;
  const rowSeconds = everyEpoch ? usual.value : epochSeconds;
  let clashes = 0;
  const runs = epochs.map(({ onset, duration, stage }, i) => {
    const next = epochs.at(i + 1);
    const repeats = everyEpoch && (stage === next?.stage || stage === epochs[i - 1]?.stage);
    const length = duration || (next && !repeats ? steps[i] : rowSeconds);
    const spare = next ? steps[i] - length : Infinity;
    if (spare < -SLIVER_SECONDS && next?.stage !== stage) clashes++;
    const end = next && spare <= Math.min(SLIVER_SECONDS, length / 10) ? next.onset : onset + length;
    return { start: roundTime(onset), end: roundTime(end), stage };
  });
  if (clashes > 0) warnings.push(`Stages overlap in ${formatCount(clashes, 'place')}; the later one is used.`);
  if (!everyEpoch && epochs.at(-1)?.duration === 0 && epochs.at(-1)?.stage) {
    warnings.push(`The file does not say when its last stage ends; it is taken to last ${formatDuration(rowSeconds)}.`);
  }
  return runs;
}

export function commonest<T>(values: readonly T[]): { value: T; count: number } {
  const counts = new Map<T, number>();
  let best = { value: values[0], count: 0 };
  for (const value of values) {
    const count = (counts.get(value) ?? 0) + 1;
    counts.set(value, count);
    if (count > best.count) best = { value, count };
  }
  return best;
}
