import type { Recording } from '../../model/recording.ts';
import type { ByteSource } from '../reading/byte-source.ts';
import type { EdfHeader } from './header.ts';

/** The most that is held at once. A stretch within it is read from the file once, for all its channels. */
const WINDOW_BYTES = 32 * 2 ** 20;

export function sampleReaders(
  source: ByteSource,
  header: EdfHeader,
  records: number,
): Pick<Recording, 'readDigital' | 'readWords'> {
  const { recordBytes, sampleBytes, dataStart } = header;
  const capacity = Math.max(1, Math.floor(WINDOW_BYTES / recordBytes));
  let bytes = new Uint8Array(0);
  let words = new Int16Array(0);
  let held = { from: 0, to: 0 };

  const hold = (from: number, to: number): void => {
    const length = (to - from) * recordBytes;
    if (bytes.length < length) {
      words = new Int16Array(Math.ceil(length / 2));
      bytes = new Uint8Array(words.buffer);
    }
    held = { from: 0, to: 0 };
    source.read(bytes.subarray(0, length), dataStart + from * recordBytes);
    held = { from, to };
  };

  const fill = <Samples extends Int16Array | Int32Array>(channel: number, first: number, samples: Samples): Samples => {
    const count = samples.length;
    const { samplesPerRecord, offset } = header.signals[channel];
    if (first < 0 || first + count > records * samplesPerRecord) {
      throw new RangeError(`Samples ${first} to ${first + count} lie outside signal ${channel} of ${source.name}.`);
    }
    const lastRecord = Math.ceil((first + count) / samplesPerRecord);
    for (let done = 0; done < count;) {
      const record = Math.floor((first + done) / samplesPerRecord);
      const wanted = Math.min(lastRecord, record + capacity);
      if (record < held.from || record >= held.to || (done === 0 && wanted > held.to)) hold(record, wanted);
      const skipped = first + done - record * samplesPerRecord;
      const length = Math.min(samplesPerRecord - skipped, count - done);
      const at = (record - held.from) * recordBytes + offset + skipped * sampleBytes;
      // EDF is little-endian, as is every computer that Spindlescope supports.
      if (sampleBytes === 2) samples.set(words.subarray(at / 2, at / 2 + length), done);
      else copy24(bytes, at, samples, done, done + length);
      done += length;
    }
    return samples;
  };
  return {
    readDigital: (channel, first, count, room) =>
      fill(channel, first, room?.subarray(0, count) ?? new Int32Array(count)),
    ...(sampleBytes === 2 && { readWords: fill }),
  };
}

function copy24(bytes: Uint8Array, at: number, samples: Int16Array | Int32Array, from: number, to: number): void {
  for (let i = from; i < to; i++, at += 3) samples[i] = ((bytes[at + 2] << 24) >> 8) | (bytes[at + 1] << 8) | bytes[at];
}
