// The one place where signals are checked before they are believed. It reads about a twentieth of the recording.
import { groups, range } from 'd3-array';
import { findDefaultDerivation } from '../../channels/choice.ts';
import { eegDerivations } from '../../channels/derivations.ts';
import { findMirror, isMastoid, parseElectrodes } from '../../channels/electrodes.ts';
import { findSignalKind } from '../../channels/signal-kinds.ts';
import { findDeadTime } from '../../channels/soundness.ts';
import { fromRecordedSeconds, type ChannelInfo, type Recording, type RecordingInfo } from '../../model/recording.ts';
import type { ChannelCheck, SignalChecks } from '../../model/signal-checks.ts';
import { channelNamed, openSignal, SLOWEST_EEG_HZ, type Signal } from '../../model/signal.ts';
import { spanAt, totalSeconds, type Span } from '../../model/spans.ts';
import { EPOCH_SECONDS } from '../../model/stages.ts';
import { withScratch } from '../../scratch.ts';
import { median, quantiles } from '../../signal/statistics.ts';
import { FADE_RATIO, FAINT_UV, findDeadStretches, measureLevel, PROBE_SECONDS } from './dead-stretches.ts';
import {
  correlateSlowWaves,
  findFilterFault,
  LONGEST_EXCERPT_SECONDS,
  measureDepth,
  readExcerpt,
  type Excerpt,
} from './waves.ts';

interface Probed extends ChannelCheck {
  info: ChannelInfo;
  signal: Signal;
  /** Signed, as `measureLevel` gives them. */
  levels: Float64Array;
  /** The level that only its liveliest seconds pass. */
  top: number;
  excerpts: Excerpt[];
}

const FEWEST_PROBES = 120;
/** A few seconds of sound EEG may all be quiet. */
const FEWEST_FOR_FAINT = 30;
const EXCERPTS = 16;
const DEPTH_EXCERPTS = 160;
/** A share of the recorded time. A shorter loss, as when the cables are put on, is left out and is no fault. */
const NOTABLE_LOSS = 0.02;
/** Opposite mastoids make the two sides differ a little, and a common reference between them more. */
const MIRRORED_BELOW = { mastoid: -0.4, other: -0.7 };

/** The recording with the checks of its EEG in its `info`. */
export function withSignalChecks<Source extends Recording>(recording: Source): Source {
  return { ...recording, info: { ...recording.info, checks: checkSignals(recording) } };
}

export function checkSignals(recording: Recording): SignalChecks {
  const { info, notes } = recording;
  const times = listProbeTimes(info.segments);
  const excerptTimes = spreadTimes(info.segments, EXCERPTS, LONGEST_EXCERPT_SECONDS);
  const channels = listEeg(info).map((channel): Probed => {
    const signal = openSignal(recording, { channel: channel.name, references: [] });
    const levels = new Float64Array(times.length);
    return { channel: channel.name, faults: [], dead: [], info: channel, signal, levels, top: 0, excerpts: [] };
  });
  // All channels are read at one time before the next, since a file stores them so.
  times.forEach((time, i) =>
    withScratch(() => {
      for (const { signal, levels } of channels) levels[i] = measureLevel(signal, time);
    }),
  );
  for (const time of excerptTimes)
    for (const { signal, excerpts } of channels) excerpts.push(readExcerpt(signal, time));

  for (const channel of channels) channel.top = findTopLevel(channel.levels);
  const usualTop = median(channels.map(({ top }) => top).filter((top) => top > FAINT_UV));
  for (const channel of times.length > 0 ? channels : []) {
    const stated = notes?.get(channel.channel);
    const isLive = findLosses(channel, times, usualTop);
    const excerpts = channel.excerpts.filter((_, i) => !isLive || !spanAt(channel.dead, excerptTimes[i]));
    const filters = channel.top > 0 ? findFilterFault(excerpts, stated) : [];
    // With only the spindle band left a channel is faint between spindles, though its electrode is sound.
    if (isSigmaOnly(filters)) Object.assign(channel, { faults: filters, dead: [] });
    else if (isLive) channel.faults.push(...filters);
    if (stated?.markedBad) channel.faults.unshift({ kind: 'marked bad' });
  }
  findCopies(channels);
  const checks = { channels: channels.map(({ channel, faults, dead }) => ({ channel, faults, dead })), depth: [] };
  findMirrored(info, channels);
  return { ...checks, depth: traceDepth({ ...recording, info: { ...info, checks } }) };
}

