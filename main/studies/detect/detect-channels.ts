import { availableParallelism } from 'node:os';
import pMap from 'p-map';
import { guessedChannelWarnings } from '../../../core/channels/choice.ts';
import { requireVoltage } from '../../../core/formats/reading/units.ts';
import type { Recording } from '../../../core/model/recording.ts';
import { openSignal, type Derivation, type Signal } from '../../../core/model/signal.ts';
import { totalSeconds } from '../../../core/model/spans.ts';
import type { ChannelDetection, DetectionSettings } from '../../../core/model/spindle.ts';
import type { Hypnogram } from '../../../core/model/stages.ts';
import type { ArtifactEdits } from '../../../core/model/artifact-edits.ts';
import { searchScope } from '../../../core/model/counted-time.ts';
import { mean } from '../../../core/signal/statistics.ts';
import { checkBand } from '../../../core/spindles/checks.ts';
import { detectChannel, type ChunkRunner, type DetectOptions } from '../../../core/spindles/detect-channel.ts';
import { runChunk, type ChunkTask } from '../../../core/spindles/run-chunk.ts';
import { openSource, type RecordingSource } from './recording-source.ts';
import { entryBeside, ThreadPool } from '../../workers/threads.ts';

export interface DetectChannelsOptions extends Pick<DetectOptions, 'lights' | 'keptOnly' | 'onProgress'> {
  /** The most to use, the calling thread included. By default, one for each core. */
  threads?: number;
  signal?: AbortSignal;
  /** In the order of the derivations. */
  artifactEdits?: readonly ArtifactEdits[];
}

export interface ThreadData {
  source: RecordingSource;
  derivations: readonly Derivation[];
}

export interface ChannelTask {
  channel: number;
  task: ChunkTask;
}

/** A thread must load and warm up its code, which pays only if it then has about this much signal to search. */
const SECONDS_PER_THREAD = 3600;
const TASKS_AHEAD = 4;

/** One detection for each derivation, in their order. The result does not depend on the number of threads. */
export async function detectChannels(
  source: RecordingSource,
  derivations: readonly Derivation[],
  hypnogram: Hypnogram,
  settings: DetectionSettings,
  {
    threads: most = availableParallelism(),
    signal,
    onProgress,
    lights,
    artifactEdits,
    keptOnly,
  }: DetectChannelsOptions = {},
): Promise<ChannelDetection[]> {
  const recording = await openSource(source);
  try {
    const { info } = recording;
    const signals = derivations.map((derivation) => searchableSignal(recording, derivation, settings));
    const seconds = signals.length * totalSeconds(searchScope({ ...info, hypnogram, lights }, settings.stages));
    const threads = Math.max(Math.min(most, Math.floor(seconds / SECONDS_PER_THREAD)), 1);
    const fractions = signals.map(() => 0);
    const detect = (channel: number, runner: ChunkRunner): Promise<ChannelDetection> =>
      detectChannel(signals[channel], hypnogram, settings, {
        runner,
        lights,
        keptOnly,
        fileName: info.fileName,
        amongOthers: signals.length > 1,
        artifactEdits: artifactEdits?.[channel],
        onProgress: (fraction) => {
          fractions[channel] = fraction;
          onProgress?.(mean(fractions));
        },
      });
    const detections = await onThreads({ source, derivations }, signals, { threads, signal }, detect);
    const guessed = guessedChannelWarnings(info, derivations);
    return detections.map((detection) => ({ ...detection, warnings: [...guessed, ...detection.warnings] }));
  } finally {
    recording.close();
  }
}

/** Every channel is checked before any is searched, so that a bad one is named at once. */
function searchableSignal(recording: Recording, derivation: Derivation, settings: DetectionSettings): Signal {
  const signal = openSignal(recording, derivation);
  checkBand(signal, settings.bandHz, recording.info.fileName);
  requireVoltage(recording.info, derivation);
  return signal;
}

async function onThreads(
  workerData: ThreadData,
  signals: readonly Signal[],
  { threads, signal }: { threads: number; signal?: AbortSignal },
  detect: (channel: number, runner: ChunkRunner) => Promise<ChannelDetection>,
): Promise<ChannelDetection[]> {
  signal?.throwIfAborted();
  const pool = new ThreadPool({
    entry: entryBeside(import.meta.url, 'thread'),
    workers: threads - 1,
    workerData,
    depth: TASKS_AHEAD,
    runHere: ({ channel, task }: ChannelTask) => runChunk(signals[channel], task),
  });
  const abort = (): void => pool.fail(signal?.reason);
  signal?.addEventListener('abort', abort);
  try {
    // A second channel fills the time in which the first waits for the end of a pass.
    return await pMap(
      signals,
      (_, channel) => detect(channel, { lanes: threads * TASKS_AHEAD, run: (task) => pool.run({ channel, task }) }),
      { concurrency: Math.min(threads, 2) },
    );
  } finally {
    signal?.removeEventListener('abort', abort);
    await pool.close();
  }
}
