import type { Recording } from '../../model/recording.ts';
import type { ByteSource } from '../reading/byte-source.ts';
import { SAMPLE_FORMATS, type BrainVisionHeader } from './header.ts';

/** The most that is held at once. A multiplexed stretch within it is read from the file once, for all its channels. */
const WINDOW_BYTES = 32 * 2 ** 20;

/**
 * `stored` is how many samples a channel has in the file. A float is given as its 32 bits, so that none of its
 * precision is lost on the way into a project.
 */
export function sampleReader(data: ByteSource, header: BrainVisionHeader, stored: number): Recording['readDigital'] {
  const { bytes: width } = SAMPLE_FORMATS[header.format];
  const Numbers = width === 4 ? Int32Array : header.format === 'UINT_16' ? Uint16Array : Int16Array;
  const stride = header.vectorized ? 1 : header.channels.length;
  const capacity = Math.max(stride, Math.floor(WINDOW_BYTES / width));
  let numbers = new Numbers(0);
  /** Positions count the file's numbers, of whichever channel. */
  let held = { from: 0, to: 0 };

  const hold = (from: number, to: number): void => {
    if (numbers.length < to - from) numbers = new Numbers(to - from);
    const bytes = new Uint8Array(numbers.buffer, 0, (to - from) * width);
    held = { from: 0, to: 0 };
    data.read(bytes, from * width);
    // Every computer that Spindlescope supports is little-endian.
    if (!header.littleEndian) for (let at = 0; at < bytes.length; at += width) bytes.subarray(at, at + width).reverse();
    held = { from, to };
  };

  return (channel, first, count, room) => {
    if (first < 0 || first + count > stored)
      throw new RangeError(`Samples ${first} to ${first + count} lie outside signal ${channel} of ${data.name}.`);
    const samples = room?.subarray(0, count) ?? new Int32Array(count);
    const [origin, column] = header.vectorized ? [channel * stored, 0] : [0, channel];
    for (let done = 0; done < count;) {
      const length = Math.min(count - done, Math.floor(capacity / stride));
      const from = origin + (first + done) * stride;
      if (from < held.from || from + length * stride > held.to) hold(from, from + length * stride);
      for (let i = 0, at = from - held.from + column; i < length; i++, at += stride) samples[done + i] = numbers[at];
      done += length;
    }
    return samples;
  };
}