/** The dead time that `checkSignals` finds in a recording of this one channel. */
export function findLoneDeadTime(signal: Signal): Span[] {
  const times = listProbeTimes(signal.segments);
  const levels = Float64Array.from(times, (time) => Math.abs(measureLevel(signal, time)));
  const top = findTopLevel(levels);
  const dead = top > FAINT_UV ? findDeadStretches(signal, times, levels, findDeadLimit(top)) : [];
  if (dead.length === 0) return [];
  const live = spreadTimes(signal.segments, EXCERPTS, LONGEST_EXCERPT_SECONDS).filter((time) => !spanAt(dead, time));
  const filters = findFilterFault(
    live.map((time) => readExcerpt(signal, time)),
    undefined,
  );
  return isSigmaOnly(filters) ? [] : dead;
}

function findTopLevel(levels: Float64Array): number {
  return quantiles(levels.map(Math.abs), [0.97])[0];
}

/** A level of this or less is no signal, in a channel whose liveliest seconds reach `top`. */
function findDeadLimit(top: number): number {
  return Math.min(FAINT_UV, top / FADE_RATIO);
}

function isSigmaOnly(faults: ChannelCheck['faults']): boolean {
  return faults.some(({ kind }) => kind === 'sigma only');
}

function listProbeTimes(segments: readonly Span[]): number[] {
  return spreadTimes(segments, Math.max(totalSeconds(segments) / EPOCH_SECONDS, FEWEST_PROBES), PROBE_SECONDS);
}

/** Where no label says which signals are EEG, any voltage may be. */
function listEeg(info: RecordingInfo): ChannelInfo[] {
  const fast = info.channels.filter(({ usable, rateHz }) => usable && rateHz >= SLOWEST_EEG_HZ);
  const [eeg, unknown] = (['eeg', 'other'] as const).map((kind) =>
    fast.filter((channel) => findSignalKind(info, channel) === kind),
  );
  // There is hardly any EEG between the two mastoids.
  const isBetweenMastoids = ({ label }: ChannelInfo): boolean =>
    Object.values(parseElectrodes(label) ?? { none: '' }).every((site) => isMastoid(site ?? ''));
  return (eeg.length > 0 ? eeg : unknown).filter((one) => one.microvoltsPerUnit !== null && !isBetweenMastoids(one));
}

/** Up to `count` starts of stretches that last `seconds`, spread evenly over the recorded time. None crosses a gap. */
function spreadTimes(segments: readonly Span[], count: number, seconds: number): number[] {
  const recorded = totalSeconds(segments);
  const step = Math.max(Math.floor(recorded / count), seconds);
  return range(Math.floor((step - seconds) / 2), recorded, step)
    .map((time) => fromRecordedSeconds(time, segments, 'start'))
    .filter((time) => time + seconds <= (spanAt(segments, time)?.end ?? 0));
}

/** Fills in the channel's dead time and its fault. False if there is no signal at any time. */
function findLosses(channel: Probed, times: readonly number[], usualTop: number): boolean {
  const { signal, top, faults } = channel;
  const levels = channel.levels.map(Math.abs);
  const isStill = (values: Float32Array): boolean => !values.some((value) => Math.abs(value - values[0]) > 0);
  const glimpses = [signal.read(0, Math.round(signal.rateHz)), ...channel.excerpts.map(({ values }) => values)];
  const isConstant = levels.every((level) => level === 0) && glimpses.every(isStill);
  if (isConstant || (top > 0 && top <= FAINT_UV && times.length >= FEWEST_FOR_FAINT)) {
    faults.push({ kind: !isConstant ? 'faint' : isRailed(channel, times[0]) ? 'railed' : 'flat' });
    // Where every channel is faint, the unit is more likely wrong, and no time is taken away for that.
    if (isConstant || usualTop > FADE_RATIO * top) channel.dead = signal.segments;
    return false;
  }
  // Only a test signal, such as a square wave, is still in every second and yet not constant.
  if (levels.every((level) => level === 0)) return true;
  channel.dead = findDeadStretches(signal, times, levels, findDeadLimit(top));
  if (totalSeconds(channel.dead) >= NOTABLE_LOSS * totalSeconds(signal.segments)) faults.push({ kind: 'drops out' });
  return true;
}

