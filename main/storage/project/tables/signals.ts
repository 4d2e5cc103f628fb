import zlib from 'node:zlib';
import type { InputError } from '../../../../core/model/input-error.ts';
import type { ChannelInfo, Recording } from '../../../../core/model/recording.ts';
import { damagedSignals, unlessDamaged } from '../file/faults.ts';
import { giveWay, type Project } from '../project.ts';
import { readRecordingInfo, studyRow, type StudyRow } from './studies.ts';

type Chunk = { firstSample: number; bytesPerSample: number; crc32: number; samples: Uint8Array };
type StoredChunk = Chunk & { recordingId: number; channel: number };

/** About one page of EEG, so that showing a page reads little else. With its row it just fills a page of the file. */
export const CHUNK_SAMPLES = 8150;
/** Each transaction holds about this many, so that an edit never waits long for an import. */
const CHUNKS_PER_WRITE = 128;

/** The index finds the rows, and the rows say again where they belong, in case the index is damaged. */
const CHUNKS_COVERING = `
  SELECT own.* FROM chunks AS found CROSS JOIN chunks AS own ON own.rowid = found.rowid
  WHERE found.recordingId = ? AND found.channel = ? AND found.firstSample < ? AND found.firstSample >= (
    SELECT max(firstSample) FROM chunks WHERE recordingId = ? AND channel = ? AND firstSample <= ?)
  AND own.firstSample = found.firstSample
  ORDER BY found.firstSample`;

/** A study's signals, read by chunk. */
export function studyRecording(project: Project, studyId: number): Recording {
  let row = studyRow(project, studyId);
  const readDigital = (channel: number, first: number, count: number): Int32Array => {
    const values = readSamples(project, row.recordingId, { channel, first, count });
    if (values) return values;
    // The study may have been deleted or mended meanwhile.
    const before = row;
    row = studyRow(project, studyId);
    if (row.recordingId !== before.recordingId) return readDigital(channel, first, count);
    throw explainBadSignals(project, row);
  };
  return { info: readRecordingInfo(project, row), readDigital };
}

export function explainBadSignals(project: Project, row: StudyRow): InputError {
  project.checkNotOverwritten();
  const query = 'SELECT 1 FROM chunks WHERE recordingId = ? LIMIT 1';
  const missing = unlessDamaged(() => project.get(query, row.recordingId)) === undefined;
  return damagedSignals(row, missing ? 'missing' : 'damaged');
}

/** Null if any of them is missing or damaged. */
export function readSamples(
  project: Project,
  recordingId: number,
  { channel, first, count }: { channel: number; first: number; count: number },
): Int32Array | null {
  const values = new Int32Array(count);
  const key = [recordingId, channel];
  const chunks = unlessDamaged(() => project.all<StoredChunk>(CHUNKS_COVERING, ...key, first + count, ...key, first));
  let filled = 0;
  for (const chunk of chunks ?? []) {
    const skipped = first + filled - chunk.firstSample;
    if (skipped < 0 || chunk.recordingId !== recordingId || chunk.channel !== channel || !isIntact(chunk)) break;
    const part = decode(chunk).subarray(skipped, skipped + count - filled);
    values.set(part, filled);
    filled += part.length;
  }
  return filled === count ? values : null;
}

/** Reads every sample. */
export function areSignalsSound(project: Project, row: StudyRow, onProgress?: (fraction: number) => void): boolean {
  const { channels } = readRecordingInfo(project, row);
  const pieces = piecesByTime(channels);
  return pieces.every(({ channel, firstSample: first }, done) => {
    if (done % CHUNKS_PER_WRITE === 0) onProgress?.(done / pieces.length);
    const count = Math.min(CHUNK_SAMPLES, channels[channel].samples - first);
    return readSamples(project, row.recordingId, { channel, first, count }) !== null;
  });
}

function isIntact({ bytesPerSample, crc32, samples }: Chunk): boolean {
  return [2, 4].includes(bytesPerSample) && samples instanceof Uint8Array && zlib.crc32(samples) === crc32;
}

/** Copies `channels` of `source`, in that order. No study refers to the copy yet, so nothing shows if this stops. */
export async function storeSignals(
  project: Project,
  recordingId: number,
  { source, channels }: { source: Recording; channels: ChannelInfo[] },
  onProgress: (fraction: number) => void,
): Promise<void> {
  const pieces = piecesByTime(channels);
  const sourceIndexes = channels.map((channel) => source.info.channels.indexOf(channel));
  const rooms = Array.from({ length: CHUNKS_PER_WRITE }, () => new Int16Array(CHUNK_SAMPLES));
  const wide = new Int32Array(CHUNK_SAMPLES);
  let pause = Promise.resolve();
  for (let done = 0; done < pieces.length; done += CHUNKS_PER_WRITE) {
    const chunks = pieces.slice(done, done + CHUNKS_PER_WRITE).map(({ channel, firstSample }, i) => {
      const count = Math.min(CHUNK_SAMPLES, channels[channel].samples - firstSample);
      const [index, room] = [sourceIndexes[channel], rooms[i].subarray(0, count)];
      source.readWords?.(index, firstSample, room);
      const samples = source.readWords ? room : pack(source.readDigital(index, firstSample, count, wide), room);
      return { recordingId, channel, firstSample, ...encode(samples) };
    });
    await pause;
    await project.write(() => chunks.forEach((chunk) => project.insert('chunks', chunk)), { flush: false });
    // The next chunks are read meanwhile.
    pause = giveWay();
    onProgress((done + chunks.length) / pieces.length);
  }
}

export function storedBytes(channels: ChannelInfo[]): number {
  const width = ({ digitalMin, digitalMax }: ChannelInfo): number =>
    [digitalMin, digitalMax].every((limit) => limit >= -32_768 && limit <= 32_767) ? 2 : 4;
  return channels.reduce((sum, channel) => sum + channel.samples * width(channel), 0);
}

/** In order of time, so that the source is read once from start to end. */
function piecesByTime(channels: ChannelInfo[]): { channel: number; firstSample: number }[] {
  return channels
    .flatMap(({ samples, rateHz }, channel) =>
      Array.from({ length: Math.ceil(samples / CHUNK_SAMPLES) }, (_, index) => {
        const firstSample = index * CHUNK_SAMPLES;
        return { channel, firstSample, time: firstSample / rateHz };
      }),
    )
    .sort((a, b) => a.time - b.time);
}

/** Packs into `room` where the values fit 16 bits. A fresh array for each chunk would cost more than the packing. */
function pack(values: Int32Array, room: Int16Array): Int16Array | Int32Array {
  let beyond = 0;
  for (let i = 0; i < values.length; i++) {
    room[i] = values[i];
    beyond |= values[i] + 32_768;
  }
  return beyond >>> 16 === 0 ? room : values.slice();
}

function encode(packed: Int16Array | Int32Array): Omit<Chunk, 'firstSample'> {
  const samples = new Uint8Array(packed.buffer, packed.byteOffset, packed.byteLength);
  return { bytesPerSample: packed.BYTES_PER_ELEMENT, crc32: zlib.crc32(samples), samples };
}

function decode({ bytesPerSample, samples }: Chunk): Int16Array | Int32Array {
  // The bytes that SQLite returns need not be aligned.
  const { buffer, byteOffset, length } = samples.byteOffset % bytesPerSample === 0 ? samples : new Uint8Array(samples);
  return bytesPerSample === 2
    ? new Int16Array(buffer, byteOffset, length / 2)
    : new Int32Array(buffer, byteOffset, length / 4);
}
