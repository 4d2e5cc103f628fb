import { newFloats } from '../scratch.ts';
import { interpolate } from './interpolate.ts';
import { InputError } from './input-error.ts';
import { digitalScale, storedValues, type ChannelInfo, type Recording, type RecordingInfo } from './recording.ts';
import type { Span } from './spans.ts';

/** A channel, less the mean of its references if it has any. Each is a name that `channelNamed` finds. */
export interface Derivation {
  channel: string;
  references: string[];
}

/** One trace on the recording's time line: sample k lies at k / rateHz seconds, so gaps take up samples too. */
export interface Signal {
  name: string;
  rateHz: number;
  segments: Span[];
  /** Microvolts (or the header's unit if that is no voltage). NaN in gaps and beyond either end. */
  read(first: number, count: number): Float32Array;
}

export function derivationName({ channel, references }: Derivation): string {
  if (references.length === 0) return channel;
  return references.length === 1
    ? `${channel}-${references[0]}`
    : `${channel}-(${references.join('+')})/${references.length}`;
}

export function distinctDerivations(derivations: readonly Derivation[]): Derivation[] {
  return [...new Map(derivations.map((derivation) => [derivationName(derivation), derivation])).values()];
}

/** C4-M1 for M1-C4. Null for a name that is not a difference of two. */
export function reverseName(name: string): string | null {
  const [, type = '', first, second] = /^(EEG[ _:-]*)?([a-z]+\d*) ?[-_:/ ] ?([a-z]+\d*)$/i.exec(name) ?? [];
  return first ? `${type}${second}-${first}` : null;
}

/** The channel of that name, or else the one that is its negative. */
export function findStoredChannel(
  { channels }: Pick<RecordingInfo, 'channels'>,
  name: string,
): ChannelInfo | undefined {
  return channels.find((one) => one.name === name) ?? channels.find((one) => reverseName(one.name) === name);
}

export function channelNamed(info: RecordingInfo, name: string): ChannelInfo {
  const channel = findStoredChannel(info, name);
  if (channel) return channel;
  throw new InputError({
    file: info.fileName,
    cause: `There is no channel "${name}".`,
    remedy: `Choose one of: ${info.channels.map((candidate) => candidate.name).join(', ')}.`,
  });
}

/** A slower signal cannot hold spindles. */
export const SLOWEST_EEG_HZ = 32;

/** A reference at another rate is resampled, if it is fast enough to be EEG. */
export function canSubtract(active: { rateHz: number }, reference: { rateHz: number }): boolean {
  return active.rateHz === reference.rateHz || Math.min(active.rateHz, reference.rateHz) >= SLOWEST_EEG_HZ;
}

function atRate(signal: Signal, rateHz: number): Signal {
  return signal.rateHz === rateHz
    ? signal
    : { ...signal, rateHz, read: interpolate(signal.read, signal.rateHz / rateHz) };
}

export function openSignal(recording: Recording, derivation: Derivation): Signal {
  const active = channelSignal(recording, derivation.channel);
  const references = derivation.references.map((name) => {
    const reference = channelSignal(recording, name);
    if (canSubtract(active, reference)) return atRate(reference, active.rateHz);
    throw new InputError({
      file: recording.info.fileName,
      cause: `${active.name} is sampled at ${active.rateHz} Hz and ${reference.name} at ${reference.rateHz} Hz.`,
      remedy: 'Choose a reference that is fast enough to be EEG.',
    });
  });
  const read = (first: number, count: number): Float32Array => {
    const values = active.read(first, count);
    for (const reference of references) {
      const subtracted = reference.read(first, count);
      for (let i = 0; i < count; i++) values[i] -= subtracted[i] / references.length;
    }
    return values;
  };
  return { ...active, name: derivationName(derivation), read };
}

/** Kept between reads of up to `MOST_ROOM` samples, since fresh memory costs more than filling it. */
let room = new Int32Array(0);
const MOST_ROOM = 2 ** 20;

function channelSignal(recording: Recording, name: string): Signal {
  const { info } = recording;
  const channel = channelNamed(info, name);
  if (!channel.usable) {
    throw new InputError({
      file: info.fileName,
      cause: `The header gives channel "${name}" no scale: its minimum equals its maximum.`,
      remedy: 'Choose another channel.',
    });
  }
  const index = info.channels.indexOf(channel);
  const { gain, offset } = digitalScale(channel);
  const scale = (channel.microvoltsPerUnit ?? 1) * (channel.name === name ? 1 : -1);
  const pieces = locatePieces(info.segments, channel);
  const read = (first: number, count: number): Float32Array => {
    const values = newFloats(count).fill(NaN);
    for (const piece of pieces) {
      const from = Math.max(first, piece.first);
      const length = Math.min(first + count, piece.first + piece.count) - from;
      if (length <= 0) continue;
      if (room.length < length && length <= MOST_ROOM) room = new Int32Array(length);
      const digital = recording.readDigital(
        index,
        piece.stored + from - piece.first,
        length,
        room.length < length ? undefined : room,
      );
      calibrate(storedValues(channel, digital), gain * scale, offset * scale, values.subarray(from - first));
    }
    return values;
  };
  return { name, rateHz: channel.rateHz, segments: info.segments, read };
}

function calibrate(digital: Int32Array | Float32Array, gain: number, offset: number, values: Float32Array): void {
  for (let i = 0; i < digital.length; i++) values[i] = digital[i] * gain + offset;
}

/** Where each segment's samples lie on the time line (`first`) and in storage (`stored`). */
export function locatePieces(
  segments: Span[],
  channel: ChannelInfo,
): { first: number; stored: number; count: number }[] {
  let next = 0;
  return segments.map(({ start, end }) => {
    const stored = next;
    const count = Math.min(Math.round((end - start) * channel.rateHz), channel.samples - stored);
    next += count;
    return { first: Math.round(start * channel.rateHz), stored, count };
  });
}
