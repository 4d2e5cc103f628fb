import { InputError } from '../../model/input-error.ts';
import { bytesAt, startsWith, type ByteSource } from '../reading/byte-source.ts';
import { decodeBytes } from '../reading/decode.ts';
import { checkLimit } from '../reading/limits.ts';
import { parseDecimal } from '../reading/numbers.ts';
import { quoted } from '../reading/wording.ts';
import { FILE_FIELDS, HEADER_BLOCK, SIGNAL_FIELDS, type FileFields, type SignalFields } from './layout.ts';

export interface SignalHeader {
  fields: SignalFields;
  samplesPerRecord: number;
  /** Where its block lies in a record, in bytes. */
  offset: number;
}

export interface EdfHeader {
  fields: FileFields;
  sampleBytes: 2 | 3;
  dataStart: number;
  recordBytes: number;
  recordSeconds: number;
  signals: SignalHeader[];
  annotationSignals: SignalHeader[];
}

export function isEdf(source: ByteSource): boolean {
  const head = bytesAt(source, 0, HEADER_BLOCK);
  if (startsWith(head, '\xffBIOSEMI')) return true;
  // A list of stages in aligned columns can start with a 0 and spaces too, but it has line ends.
  return /^0[ \0]{7}[^\r\n]*$/.test(String.fromCharCode(...head.subarray(0, 40)));
}

export function damaged(source: ByteSource, cause: string): InputError {
  return new InputError({ file: source.name, cause, remedy: 'Copy or export the recording again.' });
}

export function readHeader(source: ByteSource, warnings: string[]): EdfHeader {
  const [fields] = readFields(source, 0, FILE_FIELDS, 1);
  const count = wholeNumber(source, fields.signals, 'number of signals');
  checkLimit(source.name, 'signals', count);
  const sampleBytes = bytesAt(source, 0, 1)[0] === 255 ? 3 : 2;
  let recordBytes = 0;
  const all = readFields(source, HEADER_BLOCK, SIGNAL_FIELDS, count).map((signal) => {
    const samplesPerRecord = wholeNumber(source, signal.samplesPerRecord, `sample count of ${quoted(signal.label)}`);
    const offset = recordBytes;
    recordBytes += samplesPerRecord * sampleBytes;
    return { fields: signal, samplesPerRecord, offset };
  });
  if (recordBytes === 0) throw damaged(source, 'The header lists no signal that has samples.');
  checkLimit(source.name, 'recordBytes', recordBytes);
  const annotationSignals = all.filter((signal) => /^[EB]DF[ _]Annotations?$/i.test(signal.fields.label));
  const signals = all.filter((signal) => !annotationSignals.includes(signal));
  const recordSeconds = parseDecimal(fields.recordSeconds) ?? 0;
  if (signals.length > 0 && recordSeconds <= 0) {
    throw damaged(
      source,
      `The header gives ${quoted(fields.recordSeconds)} as a record's duration, so rates are unknown.`,
    );
  }
  for (const signal of signals) checkLimit(source.name, 'rateHz', signal.samplesPerRecord / recordSeconds);
  const dataStart = findDataStart(source, fields, HEADER_BLOCK * (count + 1), recordBytes, warnings);
  return { fields, sampleBytes, dataStart, recordBytes, recordSeconds, signals, annotationSignals };
}

/** Slices by bytes and only then decodes, since real headers hold letters of more than one byte. */
function readFields<Name extends string>(
  source: ByteSource,
  position: number,
  widths: Record<Name, number>,
  count: number,
): Record<Name, string>[] {
  const bytes = bytesAt(source, position, HEADER_BLOCK * count);
  if (bytes.length < HEADER_BLOCK * count) throw damaged(source, 'The file ends inside its EDF header.');
  return Array.from({ length: count }, (_, i) => {
    let column = 0;
    const entries = Object.entries<number>(widths).map(([name, width]) => {
      const field = bytes.subarray(column + i * width, column + (i + 1) * width);
      column += count * width;
      const end = field.indexOf(0);
      return [name, decodeBytes(end < 0 ? field : field.subarray(0, end)).trim()];
    });
    return Object.fromEntries(entries) as Record<Name, string>;
  });
}

function wholeNumber(source: ByteSource, text: string, meaning: string): number {
  const value = parseDecimal(text);
  if (value !== null && Number.isInteger(value) && value >= 0) return value;
  throw damaged(source, `The EDF header is damaged: it gives ${quoted(text)} as the ${meaning}.`);
}

/** The header's stated size is used only if it leaves whole records and the size computed from its fields does not. */
function findDataStart(
  source: ByteSource,
  fields: FileFields,
  size: number,
  recordBytes: number,
  warnings: string[],
): number {
  const stated = parseDecimal(fields.headerBytes) ?? 0;
  if (stated === size) return size;
  const fits = (start: number): boolean => start <= source.size && (source.size - start) % recordBytes === 0;
  if (stated > size && fits(stated) && !fits(size)) return stated;
  warnings.push(
    `The header gives its own size as ${quoted(fields.headerBytes)}; its true size, ${size} bytes, is used.`,
  );
  return size;
}
