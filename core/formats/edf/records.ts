import type { Span } from '../../model/spans.ts';
import { formatCount } from '../../text/numbers.ts';
import { formatDuration } from '../../text/times.ts';
import { bytesAt, type ByteSource } from '../reading/byte-source.ts';
import { checkLimit } from '../reading/limits.ts';
import { parseDecimal, roundTime } from '../reading/numbers.ts';
import { damaged, type EdfHeader } from './header.ts';
import { parseTals } from './tal.ts';
import { describeGaps } from '../reading/recording.ts';

/** Record onsets are rounded, sometimes to single precision. A step this close to a record's length is no gap. */
const ROUNDING_SECONDS = 0.0101;
const TIME_KEEPING_BYTES = 128;

/** When a record starts, after the header's time. Null where it does not say. */
export function recordOnset(source: ByteSource, header: EdfHeader, record: number): number | null {
  const signal = header.annotationSignals.at(0);
  if (!signal) return null;
  const length = Math.min(signal.samplesPerRecord * header.sampleBytes, TIME_KEEPING_BYTES);
  return parseTals(bytesAt(source, header.dataStart + record * header.recordBytes + signal.offset, length)).firstOnset;
}

/** The file's size decides, since a recorder that stops abruptly leaves the header's count stale. */
export function countRecords(source: ByteSource, header: EdfHeader, warnings: string[]): number {
  const stated = parseDecimal(header.fields.records) ?? -1;
  const dataBytes = source.size - header.dataStart;
  const whole = Math.floor(dataBytes / header.recordBytes);
  if (whole === 0) throw damaged(source, 'The file has an EDF header but not one whole data record.');
  const known = stated > 0 && Number.isInteger(stated);
  const timed = (record: number): boolean => recordOnset(source, header, record) !== null;
  const records = known && whole > stated && timed(0) && !timed(stated) ? stated : whole;
  const read = formatCount(records, 'whole data record');
  if (!known) warnings.push(`The header gives no record count; the file's size gives ${read}.`);
  else if (records < stated) warnings.push(`The file is cut short: it holds ${read} of the ${stated} in its header.`);
  else if (records > stated) warnings.push(`The file is longer than its header says: it holds ${read}, not ${stated}.`);
  const spare = dataBytes - records * header.recordBytes;
  if (spare > 0 && records >= stated)
    warnings.push(`The file ends in ${formatCount(spare, 'spare byte')}, which are ignored.`);
  return records;
}

/** The recorded stretches, counted from the first record's onset. */
export function findSegments(source: ByteSource, header: EdfHeader, records: number, warnings: string[]): Span[] {
  const { recordSeconds } = header;
  checkLimit(source.name, 'seconds', records * recordSeconds);
  const first = recordOnset(source, header, 0);
  if (first === null && /^[EB]DF\+D/.test(header.fields.reserved)) {
    warnings.push('The file is marked as having gaps but gives no record times; it is read as continuous.');
  }
  const jumps = first === null ? [] : findJumps(source, header, records, first, warnings);
  const segments: Span[] = [];
  let [from, start, overlaps] = [0, 0, 0];
  for (const { record, onset } of [...jumps, { record: records, onset: Infinity }]) {
    const end = roundTime(start + (record - from) * recordSeconds);
    if (onset <= end) {
      overlaps++;
      continue;
    }
    checkLimit(source.name, 'seconds', end);
    segments.push({ start, end });
    [from, start] = [record, roundTime(onset)];
  }
  if (overlaps > 0) {
    warnings.push(
      `Record times run backwards in ${formatCount(overlaps, 'place')}; those records are read in file order.`,
    );
  }
  warnings.push(...describeGaps(segments));
  return segments;
}

interface Mark {
  record: number;
  onset: number;
}

/**
 * The records that do not follow on from the one before. A stretch whose ends agree has no gap, so halving finds
 * them all in a few reads, however long the file.
 */
function findJumps(source: ByteSource, header: EdfHeader, records: number, first: number, warnings: string[]): Mark[] {
  const tolerance = Math.min(ROUNDING_SECONDS, header.recordSeconds / 2);
  const markNear = (record: number, above: number): Mark | null => {
    for (; record > above; record--) {
      const onset = recordOnset(source, header, record);
      if (onset !== null) return { record, onset: onset - first };
    }
    return null;
  };
  const jumps: Mark[] = [];
  let drift = 0;
  const search = (low: Mark, high: Mark): void => {
    const excess = high.onset - low.onset - (high.record - low.record) * header.recordSeconds;
    if (Math.abs(excess) <= tolerance) {
      drift += excess;
      return;
    }
    const middle = markNear((low.record + high.record) >>> 1, low.record) ?? markNear(high.record - 1, low.record);
    if (middle) {
      search(low, middle);
      search(middle, high);
    } else checkLimit(source.name, 'gaps', jumps.push(high));
  };
  const last = markNear(records - 1, 0);
  if (last) search({ record: 0, onset: 0 }, last);
  if (Math.abs(drift) > 0.1) {
    warnings.push(
      `Record times drift ${formatDuration(Math.abs(drift))} from the sample count; the samples set the time.`,
    );
  }
  return jumps;
}
