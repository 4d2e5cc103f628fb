import pMap from 'p-map';
import { byOnset } from '../model/events.ts';
import { InputError } from '../model/input-error.ts';
import type { Signal } from '../model/signal.ts';
import { type Span, intersectSpans, totalSeconds } from '../model/spans.ts';
import type { Artifact, ChannelDetection, DetectionSettings } from '../model/spindle.ts';
import { type Hypnogram } from '../model/stages.ts';
import type { ArtifactEdits } from '../model/artifact-edits.ts';
import { searchScope } from '../model/counted-time.ts';
import type { Lights } from '../model/staging.ts';
import { checkBand, searchWarnings, highestSearchableHz } from './checks.ts';
import { CHUNK_SECONDS, chunksOver, withMargins } from './chunks.ts';
import { describeDisturbances } from './cleaning/notes.ts';
import { findDetector } from './detectors.ts';
import { withoutOverlaps } from './keep.ts';
import { findOwnFrequencies, findSplitHz, widenBand } from './own-frequencies.ts';
import { runChunk, type ChunkResults, type ChunkTask, type FrequenciesTask } from './run-chunk.ts';
import { suggestSettings } from './suggestions.ts';

/** Does `runChunk` on the channel's signal, here or on another thread. */
export interface ChunkRunner {
  /** How many tasks to hand it at once. */
  lanes: number;
  run(task: ChunkTask): Promise<ChunkResults[ChunkTask['pass']]>;
}

export interface DetectOptions {
  lights?: Lights;
  artifactEdits?: ArtifactEdits;
  /** Leaves out the near misses, which saves their bootstraps. */
  keptOnly?: boolean;
  /** True in a run over several channels, where one flat channel must not fail the whole run. */
  amongOthers?: boolean;
  /** For messages. */
  fileName?: string;
  runner?: ChunkRunner;
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** The samples of an ordinary night are kept between the two passes; those past it are read again, to bound memory. */
const KEPT_CHUNKS = (12 * 3600) / CHUNK_SECONDS;

/** Surveys the night for its artifacts and background, then searches it and measures what is found. */
export async function detectChannel(
  signal: Signal,
  hypnogram: Hypnogram,
  settings: DetectionSettings,
  options: DetectOptions = {},
): Promise<ChannelDetection> {
  checkBand(signal, settings.bandHz, options.fileName);
  const { marked, cleared } = options.artifactEdits ?? { marked: [], cleared: [] };
  const scope = searchScope({ segments: signal.segments, hypnogram, lights: options.lights }, settings.stages);
  const chunks = chunksOver(scope);
  const runner = options.runner ?? { lanes: 1, run: async (task) => runChunk(signal, task) };
  const detector = findDetector(settings.detector);
  const steps = chunks.length * (settings.autoBand ? 3 : 2);
  let done = 0;
  const taskFor = (span: Span, bandHz: DetectionSettings['bandHz']): Omit<FrequenciesTask, 'pass'> => ({
    span,
    settings: { ...settings, bandHz },
    maxSensitivity: options.keptOnly ? settings.sensitivity : Infinity,
    scope: near(span, scope),
    hypnogram: near(span, hypnogram),
    edits: { marked: near(span, marked), cleared: near(span, cleared) },
  });
  // A task is made only when a lane is free for it, so that few are held at once.
  const runPass = <Task extends ChunkTask>(
    taskAt: (span: Span, i: number) => Task,
  ): Promise<ChunkResults[Task['pass']][]> =>
    pMap(
      chunks,
      async (span, i) => {
        const result = await runner.run(taskAt(span, i));
        options.onProgress?.(++done / steps);
        return result as ChunkResults[Task['pass']];
      },
      { concurrency: runner.lanes },
    );

  const burstsHz = settings.autoBand
    ? await runPass((span) => ({ ...taskFor(span, settings.bandHz), pass: 'frequencies' }))
    : [];
  const own = findOwnFrequencies(burstsHz.flat());
  const bandHz = widenBand(settings.bandHz, own, highestSearchableHz(signal));

  const surveyed = await runPass((span, i) => ({
    ...taskFor(span, bandHz),
    pass: 'survey',
    returnSamples: i < KEPT_CHUNKS,
  }));
  if (chunks.length > 0 && !surveyed.some(({ varies }) => varies))
    return { ...flatChannel(signal, scope, options), findings: { bandHz, ...own, quality: [] } };
  const artifacts = joinArtifacts(surveyed.flatMap((result) => result.artifacts));
  const surveys = surveyed.map(({ survey }) => survey);
  const backgroundAt = detector.prepare(surveys);

  const searched = await runPass((span, i) => ({
    ...taskFor(span, bandHz),
    pass: 'search',
    artifacts: near(span, artifacts),
    background: backgroundAt(i),
    splitHz: findSplitHz(own),
    samples: surveyed[i].samples,
  }));
  const candidates = withoutOverlaps(searched.flatMap((result) => result.candidates).sort(byOnset));
  options.onProgress?.(1);

  const channel = signal.name;
  const disturbed = surveyed.map(({ disturbances, artifacts: marks }, i) => ({
    ...disturbances,
    seconds: totalSeconds(intersectSpans(scope, [chunks[i]])) - totalSeconds(marks),
  }));
  const run = { channel, candidates, scope, artifacts };
  const refused = searched.flatMap((result) => result.refused);
  const cleaning = !detector.searchesCleaned ? 'ignored' : settings.clean === false ? 'declined' : 'subtracted';
  const quality = [
    ...describeDisturbances(channel, disturbed, cleaning),
    ...(detector.describe?.(surveys, channel) ?? []),
    ...suggestSettings(run, { bandHz, ...own }, refused, settings),
  ];
  const warnings = [...searchWarnings(run, settings), ...quality.map(({ text }) => text)];
  return { ...run, findings: { bandHz, ...own, quality }, warnings };
}

function flatChannel(
  { name }: Signal,
  scope: Span[],
  { fileName, amongOthers }: DetectOptions,
): Omit<ChannelDetection, 'findings'> {
  const cause = `Channel "${name}" is flat: it holds one value throughout the time to be searched.`;
  if (!amongOthers) throw new InputError({ file: fileName, cause, remedy: 'Choose another channel.' });
  const artifacts = scope.map((span): Artifact => ({ ...span, kind: 'flat' }));
  return { channel: name, candidates: [], scope, artifacts, warnings: [cause] };
}

function near<S extends Span>(chunk: Span, spans: readonly S[]): S[] {
  const { start, end } = withMargins(chunk);
  return spans.filter((span) => span.end > start && span.start < end);
}

/** Mends the marks that a chunk's border has cut in two. */
function joinArtifacts(pieces: readonly Artifact[]): Artifact[] {
  const joined: Artifact[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (last?.kind === piece.kind && last.end === piece.start) last.end = piece.end;
    else joined.push({ ...piece });
  }
  return joined;
}
