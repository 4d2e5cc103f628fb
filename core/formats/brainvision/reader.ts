// A BrainVision recording is three files: a header (.vhdr) that names the samples (.eeg) and the markers (.vmrk).
import { InputError } from '../../model/input-error.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { fromRecordedSeconds, type ChannelInfo } from '../../model/recording.ts';
import type { Span } from '../../model/spans.ts';
import { clockText, DAY_SECONDS, parseClock, type ClockTime } from '../../text/clock.ts';
import { formatCount } from '../../text/numbers.ts';
import { toAnnotations, type Annotations } from '../reading/annotations.ts';
import type { ByteSource } from '../reading/byte-source.ts';
import { applyUnits, uniqueNames } from '../reading/channels.ts';
import type { Entry } from '../reading/findings.ts';
import { checkLimit } from '../reading/limits.ts';
import { parseDecimal, roundTime } from '../reading/numbers.ts';
import { describeGaps, type FileRecording } from '../reading/recording.ts';
import { microvoltsPer } from '../reading/units.ts';
import { quoted } from '../reading/wording.ts';
import { readHeader, readLines, readSection, SAMPLE_FORMATS, splitFields, type BrainVisionHeader } from './header.ts';
import { sampleReader } from './samples.ts';

interface Marker {
  label: string;
  /** In samples, from 0. */
  position: number;
  length: number;
  /** From 1, or 0 for all. */
  channel: number;
  startsSegment: boolean;
  date: ClockTime | null;
}

/** A segment's date is taken from the computer's clock, which drifts from the amplifier's. */
const SHORTEST_GAP_SECONDS = 0.5;

export function readBrainVision(source: ByteSource, options: ReadOptions = {}): FileRecording {
  const warnings: string[] = [];
  const header = readHeader(source);
  const data = findData(source, header, warnings);
  const samples = countSamples(data, header, warnings);
  const markers = readMarkers(source, header, warnings);
  const start = markers.find(({ startsSegment, position }) => startsSegment && position <= 0)?.date ?? null;
  const segments = findSegments(markers, start, samples, header.rateHz, warnings);
  checkLimit(source.name, 'seconds', segments[segments.length - 1].end);
  const channels = applyUnits(describeChannels(header, samples), options, warnings);
  const patient = { name: '', code: '', birthDate: '', sex: '' };

  const toEntry = ({ label, position, length, channel }: Marker): Entry => ({
    onset: fromRecordedSeconds(position / header.rateHz, segments, 'start'),
    // A length of 1 marks a moment.
    duration: length > 1 ? length / header.rateHz : 0,
    label,
    ...(channels[channel - 1] && { channel: channels[channel - 1].name }),
  });
  const entries = markers.filter(({ startsSegment }) => !startsSegment).map(toEntry);
  let read: Annotations | undefined;
  return {
    info: { fileName: source.name, start: clockText(start), segments, channels, patient, warnings },
    notes: new Map(channels.map(({ name }, i) => [name, header.channels[i]])),
    readDigital: sampleReader(data, header, samples),
    annotations: () =>
      (read ??= toAnnotations(source.name, { format: 'BrainVision', start, convention: 'edf', entries }, options)),
  };
}

export function findBrainVisionSamples(source: ByteSource): ByteSource {
  return findData(source, readHeader(source), []);
}

/** People rename the three files and leave the names inside the header as they were. */
function findPart(header: ByteSource, name: string, warnings: string[]): ByteSource | null {
  const named = header.sibling?.(name);
  if (named) return named;
  const renamed = header.name.replace(/\.\w+$/, '') + (/\.\w+$/.exec(name)?.[0] ?? '');
  const part = header.sibling?.(renamed) ?? null;
  if (part) warnings.push(`The header names ${quoted(name)}, which is not there; ${quoted(renamed)} is read instead.`);
  return part;
}

function findData(source: ByteSource, { dataFile }: BrainVisionHeader, warnings: string[]): ByteSource {
  const data = findPart(source, dataFile, warnings);
  if (data) return data;
  throw new InputError({
    file: source.name,
    cause: `Its samples are in ${quoted(dataFile)}, which is missing.`,
    remedy: 'Put that file in the same folder as the header.',
  });
}

