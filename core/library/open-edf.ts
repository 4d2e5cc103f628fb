import { defaultDerivation, parseDerivation } from '../channels/derivations.ts';
import { readEdf } from '../formats/edf/reader.ts';
import type { ByteSource } from '../formats/reading/byte-source.ts';
import { ownStages, withoutQuestions } from '../intake/place.ts';
import type { LabelledEvent } from '../model/events.ts';
import type { ReadOptions } from '../model/read-options.ts';
import { elapsedSeconds, type RecordingInfo } from '../model/recording.ts';
import { channelNamed, openSignal } from '../model/signal.ts';
import type { Hypnogram } from '../model/stages.ts';

export interface EdfChannel {
  name: string;
  rateHz: number;
  /** "uV" for any voltage, which is converted, and otherwise the header's unit. */
  unit: string;
  /** Sample k lies k / rateHz seconds after the start. NaN in gaps. */
  samples: Float32Array;
}

export interface EdfFile {
  info: RecordingInfo;
  /** A channel or a difference such as C4-M1. By default, the most central EEG. */
  readChannel(name?: string): EdfChannel;
  /** What the file's own annotations hold. */
  readAnnotations(): { hypnogram: Hypnogram; events: LabelledEvent[] };
}

/** Opens EDF, EDF+, BDF or BDF+: from its bytes, or from a source that is read in pieces. */
export function openEdf(file: Uint8Array | ArrayBuffer | ByteSource, options: Pick<ReadOptions, 'unit'> = {}): EdfFile {
  const recording = readEdf('read' in file ? file : inMemory(file), options);
  const { info } = recording;
  return {
    info,
    readChannel(wanted) {
      const derivation = wanted === undefined ? defaultDerivation(info) : parseDerivation(info, wanted);
      const { name, rateHz, read } = openSignal(recording, derivation);
      const { unit, microvoltsPerUnit } = channelNamed(info, derivation.channel);
      const samples = read(0, Math.round(elapsedSeconds(info) * rateHz));
      return { name, rateHz, unit: microvoltsPerUnit === null ? unit : 'uV', samples };
    },
    readAnnotations() {
      const own = recording.annotations();
      return {
        hypnogram: info.channels.length > 0 ? ownStages(withoutQuestions(own), info).hypnogram : own.hypnogram,
        events: own.events,
      };
    },
  };
}

function inMemory(file: Uint8Array | ArrayBuffer): ByteSource {
  const bytes = ArrayBuffer.isView(file) ? file : new Uint8Array(file);
  return {
    name: 'The recording',
    size: bytes.length,
    read: (target, position) => target.set(bytes.subarray(position, position + target.length)),
  };
}
