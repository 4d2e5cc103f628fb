import type { RequestOf } from '../../core/contract/index.ts';
import type { Trace } from '../../core/contract/signals.ts';
import { openSignal, type Derivation, type Signal } from '../../core/model/signal.ts';
import type { Measures } from '../../core/model/spindle.ts';
import { readSamples } from '../../core/signal/samples.ts';
import { spectrogram, type Spectrogram } from '../../core/signal/spectra.ts';
import type { Cleaned } from '../../core/spindles/cleaning/clean.ts';
import { readCleanedTraces } from '../../core/spindles/cleaning/cleaned-trace.ts';
import { explainSpan, stretchToRead } from '../../core/spindles/explanation/explain-span.ts';
import type { Explanation } from '../../core/spindles/explanation/model.ts';
import { measureEvents } from '../../core/spindles/measures/measure-events.ts';
import { measureBackground } from '../../core/spindles/two-stage/background.ts';
import { cached } from '../storage/project/tables/cache.ts';
import type { Project } from '../storage/project/project.ts';
import { studyRecording } from '../storage/project/tables/signals.ts';
import { studyRow } from '../storage/project/tables/studies.ts';
import type { TaskContext } from './store.ts';

/** What the review screen needs from more of a signal than a page. */
export const signalTasks = {
  spectrogram(request: RequestOf<'signals.spectrogram'>, { project }: TaskContext): Promise<Spectrogram> {
    const signal = signalIn(project, request);
    return cached(project, { studyId: request.studyId, key: `spectrogram ${signal.name}` }, () => spectrogram(signal));
  },

  measure(request: RequestOf<'signals.measure'>, { project }: TaskContext): Measures[] {
    const { events, bandHz, splitHz, clean } = request;
    return measureEvents(signalIn(project, request), events, bandHz, splitHz, clean);
  },

  readCleaned(request: RequestOf<'signals.cleaned'>, { project }: TaskContext): Trace[] {
    const signal = signalIn(project, request);
    const spans = request.starts.map((start) => ({ start, end: start + request.seconds }));
    const done = recallCleaned(`${studyRow(project, request.studyId).checksum} ${signal.name}`);
    return readCleanedTraces(signal, spans, done).map((trace) => ({ ...trace, name: signal.name }));
  },

  async explain(request: RequestOf<'signals.explain'>, { project }: TaskContext): Promise<Explanation> {
    const { studyId, span, searched, settings } = request;
    const signal = signalIn(project, request);
    const entry = {
      studyId,
      key: `background ${signal.name}`,
      stamp: JSON.stringify([settings.bandHz, settings.autoBand, settings.clean, searched]),
    };
    const backgroundUv =
      request.backgroundUv ?? (await cached(project, entry, () => measureBackground(signal, searched, settings)));
    return explainSpan({ ...request, backgroundUv, recorded: readSamples(signal, stretchToRead(span)) });
  },
};

/** Tiles come from all over the night, so each screen would clean its chunks anew. A night's take about 12 MB a channel. */
const cleanedChunks = new Map<string, Map<number, Cleaned>>();
const CHANNELS_KEPT = 8;

function recallCleaned(key: string): Map<number, Cleaned> {
  const chunks = cleanedChunks.get(key) ?? new Map<number, Cleaned>();
  cleanedChunks.delete(key);
  cleanedChunks.set(key, chunks);
  for (const oldest of [...cleanedChunks.keys()].slice(0, -CHANNELS_KEPT)) cleanedChunks.delete(oldest);
  return chunks;
}

function signalIn(project: Project, { studyId, derivation }: { studyId: number; derivation: Derivation }): Signal {
  return openSignal(studyRecording(project, studyId), derivation);
}
