import type { ChannelNotes, SignalChecks } from './signal-checks.ts';
import type { Span } from './spans.ts';

/** Empty where unknown. */
export interface Patient {
  name: string;
  code: string;
  /** YYYY-MM-DD. */
  birthDate: string;
  sex: string;
}

export interface ChannelInfo {
  /** Unique in the recording: the label, with a number added where two signals share one. */
  name: string;
  /** The label and the unit are as in the file's header. */
  label: string;
  unit: string;
  rateHz: number;
  samples: number;
  physicalMin: number;
  physicalMax: number;
  digitalMin: number;
  digitalMax: number;
  /** Null where the unit is not a known voltage. */
  microvoltsPerUnit: number | null;
  /** False where the header's ranges give no scale. */
  usable: boolean;
  /** Its stored integers are the bits of 32-bit floats. Read them through `storedValues`. */
  float?: true;
}

export interface RecordingInfo {
  /** The file's name without its folder, for messages. */
  fileName: string;
  /** Local clock time with no time zone, YYYY-MM-DDTHH:MM:SS[.ffffff]. */
  start: string | null;
  /** The recorded stretches, in order, the first from 0. Between them lie the gaps. */
  segments: Span[];
  channels: ChannelInfo[];
  patient: Patient;
  warnings: string[];
  /** The gaps were cut out of a file that other programs show without them. */
  cut?: true;
  /** Absent until the signals are checked, and in a study that an earlier version imported. */
  checks?: SignalChecks;
}

/** Signals that can be read in pieces, from a recording's file or a project alike. */
export interface Recording {
  info: RecordingInfo;
  /** By channel name. Only the checks of the signal read them, so a project does not keep them. */
  notes?: ReadonlyMap<string, ChannelNotes>;
  /**
   * The stored integers of `info.channels[channel]`. Positions count stored samples, so they skip the gaps. The answer
   * may use the memory of `room`, which holds at least `count`.
   */
  readDigital(channel: number, first: number, count: number, room?: Int32Array): Int32Array;
  /** Fills `into` with the same integers, where they are stored in 16 bits. An import then copies them as they are. */
  readWords?(channel: number, first: number, into: Int16Array): void;
}

/** From the first sample to the last, gaps included. */
export function elapsedSeconds(info: Pick<RecordingInfo, 'segments'>): number {
  return info.segments.at(-1)?.end ?? 0;
}

/** The time that lies so many recorded seconds in. On a seam, it is the end of one stretch or the start of the next. */
export function fromRecordedSeconds(seconds: number, segments: readonly Span[], edge: keyof Span): number {
  let rest = seconds;
  for (const [i, { start, end }] of segments.entries()) {
    const over = Math.round((rest - (end - start)) * 1e8) / 1e8;
    if (over < 0 || (over === 0 && edge === 'end') || i === segments.length - 1) return start + rest;
    rest = over;
  }
  return seconds;
}

/** The numbers that `digitalScale` applies to. */
export function storedValues({ float }: ChannelInfo, digital: Int32Array): Int32Array | Float32Array {
  return float ? new Float32Array(digital.buffer, digital.byteOffset, digital.length) : digital;
}

/** physical = digital × gain + offset, in the header's unit. */
export function digitalScale(channel: ChannelInfo): { gain: number; offset: number } {
  const gain = (channel.physicalMax - channel.physicalMin) / (channel.digitalMax - channel.digitalMin);
  return { gain, offset: channel.physicalMin - channel.digitalMin * gain };
}
