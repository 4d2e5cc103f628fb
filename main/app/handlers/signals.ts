import type { signalRoutes, Trace } from '../../../core/contract/signals.ts';
import { openSignal, type Signal } from '../../../core/model/signal.ts';
import { studyRecording } from '../../storage/project/tables/signals.ts';
import type { Handlers } from '../gateway.ts';

export const signalHandlers: Handlers<keyof typeof signalRoutes> = {
  // A page is read right here, so that it never waits for a busy utility process.
  'signals.read': ({ studyId, derivations, start, seconds }, { current }) => {
    const recording = studyRecording(current.project, studyId);
    return derivations.map((derivation) => readTrace(openSignal(recording, derivation), start, seconds));
  },
  'signals.excerpts': ({ studyId, derivation, starts, seconds }, { current }) => {
    const signal = openSignal(studyRecording(current.project, studyId), derivation);
    return starts.map((start) => readTrace(signal, start, seconds));
  },
  'signals.cleaned': (request, { current }) => current.quick.run('readCleaned', request),
  'signals.spectrogram': (request, { current }) => current.quick.run('spectrogram', request),
  'signals.measure': (request, { current }) => current.quick.run('measure', request),
  'signals.explain': (request, { current }) => current.quick.run('explain', request),
};

function readTrace({ name, rateHz, read }: Signal, start: number, seconds: number): Trace {
  const first = Math.floor(start * rateHz);
  return { name, rateHz, first, values: read(first, Math.ceil((start + seconds) * rateHz) - first) };
}
