import { InputError } from '../model/input-error.ts';
import type { ReadOptions } from '../model/read-options.ts';
import type { Annotations } from './reading/annotations.ts';
import type { ByteSource } from './reading/byte-source.ts';
import { isEdf } from './edf/header.ts';
import { readEdf, type EdfRecording } from './edf/reader.ts';
import { isStageSignal } from './edf/stage-signal.ts';
import { refuseUnsupported } from './reading/unsupported-files.ts';

/** A file with signals. Anything else is refused in words. */
export function recordingFrom(source: ByteSource, options: ReadOptions = {}): EdfRecording {
  const remedy = 'Choose the recording itself, as EDF, EDF+ or BDF.';
  if (!isEdf(source)) {
    refuseUnsupported(source);
    throw new InputError({ file: source.name, cause: 'This is not an EDF or BDF recording.', remedy });
  }
  const recording = readEdf(source, options);
  if (recording.info.channels.length > 0) return recording;
  throw new InputError({ file: source.name, cause: 'This EDF+ file holds annotations but no signals.', remedy });
}

/** A file whose only signal is a hypnogram is none. */
export function isRecording(source: ByteSource): boolean {
  return isEdf(source) && !readEdf(source).info.channels.every(isStageSignal);
}

/** The stages and events of any file that has them, recognised by its content. */
export async function annotationsFrom(source: ByteSource, shared: ReadOptions = {}): Promise<Annotations> {
  const options = optionsFor(source.name, shared);
  const annotations = isEdf(source)
    ? readEdf(source, options).annotations({ stageSignal: true })
    : await (await import('./label-file.ts')).readLabelFile(source, options);
  return { ...annotations, told: { offset: options.offset, gaps: options.gaps } };
}

function optionsFor(fileName: string, options: ReadOptions): ReadOptions {
  const isMeant = (options.onlyFor ?? fileName).toLowerCase() === fileName.toLowerCase();
  return isMeant ? options : { ...options, columns: undefined, offset: undefined, gaps: undefined };
}