function countSamples(data: ByteSource, header: BrainVisionHeader, warnings: string[]): number {
  const exact = data.size / (SAMPLE_FORMATS[header.format].bytes * header.channels.length);
  const [whole, stated] = [Math.floor(exact), header.samples];
  // In a vectorized file that is cut short, nothing says where each channel begins.
  if (whole === 0 || (header.vectorized && (stated === null ? exact !== whole : whole < stated))) {
    throw new InputError({
      file: data.name,
      cause: whole === 0 ? 'The file holds no samples.' : 'The file is shorter than its BrainVision header says.',
      remedy: 'Copy or export the recording again.',
    });
  }
  if (header.vectorized) return Math.floor(stated ?? whole);
  if (stated !== null && whole !== stated)
    warnings.push(`The header gives ${formatCount(stated, 'sample')} a channel, but there are ${whole}; all are read.`);
  else if (exact !== whole)
    warnings.push('The samples end part of the way through the channels; that part is ignored.');
  return whole;
}

function describeChannels({ channels, format, rateHz }: BrainVisionHeader, samples: number): ChannelInfo[] {
  const names = uniqueNames(channels.map(({ label }) => label));
  const { min, max } = SAMPLE_FORMATS[format];
  return channels.map(({ label, unit, resolution }, i) => ({
    name: names[i],
    label,
    unit,
    rateHz,
    samples,
    physicalMin: min * resolution,
    physicalMax: max * resolution,
    digitalMin: min,
    digitalMax: max,
    microvoltsPerUnit: microvoltsPer(unit),
    usable: resolution !== 0,
    ...(format === 'IEEE_FLOAT_32' && { float: true }),
  }));
}

function readMarkers(source: ByteSource, { markerFile }: BrainVisionHeader, warnings: string[]): Marker[] {
  const file = markerFile ? findPart(source, markerFile, warnings) : null;
  if (markerFile && !file)
    warnings.push(`The marker file ${quoted(markerFile)} is missing, so its start, gaps and markers are not known.`);
  const rows = [...readSection(file ? readLines(file) : [], 'marker infos').values()].map(splitFields);
  checkLimit(source.name, 'rows', rows.length);
  const markers = rows.flatMap(([type, description, first = '', size = '', channel = '', date = '']): Marker[] => {
    const position = parseDecimal(first);
    if (position === null) return [];
    const [length, number] = [size, channel].map((field) => parseDecimal(field) ?? 0);
    // The description of a bad interval says only who or what marked it.
    const label = /^bad interval$/i.test(type) ? type : description || type;
    const startsSegment = /^new segment$/i.test(type);
    return [{ label, position: position - 1, length, channel: number, startsSegment, date: parseMarkerDate(date) }];
  });
  if (markers.length < rows.length)
    warnings.push(`Skipped ${formatCount(rows.length - markers.length, 'marker')} with no position.`);
  return markers.sort((a, b) => a.position - b.position);
}

/** YYYYMMDDhhmmss and six digits of microseconds. Writers put zeros where they have no date. */
function parseMarkerDate(text: string): ClockTime | null {
  const [, date, hours, minutes, seconds, fraction] = /^(\d{8})(\d\d)(\d\d)(\d\d)(\d*)$/.exec(text) ?? [];
  const clock = date ? parseClock(`${date}T${hours}:${minutes}:${seconds}.${fraction || 0}`) : null;
  return clock?.days.length === 1 ? clock : null;
}

/** Recording was paused before each later "New Segment", and its date says for how long. */
function findSegments(
  markers: readonly Marker[],
  start: ClockTime | null,
  samples: number,
  rateHz: number,
  warnings: string[],
): Span[] {
  const segments: Span[] = [];
  let [from, onset, undated] = [0, 0, 0];
  for (const { startsSegment, position, date } of markers) {
    if (!startsSegment || position <= from || position >= samples) continue;
    const end = roundTime(onset + (position - from) / rateHz);
    const resumed = start && date && (date.days[0] - start.days[0]) * DAY_SECONDS + date.seconds - start.seconds;
    if (resumed === null || resumed < end - SHORTEST_GAP_SECONDS) undated++;
    if (resumed === null || resumed < end + SHORTEST_GAP_SECONDS) continue;
    segments.push({ start: onset, end });
    [from, onset] = [position, roundTime(Math.round(resumed * rateHz) / rateHz)];
  }
  segments.push({ start: onset, end: roundTime(onset + (samples - from) / rateHz) });
  if (undated > 0) {
    const count = formatCount(undated, 'segment');
    warnings.push(`The markers give no usable time for ${count}, so any pause before is not on the time line.`);
  }
  warnings.push(...describeGaps(segments));
  return segments;
}
