import { InputError } from '../model/input-error.ts';
import type { ReadOptions } from '../model/read-options.ts';
import type { Span } from '../model/spans.ts';
import { isBrainVisionHeader } from './brainvision/header.ts';
import { findBrainVisionSamples, readBrainVision } from './brainvision/reader.ts';
import { isEdf } from './edf/header.ts';
import { readEdf } from './edf/reader.ts';
import { isStageSignal } from './edf/stage-signal.ts';
import type { Annotations } from './reading/annotations.ts';
import type { ByteSource } from './reading/byte-source.ts';
import { withCutsAsGaps } from './reading/cuts.ts';
import type { FileRecording } from './reading/recording.ts';
import { refuseUnsupported } from './reading/unsupported-files.ts';
import { withBidsChannels } from './text/bids-channels.ts';

interface RecordingFormat {
  /** Only for finding recordings in a folder. A file that the user names is recognised by its content. */
  extensions: string[];
  recognises(source: ByteSource): boolean;
  read(source: ByteSource, options?: ReadOptions): FileRecording;
  /** For a format that keeps its samples in a file of their own. */
  findSamples?(source: ByteSource): ByteSource;
}

const RECORDING_FORMATS: RecordingFormat[] = [
  { extensions: ['edf', 'bdf', 'rec'], recognises: isEdf, read: readEdf },
  { extensions: ['vhdr'], recognises: isBrainVisionHeader, read: readBrainVision, findSamples: findBrainVisionSamples },
];

export const RECORDING_EXTENSIONS = RECORDING_FORMATS.flatMap(({ extensions }) => extensions);

export function findRecordingFormat(source: ByteSource): RecordingFormat | undefined {
  return RECORDING_FORMATS.find(({ recognises }) => recognises(source));
}

/**
 * A file with signals. Anything else is refused in words. A caller that wants only samples, and knows the `segments`
 * from an earlier reading, is spared the search of the annotations for time that was cut out.
 */
export function recordingFrom(source: ByteSource, options: ReadOptions = {}, segments?: Span[]): FileRecording {
  const remedy = 'Choose the recording itself, as EDF, EDF+, BDF or a BrainVision header (.vhdr).';
  const format = findRecordingFormat(source);
  if (!format) {
    refuseUnsupported(source);
    throw new InputError({ file: source.name, cause: 'This is not an EDF, BDF or BrainVision recording.', remedy });
  }
  const recording = format.read(source, options);
  if (segments) return { ...recording, info: { ...recording.info, segments } };
  if (recording.info.channels.length > 0) return withBidsChannels(withCutsAsGaps(recording), source);
  throw new InputError({ file: source.name, cause: 'This EDF+ file holds annotations but no signals.', remedy });
}

/** False for a file whose only signal is a hypnogram. */
export function isRecording(source: ByteSource): boolean {
  return (
    findRecordingFormat(source)
      ?.read(source)
      .info.channels.some((channel) => !isStageSignal(channel)) ?? false
  );
}

/** The stages and events of any file that has them, recognised by its content. */
export async function annotationsFrom(source: ByteSource, shared: ReadOptions = {}): Promise<Annotations> {
  const options = optionsFor(source.name, shared);
  const annotations =
    findRecordingFormat(source)?.read(source, options).annotations({ stageSignal: true }) ??
    (await (await import('./label-file.ts')).readLabelFile(source, options));
  return { ...annotations, told: { ...annotations.told, offset: options.offset, gaps: options.gaps } };
}

function optionsFor(fileName: string, options: ReadOptions): ReadOptions {
  const isMeant = (options.onlyFor ?? fileName).toLowerCase() === fileName.toLowerCase();
  return isMeant ? options : { ...options, columns: undefined, offset: undefined, gaps: undefined };
}
