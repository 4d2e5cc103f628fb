import { byOnset, toSpan, type LabelledEvent, type Timed } from '../../model/events.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { mergeSpans, spanAt } from '../../model/spans.ts';
import { EPOCH_SECONDS } from '../../model/stages.ts';
import { eventKind } from '../vocabulary/event-names.ts';
import { mayBeLightsEpoch, mayBeUnscoredEpoch, speaksOfStage, stageNamed } from '../vocabulary/stage-names.ts';
import type { Findings } from './findings.ts';
import { parseDecimal, roundTime } from './numbers.ts';
import { readStageLabels, readStageNames } from './stage-meanings.ts';
import type { StageRow } from './stage-runs.ts';
import { listed } from './wording.ts';

interface Parted {
  /** Both in order of onset. */
  rows: StageRow[];
  events: LabelledEvent[];
  unknownStages: string[];
}

const MOST_QUOTED = 20;

/** Separates the stages from the events. An unknown name in a stage's place is quoted in a warning. */
export function separateEntries(file: string, findings: Findings, options: ReadOptions, warnings: string[]): Parted {
  const named = readStageNames(file, findings, options);
  // Where the format keeps its stages apart, an event stays an event whatever it is called.
  const apart = [...named.values()].some(Boolean);
  const byLabel = apart ? null : readStageLabels(findings.entries, options);
  const rows: StageRow[] = [];
  const unnamed: LabelledEvent[] = [];
  let events: LabelledEvent[] = [];
  for (const { stageName, ...entry } of findings.entries) {
    const stage = stageName === undefined ? byLabel?.(entry) : named.get(stageName);
    const timed = { onset: roundTime(entry.onset), duration: roundTime(entry.duration) };
    if (stage !== undefined) rows.push({ onset: entry.onset, duration: entry.duration, stage });
    else if (stageName === undefined) events.push({ ...entry, ...timed });
    else unnamed.push({ ...timed, label: stageName });
  }
  events = withoutUnscoredEpochs(events.sort(byOnset), rows);

  const isFree = freeEpochTest(rows, options);
  const lasting = rows.some((row) => row.duration > 0);
  const isNote = (entry: LabelledEvent): boolean =>
    findings.convention !== 'rows' &&
    (entry.duration === 0 || entry.duration % 10 !== 0) &&
    (eventKind(entry.label) !== 'unknown' || (entry.duration === 0 && !isFree(entry)));
  const doubtful = apart || rows.length === 0 ? [] : events.filter((event) => isFree(event) && mayBeStage(event));
  // In a log with notes at any time, one may fall on an epoch's edge by chance.
  const isLog = !lasting && findings.convention !== 'rows' && unnamed.some((entry) => !isFree(entry));
  if (isLog) doubtful.push(...unnamed.filter((entry) => !isNote(entry)));
  const strange = new Set([
    ...unnamed.filter((entry) => !isNote(entry) && !isLog),
    ...doubtful.filter(({ label, duration }) => (lasting ? duration > 0 : speaksOfStage(label))),
  ]);
  const notes = lasting ? [] : listLabels(doubtful.filter((event) => !strange.has(event)));
  events = [...events, ...unnamed].filter((event) => !strange.has(event));

  const scoresLightSleep = rows.some(({ stage }) => stage === 'N1' || stage === 'N2');
  const lit = [...strange].filter(({ label }) => scoresLightSleep && mayBeLightsEpoch(label));
  events.push(...lightsAround(rows, lit));
  const unknown = listLabels([...strange]).filter((label) => !(scoresLightSleep && mayBeLightsEpoch(label)));
  for (const { onset, duration } of strange) rows.push({ onset, duration, stage: null });

  const remedy = 'Any that is a stage can be given among the stage codes.';
  if (unknown.length > 0)
    warnings.push(`These are no known stage and count as unscored: ${listed(unknown, MOST_QUOTED)}. ${remedy}`);
  if (notes.length > 0)
    warnings.push(`These are read as notes, and the stage before runs on: ${listed(notes, MOST_QUOTED)}. ${remedy}`);
  events.sort(byOnset);
  const unknownStages = rows.length > 0 ? [...unknown, ...notes] : findEpochLabels(events);
  return { rows: rows.sort((a, b) => a.onset - b.onset), events, unknownStages };
}

export function listLabels(events: LabelledEvent[]): string[] {
  return [...new Set(events.map((event) => event.label))];
}

function mayBeStage({ label, duration }: LabelledEvent): boolean {
  if (label === '' || duration % 10 !== 0 || (duration === 0 && parseDecimal(label) !== null)) return false;
  return eventKind(label) === 'unknown' && stageNamed(label) === undefined;
}

/** True where an epoch would begin, and no stage row stands. */
function freeEpochTest(rows: StageRow[], { epochSeconds }: ReadOptions): (entry: Timed) => boolean {
  const onGrid = (time: number, epoch: number): boolean =>
    Math.abs(Math.sin((Math.PI * (time - (rows[0]?.onset ?? time))) / epoch)) < 0.01;
  const epoch = [epochSeconds ?? EPOCH_SECONDS, 20, 10].find((each) => rows.every(({ onset }) => onGrid(onset, each)));
  const taken = mergeSpans(rows.map(({ onset, duration }) => toSpan({ onset, duration: duration || 1 })));
  return ({ onset }) => (epoch === undefined || onGrid(onset, epoch)) && !spanAt(taken, onset + 0.5);
}

/** A movement or an artifact that fills a free epoch after another is an unscored epoch. */
function withoutUnscoredEpochs(events: LabelledEvent[], rows: StageRow[]): LabelledEvent[] {
  const findEnd = (row: Timed): number => roundTime(row.onset + (row.duration || EPOCH_SECONDS));
  const free = new Set(rows.map(findEnd));
  for (const row of rows) free.delete(roundTime(row.onset));
  return events.filter((event) => {
    if (!free.has(event.onset) || event.duration % 10 !== 0 || !mayBeUnscoredEpoch(event.label)) return true;
    rows.push({ onset: event.onset, duration: event.duration, stage: null });
    free.add(findEnd(event));
    return false;
  });
}

/** Epochs with the lights on give lights off where they precede the stages, and lights on where they follow them. */
function lightsAround(rows: StageRow[], lit: Timed[]): LabelledEvent[] {
  if (lit.length === 0) return [];
  const staged = rows.filter((row) => row.stage).sort(byOnset);
  const sorted = lit.toSorted(byOnset);
  const before = sorted.findLast(({ onset }) => onset < staged[0].onset);
  const after = sorted.find(({ onset }) => onset > staged[staged.length - 1].onset);
  const next = rows.toSorted(byOnset).find(({ onset }) => before && onset > before.onset);
  const off = before && (before.duration ? before.onset + before.duration : next?.onset);
  return [
    ...(off === undefined ? [] : [{ onset: roundTime(off), duration: 0, label: 'Lights off' }]),
    ...(after ? [{ onset: after.onset, duration: 0, label: 'Lights on' }] : []),
  ];
}

/** In a file with no known stage: the labels of events that follow on as epochs do. */
function findEpochLabels(events: LabelledEvent[]): string[] {
  const epochs = events.filter((event) => event.duration > 0 && mayBeStage(event));
  const following = epochs.filter(({ onset, duration }, i) => epochs[i + 1]?.onset === roundTime(onset + duration));
  return following.length > 0 && following.length >= epochs.length / 2 ? listLabels(epochs) : [];
}
