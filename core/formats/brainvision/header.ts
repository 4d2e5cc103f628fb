import { InputError } from '../../model/input-error.ts';
import type { ChannelNotes } from '../../model/signal-checks.ts';
import { bytesAt, type ByteSource } from '../reading/byte-source.ts';
import { decodeFile } from '../reading/decode.ts';
import { checkLimit } from '../reading/limits.ts';
import { parseDecimal } from '../reading/numbers.ts';
import { quoted } from '../reading/wording.ts';

/** The range is that of the stored numbers. Floats have none, so theirs only carries the scale. */
export const SAMPLE_FORMATS = {
  INT_16: { bytes: 2, min: -32_768, max: 32_767 },
  UINT_16: { bytes: 2, min: 0, max: 65_535 },
  INT_32: { bytes: 4, min: -(2 ** 31), max: 2 ** 31 - 1 },
  IEEE_FLOAT_32: { bytes: 4, min: -(2 ** 31), max: 2 ** 31 },
} as const;

export interface HeaderChannel extends ChannelNotes {
  label: string;
  /** The size of one stored step, in `unit`. */
  resolution: number;
  unit: string;
}

export interface BrainVisionHeader {
  dataFile: string;
  /** Empty where the header names none. */
  markerFile: string;
  format: keyof typeof SAMPLE_FORMATS;
  littleEndian: boolean;
  /** All of one channel comes before the next. Otherwise the channels take turns, sample by sample. */
  vectorized: boolean;
  rateHz: number;
  /** For each channel, where the header says. */
  samples: number | null;
  channels: HeaderChannel[];
}

const EXPORT_BINARY = 'Export it again as binary data in the time domain, or as EDF+.';

export function isBrainVisionHeader(source: ByteSource): boolean {
  return /^\s*Brain ?Vision[\w -]{0,30} Header File/i.test(decodeFile(bytesAt(source, 0, 160)));
}

export function readLines(source: ByteSource): string[] {
  checkLimit(source.name, 'labelFileBytes', source.size);
  return decodeFile(bytesAt(source, 0, source.size)).split(/\r\n|\r|\n/);
}

/** The `key=value` lines of one section, with keys in lower case. */
export function readSection(lines: readonly string[], name: string): Map<string, string> {
  const entries = new Map<string, string>();
  const first = lines.findIndex((line) => line.trim().toLowerCase() === `[${name}]`);
  for (let i = first + 1; first >= 0 && i < lines.length && !/^\s*\[/.test(lines[i]); i++) {
    const [, key, value] = /^\s*(\w+)\s*=(.*)$/.exec(lines[i]) ?? [];
    if (key) entries.set(key.toLowerCase(), value.trim());
  }
  return entries;
}

/** Commas separate the fields, and "\1" stands for a comma within one. */
export function splitFields(value: string): string[] {
  return value.split(',').map((field) => field.replaceAll('\\1', ',').trim());
}

export function readHeader(source: ByteSource): BrainVisionHeader {
  const lines = readLines(source);
  const [common, binary] = [readSection(lines, 'common infos'), readSection(lines, 'binary infos')];
  const refuse = (cause: string, remedy = 'Copy or export the recording again.'): InputError =>
    new InputError({ file: source.name, cause, remedy });
  const positive = (key: string): number => {
    const value = parseDecimal(common.get(key.toLowerCase()) ?? '');
    if (value !== null && value > 0) return value;
    throw refuse(`The BrainVision header gives no ${key}.`);
  };
  const word = (section: Map<string, string>, key: string, usual: string): string =>
    (section.get(key) || usual).toUpperCase();

  if (word(common, 'dataformat', 'BINARY') !== 'BINARY') throw refuse('Its samples are stored as text.', EXPORT_BINARY);
  if (word(common, 'datatype', 'TIMEDOMAIN') !== 'TIMEDOMAIN' || word(common, 'averaged', 'NO') === 'YES')
    throw refuse('It holds spectra or averages, not a recording.', EXPORT_BINARY);
  const format = word(binary, 'binaryformat', 'INT_16');
  if (!Object.hasOwn(SAMPLE_FORMATS, format))
    throw refuse(`Its samples have the unknown format ${quoted(format)}.`, EXPORT_BINARY);
  const count = positive('NumberOfChannels');
  if (!Number.isInteger(count)) throw refuse('The BrainVision header gives no whole NumberOfChannels.');
  checkLimit(source.name, 'signals', count);
  const rateHz = Number((1e6 / positive('SamplingInterval')).toPrecision(12));
  checkLimit(source.name, 'rateHz', rateHz);
  // "$b" stands for the header's own name, and some writers give a whole path.
  const fileIn = (key: string): string =>
    (common.get(key) ?? '').replace(/^.*[\\/]/, '').replace('$b', () => source.name.replace(/\.\w+$/, ''));
  if (!fileIn('datafile')) throw refuse('The BrainVision header names no DataFile.');
  return {
    dataFile: fileIn('datafile'),
    markerFile: fileIn('markerfile'),
    format: format as BrainVisionHeader['format'],
    littleEndian: word(binary, 'usebigendianorder', 'NO') !== 'YES',
    vectorized: word(common, 'dataorientation', 'MULTIPLEXED') === 'VECTORIZED',
    // An interval such as 1953.13 µs is a rounded 512 Hz, and the difference would add up over a night.
    rateHz: Math.abs(rateHz - Math.round(rateHz)) < 2e-5 * rateHz ? Math.round(rateHz) : rateHz,
    samples: parseDecimal(common.get('datapoints') ?? '') || null,
    channels: readChannels(lines, count),
  };
}

function readChannels(lines: readonly string[], count: number): HeaderChannel[] {
  const infos = readSection(lines, 'channel infos');
  const filters = readFilters(lines);
  return Array.from({ length: count }, (_, i) => {
    const [label = '', , resolution = '', unit = ''] = splitFields(infos.get(`ch${i + 1}`) ?? '');
    const step = resolution === '' ? 1 : (parseDecimal(resolution) ?? 0);
    return { label, resolution: step, unit: unit || 'µV', ...filters.get(i + 1) };
  });
}

/** The Recorder's comment has a table of the amplifier's filters and one of its own. The narrower of the two holds. */
function readFilters(lines: readonly string[]): Map<number, ChannelNotes> {
  const filters = new Map<number, ChannelNotes>();
  let table: { low: number; inSeconds: boolean } | null = null;
  for (const line of lines) {
    const cells = line.trim().split(/\s{2,}/);
    const low = cells.findIndex((cell) => /^Low Cutoff/i.test(cell));
    if (cells[0] === '#' && low > 0) table = { low, inSeconds: /\[s\]/.test(cells[low]) };
    else if (!/^\d+$/.test(cells[0])) table = null;
    else if (table) {
      const [lower, upper] = [table.low, table.low + 1].map((column) => parseDecimal(cells[column] ?? '') || null);
      const before = filters.get(Number(cells[0]));
      const highPassHz = lower && (table.inSeconds ? 1 / (2 * Math.PI * lower) : lower);
      filters.set(Number(cells[0]), {
        highPassHz: Math.max(highPassHz ?? 0, before?.highPassHz ?? 0),
        lowPassHz: Math.min(upper ?? Infinity, before?.lowPassHz ?? Infinity),
      });
    }
  }
  return filters;
}
