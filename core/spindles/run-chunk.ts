import { midTime } from '../model/events.ts';
import type { Signal } from '../model/signal.ts';
import { intersectSpans, spanAt, subtractSpans, type Span } from '../model/spans.ts';
import type { Artifact, Detection, DetectionSettings, Spindle } from '../model/spindle.ts';
import type { Hypnogram } from '../model/stages.ts';
import { editedArtifacts, type ArtifactEdits } from '../model/artifact-edits.ts';
import { readSamples, asSource, type Samples, type Source } from '../signal/samples.ts';
import { withScratch } from '../scratch.ts';
import { markArtifacts } from './artifacts/mark-artifacts.ts';
import { isRefused, neededSensitivity } from './certainty.ts';
import { analysisSamples, withMargins, recordedStretch } from './chunks.ts';
import { cleanChunk, type Disturbances } from './cleaning/clean.ts';
import type { Chunk } from './detector.ts';
import { durationLimits, findDetector } from './detectors.ts';
import { liesInSearchedTime } from './keep.ts';
import { makeMeasurer } from './measures/measure-events.ts';
import { listBurstFrequencies } from './two-stage/burst-frequencies.ts';

/** Plain data that can be sent to another thread. Its lists hold only what lies near the chunk. */
interface Task {
  span: Span;
  scope: Span[];
  hypnogram: Hypnogram;
  settings: DetectionSettings;
  maxSensitivity: number;
}

/** Only for an automatic band, which must be known before the survey. */
export interface FrequenciesTask extends Task {
  pass: 'frequencies';
  edits: ArtifactEdits;
}

export interface SurveyTask extends Task {
  pass: 'survey';
  edits: ArtifactEdits;
  returnSamples: boolean;
}

export interface SearchTask extends Task {
  pass: 'search';
  artifacts: Span[];
  background: unknown;
  splitHz: number;
  /** From the survey, or null to read them again. */
  samples: Samples | null;
}

export type ChunkTask = FrequenciesTask | SurveyTask | SearchTask;

export interface ChunkResults {
  frequencies: number[];
  survey: {
    survey: unknown;
    artifacts: Artifact[];
    disturbances: Disturbances;
    samples: Samples | null;
    varies: boolean;
  };
  /** `refused` are those clear enough for the run's sensitivity, whether or not near misses are wanted. */
  search: { candidates: Spindle[]; refused: Detection[] };
}

/** The result depends on the signal and the task alone. */
export function runChunk(signal: Signal, task: ChunkTask): ChunkResults[ChunkTask['pass']] {
  return withScratch(() => {
    if (task.pass === 'frequencies') return listFrequencies(signal, task);
    return task.pass === 'survey' ? survey(signal, task) : search(signal, task);
  });
}

function listFrequencies(signal: Signal, task: FrequenciesTask): number[] {
  const { cleaned, artifacts } = readChunk(signal, task);
  const searched = intersectSpans(subtractSpans(task.scope, artifacts), [task.span]);
  return listBurstFrequencies(cleaned, searched, durationLimits(task.settings));
}

function survey(signal: Signal, task: SurveyTask): ChunkResults['survey'] {
  const { recorded, samples, cleaned, disturbances, artifacts } = readChunk(signal, task);
  const own = intersectSpans(task.scope, [task.span]);
  const level = recorded.values.find((value) => !Number.isNaN(value)) ?? NaN;
  return {
    survey: findDetector(task.settings.detector).survey(makeChunk(signal, task, samples, artifacts)),
    artifacts: artifacts.flatMap((mark) => intersectSpans([mark], own).map((part) => ({ ...part, kind: mark.kind }))),
    disturbances,
    samples: task.returnSamples && samples === cleaned ? { ...samples, values: samples.values.slice() } : null,
    varies: recorded.values.some((value) => value > level || value < level),
  };
}

function search(signal: Signal, task: SearchTask): ChunkResults['search'] {
  const { span, settings, artifacts } = task;
  const { samples, cleaned } = task.samples
    ? { samples: task.samples, cleaned: task.samples }
    : prepareSamples(signal, span, settings);
  const chunk = makeChunk(signal, task, samples, artifacts);
  const clean = subtractSpans(signal.segments, artifacts);
  const found = findDetector(settings.detector)
    .search(chunk, task.background)
    .filter((detection) => spanAt([span], midTime(detection)) && liesInSearchedTime(detection, chunk.searched, clean));
  const refused = found.filter((each) => isRefused(each) && neededSensitivity(each) <= settings.sensitivity);
  const wanted = found.filter(({ minSensitivity }) => minSensitivity <= task.maxSensitivity);
  if (wanted.length === 0) return { candidates: [], refused };
  const measure = makeMeasurer(cleaned, settings.bandHz, task.splitHz);
  return { candidates: wanted.map((detection) => ({ ...detection, measures: measure(detection) })), refused };
}

/** Artifacts are marked, and events measured, on `cleaned`. The detector gets `samples`. */
interface Prepared {
  samples: Samples;
  cleaned: Samples;
  disturbances: Disturbances;
}

function readChunk(
  signal: Signal,
  { span, settings, edits }: FrequenciesTask | SurveyTask,
): Prepared & { recorded: Samples; artifacts: Artifact[] } {
  const recorded = readSamples(signal, recordedStretch(span));
  const prepared = prepareSamples(asSource(recorded), span, settings);
  const marks = settings.markArtifacts ? markArtifacts(recorded, prepared.cleaned) : [];
  return { ...prepared, recorded, artifacts: editedArtifacts(marks, edits) };
}

function prepareSamples(source: Source, span: Span, settings: DetectionSettings): Prepared {
  const raw = analysisSamples(source, span);
  const { samples: cleaned, disturbances } = cleanChunk(raw);
  // A disturbance that is not subtracted must still be reported.
  if (settings.clean === false) return { samples: raw, cleaned: raw, disturbances };
  return { samples: findDetector(settings.detector).searchesCleaned ? cleaned : raw, cleaned, disturbances };
}

function makeChunk(signal: Signal, task: Task, samples: Samples, artifacts: readonly Span[]): Chunk {
  const { span, scope, hypnogram, settings, maxSensitivity } = task;
  const searched = intersectSpans(subtractSpans(scope, artifacts), [withMargins(span)]);
  return { span, samples, searched, hypnogram, signal, settings, maxSensitivity };
}