function isRailed({ signal, info }: Probed, time: number): boolean {
  const value = signal.read(Math.ceil(time * signal.rateHz), 1)[0] / (info.microvoltsPerUnit ?? 1);
  const margin = Math.abs(info.physicalMax - info.physicalMin) / 100;
  return [info.physicalMin, info.physicalMax].some((limit) => limit !== 0 && Math.abs(value - limit) <= margin);
}

/** A file may hold one electrode twice under like names, which misleads nobody. */
function findCopies(channels: readonly Probed[]): void {
  const site = ({ channel, info }: Probed): string => parseElectrodes(info.label)?.active ?? (info.label || channel);
  const live = channels.filter(({ top }) => top > FAINT_UV);
  for (const [, alike] of groups(live, ({ top }) => top)) {
    for (const channel of alike) {
      const other = alike.find(
        (one) => site(one) !== site(channel) && one.levels.every((level, i) => level === channel.levels[i]),
      );
      if (other) channel.faults.push({ kind: 'copy', other: other.channel });
    }
  }
}

/** Each derivation over the middle of the head is held against its mirror image, or else against a central one. */
function findMirrored(info: RecordingInfo, channels: readonly Probed[]): void {
  const findProbed = (name: string): Probed | undefined =>
    channels.find((probed) => probed.info === channelNamed(info, name));
  const stored = eegDerivations(info)
    .map(({ channel }) => channel)
    .filter((name) => {
      const { active = '', reference = null } = parseElectrodes(name) ?? {};
      const isReferential = reference === null || isMastoid(reference);
      return /^(?:[FCP][34Z]|O[12])$/.test(active) && isReferential && (findProbed(name)?.top ?? 0) > FAINT_UV;
    });
  const toMastoid = (name: string): boolean => Boolean(parseElectrodes(name)?.reference);
  for (const name of stored) {
    const central = stored.find(
      (other) => other !== name && toMastoid(other) && /^C/.test(parseElectrodes(other)?.active ?? ''),
    );
    const isNear = toMastoid(name) && !/^O/.test(parseElectrodes(name)?.active ?? '');
    const partner = findMirror(name, stored) ?? (isNear ? central : undefined);
    const [own, other] = [findProbed(name), partner ? findProbed(partner) : undefined];
    if (!partner || !own || !other || own.info.rateHz !== other.info.rateHz) continue;
    // A channel whose label has the mastoid first is turned over when it is read.
    const sign = (name === own.channel) === (partner === other.channel) ? 1 : -1;
    const limit = MIRRORED_BELOW[toMastoid(name) && toMastoid(partner) ? 'mastoid' : 'other'];
    if (sign * correlateSlowWaves(own.excerpts, other.excerpts) < limit)
      own.faults.push({ kind: 'reversed', other: other.channel });
  }
}

function traceDepth(recording: Recording): SignalChecks['depth'] {
  const { info } = recording;
  const derivation = findDefaultDerivation(info);
  const check = info.checks?.channels.find(
    ({ channel }) => derivation && channel === channelNamed(info, derivation.channel).name,
  );
  if (!derivation || !check || isSigmaOnly(check.faults)) return [];
  const [signal, dead] = [openSignal(recording, derivation), findDeadTime(info, derivation)];
  return spreadTimes(info.segments, DEPTH_EXCERPTS, LONGEST_EXCERPT_SECONDS).flatMap((time): SignalChecks['depth'] => {
    const excerpt = readExcerpt(signal, time);
    const [middle, depth] = [time + excerpt.values.length / excerpt.rateHz / 2, measureDepth(excerpt)];
    return Number.isFinite(depth) && !spanAt(dead, middle) ? [[Math.round(middle), Math.round(100 * depth) / 100]] : [];
  });
}
