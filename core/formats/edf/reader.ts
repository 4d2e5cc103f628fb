import type { ReadOptions } from '../../model/read-options.ts';
import { formatCount } from '../../text/numbers.ts';
import { toAnnotations, type Annotations } from '../reading/annotations.ts';
import type { ByteSource } from '../reading/byte-source.ts';
import { clockText } from '../../text/clock.ts';
import type { Entry } from '../reading/findings.ts';
import { checkLimit, LIMITS } from '../reading/limits.ts';
import type { FileRecording } from '../reading/recording.ts';
import { eventKind } from '../vocabulary/event-names.ts';
import { describeChannels, parsePrefilter } from './channels.ts';
import { readHeader, type EdfHeader } from './header.ts';
import { headerPatient, headerStart } from './identity.ts';
import { countRecords, findSegments, recordOnset } from './records.ts';
import { sampleReaders } from './samples.ts';
import { readStageSignal } from './stage-signal.ts';
import { keepsTimeOnly, parseTals } from './tal.ts';

const SMALL_RECORD_BYTES = 16_384;
const BATCH_RECORDS = 256;

/** Opens EDF, EDF+, BDF or BDF+ from its header and a few records. A file of annotations alone has no channels. */
export function readEdf(source: ByteSource, options: ReadOptions = {}): FileRecording {
  const warnings: string[] = [];
  const header = readHeader(source, warnings);
  const records = countRecords(source, header, warnings);
  const hasSignals = header.signals.length > 0;
  const shift = startShift(source, header);
  const stated = headerStart(header.fields, warnings);
  const start = stated && { ...stated, seconds: stated.seconds + shift };
  const info = {
    fileName: source.name,
    start: clockText(start),
    segments: hasSignals ? findSegments(source, header, records, warnings) : [],
    channels: describeChannels(header, records, options, warnings),
    patient: headerPatient(header.fields),
    warnings,
  };
  const scan = (): Annotations => {
    const found = hasSignals ? [] : [...warnings];
    const entries = readEntries(source, header, records, found).map((each) => ({ ...each, onset: each.onset - shift }));
    const findings = { format: nameFormat(header), start, convention: 'edf', entries, warnings: found } as const;
    return toAnnotations(source.name, findings, options);
  };
  const notes = new Map(info.channels.map(({ name }, i) => [name, parsePrefilter(header.signals[i].fields.prefilter)]));
  const recording = { info, notes, ...sampleReaders(source, header, records) };
  let scanned: Annotations | undefined;
  const annotations: FileRecording['annotations'] = (also) => {
    scanned ??= scan();
    const wanted = also?.stageSignal && !scanned.staged && !scanned.events.some(isSpindle);
    const stages = wanted ? readStageSignal(recording) : [];
    if (stages.length === 0) return scanned;
    const { format, events, warnings } = scanned;
    return toAnnotations(
      source.name,
      { format, start, convention: 'edf', entries: [...stages, ...events], warnings },
      options,
    );
  };
  return { ...recording, annotations };
}

function isSpindle({ label }: Entry): boolean {
  return eventKind(label) === 'spindle';
}

/** The first record's onset is the part of the start that the header's whole seconds cannot hold. */
function startShift(source: ByteSource, header: EdfHeader): number {
  const onset = recordOnset(source, header, 0) ?? 0;
  checkLimit(source.name, 'seconds', Math.abs(onset));
  return header.signals.length > 0 || Math.abs(onset) < 1 ? onset : 0;
}

function nameFormat({ sampleBytes, fields, annotationSignals }: EdfHeader): string {
  const variant = /^[EB]DF(\+[CD])/.exec(fields.reserved)?.[1] ?? (annotationSignals.length > 0 ? '+' : '');
  return `${sampleBytes === 2 ? 'EDF' : 'BDF'}${variant}`;
}

function readEntries(source: ByteSource, header: EdfHeader, records: number, warnings: string[]): Entry[] {
  const entries: Entry[] = [];
  let malformed = 0;
  for (const bytes of annotationBlocks(source, header, records)) {
    if (keepsTimeOnly(bytes)) continue;
    const block = parseTals(bytes);
    // One absurd time must not keep the recording from opening.
    const sound = block.events.filter(({ onset, duration }) => Math.abs(onset) + duration <= LIMITS.seconds.most);
    for (const event of sound) entries.push(event);
    malformed += block.malformed + block.events.length - sound.length;
    checkLimit(source.name, 'rows', entries.length);
  }
  if (malformed > 0) warnings.push(`Skipped ${formatCount(malformed, 'malformed annotation')}; the rest are kept.`);
  return entries;
}

/** Small records are cheaper to read in bulk; of large ones, only the stretch with annotations is read. */
function* annotationBlocks(source: ByteSource, header: EdfHeader, records: number): Generator<Uint8Array> {
  const { annotationSignals, recordBytes, sampleBytes, dataStart } = header;
  const spans = annotationSignals.map(({ offset, samplesPerRecord }) => [
    offset,
    offset + samplesPerRecord * sampleBytes,
  ]);
  if (spans.length === 0) return;
  const [from, to] = [spans[0][0], spans[spans.length - 1][1]];
  const batch = recordBytes <= SMALL_RECORD_BYTES ? BATCH_RECORDS : 1;
  const buffer = new Uint8Array((batch - 1) * recordBytes + to - from);
  for (let first = 0; first < records; first += batch) {
    const count = Math.min(batch, records - first);
    source.read(buffer.subarray(0, (count - 1) * recordBytes + to - from), dataStart + first * recordBytes + from);
    for (let at = -from; at < count * recordBytes - from; at += recordBytes) {
      for (const [start, end] of spans) yield buffer.subarray(at + start, at + end);
    }
  }
}
